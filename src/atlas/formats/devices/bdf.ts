// Adobe's Glyph Bitmap Distribution Format 2.1, with the properties of an X11 font in Unicode.
import type { AtlasContent, AtlasGlyph } from '../../types.js';
import { formatCodePoint } from '../../select/ranges.js';
import { boxAround, fieldCheck, packMonoGlyphs, signed, toAscii, unsigned } from './packed-font.js';
import type { DeviceFont, PackedGlyph } from './packed-font.js';

/** At 72 dots an inch a point is a pixel. */
const DPI = 72;
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, '0'));

/** The format sets no bounds, but FreeType and X11 read its metrics into 16 bits. */
const fit = fieldCheck('BDF', 'choose a smaller size');

function describeGlyph({ id, width, height, left, top, advance, bits }: PackedGlyph, size: number): string {
  fit(id, "bitmap's length", bits.length, unsigned(16));
  const box = [width, height, left, top - height].map((value) => fit(id, 'BBX', value, signed(16)));
  const pitch = Math.ceil(width / 8);
  let rows = '';
  bits.forEach((byte, at) => (rows += `${HEX[byte] as string}${(at + 1) % pitch === 0 ? '\n' : ''}`));
  return `STARTCHAR ${formatCodePoint(id)}
ENCODING ${id}
SWIDTH ${fit(id, 'SWIDTH', Math.round((1000 * advance) / size), unsigned(16))} 0
DWIDTH ${fit(id, 'DWIDTH', Math.round(advance), unsigned(15))} 0
BBX ${box.join(' ')}
BITMAP
${rows}ENDCHAR
`;
}

/** The fourteen fields of an X logical font description, in its order. */
function nameFields(
  { familyName, style }: AtlasContent,
  glyphs: PackedGlyph[],
  size: number,
  fallbackName: string,
): Record<string, string | number> {
  const advances = glyphs.map(({ advance }) => Math.round(advance));
  const family = toAscii(familyName || fallbackName).replace(/["*?,]/g, '_');
  return {
    FOUNDRY: 'Misc',
    FAMILY_NAME: family.replaceAll('-', ' ').trim() || 'Unnamed',
    WEIGHT_NAME: style.bold ? 'Bold' : 'Medium',
    SLANT: style.italic ? 'I' : 'R',
    SETWIDTH_NAME: 'Normal',
    ADD_STYLE_NAME: '',
    PIXEL_SIZE: size,
    POINT_SIZE: 10 * size,
    RESOLUTION_X: DPI,
    RESOLUTION_Y: DPI,
    SPACING: new Set(advances).size === 1 ? 'M' : 'P',
    AVERAGE_WIDTH: Math.round((10 * advances.reduce((sum, advance) => sum + advance, 0)) / advances.length),
    CHARSET_REGISTRY: 'ISO10646',
    CHARSET_ENCODING: '1',
  };
}

/** BDF names its default glyph by a code, so that one gets the replacement character's, or the first free one below. */
function encodeNotdef({ notdef, glyphs }: AtlasContent): AtlasGlyph[] {
  const taken = new Set(glyphs.map(({ id }) => id));
  let id = 0xfffd;
  while (taken.has(id)) id--;
  return notdef ? [{ ...notdef, id, codePoint: id }] : [];
}

export function toBdf(atlas: AtlasContent, fallbackName: string): DeviceFont {
  const notdef = encodeNotdef(atlas);
  const all = [...atlas.glyphs, ...notdef].sort((a, b) => a.id - b.id);
  const glyphs = packMonoGlyphs({ ...atlas, glyphs: all }, 'BDF', 1);
  const size = Math.max(1, Math.round(atlas.size));
  const characters = glyphs.map((glyph) => describeGlyph(glyph, size)).join('');
  const { left, right, top, bottom } = boxAround(glyphs) ?? { left: 0, right: 1, top: 1, bottom: 0 };
  const name = nameFields(atlas, glyphs, size, fallbackName);
  const { ascender, descender } = atlas.metrics;
  const properties = Object.entries<string | number>({
    ...name,
    FONT_ASCENT: Math.round(ascender),
    FONT_DESCENT: Math.round(-descender),
    ...(notdef[0] && { DEFAULT_CHAR: notdef[0].id }),
  });
  const content = `STARTFONT 2.1
FONT -${Object.values(name).join('-')}
SIZE ${size} ${DPI} ${DPI}
FONTBOUNDINGBOX ${right - left} ${top - bottom} ${left} ${bottom}
STARTPROPERTIES ${properties.length}
${properties.map(([key, value]) => `${key} ${typeof value === 'string' ? `"${value}"` : value}`).join('\n')}
ENDPROPERTIES
CHARS ${glyphs.length}
${characters}ENDFONT
`;
  return { content, flashBytes: null };
}
