import grid from "../../data/senegal/grid-schematic.geojson?gzip";
import towers from "../../data/senegal/towers-stand-in.geojson?gzip";
import type { InputFile, InputFiles } from "../../src/page/kit.ts";
import { unpack } from "../unpack.ts";

export const EXAMPLE_PEOPLE = "stand_in_people";

/** The mark is on the file, so that it lasts through the browser's storage. */
export const isExample = (file: InputFile | null | undefined): boolean => Boolean(file && "isExample" in file);

async function unpacked(name: string, packed: string): Promise<InputFile & { isExample: true }> {
  return { name, bytes: new Uint8Array(await unpack(packed).arrayBuffer()), isExample: true };
}

export async function loadExample(): Promise<InputFiles> {
  return {
    demand: await unpacked("towers-stand-in.geojson", towers),
    existing: await unpacked("grid-schematic.geojson", grid),
  };
}
