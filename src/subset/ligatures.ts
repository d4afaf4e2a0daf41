// Icons that a font makes from the letters of their names.
import type { Face } from '../core/face/face.js';
import { shape } from '../text/shape/shape.js';
import type { Variations } from '../core/face/variations.js';

/** The one glyph that a name shapes to, or `null`. */
export function ligatureGlyph(face: Face, name: string, variations: Variations = {}): number | null {
  const { glyphs } = shape(face, name, { variations });
  return glyphs.length === 1 && glyphs[0] ? glyphs[0] : null;
}
