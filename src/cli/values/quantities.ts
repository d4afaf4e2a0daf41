// Numbers and their units. A unit is converted or refused, and never dropped.
import { warn } from '../command.js';
import { refuseValue, type Flag, type Given } from '../flags.js';

/** What one of each unit is worth, where '' is a bare number. */
export type Units = Readonly<Record<string, number>>;

const QUANTITY = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([a-z%°]*)\s*$/i;

export const PLAIN: Units = { '': 1 };
/** As in CSS, an inch has 96 pixels and 72 points. */
export const PIXELS: Units = { '': 1, px: 1, pt: 4 / 3 };
export const ANGLES: Units = { '': 1, deg: 1, '°': 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

function split(text: string): [value: number, unit: string] | null {
  const [, digits, unit = ''] = QUANTITY.exec(text.replace(/[−–]/, '-')) ?? [];
  return digits === undefined ? null : [Number(digits), unit.toLowerCase()];
}

/** A decimal number in one of `units`, converted. */
export function parseNumber(text: string, flag: string, units: Units = PLAIN): number {
  const [value, unit] = split(text) ?? [];
  const worth = unit !== undefined && Object.hasOwn(units, unit) ? units[unit] : undefined;
  // Fifteen digits leave out the error of the product, so that 0.3em of 10 pixels is a whole 3.
  if (value !== undefined && worth !== undefined) return worth === 1 ? value : Number((value * worth).toPrecision(15));
  const named = Object.keys(units).filter(Boolean);
  const expected = named.length > 0 ? `a number, bare or in ${named.join(', ')}` : 'a number without a unit';
  return refuseValue(flag, expected, text);
}

/** A length in pixels. */
export function parseLength(text: string, flag: string, { size }: Given): number {
  if (typeof size === 'number') return parseNumber(text, flag, { ...PIXELS, em: size });
  return split(text)?.[1] === 'em' ? refuseValue(flag, 'ems only with --size', text) : parseNumber(text, flag, PIXELS);
}

/** A number that has no unit, or one of `units`. */
export const numberFlag = (placeholder: string, help: string, units: Units = PLAIN): Flag<number> => ({
  help,
  placeholder,
  parse: (text, flag) => parseNumber(text, flag, units),
});

/** Pixels per em. */
export const sizeFlag = (help: string): Flag<number> => numberFlag('N', help, PIXELS);

/** Pixels, which may be given in ems of `--size`. */
export const lengthFlag = (help: string): Flag<number> => ({
  help,
  placeholder: 'N',
  parse: (text, flag, _, given) => parseLength(text, flag, given),
});

/** Nobody means this many ems. */
const LIKELY_PIXELS = 8;

/** A multiple of `--size`, which may be given in pixels. */
export const emsFlag = (help: string): Flag<number> => ({
  help,
  placeholder: 'N',
  parse(text, flag, _, given) {
    const [value = 0, unit] = split(text) ?? [];
    if (unit === '' && value >= LIKELY_PIXELS) warn(`${flag} ${value} is in ems; for pixels, write ${value}px`);
    if (!/p[xt]\s*$/i.test(text)) return parseNumber(text, flag, { ...PIXELS, em: 1, '%': 0.01 });
    const [pixels, size] = [parseNumber(text, flag, PIXELS), Number(given.size)];
    // The size multiplies it again, and an excess in the last digit would round an image's height up.
    return (pixels / size) * size > pixels ? (pixels / size) * (1 - Number.EPSILON) : pixels / size;
  },
});

/** A shift for each unit of height, which may be given as an angle. */
export const slopeFlag = (help: string): Flag<number> => ({
  help,
  placeholder: 'N',
  parse(text, flag) {
    const value = parseNumber(text, flag, { '': 1, deg: 1, '°': 1 });
    if (split(text)?.[1] === '') return value;
    return Math.abs(value) < 90 ? Math.tan((value * Math.PI) / 180) : refuseValue(flag, 'an angle below 90deg', text);
  },
});

/** The entries of a list that commas or spaces separate. A unit stays with its number. */
export const splitNumbers = (text: string): string[] => text.trim().split(/\s*,\s*|\s+(?![\sa-z%])/i);
