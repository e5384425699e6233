// The libraries for .xls and Parquet can run for ever on a damaged file. A host with threads tries such a file on one first.

export type RiskyFormat = "xls" | "Parquet";

/** True if reading came to an end, with a table or with an error. */
type Trial = (format: RiskyFormat, bytes: Uint8Array) => Promise<boolean>;

let trial: Trial | null = null;

export function tryRiskyFilesWith(supplied: Trial): void {
  trial = supplied;
}

export async function readingEnds(format: RiskyFormat, bytes: Uint8Array): Promise<boolean> {
  return trial ? trial(format, bytes) : true;
}
