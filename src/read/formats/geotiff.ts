import { addDecoder, BaseDecoder, fromArrayBuffer, type GeoTIFFImage } from "geotiff";
import { sum } from "../../base/arrays.ts";
import { InputError } from "../../base/errors.ts";
import type { InputFile } from "../../base/files.ts";
import { LIMITS } from "../../base/limits.ts";
import { figure } from "../../base/text.ts";
import { type Raster, sumRaster } from "../raster.ts";
import { asDamage, type Table } from "../table.ts";
import { unpackLzw } from "./lzw.ts";

const USER_DEFINED = 32_767;
const PIXEL_IS_POINT = 2;
const PIXELS_AT_ONCE = 4e6;
const LZW = 5;

class LzwDecoder extends BaseDecoder {
  override decodeBlock(block: ArrayBufferLike): ArrayBuffer {
    const { tileWidth, tileHeight, bitsPerSample } = this.parameters;
    const pixelBits = typeof bitsPerSample === "number" ? bitsPerSample : sum(bitsPerSample);
    return unpackLzw(new Uint8Array(block), Math.ceil((tileWidth * pixelBits) / 8) * tileHeight).buffer;
  }
}
addDecoder(LZW, async () => LzwDecoder);

function crsOf(image: GeoTIFFImage, file: string): string | null {
  const keys = image.getGeoKeys() ?? {};
  const isProjected = [1, USER_DEFINED].includes(keys.GTModelTypeGeoKey) || keys.ProjectedCSTypeGeoKey !== undefined;
  const code = isProjected ? keys.ProjectedCSTypeGeoKey : keys.GeographicTypeGeoKey;
  if (code && code !== USER_DEFINED) return `EPSG:${code}`;
  // ArcGIS and GDAL keep a system that has no code, such as the Mollweide of GHS-POP, in a citation.
  const wkt = /ESRI PE String = (.*\])/s.exec(`${keys.PCSCitationGeoKey} ${keys.GTCitationGeoKey}`)?.[1];
  return wkt ?? (isProjected ? `the custom projection of ${file}` : null);
}

/** Where a pixel's centre lies, from its column and row. */
function centresOf(image: GeoTIFFImage, file: string): Raster["centre"] {
  const tags = image.getFileDirectory();
  const [matrix, tie, scale] = (["ModelTransformation", "ModelTiepoint", "ModelPixelScale"] as const).map((tag) =>
    tags.getValue(tag),
  );
  const half = image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  if (tie && scale)
    return (column, row) => [tie[3] + (column + half - tie[0]) * scale[0], tie[4] - (row + half - tie[1]) * scale[1]];
  if (!matrix) throw new InputError(`${file} is a TIFF with no position on the Earth. Export it as a GeoTIFF.`);
  return (column, row) =>
    [0, 4].map((at) => matrix[at] * (column + half) + matrix[at + 1] * (row + half) + matrix[at + 3]);
}

/** Each band is a layer. */
export async function readGeoTiff({ name: file, bytes }: InputFile): Promise<Table[]> {
  const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
  const [width, height, bands] = [image.getWidth(), image.getHeight(), image.getSamplesPerPixel()];
  const blockPixels = image.getTileWidth() * image.getTileHeight();
  if (
    !(
      width * height <= LIMITS.rasterPixels &&
      Math.max(blockPixels * bands, width * image.getTileHeight()) <= LIMITS.rasterPixels / 10
    )
  ) {
    throw new InputError(
      `${file} has ${figure(width)} by ${figure(height)} pixels, past the limit of ${figure(LIMITS.rasterPixels)}, or a tenth of that in one strip. Clip it to your region, or use a coarser raster.`,
    );
  }
  if (!(width > 0 && height > 0 && blockPixels > 0 && bands <= 1000)) throw new Error("its size makes no sense");
  const tags = image.getFileDirectory();
  const [offsets, sizes] = await Promise.all(
    image.isTiled
      ? [tags.loadValue("TileOffsets"), tags.loadValue("TileByteCounts")]
      : [tags.loadValue("StripOffsets"), tags.loadValue("StripByteCounts")],
  );
  const blocks = Math.ceil(width / image.getTileWidth()) * Math.ceil(height / image.getTileHeight());
  if (
    !offsets ||
    !sizes ||
    offsets.length < blocks ||
    Array.from(offsets).some((offset, block) => Number(offset) + Number(sizes[block]) > bytes.length)
  )
    throw new Error("some of its pixels are missing");
  const centre = centresOf(image, file);
  const stripRows = image.getTileHeight() * Math.max(1, Math.floor(PIXELS_AT_ONCE / width / image.getTileHeight()));

  return Array.from({ length: bands }, (_, band) => {
    const noData = image.getGDALNoData() ?? Number.NaN;
    const raster: Raster = {
      width,
      height,
      centre,
      async *strips() {
        for (let top = 0; top < height; top += stripRows) {
          const window = [0, top, width, Math.min(height, top + stripRows)];
          const [values] = await image
            .readRasters({ window, samples: [band], interleave: false })
            .catch((thrown) => Promise.reject(asDamage(thrown, file, "GeoTIFF")));
          // The tag is decimal text, which matches 32-bit pixels only once it is rounded as they are.
          yield { top, values, noData: values instanceof Float32Array ? Math.fround(noData) : noData };
        }
      },
    };
    const table: Table = {
      file,
      format: "GeoTIFF",
      layer: bands > 1 ? String(band + 1) : null,
      rowNoun: "row",
      columns: [],
      shapes: new Set(["area"]),
      crs: crsOf(image, file),
      pointIsDecimal: true,
      scan() {
        throw new InputError(
          `${file} is a raster, which can serve only as demand. Give a file of lines or points here.`,
        );
      },
      sumPixels: (options, cells, diagnostics) => sumRaster(table, raster, options, cells, diagnostics),
    };
    return table;
  });
}
