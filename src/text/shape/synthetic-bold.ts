// How much synthetic bold widens a glyph's advance. Text and atlases both go by it.
import type { Face } from '../../core/face/face.js';
import type { ResolvedFont } from '../../core/face/font-list.js';
import type { TextStyle } from '../style/text-style.js';
import { Field, getField, PLAIN_SHAPING, shapeAlone } from './shaped-glyphs.js';

/** Equally wide only in a fixed-pitch font. */
const NARROW_AND_WIDE = ['i', 'M', '.'];

/** The answer for the variation that was last asked about, since an axis can make a font fixed-pitch. */
const evenFonts = new WeakMap<Face, { variation: string; isEven: boolean }>();

/** `null` unless the font has one glyph for the character. */
function advanceOf(font: ResolvedFont, character: string): number | null {
  const { glyphs, first, last, hasMissing } = shapeAlone(font, PLAIN_SHAPING, character);
  return last === first + 1 && !hasMissing ? getField(glyphs, first, Field.XAdvance) : null;
}

/** A font for code that also has glyphs of double width often does not claim a fixed pitch, so its letters are measured. */
function hasFixedPitch(font: ResolvedFont): boolean {
  if (font.face.flags.fixedWidth) return true;
  const variation = font.coordinates.join();
  let known = evenFonts.get(font.face);
  if (known?.variation !== variation) {
    const advances = new Set(NARROW_AND_WIDE.map((character) => advanceOf(font, character)));
    evenFonts.set(font.face, (known = { variation, isEven: advances.size === 1 && !advances.has(null) }));
  }
  return known.isEven;
}

/** What is added to each advance that is not 0, in the units of `bold`. A font without outlines keeps its advances. */
export function boldAdvanceOf(
  font: ResolvedFont,
  { bold, keepsPitch }: Pick<TextStyle, 'bold' | 'keepsPitch'>,
): number {
  return bold === 0 || !font.face.flags.scalable || (keepsPitch && hasFixedPitch(font)) ? 0 : bold;
}
