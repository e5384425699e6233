import { Failure } from "../../../messages/errors.ts";
import { message } from "../../../messages/message.ts";

const [CLEAR, END, FIRST_PHRASE, CODES] = [256, 257, 258, 4096];

/**
 * TIFF's LZW, up to `most` bytes. Every phrase already stands in the output, so the dictionary holds only where.
 * geotiff's own decoder builds an array for each code, which is many times slower on a large raster.
 */
export function unpackLzw(packed: Uint8Array, most: number): Uint8Array<ArrayBuffer> {
  const [starts, lengths] = [new Uint32Array(CODES), new Uint16Array(CODES)];
  let output = new Uint8Array(Math.min(most, 4 * packed.length));
  let size = 0;
  let phrases = FIRST_PHRASE;
  let lastLength = 0;
  let bits = 0;
  let bitCount = 0;
  for (let at = 0; size < most; ) {
    // TIFF widens its codes one phrase early.
    const width = Math.min(12, 32 - Math.clz32(phrases + 1));
    for (; bitCount < width && at < packed.length; bitCount += 8) bits = (bits << 8) | packed[at++];
    if (bitCount < width) break;
    bitCount -= width;
    const code = (bits >>> bitCount) & ((1 << width) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      phrases = FIRST_PHRASE;
      lastLength = 0;
      continue;
    }
    if (lastLength > 0 && phrases < CODES) {
      starts[phrases] = size - lastLength;
      lengths[phrases++] = lastLength + 1;
    }
    if (code >= phrases) throw new Failure(message("raster.badCompression"));
    lastLength = code < CLEAR ? 1 : lengths[code];
    const end = Math.min(most, size + lastLength);
    if (end > output.length) {
      const larger = new Uint8Array(Math.min(most, 2 * end));
      larger.set(output);
      output = larger;
    }
    if (code < CLEAR) output[size++] = code;
    // Byte by byte, since the newest phrase ends with the first byte that is written here.
    else for (let from = starts[code]; size < end; ) output[size++] = output[from++];
  }
  return size === output.length ? output : output.slice(0, size);
}
