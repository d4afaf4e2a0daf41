// Fontconfig's pattern syntax: `family,family-size:style:name=value`.
import { rangeError } from '../../check/arguments.js';
import { WIDTHS } from '../sfnt/style.js';

/** What a face can be asked to be, or not to be. */
export type Quality = 'fixedPitch' | 'color' | 'scalable' | 'variable';

/** What a pattern asks for. Names are folded, weights are OpenType's, and widths are per cent of normal. */
export interface FontPattern {
  /** Each is a family, a full name or a PostScript name. */
  names: string[];
  style: string | null;
  weight: number;
  width: number;
  italic: boolean;
  qualities: Map<Quality, boolean>;
  /** The ranges of code points that the face must have. */
  charset: [first: number, last: number][];
  languages: string[];
  /** The elements that only Fontconfig understands, as they were written. */
  others: string[];
}

/** A face that a search has found. */
export interface Match {
  path: string;
  index: number;
  /** Counted from 0. */
  instance: number | undefined;
  /** How it answers to the pattern's names: by its family, by a name of the face itself, or not at all. */
  by: 'family' | 'name' | null;
}

/** Each name with Fontconfig's number for it and OpenType's. */
const WEIGHTS: [names: string[], fontconfig: number, opentype: number][] = [
  [['thin'], 0, 100],
  [['extralight', 'ultralight'], 40, 200],
  [['light'], 50, 300],
  [['demilight', 'semilight'], 55, 350],
  [['book'], 75, 380],
  [['regular', 'normal'], 80, 400],
  [['medium'], 100, 500],
  [['demibold', 'semibold'], 180, 600],
  [['bold'], 200, 700],
  [['extrabold', 'ultrabold'], 205, 800],
  [['black', 'heavy'], 210, 900],
];

const SLANTS = new Map(Object.entries({ roman: 0, italic: 100, oblique: 110 }));
const SPACINGS = new Map(Object.entries({ proportional: 0, dual: 90, mono: 100, charcell: 110 }));
const QUALITIES = new Map<string, Quality>([
  ['color', 'color'],
  ['scalable', 'scalable'],
  ['outline', 'scalable'],
  ['variable', 'variable'],
]);

/** Names are compared without case and spaces, as Fontconfig compares them. */
export const foldName = (name: string): string => name.toLowerCase().replaceAll(' ', '');

/** Splits at each separator that no backslash escapes. */
function split(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] !== separator) continue;
    parts.push(text.slice(start, at));
    start = at + 1;
  }
  return [...parts, text.slice(start)];
}

const unescaped = (text: string): string => foldName(text.replace(/\\(.)/gs, '$1'));

export const badPattern = (text: string): RangeError =>
  rangeError('pattern', 'a Fontconfig pattern, like "DejaVu Sans:bold"', text);

/** Hexadecimal code points and ranges, between spaces. */
function parseCharset(text: string): FontPattern['charset'] | null {
  const ranges = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((range) => /^(?:0x)?([\da-f]{1,6})(?:\\?-(?:0x)?([\da-f]{1,6}))?$/i.exec(range));
  if (!ranges.every((range) => range !== null)) return null;
  return ranges.map(([, first = '', last = first]) => [parseInt(first, 16), parseInt(last, 16)]);
}

/** Sets the weight, width, slant or spacing from `name=value` or from a bare constant. False if it is none of them. */
function applyStyle(pattern: FontPattern, name: string | null, value: string): boolean {
  const number = name !== null && /^\d+(\.\d+)?$/.test(value) ? Number(value) : NaN;
  const sets = (property: string): boolean => name === null || name === property;
  const weight = WEIGHTS.find(([names, level]) => names.includes(value) || Math.min(number, 210) <= level)?.[2];
  const width = WIDTHS.get(value) ?? number;
  const slant = SLANTS.get(value) ?? number;
  const spacing = SPACINGS.get(value) ?? number;
  if (sets('weight') && weight !== undefined) pattern.weight = weight;
  else if (sets('width') && width > 0) pattern.width = width;
  else if (sets('slant') && slant >= 0) pattern.italic = slant > 0;
  else if (sets('spacing') && spacing >= 0) pattern.qualities.set('fixedPitch', spacing > 0);
  else return false;
  return true;
}

/** False for an element that is not understood. */
function applyElement(pattern: FontPattern, element: string): boolean {
  const [first = '', second] = split(element, '=');
  const [name, value] = [unescaped(first), unescaped(second ?? 'true')];
  const quality = QUALITIES.get(name);
  const charset = name === 'charset' ? parseCharset(second ?? '?') : null;
  if (quality) pattern.qualities.set(quality, /^([ty1]|on)/.test(value));
  else if (second === undefined) return name === '' || applyStyle(pattern, null, name);
  else if (['family', 'fullname', 'postscriptname'].includes(name))
    pattern.names.push(...split(second, ',').map(unescaped));
  else if (name === 'style') pattern.style = value;
  else if (name === 'lang') pattern.languages.push(...value.split(/[|,]/).filter(Boolean));
  else if (charset) pattern.charset.push(...charset);
  // A size chooses nothing among fonts that scale.
  else return name === 'size' || name === 'pixelsize' || applyStyle(pattern, name, value);
  return true;
}

/** The names before the first colon as they are written, and all from that colon on. Only a number is a size. */
function divide(text: string): { names: string[]; rest: string } {
  const [head = ''] = split(text, ':');
  const size = /(?<!\\)-[\d.,[\] ]*$/.exec(head)?.[0] ?? '';
  const names = split(head.slice(0, head.length - size.length), ',');
  return { names, rest: size + text.slice(head.length) };
}

export function parsePattern(text: string): FontPattern {
  const pattern: FontPattern = {
    names: divide(text).names.map(unescaped).filter(Boolean),
    style: null,
    weight: 400,
    width: 100,
    italic: false,
    qualities: new Map(),
    charset: [],
    languages: [],
    others: [],
  };
  for (const element of split(text, ':').slice(1)) if (!applyElement(pattern, element)) pattern.others.push(element);
  return pattern;
}

/** The pattern with the hyphens in its names escaped, where Fontconfig would drop what follows one. */
export function escapeHyphens(text: string): string {
  const { names, rest } = divide(text);
  return names.map((name) => split(name, '-').join('\\-')).join() + rest;
}

/** The pattern without its names. */
export const withoutNames = (text: string): string =>
  divide(text).rest.replace(/:(family|fullname|postscriptname)=[^:]*/g, '');

/** "Arial-BoldItalic" as "Arial:bold:italic", for a family whose PostScript names are otherwise. */
export function withSuffixAsStyle(text: string): string {
  const { names, rest } = divide(text);
  const parts = names.map((name) => split(name, '-'));
  const constants = [...WEIGHTS.flatMap(([words]) => words), ...WIDTHS.keys(), ...SLANTS.keys()];
  const suffixes = foldName(parts.flatMap((part) => part.slice(1)).join(''));
  const styles = Array.from(suffixes.matchAll(new RegExp(constants.join('|'), 'g')), ([word]) => `:${word}`);
  return parts.map(([stem]) => stem).join() + rest + styles.join('');
}
