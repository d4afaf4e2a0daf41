// Fills in `{locale}`, and turns the configuration's paths into absolute ones.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { describe } from '../../check/arguments.js';
import { faultAt, suggest, type KeyPath } from './errors.js';

export const LOCALE = '{locale}';

export const listOf = <Item>(value: Item | readonly Item[] | undefined): readonly Item[] =>
  value === undefined ? [] : Array.isArray(value) ? (value as Item[]) : [value as Item];

/** `known` are those among which the list chooses, if there are any. */
export function checkLocales(locales: readonly string[], known: readonly string[], keys: KeyPath): readonly string[] {
  if (locales.length === 0) throw faultAt(keys, 'The list is empty');
  for (const [at, locale] of locales.entries()) {
    if (!/^[a-z][\w@.+-]*$/i.test(locale)) {
      throw faultAt([...keys, at], `Expected a locale like "en" or "pt-BR", but got ${describe(locale)}`);
    }
    if (locales.indexOf(locale) < at) throw faultAt([...keys, at], `"${locale}" is given twice`);
    if (known.length > 0 && !known.includes(locale)) {
      throw faultAt([...keys, at], `"${locale}" is not in "locales"; ${suggest(locale, known, 'locales')}`);
    }
  }
  return locales;
}

/** A path with `/` between its folders, so that a configuration from Windows works everywhere. */
export function checkPath(text: string, keys: KeyPath): string {
  // eslint-disable-next-line no-control-regex
  if (text === '' || /[\0-\x1f]/.test(text)) throw faultAt(keys, `Expected a path, but got ${describe(text)}`);
  const unknown = text.match(/\{\{\s*\w+\s*\}\}|\$?\{\s*\w+\s*\}/g)?.find((name) => name !== LOCALE);
  if (unknown) throw faultAt(keys, `Unknown placeholder ${unknown}; did you mean ${LOCALE}?`);
  return text.replaceAll('\\', '/');
}

/** The text for each locale, or once if it has no `{locale}`. */
export function forEachLocale(text: string, locales: readonly string[], keys: KeyPath): [string, string | null][] {
  if (!text.includes(LOCALE)) return [[text, null]];
  if (locales.length === 0) throw faultAt(keys, `${LOCALE} needs a list of "locales", like ["en", "ja"]`);
  return locales.map((locale) => [text.replaceAll(LOCALE, locale), locale]);
}

/** An output's path from `outDir`. */
export function checkOutputName(text: string, keys: KeyPath): string {
  const name = path.posix.normalize(checkPath(text, keys)).replace(/(?<=.)\/$/, '');
  if (/^\.\.?(\/|$)/.test(name) || path.win32.isAbsolute(name)) {
    throw faultAt(keys, 'An output must lie inside "outDir"; set that to a folder that holds all outputs');
  }
  return name;
}

/** Finds fonts beside the configuration, or else in an npm package. */
export class FontPaths {
  readonly #base: string;
  readonly #found = new Map<string, string>();

  constructor(base: string) {
    this.#base = base;
  }

  /** What is nowhere gets the path beside the configuration, so that its job fails and a watcher waits for it. */
  find(name: string): string {
    const found = this.#found.get(name) ?? this.#search(name);
    this.#found.set(name, found);
    return found;
  }

  #search(name: string): string {
    const beside = path.resolve(this.#base, name);
    if (fs.existsSync(beside) || name.startsWith('.') || path.isAbsolute(name)) return beside;
    const { resolve } = createRequire(path.join(this.#base, 'package.json'));
    try {
      const resolved = resolve(name);
      if (!/\.[cm]?js$/.test(resolved) && path.isAbsolute(resolved)) return resolved;
    } catch {
      // Packages seldom list their font files and folders among their exports.
    }
    const places = (resolve.paths(name) ?? []).map((folder) => path.join(folder, name));
    return places.find((place) => fs.existsSync(place)) ?? beside;
  }
}
