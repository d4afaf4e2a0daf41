// Files' contents as digests. A file whose stamp is as it was when it was last read is not read again.
import fs from 'node:fs';
import path from 'node:path';

/** By portable path. */
export type StampedDigests = Record<string, readonly [stamp: string, digest: string]>;

const CHUNK_BYTES = 2 ** 18;

/** A second change within one tick of the file system's clock leaves the times as they are. FAT's tick is 2 s. */
const tickOf = ({ mtimeMs, ctimeMs }: fs.Stats): number => (mtimeMs % 10 === 0 && ctimeMs % 10 === 0 ? 2100 : 25);

const newHash = (): import('node:crypto').Hash => process.getBuiltinModule('node:crypto').createHash('sha256');

export const digestOf = (data: Uint8Array | string): string => newHash().update(data).digest('base64url');

function digestOfFile(file: string): string {
  const hash = newHash();
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const descriptor = fs.openSync(file, 'r');
  try {
    for (let count; (count = fs.readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, count));
  } finally {
    fs.closeSync(descriptor);
  }
  return hash.digest('base64url');
}

/** `null` for what is absent or out of reach. Whatever then reads or writes it says why. */
export function statOf(file: string): fs.Stats | null {
  try {
    return fs.statSync(file, { throwIfNoEntry: false }) ?? null;
  } catch {
    return null;
  }
}

/** A program can set a file's size and mtime back, but not its ctime. */
const stampOf = ({ size, mtimeMs, ctimeMs, ino }: fs.Stats): string => `${size} ${mtimeMs} ${ctimeMs} ${ino}`;

export class Digests {
  /** What the next build may rely on. */
  readonly stamped: StampedDigests = {};
  #earlier: StampedDigests = {};
  readonly #base: string;

  constructor(base: string) {
    this.#base = base;
  }

  trust(earlier: StampedDigests): void {
    this.#earlier = earlier;
  }

  /** A path as the cache holds it, which is the same wherever the project is. */
  portable(file: string): string {
    const isInside = file.startsWith(this.#base + path.sep);
    const relative = isInside ? file.slice(this.#base.length + 1) : path.relative(this.#base, file);
    return `./${relative.replaceAll(path.sep, '/')}`;
  }

  absolute(portable: string): string {
    return path.resolve(this.#base, portable.replace(/^\.\//, ''));
  }

  /** `null` for what is not a file that can be read. */
  of(file: string): string | null {
    const now = Date.now();
    const stats = statOf(file);
    if (!stats?.isFile()) return null;
    const [name, stamp] = [this.portable(file), stampOf(stats)];
    const known = this.stamped[name] ?? this.#earlier[name];
    if (known?.[0] === stamp) return (this.stamped[name] = known)[1];
    try {
      const digest = digestOfFile(file);
      if (now - stats.ctimeMs > tickOf(stats)) this.stamped[name] = [stamp, digest];
      return digest;
    } catch {
      return null;
    }
  }
}
