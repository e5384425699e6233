import { randomUUID } from "node:crypto";
import { appendFileSync, closeSync, ftruncateSync, mkdirSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../messages/errors.ts";
import { message } from "../../messages/message.ts";
import type { BatchResult } from "../../sweep/runner.ts";
import { batchesOf, type Sweep } from "../../sweep/sweep.ts";
import type { Finished } from "../../sweep/tally.ts";
import { JOURNAL } from "../output-folder.ts";
import { identityOf } from "./wire.ts";

const FORMAT_VERSION = 1;
const NEWLINE = 0x0a;

function parsed<Content>(line: string): Content | null {
  try {
    return JSON.parse(line);
  } catch {
    return null;
  }
}

/**
 * A sweep's results, one batch a line, appended as they come in. A killed sweep resumes from it, and the outputs
 * are made from it. Memory holds only where each batch's line is.
 */
export class Journal {
  /** Tells this sweep's jobs from any other's on a queue. */
  id: string = randomUUID();
  /** Runs that need not be repeated. */
  runsDone = 0;
  private readonly sweep: Sweep;
  private readonly file: number;
  private size = 0;
  private readonly offsets: Float64Array;
  private readonly lengths: Uint32Array;
  private readonly settled: Uint8Array;

  constructor(folder: string, sweep: Sweep) {
    let batchCount = 0;
    for (const { id } of batchesOf(sweep)) batchCount = id + 1;
    this.sweep = sweep;
    this.offsets = new Float64Array(batchCount);
    this.lengths = new Uint32Array(batchCount);
    this.settled = new Uint8Array(batchCount);
    mkdirSync(folder, { recursive: true });
    const path = join(folder, JOURNAL);
    this.file = openSync(path, "a+");
    const identity = identityOf(sweep);
    for (const line of this.lines()) {
      const text = line.toString();
      if (this.size === 0) this.checkHeader(path, text, identity);
      else this.index(parsed<BatchResult>(text), line.length);
      this.size += line.length;
    }
    if (this.size === 0 && readSync(this.file, Buffer.alloc(1), 0, 1, 0) > 0) this.checkHeader(path, "", identity);
    // A line that a kill cut short is dropped, and its batch runs again.
    ftruncateSync(this.file, this.size);
    if (this.size === 0) this.append({ formatVersion: FORMAT_VERSION, generator: "gridspan", id: this.id, identity });
  }

  private *lines(): Generator<Buffer> {
    const chunk = Buffer.alloc(1 << 20);
    let rest = Buffer.alloc(0);
    for (let position = 0, read = 1; read > 0; position += read) {
      read = readSync(this.file, chunk, 0, chunk.length, position);
      rest = Buffer.concat([rest, chunk.subarray(0, read)]);
      for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
        yield rest.subarray(0, end + 1);
        rest = rest.subarray(end + 1);
      }
    }
  }

  private checkHeader(path: string, line: string, identity: Record<string, unknown>): void {
    const header = parsed<{ formatVersion?: number; id: string; identity?: Record<string, unknown> }>(line);
    const earlier = header?.identity;
    if (header?.formatVersion !== FORMAT_VERSION || !earlier) {
      throw new InputError(message("sweep.badJournal", { path }));
    }
    const changed = Object.keys({ ...earlier, ...identity }).filter(
      (key) => JSON.stringify(earlier[key]) !== JSON.stringify(identity[key]),
    );
    if (changed.length > 0) {
      throw new InputError(message("sweep.otherSettings", { path, changed: changed.join(", ") }));
    }
    this.id = header.id;
  }

  private index(result: BatchResult | null, length: number): void {
    if (!result || !Array.isArray(result.runs) || this.settled[result.id] !== 0) return;
    this.offsets[result.id] = this.size;
    this.lengths[result.id] = length;
    // Failed runs are reported, and tried again by the next start.
    if (result.runs.some(({ status }) => status === "failed")) return;
    this.settled[result.id] = 1;
    this.runsDone += result.runs.length;
  }

  private append(content: unknown, result: BatchResult | null = null): void {
    const line = Buffer.from(`${JSON.stringify(content)}\n`);
    appendFileSync(this.file, line);
    this.index(result, line.length);
    this.size += line.length;
  }

  keep(result: BatchResult): void {
    this.append(result, result);
  }

  *pending(): ReturnType<typeof batchesOf> {
    for (const batch of batchesOf(this.sweep)) if (!this.settled[batch.id]) yield batch;
  }

  *finished(): Finished {
    for (const batch of batchesOf(this.sweep)) {
      const line = Buffer.allocUnsafe(this.lengths[batch.id]);
      readSync(this.file, line, 0, line.length, this.offsets[batch.id]);
      const result = parsed<BatchResult>(line.toString());
      if (result?.id !== batch.id) throw new InputError(message("sweep.sharedFolder"));
      yield [batch, result];
    }
  }

  close(): void {
    closeSync(this.file);
  }
}
