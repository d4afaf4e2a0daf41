// One face at one variation, embedded as a subset of its TrueType or CFF outlines.
import { createHash } from 'node:crypto';
import { openFace } from 'freetype-napi';
import { subsetFont } from 'freetype-napi/subset';
import { EM } from './glyph-shapes.js';
import { cmap, hex, writeObject, writeToUnicode } from './syntax.js';

/** A PDF holds shaped text, and colour glyphs go into Type 3 fonts. */
const UNUSED_TABLES = ['GSUB', 'GPOS', 'GDEF', 'MATH', 'BASE', 'STAT', 'COLR', 'CPAL', 'SVG ', 'kern'];
const SYMBOLIC = 4;

export class EmbeddedFont {
  #doc;
  #face;
  #variations;
  #reference = null;
  /** Each pair of a glyph and a text has a code, its place in this map. So one glyph can stand for several texts. */
  #codes = new Map();

  /** Whether PDF has a kind of font file for the face's outlines. It has none for CFF2. */
  static takes(face) {
    const tables = face.flags.sfnt && face.flags.scalable ? face.getSfntTableInfo() : new Map();
    return tables.has('glyf') || tables.has('CFF ');
  }

  constructor(doc, { face, variations }) {
    [this.#doc, this.#face, this.#variations] = [doc, face, variations];
  }

  /** The font and the code that show a glyph, `width` ems wide, and read as `text`. */
  encode(index, width, text) {
    const key = `${index} ${text}`;
    if (!this.#codes.has(key)) {
      if (this.#codes.size > 0xffff) throw new RangeError(`Too many different glyphs of ${this.#face.familyName}`);
      this.#codes.set(key, { code: hex(this.#codes.size, 2), index, width, text });
    }
    return { font: (this.#reference ??= this.#doc.ref({})), code: this.#codes.get(key).code };
  }

  async write() {
    if (!this.#reference) return;
    const [doc, codes] = [this.#doc, [...this.#codes.values()]];
    const { data, glyphMap } = await subsetFont(this.#face, {
      glyphs: codes.map(({ index }) => index),
      variations: this.#variations,
      dropTables: UNUSED_TABLES,
      format: 'sfnt',
    });
    const subset = openFace(data);
    const cff = subset.getSfntTableInfo().has('CFF ') ? subset.loadSfntTable('CFF ') : null;
    // PDF finds a glyph by its CID, which is its index unless the font has CIDs of its own.
    const cids = codes.map(({ index }) => subset.getCidFromGlyphIndex(glyphMap.get(index)) ?? glyphMap.get(index));
    const tag = subsetTag(data);
    const name = `${tag}+${subset.postscriptName?.replace(/[^\w-]/g, '') ?? 'Font'}`;
    const file = cff
      ? { FontFile3: writeObject(doc, { Subtype: 'CIDFontType0C' }, cff) }
      : { FontFile2: writeObject(doc, { Length1: data.length }, data) };
    const FontDescriptor = writeObject(doc, { Type: 'FontDescriptor', FontName: name, ...metricsOf(subset), ...file });
    subset.dispose();

    // pdfkit writes a string as a name, and a String as a string.
    const CIDSystemInfo = { Registry: new String('Adobe'), Ordering: new String('Identity'), Supplement: 0 };
    const widths = new Map(codes.map(({ width }, code) => [cids[code], [width * EM]]));
    const descendant = writeObject(doc, {
      Type: 'Font',
      ...(cff ? { Subtype: 'CIDFontType0' } : { Subtype: 'CIDFontType2', CIDToGIDMap: 'Identity' }),
      BaseFont: name,
      CIDSystemInfo,
      FontDescriptor,
      W: [...widths].flat(),
    });
    const encoding = cmap({ name: `${tag}-H`, ordering: 'Identity', kind: 'cid', bytes: 2 }, cids);
    const texts = codes.map(({ text }) => text);
    Object.assign(this.#reference.data, {
      Type: 'Font',
      Subtype: 'Type0',
      BaseFont: name,
      DescendantFonts: [descendant],
      Encoding: writeObject(doc, { Type: 'CMap', CMapName: `${tag}-H`, CIDSystemInfo }, encoding),
      ToUnicode: writeToUnicode(doc, texts, 2),
    });
    this.#reference.end();
  }
}

/** The six capitals that tell one subset of a font from another. */
function subsetTag(data) {
  const hash = createHash('sha256').update(data).digest();
  return String.fromCharCode(...hash.subarray(0, 6).map((byte) => 65 + (byte % 26)));
}

function metricsOf(face) {
  const { xMin, yMin, xMax, yMax } = face.bbox;
  const { ascender, descender, capHeight } = face.getLineMetrics();
  const scale = (units) => Math.round((units * EM) / face.unitsPerEm);
  return {
    Flags: SYMBOLIC,
    FontBBox: [xMin, yMin, xMax, yMax].map(scale),
    Ascent: scale(ascender),
    Descent: scale(descender),
    CapHeight: scale(capHeight ?? ascender),
    ItalicAngle: face.getSfntTable('post')?.italicAngle ?? 0,
    StemV: 0,
  };
}
