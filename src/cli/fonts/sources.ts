// What one word of a command line names as a font.
import fs from 'node:fs';
// eslint-disable-next-line no-restricted-imports -- FontSet.list has one name for each face, and any must find it.
import type { FaceDescription } from '../../core/find/describe.js';
// eslint-disable-next-line no-restricted-imports -- As above.
import { findInstalledFonts, type InstalledFonts } from '../../core/find/installed.js';
import type { Face, Library } from '../../core/index.js';
import { messageOf, warn } from '../command.js';
import { looseName } from '../flags.js';
import { quoted, suggestNames } from './names.js';

/** The installed files and faces of one family. */
export interface FontFamily {
  readonly kind: 'family';
  readonly name: string;
  readonly members: readonly (string | Face)[];
}

/** Faces among which a `FontSet` chooses. */
export type FontGroup = { readonly kind: 'style sheet' | 'folder' | 'collection'; readonly name: string } | FontFamily;

export type FontSource = Face | FontGroup;

export const isGroup = (source: FontSource): source is FontGroup => 'kind' in source;

/** A family may have a dot in its name, but not a separator or what looks like an extension. */
const looksLikePath = (name: string): boolean => /[/\\]|\.[a-z]\w{1,4}$/i.test(name);

/** The index of the instance that a name means in any case and spacing. */
export function findInstance(given: string, { namedInstances }: Face): number | undefined {
  const find = (form: (name: string) => string): number | undefined =>
    namedInstances.find(({ name, postscriptName }) =>
      [name, postscriptName].some((own) => own !== null && form(own) === form(given)),
    )?.index;
  return find(String) ?? find(looseName);
}

/** Where a name stands: on the command line, perhaps with an `--index`, or else in a file. */
interface Place {
  isArgument: boolean;
  index?: number | undefined;
}

type InstalledFace = FaceDescription & { path: string };

/** Opens files, and looks names up among the installed fonts, which it reads once and only for a name. */
export class FontFinder {
  readonly library: Library;
  readonly #files = new Set<FontSource>();
  #platform: InstalledFonts | undefined;

  constructor(library: Library) {
    this.library = library;
  }

  get #found(): InstalledFonts {
    return (this.#platform ??= findInstalledFonts(this.library));
  }

  get installed(): InstalledFace[] {
    return this.#found.faces as InstalledFace[];
  }

  /** The paths of the installed files that cannot be read. */
  get damaged(): string[] {
    return this.#found.skipped.map(({ path }) => path);
  }

  /** Whether a source was named by the path of a font file. */
  isFile(source: FontSource): boolean {
    return this.#files.has(source);
  }

  /** `file` is where the name would be as a path. Whatever is there wins over an installed font. */
  find(name: string, file: string, place: Place): FontSource {
    const source = this.#open(name, file, place);
    if (place.index && !this.isFile(source)) warn(`--index has no effect on ${quoted(name)}, which is no font file`);
    return source;
  }

  #open(name: string, file: string, { index, isArgument }: Place): FontSource {
    if (/\.css$/i.test(file)) return { kind: 'style sheet', name: file };
    try {
      const face = this.library.openFace(file, { index });
      this.#files.add(face);
      return face;
    } catch (error) {
      if (fs.existsSync(file) && fs.statSync(file).isDirectory()) return { kind: 'folder', name: file };
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || looksLikePath(name)) throw error;
      const wanted = looseName(name);
      const found = this.#findFamily(name, wanted) ?? this.#findFace(wanted);
      if (found) return found;
      throw this.#notFound(name, isArgument, error);
    }
  }

  #findFamily(name: string, wanted: string): FontFamily | null {
    const faces = this.installed.filter(({ families }) => families.some((family) => looseName(family) === wanted));
    // A collection's path would bring its other families along.
    const members = faces.map(({ path, index }) =>
      this.installed.some((other) => other.path === path && other.index !== index)
        ? this.library.openFace(path, { index })
        : path,
    );
    return members.length > 0 ? { kind: 'family', name, members: [...new Set(members)] } : null;
  }

  /** By a full or PostScript name, which may be that of a variable font's instance. */
  #findFace(wanted: string): Face | null {
    const isNamed = ({ names, family, style }: InstalledFace): boolean =>
      [...names, family + style].some((own) => looseName(own) === wanted);
    const stemOf = ({ families }: InstalledFace): string | undefined =>
      families.map(looseName).find((family) => wanted.startsWith(family));
    const candidates = [
      ...this.installed.filter(isNamed),
      ...this.installed.filter((face) => face.qualities.variable && stemOf(face) !== undefined),
    ];
    for (const candidate of candidates) {
      const face = this.library.openFace(candidate.path, { index: candidate.index });
      const instance = findInstance(wanted, face) ?? findInstance(wanted.slice(stemOf(candidate)?.length), face);
      if (instance !== undefined) face.setNamedInstance(instance);
      if (instance !== undefined || isNamed(candidate)) return face;
      face.dispose();
    }
    return null;
  }

  /** With no name like it, the word is more likely a part of a value that lacks its quotes. */
  #notFound(name: string, isArgument: boolean, cause: unknown): Error {
    const known = this.installed.flatMap(({ family, style }) => [family, `${family} ${style}`]);
    const nearest = suggestNames(name, known);
    const kinds = 'the path of a font file, a style sheet or a folder, or the name of an installed font';
    const rule = `${isArgument ? 'Each argument that follows no flag' : 'A font'} must be ${kinds}`;
    const otherwise = isArgument ? 'put a value with spaces in quotes' : '"freetype-napi list" shows those';
    return new Error(`${messageOf(cause)}. ${rule}; ${nearest ?? otherwise}`, { cause });
  }
}
