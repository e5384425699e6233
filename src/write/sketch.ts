import { escapeMarkup, wrapped } from "../base/text.ts";
import type { Bounds } from "../geo/bounds.ts";
import { KM_A_DEGREE, longitudeNear, RADIANS } from "../geo/ground.ts";
import type { Wording } from "../messages/wording.ts";

const WIDTH = 720;
const [LEAST_HEIGHT, MOST_HEIGHT] = [300, 600];
const MARGIN = 22;
const LINE = 15;

export type MapKey = [label: string, colour: string, mark?: "line" | "square" | "dot"][];

interface SketchOptions {
  /** What a map of one point spans. */
  leastDegrees?: number;
  mostHeight?: number;
}

/** A still map as SVG, drawn in the order of the calls. */
export class Sketch {
  private readonly marks: string[] = [];
  private readonly labelled: [x: number, y: number][] = [];
  private readonly middle: [number, number];
  private readonly squeeze: number;
  private readonly scale: number;
  private readonly height: number;
  private readonly plane: boolean;
  readonly wording: Wording;

  constructor(
    [west, south, east, north]: Bounds,
    plane: boolean,
    wording: Wording,
    { leastDegrees = 0.05, mostHeight = MOST_HEIGHT }: SketchOptions = {},
  ) {
    this.plane = plane;
    this.wording = wording;
    this.middle = [(west + east) / 2, (south + north) / 2];
    this.squeeze = plane ? 1 : Math.cos(this.middle[1] * RADIANS);
    const least = Math.max(east - west, north - south) > 0 ? 0 : leastDegrees;
    this.scale = Math.min(
      (WIDTH - 2 * MARGIN) / (least || (east - west) * this.squeeze),
      (mostHeight - 2 * MARGIN) / (least || north - south),
    );
    this.height = Math.round(Math.max(LEAST_HEIGHT, (north - south) * this.scale + 2 * MARGIN));
  }

  private at(x: number, y: number, near: number = this.middle[0]): [number, number] {
    const across = (this.plane ? x : longitudeNear(x, near)) - this.middle[0];
    return [
      Math.round(10 * (WIDTH / 2 + across * this.squeeze * this.scale)) / 10,
      Math.round(10 * (this.height / 2 - (y - this.middle[1]) * this.scale)) / 10,
    ];
  }

  /** Empty if it lies off the map. */
  private course(flat: readonly number[]): string {
    const start = this.plane ? flat[0] : longitudeNear(flat[0], this.middle[0]);
    const points: [number, number][] = [];
    for (let at = 0; at < flat.length; at += 2) {
      const [point, last] = [this.at(flat[at], flat[at + 1], start), points.at(-1)];
      if (!last || at === flat.length - 2 || Math.hypot(point[0] - last[0], point[1] - last[1]) > 0.7)
        points.push(point);
    }
    const isOff = [WIDTH, this.height].some(
      (size, axis) => points.every((point) => point[axis] < 0) || points.every((point) => point[axis] > size),
    );
    return isOff ? "" : `M${points.join(" ")}`;
  }

  area(rings: readonly number[][][], fill: string, stroke: string): void {
    const path = rings
      .map((ring) => this.course(ring.flat()))
      .filter(Boolean)
      .join("Z");
    if (path)
      this.marks.push(`<path d="${path}Z" fill="${fill}" fill-rule="evenodd" stroke="${stroke}" stroke-width="0.6"/>`);
  }

  lines(courses: readonly number[][], colour: string, width: number, isDashed: boolean = false): void {
    const path = courses.map((flat) => this.course(flat)).join("");
    this.marks.push(
      `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linejoin="round"${isDashed ? ' stroke-dasharray="4 2"' : ""}/>`,
    );
  }

  dot(x: number, y: number, radius: number, colour: string): void {
    const [across, down] = this.at(x, y);
    this.marks.push(`<circle cx="${across}" cy="${down}" r="${radius.toFixed(1)}" fill="${colour}"/>`);
  }

  square(x: number, y: number, side: number, colour: string): void {
    const [left, top] = this.at(x, y).map((middle) => (middle - side / 2).toFixed(1));
    this.marks.push(
      `<rect x="${left}" y="${top}" width="${side}" height="${side}" fill="${colour}" stroke="white" stroke-width="0.8"/>`,
    );
  }

  /** Left out where it would cover an earlier one. */
  label(x: number, y: number, text: string): void {
    const [across, down] = this.at(x, y);
    const isOff = across < 0 || across > WIDTH || down < 14 || down > this.height;
    if (isOff || this.labelled.some(([left, top]) => Math.abs(left - across) < 70 && Math.abs(top - down) < 16)) return;
    this.labelled.push([across, down]);
    const anchor = across < 60 ? "start" : across > WIDTH - 60 ? "end" : "middle";
    this.marks.push(
      `<text x="${across}" y="${down - 5}" text-anchor="${anchor}" stroke="white" stroke-width="2.5" paint-order="stroke">${escapeMarkup(text.slice(0, 30))}</text>`,
    );
  }

  get labelCount(): number {
    return this.labelled.length;
  }

  private scaleBar(): string {
    const perKm = this.scale / (this.plane ? 1 : KM_A_DEGREE);
    const unit = 10 ** Math.floor(Math.log10(140 / perKm));
    const km = unit * ([5, 2].find((step) => step * unit * perKm <= 140) ?? 1);
    const length =
      km < 1 && !this.plane
        ? `${this.wording.number(1000 * km)} m`
        : `${this.wording.number(km)} ${this.plane ? this.wording.say("unit.plane") : "km"}`;
    return `<path d="M12 ${this.height - 14}v5h${(km * perKm).toFixed(1)}v-5" fill="none" stroke="#1f242b"/><text x="17" y="${this.height - 14}">${length}</text>`;
  }

  finish(title: string, key: MapKey, notes: readonly string[], background: string): string {
    const keyLines = Math.ceil(key.length / 4);
    const written = wrapped(notes.join(" "), 126);
    const total = this.height + 24 + LINE * (keyLines + written.length) + 6;
    const keys = key.map(([label, colour, mark], at) => {
      const [x, y] = [8 + 178 * (at % 4), this.height + 34 + LINE * Math.floor(at / 4)];
      return `<rect x="${x}" y="${y - (mark === "line" ? 5 : 9)}" width="10" height="${mark === "line" ? 3 : 10}" rx="${mark === "dot" ? 5 : 0}" fill="${colour}"/><text x="${x + 15}" y="${y}">${escapeMarkup(label)}</text>`;
    });
    return `${[
      `<svg xmlns="http://www.w3.org/2000/svg" data-generator="gridspan" role="img" aria-label="${escapeMarkup(title)}" width="${WIDTH}" height="${total}" viewBox="0 0 ${WIDTH} ${total}" font-family="system-ui,Helvetica,Arial,sans-serif" font-size="11" fill="#1f242b">`,
      `<rect width="100%" height="100%" fill="white"/><svg width="${WIDTH}" height="${this.height}"><rect width="100%" height="100%" fill="${background}"/>`,
      ...this.marks,
      `${this.scaleBar()}</svg><text x="8" y="${this.height + 17}" font-weight="700">${escapeMarkup(title)}</text>`,
      ...keys,
      ...written.map(
        (line, at) =>
          `<text x="8" y="${this.height + 35 + LINE * (keyLines + at)}" font-size="10" fill="#5d6570">${escapeMarkup(line)}</text>`,
      ),
      "</svg>",
    ].join("\n")}\n`;
  }
}
