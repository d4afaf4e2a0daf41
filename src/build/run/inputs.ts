// The files that jobs read, each as a digest of what matters in it. Parsers are loaded only for what has changed.
import path from 'node:path';
import { filesUnder } from '../../host/host.js';
import { digestOf, statOf, type Digests } from '../cache/digests.js';
import { CACHE_FOLDER, type Finding } from '../cache/store.js';
import type { CharacterSources } from '../config/index.js';
import type { CharacterReader, CharacterRequest, Characters } from '../make/characters.js';
import { expandGlobs, globFolder } from '../strings/globs.js';
import { isFolder, isStyleSheet } from './font-sources.js';
import { isInside } from './places.js';

/** What lies among fonts and is none. A font may have any other name, since a FontSet goes by the content. */
const NO_FONT = /\.(png|jpe?g|webp|svg|pbf|json|xml|csv|ya?ml|po|css|html?|txt|md|pdf|zip|[cm]?[jt]s|[ch]|tmp)$/i;

/** Digests by absolute path, with `null` for an absent file. */
export type Dependencies = Map<string, string | null>;

export interface Digested {
  readonly digest: string | null;
  readonly from: Dependencies;
}

/** What {@link CharacterRequest} is before its globs are expanded. */
export type CharacterQuery = Omit<CharacterRequest, 'strings' | 'textFiles'> & CharacterSources;

function remembered<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}

export class Inputs {
  /** Every file that was read or looked for. */
  readonly files = new Set<string>();
  /** Those in which a new file may be an input. */
  readonly folders = new Set<string>();
  /** What the next build may rely on. */
  readonly findings: Record<string, Finding> = {};
  readonly #earlier: Readonly<Record<string, Finding>>;
  readonly #digests: Digests;
  readonly #version: string;
  readonly #fileDigests: Dependencies = new Map();
  readonly #fonts = new Map<string, Promise<Digested>>();
  readonly #matches = new Map<string, Promise<string[]>>();
  readonly #fontFolders: string[] = [];
  readonly #globs: { pattern: string; base: string; folder: string }[] = [];
  #reader: Promise<CharacterReader> | undefined;

  constructor(digests: Digests, earlier: Readonly<Record<string, Finding>>, version: string) {
    this.#digests = digests;
    this.#earlier = earlier;
    this.#version = version;
  }

  /** A font file, a style sheet with all that it names, or a folder. */
  font(source: string): Promise<Digested> {
    return remembered(this.#fonts, source, async () => {
      if (isStyleSheet(source)) return this.#styleSheet(source);
      if (isFolder(source)) return this.#folder(source);
      return { digest: this.#file(source), from: this.#all([source]) };
    });
  }

  /** The digest is of the characters alone, wherever they stand. `read` gives them. */
  async characters(query: CharacterQuery): Promise<Digested & { read: () => Promise<Characters> }> {
    const { base, ...rest } = query;
    // All are noted as inputs, and so kept from being written, even if one of them fails.
    const patterns = [...query.strings.map(({ pattern }) => pattern), ...query.textFiles];
    await Promise.allSettled(patterns.map((pattern) => this.#expand(pattern, base)));
    this.#all(query.charsets);
    const strings: CharacterRequest['strings'][number][] = [];
    for (const { pattern, locale } of query.strings) {
      for (const file of await this.#expand(pattern, base)) strings.push({ file, locale });
    }
    const textFiles: string[] = [];
    for (const pattern of query.textFiles) textFiles.push(...(await this.#expand(pattern, base)));
    const request: CharacterRequest = { ...rest, strings, textFiles };
    const read = async (): Promise<Characters> => {
      this.#reader ??= import('../make/characters.js').then((it) => new it.CharacterReader(this.#file.bind(this)));
      return (await this.#reader).read(request);
    };
    const portable = (file: string): string => this.#digests.portable(file);
    const question = {
      ...request,
      strings: strings.map(({ file, locale }) => [portable(file), locale]),
      textFiles: textFiles.map(portable),
      charsets: request.charsets.map(portable),
      // A locale's digits and separators come from there.
      cldr: process.versions.cldr,
    };
    const named = [...strings.map(({ file }) => file), ...textFiles, ...request.charsets];
    const found = await this.#find(question, named, async () => {
      const { text, codePoints, untranslated, files } = await read();
      return { digest: digestOf(JSON.stringify([text, codePoints, untranslated])), files };
    });
    return { ...found, read };
  }

  /** The folder or the glob through which a file would become an input once it is written. */
  wouldTakeIn(file: string): string | null {
    const folder = this.#fontFolders.find((one) => isInside(file, one) && !NO_FONT.test(file));
    if (folder !== undefined) return `the font folder ${this.#digests.portable(folder)}`;
    const extension = path.extname(file).slice(1);
    const glob = this.#globs.find(
      ({ pattern, base, folder: top }) =>
        isInside(file, top) &&
        (pattern.includes(extension) || pattern.endsWith('*')) &&
        statOf(file) === null &&
        path.matchesGlob(path.relative(base, file), pattern.replace(/^\.\//, '')),
    );
    return glob ? `the glob ${glob.pattern}` : null;
  }

  #file(file: string): string | null {
    this.files.add(file);
    return remembered(this.#fileDigests, file, () => this.#digests.of(file));
  }

  #all(files: readonly string[]): Dependencies {
    return new Map(files.map((file) => [file, this.#file(file)]));
  }

  #expand(pattern: string, base: string): Promise<string[]> {
    return remembered(this.#matches, pattern, async () => {
      const folder = globFolder(pattern, base);
      if (folder !== null) {
        this.folders.add(folder);
        this.#globs.push({ pattern, base, folder });
      }
      const files = await expandGlobs([pattern], base);
      this.#all(files);
      return files;
    });
  }

  #digestOfAll(from: Dependencies): string {
    return digestOf(JSON.stringify(Array.from(from, ([file, digest]) => [this.#digests.portable(file), digest])));
  }

  #folder(folder: string): Digested {
    this.folders.add(folder);
    this.#fontFolders.push(folder);
    const from = this.#all(filesUnder([folder]).filter((file) => !NO_FONT.test(file) && !file.includes(CACHE_FOLDER)));
    return { digest: this.#digestOfAll(from), from };
  }

  #styleSheet(sheet: string): Promise<Digested> {
    return this.#find(this.#digests.portable(sheet), [sheet], async () => {
      const { filesOfStyleSheet } = await import('../make/fonts.js');
      const files = await filesOfStyleSheet(sheet, (file) => this.#file(file)).catch((error: unknown) => {
        // A sheet none of whose fonts exists does not tell their names.
        if (this.#file(sheet) !== null) this.folders.add(path.dirname(sheet));
        throw error;
      });
      return { digest: this.#digestOfAll(this.#all(files)), files };
    });
  }

  /** Takes the last answer to a question while the files that it came from are as they were. */
  async #find(
    question: unknown,
    named: readonly string[],
    answer: () => Promise<{ digest: string; files: readonly string[] }>,
  ): Promise<Digested> {
    const id = JSON.stringify([this.#version, question]);
    // Before they are read, so that a change in between is found by the next build.
    this.#all(named);
    const known = this.findings[id] ?? this.#earlier[id];
    const then = Object.entries(known?.from ?? {}).map(
      ([file, digest]) => [this.#digests.absolute(file), digest] as const,
    );
    if (known && then.every(([file, digest]) => this.#file(file) === digest)) {
      this.findings[id] = known;
      return { digest: known.digest, from: new Map(then) };
    }
    const { digest, files } = await answer();
    const from = this.#all([...named, ...files]);
    const portable = Array.from(from, ([file, own]) => [this.#digests.portable(file), own] as const);
    this.findings[id] = { digest, from: Object.fromEntries(portable) };
    return { digest, from };
  }
}
