// The options that choose among an atlas's fonts, which go through text's own matching.
import { boldAdvanceOf } from '../../text/shape/synthetic-bold.js';
import type { ChosenFont } from '../../text/style/families.js';
import { declareCallStyle, resolveStyle, styleOfFont, type TextStyle } from '../../text/style/text-style.js';
import type { Pen } from '../draw/records.js';

/** How {@link buildAtlas} and {@link buildGlyphRange} choose among their fonts. Each means what it does in text. */
export interface FontStyleOptions {
  /** The families to try first: a list as in CSS, or an array of names. Default: the fonts in their own order. */
  family?: string | readonly string[] | undefined;
  /**
   * From 1 to 1000. It picks each family's nearest face or sets its axis, and a font without a bold has one
   * synthesized. Default: the faces as they are, or 400 in a font set.
   */
  weight?: number | undefined;
  /** Picks each family's italic, or sets its axis, or else slants it. Default: the faces as they are, or upright in a font set. */
  italic?: boolean | undefined;
  /** A BCP 47 tag such as "sr" or "zh-Hant", which picks a font's local forms, and a set's fonts for that language. */
  language?: string | undefined;
}

export type GivenStyle = Partial<Record<keyof FontStyleOptions | 'variations', unknown>>;

/** The style that a text would have in these faces or this set. */
export const styleAsText = (font: unknown, { family, weight, italic, language, variations }: GivenStyle): TextStyle =>
  // The size chooses no font here, and every library allows this one.
  resolveStyle(declareCallStyle({ font, family, weight, italic, language, variations, size: 1 }));

/** The synthetic styles that were asked for, with those that one font lacks. Bold is in ems. */
export function synthesisOf(
  font: ChosenFont,
  { bold, keepsPitch, slant }: Pick<TextStyle, 'bold' | 'keepsPitch' | 'slant'>,
): Pick<Pen, 'bold' | 'boldAdvance' | 'slant'> {
  const style = styleOfFont({ size: 1, bold, keepsPitch, slant }, font);
  return { bold: style.bold, boldAdvance: boldAdvanceOf(font, style), slant: style.slant };
}
