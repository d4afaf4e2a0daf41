// A set's files: opened when first needed, and closed again, the longest unused first, to stay within its memory.
import { Handle, HANDLE } from '../../addon/handle.js';
import { FreeTypeError } from '../../check/errors.js';
import type { Face } from '../../core/face/face.js';
import { closeUntilUsed } from '../../core/face/open.js';
import { noteGlyphCache } from '../../core/face/styled-glyph.js';
import type { Library } from '../../core/library/library.js';
import { fileStamp, kindOfFile, pathOfUrl } from '../../host/host.js';
import { Download, reasonOf, type FontLoader } from './downloads.js';

/** One face of a file. */
export interface FontFile {
  /** A path or a URL; `null` for bytes. */
  readonly location: string | null;
  readonly index: number;
  /** Whether it can be had only through `load`. */
  readonly isRemote: boolean;
  /** `null` for one that is absent or damaged. */
  open(): Face | null;
  /** When it was last used, by {@link FontFiles.tick}. */
  lastUse: number;
}

/** Drawing fills the faces' glyph caches, so after so many uses of the set they are measured again. */
const USES_BETWEEN_MEASURES = 32;

/** Whether an error is the file's own fault, so that trying again would not help. */
const isDamage = (error: unknown): boolean =>
  error instanceof FreeTypeError ? error.code !== 'OUT_OF_MEMORY' : (error as { code?: unknown }).code === 'EACCES';

/** Its glyphs' indices are in users' layouts, so only the very same file may take its place. */
function unchanged(path: string): () => string {
  const stamp = fileStamp(path);
  return () => {
    if (fileStamp(path) === stamp) return path;
    throw new Error(`${path} has changed since the FontSet first opened it; make a new set`);
  };
}

const constant = (bytes: Uint8Array) => (): Uint8Array => bytes;

function decodeDataUrl({ href }: URL): Uint8Array {
  const [, kind = '', data = ''] = /^data:([^,]*),([^#]*)/.exec(href) ?? [];
  const text = data.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return Uint8Array.from(/;\s*base64\s*$/i.test(kind) ? atob(text) : text, (character) => character.charCodeAt(0));
}

export class FontFiles {
  readonly library: Library;
  readonly loader: FontLoader | null;
  /** The reasons, by path or URL. */
  readonly skipped = new Map<string, string>();
  readonly #maxMemory: number;
  readonly #known = new Map<string, FontFile>();
  /** What the set has opened, with the way to each face's bytes, or `null` for one that must stay open. */
  readonly #opened: { file: FontFile; face: Face; source: (() => string | Uint8Array) | null }[] = [];
  #clock = 0;
  #uses = 0;
  #wakings = Handle.wakings;

  constructor(library: Library, loader: FontLoader | null, maxMemory: number) {
    this.library = library;
    this.loader = loader;
    this.#maxMemory = maxMemory;
  }

  tick(): number {
    return ++this.#clock;
  }

  /** A face that is open already and stays so. With `isOwn`, the set disposes of it. */
  ofFace(face: Face, isOwn: boolean): FontFile {
    const file = { location: face.path, index: face.index, isRemote: false, open: () => face, lastUse: 0 };
    if (isOwn) this.#opened.push({ file, face, source: null });
    return file;
  }

  ofPath(path: string, index: number): FontFile {
    return this.#lazily(path, index, false, () => {
      if (kindOfFile(path) === 'file') return unchanged(path);
      this.skipped.set(path, 'there is no such file');
      return null;
    });
  }

  ofUrl(url: URL): FontFile {
    if (url.protocol === 'file:') return this.ofPath(pathOfUrl(url), 0);
    if (url.protocol === 'data:') return this.#ofData(url);
    let download: Download | undefined;
    const check = (bytes: Uint8Array): void => void this.library.countFaces(bytes);
    return this.#lazily(url.href, 0, true, () =>
      constant((download ??= new Download(url.href, this.loader, check)).bytes),
    );
  }

  #ofData(url: URL): FontFile {
    const label = `${url.href.slice(0, 40)}…`;
    const find = (): (() => Uint8Array) | null => {
      try {
        return constant(decodeDataUrl(url));
      } catch (error) {
        this.skipped.set(label, reasonOf(error));
        return null;
      }
    };
    return this.#lazily(label, 0, false, find, url.href);
  }

  /** Rules that name one file share it. `find` gives the way to its bytes, or `null` when there are none. */
  #lazily(
    location: string,
    index: number,
    isRemote: boolean,
    find: () => (() => string | Uint8Array) | null,
    key = `${String(index)} ${location}`,
  ): FontFile {
    let face: Face | null | undefined;
    const open = (): Face | null => (face === undefined ? (face = this.#open(file, find())) : face);
    const file: FontFile = this.#known.get(key) ?? { location, index, isRemote, open, lastUse: 0 };
    this.#known.set(key, file);
    return file;
  }

  #open(file: FontFile, source: (() => string | Uint8Array) | null): Face | null {
    if (source === null) return null;
    try {
      const face = this.library.openFace(source(), { index: file.index });
      file.lastUse = this.tick();
      this.#opened.push({ file, face, source });
      this.#trim(file);
      return face;
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.skipped.set(file.location ?? '', reasonOf(error));
      return null;
    }
  }

  /** For the start of each use of the set. A face that wakes closes no other, since its caller may be holding their ids. */
  noteUse(): void {
    if (++this.#uses >= USES_BETWEEN_MEASURES || this.#wakings !== Handle.wakings) this.#trim(null);
  }

  #trim(spared: FontFile | null): void {
    this.#uses = 0;
    this.#wakings = Handle.wakings;
    const awake = this.#opened.filter(({ face, source }) => source !== null && face[HANDLE].isAwake);
    let excess = awake.reduce((sum, { face }) => sum + noteGlyphCache(face), -this.#maxMemory);
    if (excess <= 0) return;
    for (const { file, face, source } of awake.sort((a, b) => a.file.lastUse - b.file.lastUse)) {
      if (excess <= 0 || file === spared || source === null) continue;
      excess -= noteGlyphCache(face);
      closeUntilUsed(face, source);
    }
  }

  dispose(): void {
    for (const { face } of this.#opened.splice(0)) face.dispose();
    this.#known.clear();
  }
}
