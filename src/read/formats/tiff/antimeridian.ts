// The raster of a country on 180°, such as Fiji, runs round the whole Earth and is empty but for its two ends.

import type { GeoTIFFImage } from "geotiff";
import type { InputFile } from "../../../base/files.ts";
import { LIMITS } from "../../../base/limits.ts";
import { type Coding, decodePixels, type Raster } from "../../raster/raster.ts";
import { blocksOf, type Columns, refuseVastImage } from "./pixels.ts";

/** Empty blocks are alike, and only one of them is unpacked, so far more pixels can be looked through than read. */
const MOST_PIXELS_SEARCHED = 10 * LIMITS.rasterPixels;

function goesRoundTheEarth(centre: Raster["centre"], width: number): boolean {
  const [[west, latitude], [beyondEast]] = [centre(0, 0), centre(width, 0)];
  return (
    Math.abs(beyondEast - west - 360) < 0.5 * (360 / width) && Math.abs(west + 180) < 1 && Math.abs(latitude) <= 90
  );
}

async function columnsWithValues(file: InputFile, image: GeoTIFFImage, coding: Coding): Promise<Uint8Array> {
  const blocks = await blocksOf(file, image);
  const hasValue = new Uint8Array(blocks.across * blocks.width);
  let empty: Uint8Array = new Uint8Array();
  for (let block = 0; block < blocks.across * blocks.down; block++) {
    const packed = blocks.packed(block);
    if (packed.length === 0 || (packed.length === empty.length && packed.every((byte, at) => byte === empty[at])))
      continue;
    const rows = Math.min(blocks.height, image.getHeight() - Math.floor(block / blocks.across) * blocks.height);
    const values = new Float64Array(await blocks.samples(block, rows));
    decodePixels(values, coding, image.getSampleFormat() === 3);
    const left = (block % blocks.across) * blocks.width;
    let isEmpty = true;
    for (let at = 0; at < values.length; at++) {
      if (!values[at]) continue;
      hasValue[left + (at % blocks.width)] = 1;
      isEmpty = false;
    }
    if (isEmpty) empty = packed;
  }
  return hasValue.subarray(0, image.getWidth());
}

/** All of them, unless the raster goes round the Earth and is empty for over half of the way. */
export async function columnsToRead(
  file: InputFile,
  image: GeoTIFFImage,
  centre: Raster["centre"],
  coding: Coding,
): Promise<Columns> {
  const width = image.getWidth();
  const all = { left: 0, count: width };
  if (image.getSamplesPerPixel() > 1 || !goesRoundTheEarth(centre, width)) return all;
  refuseVastImage(file.name, image, width, MOST_PIXELS_SEARCHED);
  const hasValue = await columnsWithValues(file, image, coding);
  let best = all;
  let last = hasValue.lastIndexOf(1) - width;
  for (let column = 0; column < width; column++) {
    if (!hasValue[column]) continue;
    const count = width - (column - last - 1);
    if (count < Math.min(best.count, width / 2)) best = { left: column, count };
    last = column;
  }
  return best;
}
