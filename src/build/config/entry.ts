// One entry of a configuration for one of its outputs: the fonts, characters and options that all kinds of job have.
import path from 'node:path';
import { faultAt, formatKeyPath, type KeyPath } from './errors.js';
import type { CharacterSources, Job, JobFont } from './jobs.js';
import { checkLocales, checkPath, forEachLocale, listOf, LOCALE, type FontPaths } from './scope.js';
import type { AtlasConfig, AtlasFontConfig } from './types.js';

/** What the entries of one configuration share. */
export interface Project {
  readonly base: string;
  readonly outDir: string;
  readonly locales: readonly string[];
  readonly fontPaths: FontPaths;
}

export const CHARACTER_FILES = ['strings', 'textFile', 'charset', 'encoding'] as const;

/** The options in which `{locale}` is only text. */
const LITERAL = ['text', 'commonText'];

/** The other options, without those that are `undefined`. */
export const omit = <Options extends object, Key extends string>(
  options: Options,
  keys: readonly Key[],
): Omit<Options, Key> =>
  Object.fromEntries(
    Object.entries(options).filter(([key, value]) => value !== undefined && !keys.includes(key as Key)),
  ) as Omit<Options, Key>;

export class Entry {
  constructor(
    readonly project: Project,
    readonly keys: KeyPath,
    /** The output's path from `outDir`. */
    readonly name: string,
    /** Those that the output serves: one if its key has `{locale}`. */
    readonly locales: readonly string[],
    /** Whether the key or the entry's own `locales` chose them. */
    readonly isLocalized: boolean,
  ) {}

  get #locale(): string | null {
    return this.isLocalized && this.locales.length === 1 ? (this.locales[0] ?? null) : null;
  }

  get planned(): Pick<Job, 'key' | 'name' | 'output' | 'locale'> {
    const { name } = this;
    return { key: formatKeyPath(this.keys), name, output: path.join(this.project.outDir, name), locale: this.#locale };
  }

  /** The locale as the default of `language`, if it is a BCP 47 tag but for its underscores. */
  get language(): { language?: string } {
    const tag = this.#locale?.replaceAll('_', '-') ?? '';
    return /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(tag) ? { language: tag } : {};
  }

  /** A text of which an output can have only one. */
  single(text: string, ...keys: KeyPath): string {
    if (!text.includes(LOCALE)) return text;
    if (this.#locale !== null) return text.replaceAll(LOCALE, this.#locale);
    throw faultAt([...this.keys, ...keys], `${LOCALE} can stand here only if the output's name has it too`);
  }

  /** The options but for `left` and `locales`, with `{locale}` filled in. */
  options<Options extends object, Key extends string>(
    given: Options,
    left: readonly Key[],
    ...keys: KeyPath
  ): Omit<Options, Key | 'locales'> {
    const entries = Object.entries(omit(given, [...left, 'locales'])).map(([key, value]) => [
      key,
      typeof value === 'string' && !LITERAL.includes(key) ? this.single(value, ...keys, key) : value,
    ]);
    return Object.fromEntries(entries) as Omit<Options, Key | 'locales'>;
  }

  #paths(option: string, given: string | readonly string[] | undefined): [string, string | null][] {
    const keys = [...this.keys, option];
    if (given?.length === 0) throw faultAt(keys, 'It names no file');
    return listOf(given).flatMap((text) => forEachLocale(checkPath(text, keys), this.locales, keys));
  }

  characters(given: Pick<AtlasConfig, (typeof CHARACTER_FILES)[number]>): CharacterSources {
    const { base } = this.project;
    const columns = this.isLocalized ? this.locales : [null];
    return {
      base,
      strings: this.#paths('strings', given.strings).flatMap(([pattern, own]) =>
        (own === null ? columns : [own]).map((locale) => ({ pattern, locale })),
      ),
      textFiles: this.#paths('textFile', given.textFile).map(([pattern]) => pattern),
      charsets: this.#paths('charset', given.charset).map(([file]) => path.resolve(base, file)),
      encoding: given.encoding,
      locales: given.strings === undefined ? [] : this.locales,
    };
  }

  /** The items of `font` that are for this output, each with an absolute path for the one that `pathOf` gives. */
  listFonts<Font extends { locales?: readonly string[] | undefined }>(
    given: string | Font | readonly (string | Font)[],
    pathOf: (font: Font) => string,
  ): { path: string; font: Font | null; keys: KeyPath }[] {
    const fonts = listOf(given).flatMap((item, at) => {
      const own = Array.isArray(given) ? ['font', at] : ['font'];
      const keys = [...this.keys, ...own];
      const [font, text] = typeof item === 'string' ? [null, item] : [item, pathOf(item)];
      const known = this.project.locales.length > 0 ? this.project.locales : this.locales;
      const only = font?.locales && checkLocales(font.locales, known, [...keys, 'locales']);
      if (only && known.length === 0) throw faultAt([...keys, 'locales'], 'The configuration has no "locales"');
      const locales = this.locales.filter((locale) => only?.includes(locale) ?? true);
      if (only && locales.length === 0) return [];
      const names = forEachLocale(checkPath(text, keys), locales, keys);
      return names.map(([name]) => ({ path: this.project.fontPaths.find(name), font, keys: own }));
    });
    if (fonts.length === 0) throw faultAt([...this.keys, 'font'], `There is no font for ${this.name}`);
    return fonts;
  }

  /** The fonts of an atlas or a map. */
  fonts(given: AtlasConfig['font']): JobFont[] {
    return this.listFonts<AtlasFontConfig>(given, ({ face }) => face).map(({ path, font }) => ({
      path,
      ...(font && omit(font, ['face', 'locales'])),
    }));
  }
}
