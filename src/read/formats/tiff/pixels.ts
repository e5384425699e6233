import { type GeoTIFFImage, getDecoder } from "geotiff";
import type { InputFile } from "../../../base/files.ts";
import { LIMITS } from "../../../base/limits.ts";
import { Failure, InputError } from "../../../messages/errors.ts";
import { message } from "../../../messages/message.ts";
import { unpackLzw } from "./lzw.ts";
import { type BlockLayout, isReadable, samplesOf } from "./samples.ts";

const COMPRESSION = { none: 1, lzw: 5, jpeg: 7, lerc: 34_887 };
/** Only these use a predictor: LZW, Deflate under both its numbers, and Zstandard. */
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

/** The columns that are read. Those beyond the last go on with the first, as they do round the Earth. */
export interface Columns {
  left: number;
  count: number;
}

/** An image's strips or tiles. */
export interface Blocks {
  width: number;
  height: number;
  across: number;
  down: number;
  /** The bands that share each block. */
  interleaved: number;
  /** Empty where the block was left out. */
  packed(block: number): Uint8Array;
  samples(block: number, rows: number): Promise<ArrayLike<number>>;
}

export function refuseVastImage(
  file: string,
  image: GeoTIFFImage,
  width: number,
  mostPixels: number = LIMITS.rasterPixels,
): void {
  const [height, bands] = [image.getHeight(), image.getSamplesPerPixel()];
  const blockPixels = image.getTileWidth() * image.getTileHeight();
  const atOnce = Math.max(blockPixels * bands, width * image.getTileHeight());
  if (!(width * height <= mostPixels && atOnce <= mostPixels / 10)) {
    throw new InputError(
      message("raster.tooLarge", { file, width, height, rasterPixels: LIMITS.rasterPixels }),
      "too-large",
    );
  }
  if (!(width > 0 && height > 0 && blockPixels > 0 && bands <= 1000)) throw new Failure(message("raster.badSize"));
}

export async function blocksOf({ name: file, bytes }: InputFile, image: GeoTIFFImage): Promise<Blocks> {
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

  const packed = (block: number): Uint8Array =>
    bytes.subarray(Number(offsets[block]), Number(offsets[block]) + Number(sizes[block]));
  return {
    width: blockWidth,
    height: blockHeight,
    across,
    down,
    interleaved: layout.interleaved,
    packed,
    samples: async (block, rows) => samplesOf(await unpack(packed(block)), rows, layout),
  };
}

export async function rowReaderOf(file: InputFile, image: GeoTIFFImage, { left, count }: Columns): Promise<RowReader> {
  refuseVastImage(file.name, image, count);
  const blocks = await blocksOf(file, image);
  const { interleaved, across, down } = blocks;
  const width = image.getWidth();
  return async (band, top, rows) => {
    const values = new Float64Array(count * rows);
    const [plane, sample] = interleaved > 1 ? [0, band] : [band, 0];
    for (let blockRow = Math.floor(top / blocks.height); blockRow * blocks.height < top + rows; blockRow++) {
      const [first, end] = [blockRow * blocks.height, Math.min(top + rows, (blockRow + 1) * blocks.height)];
      for (let done = 0; done < count; ) {
        const column = (left + done) % width;
        const inBlock = column % blocks.width;
        const block = (plane * down + blockRow) * across + Math.floor(column / blocks.width);
        const columns = Math.min(blocks.width - inBlock, width - column, count - done);
        const samples = blocks.packed(block).length === 0 ? null : await blocks.samples(block, end - first);
        for (let row = Math.max(top, first); row < end; row++) {
          const to = (row - top) * count + done;
          let from = ((row - first) * blocks.width + inBlock) * interleaved + sample;
          if (samples === null) values.fill(Number.NaN, to, to + columns);
          else for (let at = to; at < to + columns; at++, from += interleaved) values[at] = samples[from];
        }
        done += columns;
      }
    }
    return values;
  };
}
