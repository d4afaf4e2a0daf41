// The keys and column headings that name locales, and which of them serve the wanted one.
import { parseLocale } from './locales.js';

/** What stands beside translations in a row, and is not shown. */
export const NOT_SHOWN = /^(_.*|#|keys?|id|.*[ _](id|key)|type|context|desc(ription)?|notes?|(.* )?comments?)$/i;

let englishNames: Intl.DisplayNames | undefined;
let languagesByName: Map<string, string> | undefined;

const nameOf = (language: string): string | undefined =>
  (englishNames ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' })).of(language);

/** The language with a two-letter code that has this name, in English or in itself. */
function languageNamed(name: string): string | undefined {
  // Making the table takes longer than reading most files.
  if (!/^[\p{L}\p{M} ]+$/u.test(name) || NOT_SHOWN.test(name)) return undefined;
  if (languagesByName === undefined) {
    const letters = Array.from({ length: 26 }, (_, place) => String.fromCharCode(97 + place));
    const codes = Intl.DisplayNames.supportedLocalesOf(letters.flatMap((first) => letters.map((it) => first + it)));
    const namesOf = (code: string): string[] =>
      [nameOf(code), new Intl.DisplayNames(code, { type: 'language' }).of(code)].flatMap((it) => it ?? []);
    languagesByName = new Map(codes.flatMap((code) => namesOf(code).map((it) => [it.toLowerCase(), code])));
  }
  return languagesByName.get(name.toLowerCase());
}

/** The locale of a key such as `ja` or `pt_BR`. Most short words are well-formed tags, so the language must be known. */
export function localeOfKey(key: string, wanted: Intl.Locale | null): Intl.Locale | null {
  const locale = parseLocale(key);
  if (locale === null || locale.baseName === wanted?.baseName) return locale;
  // Intl takes "nav" and "cat" for the long codes of nv and ca.
  const isLongCode = /^[a-z]{3}/i.test(key) && locale.language.length === 2;
  return !isLongCode && nameOf(locale.language) !== undefined ? locale : null;
}

/** The locale of a heading such as `JA`, `Japanese(ja)`, `Japanese [ja]`, `Japanese` or `Portuguese (BR)`. */
export function localeOfHeading(heading: string, wanted: Intl.Locale | null): Intl.Locale | null {
  if (heading.length > 80 || /comments?$/i.test(heading)) return null;
  const [, bracketed = ''] = /[([]([\w-]+)[)\]]$/.exec(heading) ?? [];
  const isRegion = /^[A-Z]{2}$/.test(bracketed);
  const tagged = localeOfKey(heading, wanted) ?? (isRegion ? null : localeOfKey(bracketed, wanted));
  if (tagged !== null) return tagged;
  const language = languageNamed(heading.replace(/[([].*|simplified|traditional/gi, '').trim());
  if (language === undefined) return localeOfKey(bracketed, wanted);
  const script = /traditional|繁/i.test(heading) ? '-Hant' : '';
  const region = isRegion && bracketed.toLowerCase() !== language ? `-${bracketed}` : '';
  return parseLocale(language + script + region);
}

/** How near a locale is to the wanted one: 0 is the same, and `Infinity` another language or script. */
function distance(locale: Intl.Locale, wanted: Intl.Locale): number {
  if (locale.baseName === wanted.baseName) return 0;
  const [full, fullWanted] = [locale.maximize(), wanted.maximize()];
  if (full.language !== fullWanted.language || full.script !== fullWanted.script) return Infinity;
  return full.region === fullWanted.region ? 1 : 2;
}

/**
 * The places in a list of the locales that serve the wanted one. `nearest` are the same or else the most alike, and
 * `parents` are those that a program falls back on, as from `pt-BR` to `pt`.
 */
export function matchLocale(
  locales: readonly (Intl.Locale | null)[],
  wanted: Intl.Locale,
): { nearest: number[]; parents: number[] } {
  const distances = locales.map((locale) => (locale === null ? Infinity : distance(locale, wanted)));
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  const akin = [...distances.keys()].filter((at) => distances[at] !== Infinity);
  return {
    nearest: akin.filter((at) => distances[at] === least),
    parents: akin.filter((at) => distances[at] !== least && locales[at]?.region === undefined),
  };
}
