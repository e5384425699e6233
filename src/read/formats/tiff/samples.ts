// From an unpacked block of a TIFF to numbers. geotiff's own steps misread big-endian and 64-bit predictors.

import { Failure } from "../../../messages/errors.ts";
import { message } from "../../../messages/message.ts";

export interface BlockLayout {
  width: number;
  /** Samples of one pixel that lie side by side in the block. */
  interleaved: number;
  bits: number;
  /** TIFF's SampleFormat: 1 unsigned, 2 signed, 3 floating. */
  format: number;
  predictor: number;
  littleEndian: boolean;
}

type Whole = Uint8Array | Uint16Array | Uint32Array | BigUint64Array;
export type Samples = ArrayLike<number>;
const PREDICTOR = { horizontal: 2, floating: 3 };

function swapBytes(bytes: Uint8Array, size: number): void {
  for (let start = 0; start < bytes.length; start += size)
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
}

/** Each sample was stored as its difference from the same sample of the pixel before. Sums wrap round, as they must. */
function addUp(samples: Whole, rowLength: number, stride: number): void {
  // BigInt adds just as numbers do, but the two have no type in common.
  const numbers = samples as Uint8Array;
  for (let start = 0; start < samples.length; start += rowLength)
    for (let at = start + stride; at < start + rowLength; at++) numbers[at] += numbers[at - stride];
}

/** The floating-point predictor lays out each row as planes of bytes, the most significant first. */
function joinBytePlanes(bytes: Uint8Array, rowSamples: number, size: number): Uint8Array {
  const joined = new Uint8Array(bytes.length);
  for (let start = 0; start < bytes.length; start += rowSamples * size)
    for (let plane = 0, from = start; plane < size; plane++)
      for (let sample = 0; sample < rowSamples; sample++)
        joined[start + sample * size + size - 1 - plane] = bytes[from++];
  return joined;
}

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction > 0 ? Number.NaN : sign * Infinity;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** Samples of any number of bits, the most significant first, with each row starting on a new byte. */
function unpackBits(bytes: Uint8Array, rowSamples: number, rows: number, bits: number): Samples {
  const samples = new Uint32Array(rowSamples * rows);
  const rowBits = 8 * Math.ceil((rowSamples * bits) / 8);
  for (let row = 0, at = 0; row < rows; row++)
    for (let sample = 0, bit = row * rowBits; sample < rowSamples; sample++, at++)
      for (const end = bit + bits; bit < end; bit++)
        samples[at] = (samples[at] << 1) | ((bytes[bit >>> 3] >> (7 - (bit & 7))) & 1);
  return samples;
}

export function isReadable({ bits, format }: Pick<BlockLayout, "bits" | "format">): boolean {
  if (format === 3) return [16, 32, 64].includes(bits);
  return [8, 16, 32, 64].includes(bits) ? format <= 2 : format === 1 && bits < 24;
}

/** The first `rows` rows of a block. The block's bytes are used up. */
export function samplesOf(block: ArrayBufferLike, rows: number, layout: BlockLayout): Samples {
  const { bits, format, predictor, interleaved } = layout;
  const [rowSamples, size] = [layout.width * interleaved, bits / 8];
  const length = Math.ceil(rowSamples * size) * rows;
  if (block.byteLength < length) throw new Failure(message("raster.missingPixels"));
  let bytes: Uint8Array = new Uint8Array(block, 0, length);
  if (![1, 2, 4, 8].includes(size)) return unpackBits(bytes, rowSamples, rows, bits);
  if (predictor === PREDICTOR.floating) {
    addUp(bytes, rowSamples * size, interleaved);
    bytes = joinBytePlanes(bytes, rowSamples, size);
  } else if (!layout.littleEndian) swapBytes(bytes, size);
  const kind = Math.log2(size);
  const buffer = bytes.buffer as ArrayBuffer;
  const count = length / size;
  const unsigned = new [Uint8Array, Uint16Array, Uint32Array, BigUint64Array][kind](buffer, 0, count);
  if (predictor === PREDICTOR.horizontal) addUp(unsigned, rowSamples, interleaved);
  if (format === 3)
    return size === 2
      ? Float32Array.from(unsigned as Uint16Array, halfFloat)
      : new (size === 4 ? Float32Array : Float64Array)(buffer, 0, count);
  const whole =
    format === 1 ? unsigned : new [Int8Array, Int16Array, Int32Array, BigInt64Array][kind](buffer, 0, count);
  return whole instanceof BigInt64Array || whole instanceof BigUint64Array ? Float64Array.from(whole, Number) : whole;
}
