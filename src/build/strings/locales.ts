// Locales' tags, and the characters of their numbers.
import { checkString, rangeError } from '../../check/arguments.js';

const EVERY_LOCALE = ' 0123456789';

/** A BCP 47 tag, or a POSIX name such as `pt_BR`, `de_DE.UTF-8` or `sr@latin`; `null` for anything else. */
export function parseLocale(name: string): Intl.Locale | null {
  const [, tag] = /^([a-z]{2,3}(?:[-_][a-z\d]{1,8}){0,12})(?:\.utf-?8)?(?:@[a-z]+)?$/i.exec(name) ?? [];
  if (tag === undefined) return null;
  try {
    return new Intl.Locale(tag.replaceAll('_', '-'), /@latin$/i.test(name) ? { script: 'Latn' } : {});
  } catch {
    return null;
  }
}

export function checkLocale(name: string, value: unknown): Intl.Locale {
  const locale = parseLocale(checkString(name, value));
  if (locale === null) throw rangeError(name, 'a language tag such as ja, pt-BR or zh-Hant', value);
  return locale;
}

/**
 * The characters that a locale needs whatever its translations say: the space, and the digits, separators, minus and
 * percent sign with which `Intl.NumberFormat` writes its numbers. The digits 0 to 9 are always among them, because
 * `%d` and `String(n)` write those in every locale. Invisible marks of direction are not.
 *
 * @param locale A BCP 47 tag, in which `_` may stand for `-`. `null` gives the space and the digits 0 to 9 alone.
 * @example
 * ```js
 * import { localeCharacters } from 'freetype-napi/build';
 *
 * localeCharacters('de'); // ' %,-.0123456789\u00a0'
 * ```
 */
export function localeCharacters(locale: string | null): string {
  if (locale === null) return EVERY_LOCALE;
  // Without the second, a language that Intl lacks would get the numbers of the machine's own.
  const tags = [checkLocale('locale', locale).toString(), 'en'];
  const numbers = (['decimal', 'percent'] as const).map((style) =>
    new Intl.NumberFormat(tags, { style }).format(-1234567890.5),
  );
  return [...new Set(EVERY_LOCALE + numbers.join('').replace(/\p{Cf}/gu, ''))].sort().join('');
}
