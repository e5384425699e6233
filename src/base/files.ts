/** A file in memory. The name shows in messages, and its ending helps to tell the format. */
export interface InputFile {
  name: string;
  bytes: Uint8Array;
  /** Files that belong with it, such as a shapefile's .dbf and .prj. */
  companions?: readonly InputFile[];
  /** Whom to credit for it, under which licence. This reaches the map, the layers and the report. */
  credit?: string;
  /** What a reader of the plan must know about it. This becomes a caveat. */
  note?: string;
  /** @internal On a project's places: the roles whose files `fetch` could not get. */
  missing?: readonly string[];
  /** @internal Further files that were given for the same purpose. */
  others?: readonly InputFile[];
}

export interface OutputFile {
  name: string;
  /** The content in pieces, made as they are asked for. */
  chunks(): Iterable<Uint8Array>;
}

export function textFile(name: string, content: () => string): OutputFile {
  return { name, chunks: () => [new TextEncoder().encode(content())] };
}

export function jsonFile(name: string, content: unknown): OutputFile {
  return textFile(name, () => `${JSON.stringify(content, null, 2)}\n`);
}

export const PROJECT_FILE = "gridspan.json";

/** Several files for one purpose travel as the first, with its `others`. */
export function asOneFile(files: InputFile | readonly InputFile[] | null | undefined): InputFile | undefined {
  const [first, ...others] = [files ?? []].flat();
  return others.length > 0 ? { ...first, others } : first;
}

/** The purposes that several files may share. */
export const REPEATABLE_ROLES = ["avoid", "weather"] as const;

export function isRepeatable(role: string): boolean {
  return REPEATABLE_ROLES.some((each) => each === role);
}
