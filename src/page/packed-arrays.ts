// Typed arrays in the JSON of a saved page.

import { indicesWhere } from "../base/arrays.ts";
import { fromBase64, toBase64 } from "../base/base64.ts";

const ARRAYS = { Float64Array, Float32Array, Int32Array, Uint8Array };
type NumberArray = InstanceType<(typeof ARRAYS)[keyof typeof ARRAYS]>;

interface PackedArray {
  $array: keyof typeof ARRAYS;
  bytes: string;
  /** With these two, `bytes` has only the entries that are not 0. Most candidate lines carry nothing. */
  length?: number;
  positions?: string;
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  return toBase64(new Uint8Array(buffer, byteOffset, byteLength));
}

/** A replacer for JSON.stringify. */
export function packArray(_key: string, value: unknown): unknown {
  if (!ArrayBuffer.isView(value)) return value;
  const array = value as NumberArray;
  const $array = array.constructor.name as PackedArray["$array"];
  const positions = indicesWhere(array.length, (at) => array[at] !== 0);
  if (positions.byteLength + positions.length * array.BYTES_PER_ELEMENT >= array.byteLength)
    return { $array, bytes: bytesOf(array) };
  const entries = new ARRAYS[$array](positions.length);
  for (let at = 0; at < positions.length; at++) entries[at] = array[positions[at]];
  return { $array, bytes: bytesOf(entries), length: array.length, positions: bytesOf(positions) };
}

/** A reviver for JSON.parse. */
export function unpackArray(_key: string, value: unknown): unknown {
  if (!(value as Partial<PackedArray> | null)?.$array) return value;
  const { $array, bytes, length = 0, positions } = value as PackedArray;
  const entries = new ARRAYS[$array](fromBase64(bytes).buffer);
  if (positions === undefined) return entries;
  const array = new ARRAYS[$array](length);
  for (const [at, position] of new Int32Array(fromBase64(positions).buffer).entries()) array[position] = entries[at];
  return array;
}
