import type { Key } from "./symbols.ts";

export interface PictureParts {
  /** The map, and in a swipe the second one, which shows from `split` (0 to 1) rightwards. */
  canvases: HTMLCanvasElement[];
  split: number;
  title: string;
  legend: { title: string; keys: Key[] }[];
  scaleBar: { label: string; width: number } | null;
  notes: string;
}

const [MARGIN, LINE, FONT] = [14, 20, "system-ui, sans-serif"];

/** Lays items out in rows, and returns where each goes and the height of them all. */
function flow(widths: number[], room: number): { places: [number, number][]; height: number } {
  let [x, y] = [0, 0];
  const places = widths.map((width): [number, number] => {
    if (x > 0 && x + width > room) [x, y] = [0, y + LINE];
    x += width;
    return [x - width, y];
  });
  return { places, height: y + LINE };
}

function drawKey(pen: CanvasRenderingContext2D, { mark, colour, size }: Key, x: number, y: number): void {
  pen.beginPath();
  pen.strokeStyle = pen.fillStyle = colour;
  pen.lineWidth = size;
  pen.setLineDash(mark === "dashes" ? [5, 2.5] : []);
  if (mark === "dot") pen.arc(x + size, y, size, 0, 2 * Math.PI);
  else if (mark === "square") pen.rect(x, y - size, 2 * size, 2 * size);
  else for (const end of [x, x + 20]) pen.lineTo(end, y);
  if (mark === "dot" || mark === "square") pen.fill();
  else pen.stroke();
}

/** The map with its title, legend, scale and notes, ready for a report. */
export function pictureOf({ canvases, split, title, legend, scaleBar, notes }: PictureParts): Promise<Blob> {
  const [map, second] = canvases;
  const [width, mapHeight, density] = [map.clientWidth, map.clientHeight, map.width / map.clientWidth];
  const canvas = document.createElement("canvas");
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("This browser cannot draw a picture.");
  const write = (text: string, x: number, y: number, colour: string = "#1f242b"): void => {
    pen.fillStyle = colour;
    pen.fillText(text, x, y);
  };
  pen.font = `12px ${FONT}`;
  const markWidth = ({ mark, size }: Key): number => (mark === "dot" || mark === "square" ? 2 * size : 20) + 4;
  const keyWidth = (key: Key): number => markWidth(key) + (key.label ? pen.measureText(key.label).width + 8 : 0);
  const entries = flow(
    legend.map(({ title: name, keys }) =>
      keys.reduce((total, key) => total + keyWidth(key), pen.measureText(`${name}: `).width + 16),
    ),
    width - 2 * MARGIN,
  );
  const words = [title, notes].map((text) => text.split(" "));
  const [heading, footing] = words.map((list, index) =>
    flow(
      list.map((word) => pen.measureText(`${word} `).width * (index === 0 ? 1.3 : 1)),
      width - 2 * MARGIN,
    ),
  );
  const top = heading.height + MARGIN;
  const height = top + mapHeight + entries.height + footing.height + MARGIN;
  [canvas.width, canvas.height] = [width * density, height * density];
  pen.scale(density, density);
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, width, height);
  pen.drawImage(map, 0, top, width, mapHeight);
  if (second) {
    pen.drawImage(
      second,
      split * second.width,
      0,
      (1 - split) * second.width,
      second.height,
      split * width,
      top,
      (1 - split) * width,
      mapHeight,
    );
    pen.fillStyle = "#1f242b";
    pen.fillRect(split * width - 1, top, 2, mapHeight);
  }
  pen.textBaseline = "middle";
  pen.font = `15.6px ${FONT}`;
  for (const [index, [x, y]] of heading.places.entries()) write(words[0][index], MARGIN + x, y + 17);
  pen.font = `12px ${FONT}`;
  if (scaleBar) {
    write(scaleBar.label, MARGIN, top + mapHeight - 26);
    pen.fillRect(MARGIN, top + mapHeight - 16, scaleBar.width, 3);
  }
  for (const [index, { title: name, keys }] of legend.entries()) {
    let x = MARGIN + entries.places[index][0];
    const y = top + mapHeight + 16 + entries.places[index][1];
    write(`${name}:`, x, y);
    x += pen.measureText(`${name}: `).width;
    for (const key of keys) {
      drawKey(pen, key, x, y);
      write(key.label, x + markWidth(key), y, "#5d6570");
      x += keyWidth(key);
    }
  }
  for (const [index, [x, y]] of footing.places.entries())
    write(words[1][index], MARGIN + x, top + mapHeight + entries.height + 18 + y, "#5c4300");
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The picture could not be made.")))),
  );
}
