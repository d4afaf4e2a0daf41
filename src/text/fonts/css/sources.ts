// The descriptors that name things: `font-family` and `src`.
import { unescapeCss } from '../../style/css-escapes.js';
import { nameOf, splitAtCommas, stringOf, urlOf, type Token } from './tokens.js';

/** A URL as the sheet has it, not resolved, or the full or PostScript name of an installed font. */
export type FontSrc = { url: string } | { local: string };

const FORMATS = ['woff2', 'woff', 'truetype', 'opentype', 'collection'];
/** What sheets said of variable fonts before there was `tech()`. Valid only as strings. */
const VARIABLE_FORMATS = ['woff2-variations', 'woff-variations', 'truetype-variations', 'opentype-variations'];
const TECHS = /^(?:features-(?:opentype|aat)|color-(?:colrv[01]|sbix|cbdt)|variations|palettes)$/;
const RESERVED_NAMES = ['initial', 'inherit', 'unset', 'revert', 'revert-layer', 'default'];
const GENERIC_NAMES = ['serif', 'sans-serif', 'monospace', 'cursive', 'fantasy', 'system-ui', 'math'];

/** Whether the inside of `format()` names one that can be read. */
export function isReadableFormat(value: readonly Token[]): boolean {
  const format = value[0];
  if (!format || value.length > 1) return false;
  if (format.type !== 'string') return FORMATS.includes(nameOf(format) ?? '');
  const name = stringOf(format).toLowerCase();
  return FORMATS.includes(name) || VARIABLE_FORMATS.includes(name);
}

/** Whether all that `tech()` lists can be drawn. */
export const areDrawableTechs = (list: readonly Token[]): boolean =>
  splitAtCommas(list).every(([tech, more]) => !more && TECHS.test(nameOf(tech) ?? ''));

/** One string, or identifiers. */
function readName(value: readonly Token[]): string | undefined {
  if (value.length === 1 && value[0]?.type === 'string') return stringOf(value[0]);
  if (value.length === 0 || value.some(({ type }) => type !== 'ident')) return undefined;
  const name = value.map(({ text }) => unescapeCss(text)).join(' ');
  return RESERVED_NAMES.includes(name.toLowerCase()) ? undefined : name;
}

export const readFamily = (value: readonly Token[]): string | undefined =>
  GENERIC_NAMES.includes(nameOf(value[0]) ?? '') ? undefined : readName(value);

function readSource(entry: readonly Token[]): FontSrc | null {
  const argumentsOf = (at: number, name: string): readonly Token[] | undefined =>
    nameOf(entry[at], 'function') === name ? entry[at]?.inside : undefined;
  const url = urlOf(entry[0]);
  if (url === null) {
    const local = readName(argumentsOf(0, 'local') ?? []);
    return local !== undefined && entry.length === 1 ? { local } : null;
  }
  const format = argumentsOf(1, 'format');
  const techs = argumentsOf(format ? 2 : 1, 'tech');
  if (entry.length > 1 + (format ? 1 : 0) + (techs ? 1 : 0)) return null;
  return (!format || isReadableFormat(format)) && (!techs || areDrawableTechs(techs)) ? { url } : null;
}

/** A bad entry is dropped alone. With none left, the declaration is invalid. */
export function readSources(value: readonly Token[]): FontSrc[] | undefined {
  const sources = splitAtCommas(value).flatMap((entry) => readSource(entry) ?? []);
  return sources.length > 0 ? sources : undefined;
}
