import { rangeError } from '../core/check.js';
import { packColor } from '../core/color.js';

/** A colour's channels, or CSS's hexadecimal notation, as 0xRRGGBBAA. */
export function checkAtlasColor(name: string, value: unknown): number {
  if (typeof value !== 'string') return packColor(name, value);
  const digits = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(value)?.[1];
  if (digits === undefined) throw rangeError(name, "a colour like '#f80' or '#ff8800cc'", value);
  return parseInt((digits.length > 4 ? digits : digits.replace(/./g, '$&$&')).padEnd(8, 'f'), 16);
}
