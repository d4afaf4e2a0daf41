import colorString from 'color-string';
import { rangeError } from '../core/check.js';
import { packColor } from '../core/color.js';

/** A colour's channels, or a CSS name, #hex or rgb(), as 0xRRGGBBAA. */
export function checkAtlasColor(name: string, value: unknown): number {
  if (typeof value !== 'string') return packColor(name, value);
  const channels = value.length <= 100 ? colorString.get.rgb(value.trim()) : null;
  if (channels === null) throw rangeError(name, 'a CSS colour (a name, #hex or rgb())', value);
  const [red = 0, green = 0, blue = 0, alpha = 1] = channels;
  return [red, green, blue, 255 * alpha].reduce((packed, level) => packed * 256 + Math.round(level), 0);
}
