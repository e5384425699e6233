import { fromArrayBuffer, type GeoTIFFImage } from "geotiff";
import type { InputFile } from "../../../base/files.ts";
import { Failure, InputError } from "../../../messages/errors.ts";
import { message } from "../../../messages/message.ts";
import { companionOf, companionText } from "../../companions.ts";
import { type Coding, centresFrom, decodePixels, parseNoData, type Raster } from "../../raster/raster.ts";
import { asDamage, rasterTable, type Table } from "../../table/table.ts";
import { readSidecar } from "../sidecar.ts";
import { columnsToRead } from "./antimeridian.ts";
import { crsOfKeys } from "./geokeys.ts";
import type { Columns } from "./pixels.ts";
import { type RowReader, rowReaderOf } from "./pixels.ts";

const PIXEL_IS_POINT = 2;
const PIXELS_AT_ONCE = 2e6;
const SUBFILE = { overview: 1, mask: 4 };
const MOST_IMAGES = 100;

async function imagesOf({ bytes }: InputFile): Promise<GeoTIFFImage[]> {
  const tiff = await fromArrayBuffer(new Uint8Array(bytes).buffer);
  const images = [await tiff.getImage()];
  while (images.length < MOST_IMAGES && images[images.length - 1].getFileDirectory().nextIFDByteOffset !== 0)
    images.push(await tiff.getImage(images.length));
  return images;
}

/** Where a pixel's centre lies, from its column and row. */
function centresOf(image: GeoTIFFImage, file: InputFile): Raster["centre"] {
  const tags = image.getFileDirectory();
  const [matrix, tie, scale] = (["ModelTransformation", "ModelTiepoint", "ModelPixelScale"] as const).map((tag) =>
    tags.getValue(tag),
  );
  const half = image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  if (tie && scale)
    return (column, row) => [tie[3] + (column + half - tie[0]) * scale[0], tie[4] - (row + half - tie[1]) * scale[1]];
  if (matrix)
    return (column, row) =>
      [0, 4].map((at) => matrix[at] * (column + half) + matrix[at + 1] * (row + half) + matrix[at + 3]);
  const world = companionText(file, ".tfw").split(/\s+/).map(Number);
  if (world.length === 6 && world.every(Number.isFinite))
    return (column, row) => [0, 1].map((axis) => world[axis] * column + world[axis + 2] * row + world[axis + 4]);
  throw new InputError(message("raster.notGeoreferenced", { name: file.name }), "unreadable");
}

/** What GDAL has noted of a band. */
function itemIn(metadata: string, band: number, role: string): string | undefined {
  return new RegExp(`<Item(?=[^>]* sample="${band}")(?=[^>]* role="${role}")[^>]*>([^<]+)`).exec(metadata)?.[1];
}

async function codingOf(image: GeoTIFFImage, band: number): Promise<Coding> {
  const tags = image.getFileDirectory();
  const metadata = String(await tags.loadValue("GDAL_METADATA"));
  const item = (role: string): string | undefined => itemIn(metadata, band, role);
  return {
    noData: parseNoData(await tags.loadValue("GDAL_NODATA")) ?? Number.NaN,
    scale: Number(item("scale") ?? 1),
    offset: Number(item("offset") ?? 0),
  };
}

/** A mask inside the file or beside it. It is 0 where there is no data. */
async function maskOf(file: InputFile, images: GeoTIFFImage[], columns: Columns): Promise<RowReader | null> {
  const inside = images.find((image) => image.getFileDirectory().getValue("NewSubfileType") === SUBFILE.mask);
  const beside = companionOf(file, ".msk");
  const holder = inside || !beside ? file : { name: `${file.name}.msk`, bytes: beside };
  const image = inside ?? (beside && (await imagesOf(holder))[0]);
  if (!image) return null;
  if (image.getWidth() !== images[0].getWidth() || image.getHeight() !== images[0].getHeight())
    throw new Failure(message("raster.otherMask"));
  const read = await rowReaderOf(holder, image, columns);
  return (band, top, rows) => read(Math.min(band, image.getSamplesPerPixel() - 1), top, rows);
}

/** Each band is a layer, but for an alpha band, which masks the others. */
export async function readGeoTiff(file: InputFile): Promise<Table[]> {
  const images = await imagesOf(file);
  const [image] = images;
  const sidecar = readSidecar(file);
  const inFile = sidecar.geoTransform ? centresFrom(sidecar.geoTransform) : centresOf(image, file);
  const columns = await columnsToRead(file, image, inFile, { ...(await codingOf(image, 0)), ...sidecar.coding(0) });
  const centre: Raster["centre"] = (column, row) => inFile(columns.left + column, row);
  const read = await rowReaderOf(file, image, columns);
  const [width, height] = [columns.count, image.getHeight()];
  const extras = (await image.getFileDirectory().loadValue("ExtraSamples")) ?? [];
  const hasAlpha = [1, 2].includes(Array.from(extras).at(-1) ?? 0);
  const bands = image.getSamplesPerPixel() - Number(hasAlpha);
  const alpha: RowReader = (_band, top, rows) => read(bands, top, rows);
  const mask = (await maskOf(file, images, columns)) ?? (hasAlpha ? alpha : null);
  const crs = sidecar.crs ?? crsOfKeys(image.getGeoKeys() ?? {});
  const stripRows = image.getTileHeight() * Math.max(1, Math.floor(PIXELS_AT_ONCE / width / image.getTileHeight()));
  const pages = images.filter(
    (each) => !((each.getFileDirectory().getValue("NewSubfileType") ?? 0) & (SUBFILE.overview | SUBFILE.mask)),
  );

  async function valuesOf(band: number, top: number): Promise<Float64Array> {
    const rows = Math.min(stripRows, height - top);
    const values = await read(band, top, rows);
    decodePixels(values, { ...(await codingOf(image, band)), ...sidecar.coding(band) }, image.getSampleFormat() === 3);
    const shown = await mask?.(band, top, rows);
    if (shown) for (let at = 0; at < values.length; at++) if (!(shown[at] > 0)) values[at] = Number.NaN;
    return values;
  }

  const metadata = String(await image.getFileDirectory().loadValue("GDAL_METADATA"));
  return Array.from({ length: bands }, (_, band) => ({
    ...rasterTable(
      { file: file.name, format: "GeoTIFF", layer: bands > 1 ? String(band + 1) : null, crs },
      {
        width,
        height,
        centre,
        unit: itemIn(metadata, band, "unittype"),
        async *strips() {
          for (let top = 0; top < height; top += stripRows) {
            const values = await valuesOf(band, top).catch((thrown) =>
              Promise.reject(asDamage(thrown, file.name, "GeoTIFF")),
            );
            yield { top, values };
          }
        },
      },
    ),
    remarks: pages.length > 1 ? [message("raster.firstImage", { pages: pages.length })] : [],
  }));
}
