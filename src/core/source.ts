// Reads a font from wherever the user has it.
import type { Stats } from 'node:fs';
import { addon } from './addon.js';
import { typeError } from './check.js';
import { enforceLimit, type Limits } from './limits.js';

// Quicker than importing it.
const fs = process.getBuiltinModule('node:fs');

/** A font: a path, a file URL (also as a string), or its bytes. */
export type FontSource = string | URL | Uint8Array | ArrayBuffer;

/** A font's bytes, on their way into native memory. */
export interface SourceBytes {
  bytes: Uint8Array;
  /** The file that they were read from; null when they are the user's own. */
  path: string | null;
}

/** The path of a source, or a view of its bytes. */
export function checkSource(name: string, source: unknown): string | Uint8Array {
  if (source instanceof URL || (typeof source === 'string' && source.startsWith('file://'))) {
    return process.getBuiltinModule('node:url').fileURLToPath(source);
  }
  if (typeof source === 'string') return source;
  if (source instanceof Uint8Array) return source;
  // Slower to load, but it knows the buffers of other contexts too.
  const { types } = process.getBuiltinModule('node:util');
  if (types.isUint8Array(source)) return source;
  if (types.isAnyArrayBuffer(source)) return new Uint8Array(source);
  throw typeError(name, 'a path, a file URL, a Uint8Array or an ArrayBuffer', source);
}

function checkLength(length: number, name: string, limits: Limits): void {
  enforceLimit(limits, 'maxFontBytes', length, () => `${name} has at least ${String(length)} bytes`);
}

function checkFile(stats: Stats, path: string, limits: Limits): void {
  if (stats.isDirectory()) {
    // Node's own error for this does not name the path.
    const message = `EISDIR: ${path} is a folder, not a font file`;
    throw Object.assign(new Error(message), { code: 'EISDIR', syscall: 'read', path });
  }
  checkLength(stats.size, path, limits);
}

/** Collects a file's bytes. A pipe or a device has no size, so the limit is checked as they come. */
class Intake {
  #buffer: Buffer;
  #length = 0;
  readonly #path: string;
  readonly #limits: Limits;

  constructor(stats: Stats, path: string, limits: Limits) {
    checkFile(stats, path, limits);
    // One byte more, so that the read which finds the end needs no second buffer.
    this.#buffer = Buffer.allocUnsafeSlow(stats.size + 1);
    this.#path = path;
    this.#limits = limits;
  }

  /** Where the next bytes go. */
  get room(): Buffer {
    if (this.#length === this.#buffer.length) {
      const larger = Buffer.allocUnsafeSlow(Math.min(2 * this.#length + 65536, this.#limits.maxFontBytes + 1));
      this.#buffer.copy(larger);
      this.#buffer = larger;
    }
    return this.#buffer.subarray(this.#length);
  }

  /** Counts bytes that were read into the room, and says whether more may follow. */
  took(count: number): boolean {
    this.#length += count;
    checkLength(this.#length, this.#path, this.#limits);
    return count > 0;
  }

  get result(): SourceBytes {
    return { bytes: this.#buffer.subarray(0, this.#length), path: this.#path };
  }
}

function usersBytes(bytes: Uint8Array, limits: Limits): SourceBytes {
  checkLength(bytes.length, 'The font data', limits);
  return { bytes, path: null };
}

/** Reads a checked source, within `maxFontBytes`. */
export function readSource(source: string | Uint8Array, limits: Limits): SourceBytes {
  if (typeof source !== 'string') return usersBytes(source, limits);
  const file = fs.openSync(source, 'r');
  try {
    const intake = new Intake(fs.fstatSync(file), source, limits);
    while (intake.took(fs.readSync(file, intake.room)));
    return intake.result;
  } finally {
    fs.closeSync(file);
  }
}

/** Reads a file without blocking, within `maxFontBytes`. */
export async function readFileSource(path: string, limits: Limits): Promise<SourceBytes> {
  const file = await fs.promises.open(path, 'r');
  try {
    const intake = new Intake(await file.stat(), path, limits);
    for (let more = true; more;) {
      const { room } = intake;
      more = intake.took((await file.read(room, 0, room.length, null)).bytesRead);
    }
    return intake.result;
  } finally {
    await file.close();
  }
}

/**
 * Hands the bytes to a native call that copies them. A file's are then freed at once and not at some later
 * collection, which keeps a process's memory near the size of its fonts.
 */
export function consumeSource<T>({ bytes, path }: SourceBytes, copy: (bytes: Uint8Array, label: string) => T): T {
  try {
    return copy(bytes, path ?? '');
  } finally {
    if (path !== null) addon.discard(bytes.buffer);
  }
}
