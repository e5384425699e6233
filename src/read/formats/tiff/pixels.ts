import { type GeoTIFFImage, getDecoder } from "geotiff";
import type { InputFile } from "../../../base/files.ts";
import { LIMITS } from "../../../base/limits.ts";
import { Failure, InputError } from "../../../messages/errors.ts";
import { message } from "../../../messages/message.ts";
import { unpackLzw } from "./lzw.ts";
import { type BlockLayout, isReadable, samplesOf } from "./samples.ts";

const COMPRESSION = { none: 1, lzw: 5, jpeg: 7, lerc: 34_887 };
/** Only these recordProvenance a predictor: LZW, Deflate under both its numbers, and Zstandard. */
const PREDICTED = [5, 8, 32_946, 50_000];
const READABLE = [...PREDICTED, COMPRESSION.none, COMPRESSION.lerc, COMPRESSION.jpeg, 32_773];
const OTHER_NAMES: Record<number, string> = {
  2: "CCITT",
  3: "CCITT",
  4: "CCITT",
  34925: "LZMA",
  50001: "WebP",
  50002: "JPEG XL",
};

/** Stored numbers of whole rows, from a row at which blocks begin or any other. NaN where a block was left out. */
export type RowReader = (band: number, top: number, rows: number) => Promise<Float64Array>;

function refuseVastImage(file: string, image: GeoTIFFImage): void {
  const [width, height, bands] = [image.getWidth(), image.getHeight(), image.getSamplesPerPixel()];
  const blockPixels = image.getTileWidth() * image.getTileHeight();
  const atOnce = Math.max(blockPixels * bands, width * image.getTileHeight());
  if (!(width * height <= LIMITS.rasterPixels && atOnce <= LIMITS.rasterPixels / 10)) {
    throw new InputError(
      message("raster.tooLarge", { file, width, height, rasterPixels: LIMITS.rasterPixels }),
      "too-large",
    );
  }
  if (!(width > 0 && height > 0 && blockPixels > 0 && bands <= 1000)) throw new Failure(message("raster.badSize"));
}

export async function rowReaderOf({ name: file, bytes }: InputFile, image: GeoTIFFImage): Promise<RowReader> {
  refuseVastImage(file, image);
  const tags = image.getFileDirectory();
  const [width, bands, blockWidth, blockHeight] = [
    image.getWidth(),
    image.getSamplesPerPixel(),
    image.getTileWidth(),
    image.getTileHeight(),
  ];
  const [across, down] = [Math.ceil(width / blockWidth), Math.ceil(image.getHeight() / blockHeight)];
  const compression = (await tags.loadValue("Compression")) ?? COMPRESSION.none;
  const layout: BlockLayout = {
    width: blockWidth,
    interleaved: image.planarConfiguration === 1 ? bands : 1,
    bits: image.getBitsPerSample(),
    format: image.getSampleFormat() ?? 1,
    predictor: PREDICTED.includes(compression) ? ((await tags.loadValue("Predictor")) ?? 1) : 1,
    littleEndian: image.littleEndian,
  };
  if (!READABLE.includes(compression) || !isReadable(layout)) {
    const cause = isReadable(layout)
      ? message("raster.compression", { name: OTHER_NAMES[compression] ?? "a rare" })
      : message("raster.pixelType", { isComplex: layout.format > 3, bits: layout.bits });
    throw new InputError(message("raster.unsupported", { file, cause }), "unreadable");
  }
  const [offsets, sizes] = await Promise.all(
    image.isTiled
      ? [tags.loadValue("TileOffsets"), tags.loadValue("TileByteCounts")]
      : [tags.loadValue("StripOffsets"), tags.loadValue("StripByteCounts")],
  );
  if (
    !offsets ||
    !sizes ||
    offsets.length < (across * down * bands) / layout.interleaved ||
    Array.from(offsets).some((offset, block) => Number(offset) + Number(sizes[block]) > bytes.length)
  )
    throw new Failure(message("raster.missingPixels"));
  const parameters = {
    tileWidth: blockWidth,
    tileHeight: blockHeight,
    planarConfiguration: image.planarConfiguration,
    bitsPerSample: layout.bits,
    predictor: 1,
    JPEGTables: await tags.loadValue("JPEGTables"),
    LercParameters: await tags.loadValue("LercParameters"),
  };
  const decoder = compression === COMPRESSION.lzw ? null : await getDecoder(compression, parameters);
  const blockBytes = Math.ceil((blockWidth * layout.interleaved * layout.bits) / 8) * blockHeight;
  const unpack = async (packed: Uint8Array): Promise<ArrayBufferLike> =>
    decoder ? decoder.decodeBlock(new Uint8Array(packed).buffer) : unpackLzw(packed, blockBytes).buffer;

  return async (band, top, rows) => {
    const values = new Float64Array(width * rows);
    const { interleaved } = layout;
    const [plane, sample] = interleaved > 1 ? [0, band] : [band, 0];
    for (let blockRow = Math.floor(top / blockHeight); blockRow * blockHeight < top + rows; blockRow++) {
      const [first, end] = [blockRow * blockHeight, Math.min(top + rows, (blockRow + 1) * blockHeight)];
      for (let left = 0; left < width; left += blockWidth) {
        const block = (plane * down + blockRow) * across + left / blockWidth;
        const [start, size, columns] = [
          Number(offsets[block]),
          Number(sizes[block]),
          Math.min(blockWidth, width - left),
        ];
        const samples =
          size === 0 ? null : samplesOf(await unpack(bytes.subarray(start, start + size)), end - first, layout);
        for (let row = Math.max(top, first); row < end; row++) {
          const to = (row - top) * width + left;
          let from = (row - first) * blockWidth * interleaved + sample;
          if (samples === null) values.fill(Number.NaN, to, to + columns);
          else for (let at = to; at < to + columns; at++, from += interleaved) values[at] = samples[from];
        }
      }
    }
    return values;
  };
}
