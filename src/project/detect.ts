// Tells a project from other files without the weight of its schema.

import { unzipSync } from "fflate";
import type { InputFile } from "../base/files.ts";
import { PROJECT_FILE } from "../base/files.ts";

const LARGEST_PROJECT = 1e6;

const isZip = ({ bytes }: InputFile): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b;
export const isProjectPath = (path: string): boolean =>
  path.split("/").at(-1) === PROJECT_FILE && !path.startsWith("__MACOSX/");

export function isProjectZip(file: InputFile): boolean {
  let found = false;
  const filter = ({ name }: { name: string }): boolean => {
    found ||= isProjectPath(name);
    return false;
  };
  try {
    if (isZip(file)) unzipSync(file.bytes, { filter });
  } catch {
    // Its reader says what is wrong with it.
  }
  return found;
}

/** No scenario or map data has a member "files". */
export function isProjectFile({ name, bytes }: InputFile): boolean {
  if (name.split(/[/\\]/).at(-1) === PROJECT_FILE) return true;
  if (!/\.json$/i.test(name) || bytes.length > LARGEST_PROJECT) return false;
  // Without its zeros, UTF-16 shows these names too.
  const text = new TextDecoder().decode(bytes.filter((byte) => byte !== 0));
  return /"files"\s*:\s*\{/.test(text) && !/"(features|elements)"\s*:/.test(text);
}
