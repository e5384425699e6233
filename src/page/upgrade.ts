// Brings what earlier releases stored, in a page or in the browser, to today's form.

import type { InputFile } from "../base/files.ts";
import { isParsed } from "../read/data.ts";

/** Earlier releases called the attributes of places "traits". */
function upgradedFile<File extends InputFile | null | undefined>(file: File): File {
  if (!isParsed(file) || !("traits" in file.parsed)) return file;
  const { traits: attributes, ...others } = file.parsed;
  return { ...file, parsed: { ...others, attributes } };
}

export function upgradedFiles<Files extends object>(files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([role, file]) => [role, upgradedFile(file)])) as Files;
}
