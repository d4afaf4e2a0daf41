// Small fonts of kinds that no package ships, built from their specifications.
import { fonts } from './fonts.js';
import { concat, u16, u24, u32, u8, withTables } from './sfnt.js';

/** A BDF font whose "A" has these rows of hexadecimal digits, `depth` bits a pixel. */
export function bdfFont({ width = 4, depth = 1, rows = ['90', '60'], properties = [] } = {}) {
  const all = [
    'PIXEL_SIZE 8',
    'FONT_ASCENT 8',
    'FONT_DESCENT 0',
    'CHARSET_REGISTRY "ISO10646"',
    'CHARSET_ENCODING "1"',
    ...properties,
  ];
  const box = `${width} ${rows.length} 0 0`;
  const lines = [
    ['STARTFONT 2.3', 'FONT tiny', `SIZE 8 72 72 ${depth}`, `FONTBOUNDINGBOX ${box}`],
    [`STARTPROPERTIES ${all.length}`, ...all, 'ENDPROPERTIES', 'CHARS 1'],
    [
      'STARTCHAR A',
      'ENCODING 65',
      'SWIDTH 625 0',
      'DWIDTH 5 0',
      `BBX ${box}`,
      'BITMAP',
      ...rows,
      'ENDCHAR',
      'ENDFONT',
      '',
    ],
  ];
  return Buffer.from(lines.flat().join('\n'));
}

/** Adobe's Type 1 cipher, with four leading bytes. */
function encrypt(plain, key) {
  return Buffer.from(
    [0, 0, 0, 0, ...plain].map((byte) => {
      const cipher = byte ^ (key >> 8);
      key = ((cipher + key) * 52845 + 22719) & 0xffff;
      return cipher;
    }),
  );
}

const OPERATORS = {
  hlineto: [6],
  vlineto: [7],
  closepath: [9],
  hsbw: [13],
  endchar: [14],
  hmoveto: [22],
  callothersubr: [12, 16],
  pop: [12, 17],
};

function charstring(name, program) {
  const bytes = program
    .split(' ')
    .map((word) => (OPERATORS[word] ? u8(...OPERATORS[word]) : concat(u8(255), u32(+word))));
  const cipher = encrypt(concat(bytes), 4330);
  return concat(`/${name} ${cipher.length} RD `, cipher, ' ND\n');
}

/** A multiple masters font of two masters. Its "I" is a bar 100 units wide at weight 200, and 300 wide at 800. */
export function multipleMastersFont() {
  const blended = (base, delta) => `${base} ${delta} 2 14 callothersubr pop`;
  const clear = `%!PS-AdobeFont-1.0: TinyMM
/FontInfo 9 dict dup begin /FamilyName (Tiny) readonly def /FullName (Tiny MM) readonly def /ItalicAngle -12.5 def
/BlendDesignPositions [[0][1]] def /BlendDesignMap [[[200 0][800 1]]] def /BlendAxisTypes [/Weight] def end readonly def
/FontName /TinyMM def /Encoding StandardEncoding def /PaintType 0 def /FontType 1 def
/WeightVector [0.75 0.25] def /FontMatrix [0.001 0 0 0.001 0 0] readonly def /FontBBox {0 0 200 700} readonly def
/Blend 3 dict dup begin /FontBBox {{0 0}{0 0}{200 400}{700 700}} def /Private 14 dict def end def
currentdict end currentfile eexec
`;
  const secret = concat(
    'dup /Private 8 dict dup begin /BlueValues [-10 0 700 710] def /BlueScale 0.05 def /StdHW [31] def /StdVW [85] def\n',
    '/StemSnapH [31 40] def /StemSnapV [85 90 95] def 2 index /CharStrings 2 dict dup begin\n',
    charstring('.notdef', '0 500 hsbw endchar'),
    charstring(
      'I',
      `0 500 hsbw 50 hmoveto ${blended(100, 200)} hlineto 700 vlineto ${blended(-100, -200)} hlineto closepath endchar`,
    ),
    'end end readonly put noaccess put dup /FontName get exch definefont pop mark currentfile closefile\n',
  );
  return concat(clear, encrypt(secret, 55665).toString('hex'), '\n', '0'.repeat(512), '\ncleartomark\n');
}

/** Two palettes: red and green for light backgrounds, blue and half-clear white for dark ones. */
const CPAL = concat(
  u16(1, 2, 2, 4),
  u32(28),
  u16(0, 2),
  u32(44, 52, 56),
  u8(0, 0, 255, 255, 0, 255, 0, 255, 255, 0, 0, 255, 255, 255, 255, 128),
  u32(1, 2),
  u16(1, 0xffff),
  u16(0xffff, 2),
);

/** The icon font, with glyph 1 made of these COLRv0 layers of glyph and palette entry. */
export function layeredFont(layers) {
  const COLR = concat(u16(0, 1), u32(14, 20), u16(layers.length), u16(1, 0, layers.length), u16(...layers.flat()));
  return withTables(fonts.icons, { CPAL, COLR });
}

export const paints = {
  solid: (entry) => concat(u8(2), u16(entry, 0x4000)),
  translate: (paint) => concat(u8(14), u24(8), u16(1, 0), paint),
  colrGlyph: (glyph) => concat(u8(11), u16(glyph)),
  /** Source and backdrop are one paint, so that each level doubles the graph. */
  doubled: (paint) => concat(u8(32), u24(8), u8(3), u24(8), paint),
};

/** The icon font, with a COLRv1 paint for glyph 1. */
export function paintedFont(paint) {
  const COLR = concat(
    u16(1, 0),
    u32(0, 0),
    u16(0),
    u32(34, 0, 0, 0, 0),
    u32(1),
    u16(1),
    u32(10),
    paint,
    Buffer.alloc(32),
  );
  return withTables(fonts.icons, { CPAL, COLR });
}

/** The icon font, with a PNG as glyph 1 of an `sbix` strike of 20 pixels. */
export function sbixFont(png, numGlyphs) {
  const start = 4 + 4 * (numGlyphs + 1);
  const offsets = Array.from({ length: numGlyphs + 1 }, (_, glyph) => start + (glyph > 1 ? 8 + png.length : 0));
  return withTables(fonts.icons, {
    sbix: concat(u16(1, 1), u32(1, 12), u16(20, 72), u32(...offsets), u16(0, 0), 'png ', png),
  });
}
