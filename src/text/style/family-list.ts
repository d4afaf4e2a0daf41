// The `family` option: the value of CSS's `font-family`.
import { unescapeCss } from './css-escapes.js';

const GENERIC_FAMILY =
  /^(?:serif|sans-serif|monospace|cursive|fantasy|system-ui|emoji|math|fangsong|ui-(?:serif|sans-serif|monospace|rounded))$/i;

/**
 * The families of a list like `"Brand Sans", Inter, sans-serif`. A name without quotes need not be made of identifiers,
 * as CSS would have it, so `Source Sans 3` is one. `name` is the option's, for the error.
 */
export function parseFamilyList(name: string, text: string): { name: string; isGeneric: boolean }[] {
  const item = /\s*(?:"((?:[^"\\]|\\[^])*)"\s*|'((?:[^'\\]|\\[^])*)'\s*|((?![\s'])(?:[^,";\\]|\\[^])+))(,|$)/y;
  const families: { name: string; isGeneric: boolean }[] = [];
  for (;;) {
    const [, double, single, bare, comma] = item.exec(text) ?? [];
    const family = unescapeCss(double ?? single ?? bare?.trim().replace(/\s+/g, ' ') ?? '');
    if (comma === undefined) {
      throw new RangeError(`${name} must be a list of families like '"Open Sans", serif', not ${JSON.stringify(text)}`);
    }
    const isGeneric = bare !== undefined && GENERIC_FAMILY.test(family);
    families.push({ name: isGeneric ? family.toLowerCase() : family, isGeneric });
    if (comma === '') return families;
  }
}
