import colorString from 'color-string';
import { rangeError, typeError } from './check.js';
import { packColor, type ColorInput } from './color.js';

/**
 * A colour in sRGB: its channels, or CSS such as `'#f80'`, `'#ff880080'`, `'tomato'`, `'transparent'`,
 * `'rgb(255 136 0 / 50%)'`, `'hsl(32, 100%, 50%)'` or `'hwb(32 0% 0%)'`.
 */
export type CssColor = string | ColorInput;

const EXPECTED = 'a CSS colour (a name, #hex, rgb(), hsl() or hwb())';
const MAX_LENGTH = 100;
const MAX_REMEMBERED = 256;
const remembered = new Map<string, number>();

/** Red, green and blue from 0 to 255: a hue at full strength, scaled to `chroma` and lifted by `grey`. */
function fromHue(degrees: number, chroma: number, grey: number): number[] {
  return [0, 120, 240].map((primary) => {
    const distance = Math.abs(((degrees - primary + 540) % 360) - 180);
    return 255 * (grey + chroma * Math.min(Math.max(2 - distance / 60, 0), 1));
  });
}

/** Red, green, blue and alpha from 0 to 255, or null. */
function parse(text: string): number[] | null {
  // color-string reads hsl() and hwb() only with a comma before the alpha, and only with a fraction there.
  const plain = text
    .trim()
    .replace(
      /\/\s*([\d.]+)(%?)\s*\)$/,
      (_, alpha: string, percent: string) => `,${(Number(alpha) / (percent ? 100 : 1)).toFixed(6)})`,
    );
  const color = colorString.get(plain);
  if (color === null) return null;
  const [first = 0, second = 0, third = 0, alpha = 1] = color.value;
  if (color.model === 'rgb') return [first, second, third, alpha * 255];
  if (color.model === 'hsl') {
    const chroma = (second / 100) * (1 - Math.abs(third / 50 - 1));
    return [...fromHue(first, chroma, third / 100 - chroma / 2), alpha * 255];
  }
  const whole = Math.max(second + third, 100);
  return [...fromHue(first, 1 - (second + third) / whole, second / whole), alpha * 255];
}

/** A user's colour as 0xRRGGBBAA. */
export function checkCssColor(name: string, value: unknown): number {
  if (typeof value === 'object' && value !== null) return packColor(name, value);
  if (typeof value !== 'string') throw typeError(name, EXPECTED, value);
  const known = remembered.get(value);
  if (known !== undefined) return known;
  const channels = value.length <= MAX_LENGTH ? parse(value) : null;
  if (!channels?.every(Number.isFinite)) throw rangeError(name, EXPECTED, value);
  const packed = channels.reduce((word, level) => word * 256 + Math.round(level), 0);
  if (remembered.size === MAX_REMEMBERED) remembered.clear();
  remembered.set(value, packed);
  return packed;
}
