// From what a user types to a glyph, and from a glyph to its characters.
import { shape } from 'freetype-napi/text';

const LAST_CODE_POINT = 0x10ffff;

/** The glyph of several code points that are one picture: an emoji, a letter with its accent, or a ligature. */
function shapedGlyph(face, text) {
  const { glyphs } = shape(face, text, { size: face.strikes[0]?.yPpem ?? 16 });
  const isOne = glyphs.length === 1 || [...new Intl.Segmenter().segment(text)].length === 1;
  return isOne && !glyphs.includes(0) ? glyphs[0] : 0;
}

/** The glyph that a character, `U+00E9`, `#42` or a glyph's name stands for, or `null`. */
export function findGlyph(face, typed) {
  // A space alone is a character like any other.
  const query = typed.trim() || typed[0];
  if (query === '.notdef' || query === face.getGlyphName(0)) return 0;
  const [, hexadecimal, decimal] = /^(?:U\+([\da-f]{1,6})|#(\d+))$/i.exec(query) ?? [];
  if (decimal) return Number(decimal) < face.numGlyphs ? Number(decimal) : null;
  if (hexadecimal || [...query].length === 1) {
    const code = hexadecimal ? parseInt(hexadecimal, 16) : query.codePointAt(0);
    return (code <= LAST_CODE_POINT && face.getCharIndex(code)) || null;
  }
  return face.getNameIndex(query) || shapedGlyph(face, query) || null;
}

/** The first few code points of each glyph that has any. */
export function codePointsByGlyph(face) {
  const found = new Map();
  for (const [code, glyph] of face.characters()) found.set(glyph, [...(found.get(glyph)?.slice(0, 3) ?? []), code]);
  return found;
}
