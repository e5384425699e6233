import { unzipSync } from "fflate";
import type { InputFile } from "../../base/files.ts";
import { LIMITS } from "../../base/limits.ts";
import { Failure, InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";

/** Bytes that may still be unpacked. */
interface Room {
  bytes: number;
}

function take(room: Room, bytes: number, name: string): void {
  room.bytes -= bytes;
  if (room.bytes < 0)
    throw new InputError(message("archive.tooLarge", { name, unpackedBytes: LIMITS.unpackedBytes / 1e6 }), "too-large");
}

/** The platform's own decoder streams, so a bomb is stopped at the limit, and it checks the checksum. */
export async function gunzip({ name, bytes }: InputFile, room: Room): Promise<Uint8Array> {
  const reader = new Blob([bytes as Uint8Array<ArrayBuffer>])
    .stream()
    .pipeThrough(new DecompressionStream("gzip"))
    .getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      take(room, next.value.length, name);
      chunks.push(next.value);
    }
  } finally {
    await reader.cancel().catch(() => undefined);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}

/** The checksums in the directory at the end of a zip. fflate checks none, and would pass damaged numbers on. */
function listedChecksums(zip: Uint8Array): Set<number> {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const checksums = new Set<number>();
  for (let at = Math.max(0, zip.length - 4e6); at + 20 <= zip.length; at++) {
    if (view.getUint32(at, true) === 0x02014b50) checksums.add(view.getInt32(at + 16, true));
  }
  return checksums;
}

/** The members that are wanted, and the names of the others. */
export function unzip(
  { name, bytes }: InputFile,
  isWanted: (member: string) => boolean,
  room: Room,
): { members: InputFile[]; others: string[] } {
  let seen = 0;
  const others: string[] = [];
  // A first look at the directory alone refuses an oversized archive before any of it is unpacked.
  const isData = (member: string): boolean => isWanted(member) && !/(^|\/)(__MACOSX\/|\.(?!rels$))/.test(member);
  unzipSync(bytes, {
    filter({ name: member, originalSize }) {
      if (++seen > LIMITS.archiveMembers)
        throw new InputError(
          message("archive.tooManyFiles", { name, archiveMembers: LIMITS.archiveMembers }),
          "too-large",
        );
      if (isData(member)) take(room, originalSize, name);
      else others.push(member);
      return false;
    },
  });
  const checksums = listedChecksums(bytes);
  const members = Object.entries(unzipSync(bytes, { filter: (member) => isData(member.name) })).map(
    ([member, content]) => {
      if (!checksums.has(crc32(content))) throw new Failure(message("archive.badChecksum", { member }));
      return { name: member, bytes: content };
    },
  );
  return { members, others };
}
