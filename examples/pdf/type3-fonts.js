// Type 3 fonts, whose glyphs are small PDF drawings. They hold what a font file in a PDF cannot: colour glyphs, CFF2
// outlines, synthetic bold, and blanks that only carry text.
import { EM } from './glyph-shapes.js';
import { hex, numbers, writeObject, writeToUnicode } from './syntax.js';

const CODES_PER_FONT = 256;
/** The widths of blanks are rounded up to this part of an em, so that few are needed. */
const BLANK_STEPS = 20;

const blank = (width) => ({ width, box: [0, 0, 0, 0], procedure: `${numbers(width * EM)} 0 0 0 0 0 d1` });
/** Poppler takes the first glyph of a Type 3 font to be half an em wide, and sizes its text by that. */
const FIRST_GLYPH = blank(0.5);

export function isColorGlyph(face, index) {
  if (!face.flags.color) return false;
  if (face.flags.fixedSizes) return true;
  return face.getColorGlyphLayers(index).length > 0 || face.getColorGlyphPaint(index) !== null;
}

export class Type3Fonts {
  #doc;
  #fonts = [];
  /** By `GlyphShapes`, and then by index and colour. */
  #glyphs = new Map();
  /** By width. */
  #blanks = new Map();
  /** By glyph, and then by text. */
  #codes = new Map();

  constructor(doc) {
    this.#doc = doc;
  }

  /** The font and the code that show a glyph and read as `text`. */
  encode(shapes, index, color, text) {
    const isPicture = isColorGlyph(shapes.face, index);
    const key = isPicture ? [index, color.red, color.green, color.blue].join() : index;
    const glyphs = getOrAdd(this.#glyphs, shapes, () => new Map());
    const glyph = getOrAdd(glyphs, key, () =>
      isPicture ? this.#picture(shapes, index, color) : outline(shapes, index),
    );
    return this.#codeOf(glyph, text);
  }

  /** The same for a glyph that shows nothing, and is about `width` ems wide. */
  encodeBlank(width, text) {
    const rounded = Math.max(Math.ceil(width * BLANK_STEPS), 1) / BLANK_STEPS;
    return this.#codeOf(
      getOrAdd(this.#blanks, rounded, () => blank(rounded)),
      text,
    );
  }

  write() {
    const [doc, procedures] = [this.#doc, new Map()];
    const procedureOf = (glyph) => getOrAdd(procedures, glyph, () => writeObject(doc, {}, glyph.procedure));
    for (const { reference, glyphs, texts } of this.#fonts) {
      const names = glyphs.map((_, code) => `g${code}`);
      const images = glyphs.filter(({ image }) => image).map(({ image }) => [`Image${image.id}`, image]);
      const edge = (pick, side) => pick(...glyphs.map(({ box }) => box[side]));
      Object.assign(reference.data, {
        Type: 'Font',
        Subtype: 'Type3',
        FontMatrix: [1 / EM, 0, 0, 1 / EM, 0, 0],
        FontBBox: [edge(Math.min, 0), edge(Math.min, 1), edge(Math.max, 2), edge(Math.max, 3)],
        FirstChar: 0,
        LastChar: glyphs.length - 1,
        Widths: glyphs.map(({ width }) => width * EM),
        Encoding: { Type: 'Encoding', Differences: [0, ...names] },
        CharProcs: Object.fromEntries(glyphs.map((glyph, code) => [names[code], procedureOf(glyph)])),
        Resources: { XObject: Object.fromEntries(images) },
        ToUnicode: writeToUnicode(doc, texts, 1),
      });
      reference.end();
    }
  }

  #codeOf(glyph, text) {
    const codes = getOrAdd(this.#codes, glyph, () => new Map());
    return getOrAdd(codes, text, () => {
      if ((this.#fonts.at(-1)?.glyphs.length ?? CODES_PER_FONT) === CODES_PER_FONT) {
        this.#fonts.push({ reference: this.#doc.ref({}), glyphs: [FIRST_GLYPH], texts: [''] });
      }
      const { reference, glyphs, texts } = this.#fonts.at(-1);
      texts.push(text);
      return { font: reference, code: hex(glyphs.push(glyph) - 1, 1), width: glyph.width };
    });
  }

  #picture(shapes, index, color) {
    const { image: pixels, box } = shapes.pictureOf(index, color);
    const [left, bottom, right, top] = box;
    const [width, image] = [shapes.widthOf(index), writeImage(this.#doc, pixels)];
    const place = numbers(right - left, 0, 0, top - bottom, left, bottom);
    return { width, box, image, procedure: `${numbers(width * EM)} 0 d0\n${place} cm /Image${image.id} Do` };
  }
}

function outline(shapes, index) {
  const [width, { path, box }] = [shapes.widthOf(index), shapes.outlineOf(index)];
  return { width, box, procedure: `${numbers(width * EM, 0, ...box)} d1\n${path && `${path}\nf`}` };
}

function writeImage(doc, { data, width, height }) {
  const image = { Type: 'XObject', Subtype: 'Image', Width: width, Height: height, BitsPerComponent: 8 };
  const [colors, alphas] = [data.filter((_, at) => at % 4 !== 3), data.filter((_, at) => at % 4 === 3)];
  const SMask = writeObject(doc, { ...image, ColorSpace: 'DeviceGray' }, alphas);
  return writeObject(doc, { ...image, ColorSpace: 'DeviceRGB', SMask }, colors);
}

function getOrAdd(map, key, make) {
  if (!map.has(key)) map.set(key, make());
  return map.get(key);
}
