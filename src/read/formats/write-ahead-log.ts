// SQLite's write-ahead log, as its file format document lays it out. A program that has a GeoPackage open keeps its
// saved edits there.

import { Failure } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";

const [LOG_HEADER, FRAME_HEADER] = [32, 24];
const MAGIC = 0x377f0682;

/** Whether the database was last opened with a log, which QGIS undoes on closing it. */
export function usesLog(database: Uint8Array): boolean {
  return database[18] === 2;
}

/** The database with every committed page of the log. A frame of an older round, or a torn one, ends the log. */
export function withLogApplied(database: Uint8Array, log: Uint8Array): Uint8Array {
  if (log.length < LOG_HEADER) return database;
  const view = new DataView(log.buffer, log.byteOffset, log.length);
  if ((view.getUint32(0) | 1) !== (MAGIC | 1)) throw new Failure(message("geopackage.badLog"));
  const [littleEndian, pageSize] = [view.getUint32(0) === MAGIC, view.getUint32(8)];
  let [first, second] = [0, 0];
  const addToChecksum = (from: number, size: number): void => {
    for (let at = from; at < from + size; at += 8) {
      first = (first + view.getUint32(at, littleEndian) + second) >>> 0;
      second = (second + view.getUint32(at + 4, littleEndian) + first) >>> 0;
    }
  };
  addToChecksum(0, 24);
  const frames: number[] = [];
  let [committed, pages] = [0, 0];
  for (let at = LOG_HEADER; at + FRAME_HEADER + pageSize <= log.length; at += FRAME_HEADER + pageSize) {
    addToChecksum(at, 8);
    addToChecksum(at + FRAME_HEADER, pageSize);
    const sameRound = view.getBigUint64(at + 8) === view.getBigUint64(16);
    if (!sameRound || first !== view.getUint32(at + 16) || second !== view.getUint32(at + 20)) break;
    frames.push(at);
    if (view.getUint32(at + 4) > 0) [committed, pages] = [frames.length, view.getUint32(at + 4)];
  }
  if (committed === 0) return database;
  const merged = new Uint8Array(Math.min(pages * pageSize, database.length + log.length));
  merged.set(database.subarray(0, merged.length));
  for (const at of frames.slice(0, committed)) {
    const page = view.getUint32(at);
    if (page <= pages) merged.set(log.subarray(at + FRAME_HEADER, at + FRAME_HEADER + pageSize), (page - 1) * pageSize);
  }
  return merged;
}
