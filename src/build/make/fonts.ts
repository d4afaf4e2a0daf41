// A build's fonts: each file is opened once, and closed after the last job that names it.
import path from 'node:path';
import type { AtlasFont } from '../../atlas/index.js';
import { Library, type Face } from '../../core/index.js';
import { notingReads, pathOfUrl } from '../../host/host.js';
import type { FontSet } from '../../text/index.js';
import type { JobFont } from '../config/index.js';
import { isFolder, isGroup, isStyleSheet } from '../run/font-sources.js';

/** The sheets that a style sheet imports and the fonts that they name, also the absent ones. `onFile` hears of each. */
export async function filesOfStyleSheet(sheet: string, onFile: (file: string) => void): Promise<string[]> {
  const { FontSet } = await import('../../text/index.js');
  const files = new Set<string>();
  const note = (location: string): void => {
    const file = location.startsWith('file:') ? pathOfUrl(location) : location;
    if (!path.isAbsolute(file)) return;
    files.add(file);
    onFile(file);
  };
  const set = new FontSet();
  try {
    notingReads(note, () => set.addCss(sheet));
    for (const { paths } of set.list()) paths.forEach(note);
  } finally {
    for (const { path: location, reason } of set.skipped) if (reason === 'there is no such file') note(location);
    set.dispose();
  }
  return [...files];
}

interface Opened {
  readonly sources: readonly string[];
  readonly font: Promise<Face | FontSet>;
}

export class Fonts {
  readonly #library = new Library();
  readonly #base: string;
  /** How many jobs that are not finished name each source. */
  readonly #users = new Map<string, number>();
  readonly #opened = new Map<string, Opened>();

  /** @param needs The sources of each job. */
  constructor(base: string, needs: readonly (readonly string[])[]) {
    this.#base = base;
    for (const source of needs.flat()) this.#users.set(source, (this.#users.get(source) ?? 0) + 1);
  }

  face(file: string, index = 0): Promise<Face> {
    return this.#once([file], index, () => this.#library.openFaceAsync(file, { index }));
  }

  /** Font files alone stay a list of faces. With a style sheet or a folder they make a set. */
  async combine(fonts: readonly JobFont[]): Promise<AtlasFont[] | FontSet> {
    const group = fonts.find((font) => isGroup(font.path));
    if (group === undefined) {
      return Promise.all(
        fonts.map(async ({ path: file, index, ...own }) => ({ ...own, face: await this.face(file, index) })),
      );
    }
    for (const font of fonts) {
      const option = (['unicodes', 'scale', 'map', 'index'] as const).find(
        (name) => font[name] !== undefined && (name !== 'index' || isGroup(font.path)),
      );
      if (option === undefined) continue;
      throw new TypeError(
        `A font's ${option} needs a list of font files, but ${group.path} is a style sheet or a folder`,
      );
    }
    const sources = fonts.map((font) => font.path);
    return this.#once(
      sources,
      fonts.map(({ index }) => index),
      async () => {
        const { FontSet } = await import('../../text/index.js');
        const set = new FontSet({ library: this.#library });
        for (const { path: source, index } of fonts) {
          if (isStyleSheet(source)) set.addCss(source);
          else set.add(isFolder(source) ? source : await this.face(source, index));
        }
        return set;
      },
    );
  }

  /** Looks at the files of a set one at a time. */
  eachFace<Item>(set: FontSet, look: (faces: readonly Face[]) => Item[]): Item[] {
    const files = new Map(set.list().map(({ path: file, index }) => [`${index} ${file ?? ''}`, { file, index }]));
    const items = [...files.values()].flatMap(({ file, index }) => {
      let face: Face;
      try {
        face = this.#library.openFace(file ?? '', { index });
      } catch {
        // The set skips it too, and says so.
        return [];
      }
      const found = look([face]);
      face.dispose();
      return found;
    });
    return [...look([]), ...items];
  }

  /** What a set could not use, without the project's own place, since the cache keeps these sentences. */
  skippedBy(font: AtlasFont[] | FontSet): string[] {
    if (Array.isArray(font)) return [];
    return font.skipped.map(({ path: file, reason }) => {
      const sentence = reason.includes(file) ? reason : `${file}: ${reason}`;
      return `skipped ${path.isAbsolute(file) ? sentence.replaceAll(file, path.relative(this.#base, file)) : sentence}`;
    });
  }

  release(sources: readonly string[]): void {
    for (const source of sources) this.#users.set(source, (this.#users.get(source) ?? 0) - 1);
    for (const [key, opened] of this.#opened) {
      if (opened.sources.every((source) => this.#users.get(source) !== 0)) continue;
      this.#opened.delete(key);
      opened.font.then(
        (font) => {
          font.dispose();
        },
        // The jobs that needed it have reported that.
        () => undefined,
      );
    }
  }

  dispose(): void {
    this.#library.dispose();
  }

  #once<Font extends Face | FontSet>(sources: string[], detail: unknown, open: () => Promise<Font>): Promise<Font> {
    const key = JSON.stringify([sources, detail]);
    const opened = this.#opened.get(key) ?? { sources, font: open() };
    this.#opened.set(key, opened);
    return opened.font as Promise<Font>;
  }
}
