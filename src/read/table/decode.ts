import { quoted } from "../../base/text.ts";
import { InputError } from "../../messages/errors.ts";
import type { Phrase } from "../../messages/message.ts";
import { message } from "../../messages/message.ts";
import { DOS_CODE_PAGES } from "./code-pages.ts";

function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

/** A byte-order mark, or for UTF-16 without one, the zero that pads each ASCII character. */
function markedEncoding(bytes: Uint8Array): string | null {
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return "utf-8";
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const head = bytes.subarray(0, 400);
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === 0) zeros[i % 2]++;
  if (zeros[1] > head.length / 4 && zeros[0] < head.length / 40) return "utf-16le";
  if (zeros[0] > head.length / 4 && zeros[1] < head.length / 40) return "utf-16be";
  return null;
}

/** The function returns null where the bytes are not valid in that encoding. */
export function decoderFor(encoding: string): (bytes: Uint8Array) => string | null {
  const upperHalf = DOS_CODE_PAGES[/^(?:cp|ibm|oem|dos)[- ]?(\d+)$/i.exec(encoding)?.[1] ?? 0];
  if (upperHalf)
    return (bytes) => Array.from(bytes, (byte) => upperHalf[byte - 128] ?? String.fromCharCode(byte)).join("");
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding.replace(/^mac[-_ ]?roman$/i, "macintosh"), { fatal: true });
  } catch {
    throw new InputError(message("encoding.unknown", { encoding: quoted(encoding) }), "encoding");
  }
  // Unless it streams, Node 20 decodes windows-1252 as Latin-1 and loses € and ’.
  const stream = decoder.encoding === "windows-1252";
  return (bytes) => {
    try {
      return decoder.decode(bytes, { stream });
    } catch {
      return null;
    }
  };
}

export function decodeAs(bytes: Uint8Array, encoding: string): string | null {
  return decoderFor(encoding)(bytes);
}

export const GUESSED_ENCODING = message("encoding.guessed");

export function decodeText(
  file: string,
  bytes: Uint8Array,
  stated: string | null,
): { text: string; remarks: Phrase[] } {
  const encoding = markedEncoding(bytes) ?? stated;
  const text = decodeAs(bytes, encoding ?? "utf-8");
  if (text !== null) return { text, remarks: [] };
  if (encoding !== null) throw new InputError(message("encoding.invalid", { file, encoding }), "encoding");
  const lenient = new TextDecoder().decode(bytes);
  // In true windows-1252 text, hardly any pair of bytes is valid UTF-8 by chance.
  const sample = lenient.slice(0, 1e6);
  if (sample.replace(/[\p{ASCII}\ufffd]/gu, "").length > sample.split("\ufffd").length - 1) {
    const line = lenient.slice(0, lenient.indexOf("\ufffd")).split("\n").length;
    throw new InputError(message("encoding.strayCharacter", { file, line }), "encoding");
  }
  return { text: decodeAs(bytes, "windows-1252") ?? "", remarks: [GUESSED_ENCODING] };
}
