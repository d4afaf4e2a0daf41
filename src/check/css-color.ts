// Reads the colours of CSS Color 4 with culori, and holds its results to Chromium's.
import * as culori from 'culori/fn';
import { rangeError, typeError } from './arguments.js';
import { packColor, type ColorInput } from './color.js';

/**
 * A colour: its channels in sRGB, or CSS such as `'#f80'`, `'#ff880080'`, `'tomato'`, `'transparent'`,
 * `'rgb(255 136 0 / 50%)'`, `'hsl(32, 100%, 50%)'`, `'oklch(0.75 0.18 56)'` or `'color(display-p3 1 0.5 0)'`.
 * A colour outside sRGB has its channels clipped, as in Chromium.
 */
export type CssColor = string | ColorInput;

const EXPECTED = 'a CSS colour (a name, #hex, rgb(), hsl(), hwb(), lab(), lch(), oklab(), oklch() or color())';
const MAX_LENGTH = 200;
const MAX_REMEMBERED = 256;
const remembered = new Map<string, number>();

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

let toRgb: ((color: culori.Color) => culori.Rgb) | undefined;

/** Has culori know the spaces of CSS and no others, which the bundle then leaves out. Gives the converter to sRGB. */
function useSpaces(): (color: culori.Color) => culori.Rgb {
  const toSrgb = culori.useMode(culori.modeRgb);
  for (const space of [
    ...[culori.modeHsl, culori.modeHwb, culori.modeLab, culori.modeLch, culori.modeOklab, culori.modeOklch],
    ...[culori.modeA98, culori.modeLrgb, culori.modeP3, culori.modeProphoto, culori.modeRec2020],
    ...[culori.modeXyz50, culori.modeXyz65],
  ]) {
    culori.useMode(space);
  }
  return toSrgb;
}

/** rgb(), hsl() and hwb() may mix their separators, as in `rgb(0, 0, 0 / 50%)` and `hwb(0, 0%, 0%)`. */
function withStandardSeparators(text: string): string {
  const [, name, list] = /^(rgba?|hsla?|hwb)\((.*)\)$/.exec(text) ?? [];
  if (list === undefined) return text;
  const values = list
    .replaceAll('.%', '%')
    .replace(/(?:%|deg|none|\d(?=[+-]))(?=[\d.+-])/g, '$& ')
    .trim()
    .split(/ ?, ?| ?[/|] ?(?=[^ ,]+$)| /);
  if (name !== 'hwb') return `${name}(${values.join(',')})`;
  return `hwb(${[values.slice(0, 3).join(' '), ...values.slice(3)].join('/')})`;
}

/** Chromium stops hsl() and hwb() at 0%, and its curve for ProPhoto lacks the linear toe below 1/32. */
function asInChromium(color: culori.Color): culori.Color {
  const floor = (level = 0): number => Math.max(level, 0);
  const toe = (level = 0): number => (Math.abs(level) < 1 / 32 ? 16 * level * Math.abs(level) ** 0.8 : level);
  if (color.mode === 'hsl') return { ...color, s: floor(color.s), l: floor(color.l) };
  if (color.mode === 'hwb') return { ...color, w: floor(color.w), b: floor(color.b) };
  if (color.mode === 'prophoto') return { ...color, r: toe(color.r), g: toe(color.g), b: toe(color.b) };
  return color;
}

function parseColor(text: string): culori.Color | undefined {
  // culori reads hex digits without their #, and lacks display-p3-linear.
  if (/^[\da-f]+$/.test(text)) return undefined;
  const linear = text.replace('display-p3-linear', 'srgb-linear');
  const color = culori.parse(withStandardSeparators(linear)) ?? culori.parse(linear);
  return color?.mode === 'lrgb' && linear !== text ? culori.convertLrgbToRgb(color, 'p3') : color;
}

/** Red, green, blue and alpha, with 1 for full, or null. */
function parse(css: string): number[] | null {
  toRgb ??= useSpaces();
  const text = css
    .replace(/(?:\s|\/\*[^]*?\*\/)+/g, ' ')
    .trim()
    .toLowerCase();
  try {
    const color = parseColor(text);
    if (color === undefined) return null;
    // A channel that is `none` is absent, and counts as 0.
    const { r, g, b, alpha } = toRgb(asInChromium(color));
    return [r, g, b, alpha ?? Number(!/\/ ?none/.test(text))].map((level?: number) => level ?? 0);
  } catch {
    // culori throws at an unknown unit.
    return null;
  }
}

/** Rounds a half up, also where arithmetic has left it a trifle short. */
const toByte = (level: number): number => Math.round(clamp(level, 0, 1) * 255 + 1e-9);

/** A user's colour as 0xRRGGBBAA. */
export function checkCssColor(name: string, value: unknown): number {
  if (typeof value === 'object' && value !== null) return packColor(name, value);
  if (typeof value !== 'string') throw typeError(name, EXPECTED, value);
  const known = remembered.get(value);
  if (known !== undefined) return known;
  const channels = value.length <= MAX_LENGTH ? parse(value) : null;
  if (channels === null || channels.some(Number.isNaN)) throw rangeError(name, EXPECTED, value);
  const packed = channels.reduce((word, level) => word * 256 + toByte(level), 0);
  if (remembered.size === MAX_REMEMBERED) remembered.clear();
  remembered.set(value, packed);
  return packed;
}
