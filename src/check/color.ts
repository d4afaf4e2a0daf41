import { checkInteger, checkOptions, typeError } from './arguments.js';

/** A colour in sRGB, not premultiplied (`FT_Color`). Each channel is an integer from 0 to 255. */
export interface Color {
  /** The red channel. */
  readonly red: number;
  /** The green channel. */
  readonly green: number;
  /** The blue channel. */
  readonly blue: number;
  /** 255 is opaque. */
  readonly alpha: number;
}

/** A {@link Color} as an argument: without `alpha` it is opaque. */
export type ColorInput = Omit<Color, 'alpha'> & Partial<Pick<Color, 'alpha'>>;

/** A user's colour as 0xRRGGBBAA. */
export function packColor(name: string, value: unknown): number {
  // Text takes CSS colours, so one is a likely slip here.
  if (typeof value === 'string') throw typeError(name, 'an object like { red: 255, green: 0, blue: 0 }', value);
  const { red, green, blue, alpha = 255 } = checkOptions(name, value, ['red', 'green', 'blue', 'alpha']);
  return Object.entries({ red, green, blue, alpha }).reduce(
    (packed, [channel, level]) => packed * 256 + checkInteger(`${name}.${channel}`, level, 0, 255),
    0,
  );
}

/** From 0xRRGGBBAA. */
export const unpackColor = (rgba: number): Color => ({
  red: rgba >>> 24,
  green: (rgba >>> 16) & 0xff,
  blue: (rgba >>> 8) & 0xff,
  alpha: rgba & 0xff,
});
