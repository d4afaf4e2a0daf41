// Paths, and reading files.
import type { Stats } from 'node:fs';
import type { FileName, FileRules, ReadAt } from '../types.js';

const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

/** The path of a file URL. */
export const pathOfUrl = (url: string | URL): string => process.getBuiltinModule('node:url').fileURLToPath(url);

export const absolutePath = (file: string): string => path.resolve(file);

/** The path of `name` as seen from the folder of `file`. */
export const pathBeside = (file: string, name: string): string =>
  path.isAbsolute(name) ? name : path.join(path.dirname(file), name);

export const fileName = (file: string): FileName => path.parse(file);

/** The same for all paths that lead to one file. */
export const fileIdentity = (file: string): string => (fs.statSync(file).isFile() ? fs.realpathSync(file) : file);

/** Changes when the file is rewritten or replaced. */
export function fileStamp(file: string): string {
  const { size, mtimeMs, ino } = fs.statSync(file);
  return [size, mtimeMs, ino].join();
}

let readListener: ((file: string) => void) | undefined;

/** Tells a listener of each file that is read whole, which is how the command knows its inputs. */
export function onFileRead(listener: (file: string) => void): void {
  readListener = listener;
}

/** It lives on the global object because `freetype-napi/build` has a copy of this file. */
const NOTE_READ = Symbol.for('freetype-napi.noteRead');
const shared = globalThis as { [NOTE_READ]?: ((file: string) => void) | undefined };

/** Tells `note` of each file that a synchronous call reads whole, such as one that a charset includes. */
export function notingReads<T>(note: (file: string) => void, call: () => T): T {
  shared[NOTE_READ] = note;
  try {
    return call();
  } finally {
    shared[NOTE_READ] = undefined;
  }
}

/** Collects a file's bytes. A pipe or a device has no size, so the limit is checked as they come. */
class Intake {
  #buffer: Buffer;
  #length = 0;
  readonly #rules: FileRules;

  constructor(stats: Stats, file: string, rules: FileRules) {
    if (stats.isDirectory()) {
      // Node's own error for this does not name the path.
      const message = `EISDIR: ${file} is a folder, not a ${rules.kind}`;
      throw Object.assign(new Error(message), { code: 'EISDIR', syscall: 'read', path: file });
    }
    if (stats.size > rules.maxBytes) rules.refuse(stats.size);
    // One byte more, so that the read which finds the end needs no second buffer.
    this.#buffer = Buffer.allocUnsafeSlow(stats.size + 1);
    this.#rules = rules;
    readListener?.(file);
    shared[NOTE_READ]?.(file);
  }

  /** Where the next bytes go. */
  get room(): Buffer {
    if (this.#length === this.#buffer.length) {
      const larger = Buffer.allocUnsafeSlow(Math.min(2 * this.#length + 65536, this.#rules.maxBytes + 1));
      this.#buffer.copy(larger);
      this.#buffer = larger;
    }
    return this.#buffer.subarray(this.#length);
  }

  /** Counts bytes that were read into the room, and says whether more may follow. */
  took(count: number): boolean {
    this.#length += count;
    if (this.#length > this.#rules.maxBytes) this.#rules.refuse(this.#length);
    return count > 0;
  }

  get bytes(): Uint8Array {
    return this.#buffer.subarray(0, this.#length);
  }
}

function withOpenFile<T>(file: string, use: (descriptor: number) => T): T {
  const descriptor = fs.openSync(file, 'r');
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** All of a file, a pipe or a device, in an ArrayBuffer of its own. */
export const readFile = (file: string, rules: FileRules): Uint8Array =>
  withOpenFile(file, (descriptor) => {
    const intake = new Intake(fs.fstatSync(descriptor), file, rules);
    while (intake.took(fs.readSync(descriptor, intake.room)));
    return intake.bytes;
  });

/** {@link readFile} without blocking. */
export async function readFileAsync(file: string, rules: FileRules): Promise<Uint8Array> {
  const handle = await fs.promises.open(file, 'r');
  try {
    const intake = new Intake(await handle.stat(), file, rules);
    for (let more = true; more;) {
      const { room } = intake;
      more = intake.took((await handle.read(room, 0, room.length, null)).bytesRead);
    }
    return intake.bytes;
  } finally {
    await handle.close();
  }
}

/** Keeps a file open while `use` reads parts of it. */
export function readParts<T>(file: string, use: (readAt: ReadAt) => T): T {
  // Opening a pipe would wait for a writer.
  const stats = fs.statSync(file);
  if (!stats.isFile() && !stats.isDirectory()) {
    throw Object.assign(new Error(`ESPIPE: ${file} is a pipe or a device, not a font file`), { code: 'ESPIPE' });
  }
  return withOpenFile(file, (descriptor) =>
    use((position, length) => {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, length, position));
    }),
  );
}

/** Unpacks a part of a file, and throws if that gives more than `length` bytes. */
export function decompress(format: 'zlib' | 'brotli', bytes: Uint8Array, length: number): Uint8Array {
  const zlib = process.getBuiltinModule('node:zlib');
  // One chunk holds it all, and so is not copied.
  const options = { maxOutputLength: length + 1, chunkSize: length + 64 };
  try {
    return format === 'zlib' ? zlib.inflateSync(bytes, options) : zlib.brotliDecompressSync(bytes, options);
  } catch (cause) {
    throw new Error('The compressed data is damaged', { cause });
  }
}

/** The files in some folders and in those below them. `onSkip` hears of what is there but cannot be read. */
export function filesUnder(folders: readonly string[], onSkip?: (entry: string, reason: string) => void): string[] {
  // Links can lead in a circle.
  const seen = new Set<string>();
  const visit = (entry: string): string[] => {
    try {
      const stats = fs.statSync(entry);
      if (!stats.isDirectory()) return stats.isFile() ? [entry] : [];
      const real = fs.realpathSync(entry);
      if (seen.has(real)) return [];
      seen.add(real);
      const names = fs.readdirSync(entry).sort();
      return names.flatMap((name) => visit(path.join(entry, name)));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== 'ENOENT' || !folders.includes(entry)) onSkip?.(entry, message);
      return [];
    }
  };
  return folders.flatMap(visit);
}
