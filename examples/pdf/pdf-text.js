// Draws layouts into a pdfkit document, as text that can be selected and searched. See docs/pdf.md.
import { EmbeddedFont } from './embedded-font.js';
import { GlyphShapes } from './glyph-shapes.js';
import { numbers } from './syntax.js';
import { isColorGlyph, Type3Fonts } from './type3-fonts.js';

/** Readers take a glyph that is further than this from its neighbour, in ems, for the start of a word. */
const WORD_GAP = 0.1;
/** What stands for a box or a `{ glyph }` in a layout's string indices. */
const OBJECT = '\ufffc';

/** The string that a layout's indices count in. */
function plainText(text) {
  if (typeof text === 'string') return text;
  if (Array.isArray(text)) return text.map(plainText).join('');
  return 'text' in text ? plainText(text.text) : OBJECT;
}

function clustersOf({ glyphs }) {
  const clusters = [];
  for (const glyph of glyphs) {
    const last = clusters.at(-1);
    if (last?.[0].start === glyph.start && last[0].end === glyph.end) last.push(glyph);
    else clusters.push([glyph]);
  }
  return clusters;
}

const advanceOf = (glyphs) => glyphs.reduce((sum, { advance }) => sum + advance, 0);

/** The place that is `distance` further along the run. */
const along = ({ sideways }, { x, y }, distance) => (sideways ? { x, y: y + distance } : { x: x + distance, y });

export class PdfText {
  #doc;
  #type3;
  /** By face, and then by variation and synthetic bold. `null` once the fonts are written. */
  #fonts = new Map();

  /** @param doc A pdfkit `PDFDocument`. */
  constructor(doc) {
    this.#doc = doc;
    this.#type3 = new Type3Fonts(doc);
  }

  /**
   * Draws on the current page. A pixel of the layout is a point.
   *
   * @param {import('freetype-napi/text').TextLayout} layout
   * @param {import('freetype-napi/text').RichText} text What the layout was made from.
   * @param {{ x?: number, y?: number, firstLine?: number, endLine?: number }} [options] `x` and `y` are where the
   *   layout's top left goes. Only the lines from `firstLine` up to `endLine` are drawn.
   */
  draw(layout, text, { x = 0, y = 0, firstLine = 0, endLine = Infinity } = {}) {
    if (!this.#fonts) throw new Error('Text cannot be drawn after embedFonts()');
    const string = plainText(text);
    const runs = layout.getRuns().filter(({ line }) => line >= firstLine && line < endLine);
    if (runs.some(({ end }) => end > string.length)) throw new RangeError('The layout was made from a longer text');
    // Some readers copy text in the order of drawing.
    runs.sort((a, b) => a.start - b.start);
    // This can throw, so it comes before anything is written to the page.
    const encoded = runs.map((run) => ({ run, ...this.#encode(run, string) }));

    const doc = this.#doc.save().translate(x, y);
    for (const { run, readable, silent } of encoded) {
      const { red, green, blue, alpha } = run.color;
      doc.fillColor([red, green, blue], alpha / 255);
      if (readable.length > 0) doc.addContent(this.#show(run, readable));
      if (silent.length > 0) doc.addContent(`/Span << /ActualText () >> BDC\n${this.#show(run, silent)}\nEMC`);
    }
    doc.restore();
  }

  /** Writes the fonts. Call it once, after the last `draw`: until then `doc.end()` cannot finish the file. */
  async embedFonts() {
    if (!this.#fonts) throw new Error('embedFonts() was called already');
    const fonts = [...this.#fonts.values()].flatMap((styles) => [...styles.values()]);
    this.#fonts = null;
    this.#type3.write();
    for (const { embedded } of fonts) await embedded?.write();
  }

  #fontOf(run) {
    const { face, variations, bold } = run;
    const { restrictedLicenseEmbedding, noSubsetting, bitmapEmbeddingOnly } = face.fsType;
    if (restrictedLicenseEmbedding || noSubsetting || bitmapEmbeddingOnly) {
      throw new Error(`The embedding rights of ${face.familyName} do not allow a subset of it in a document`);
    }
    if (!this.#fonts.has(face)) this.#fonts.set(face, new Map());
    const [styles, key] = [this.#fonts.get(face), JSON.stringify([variations, bold.toFixed(6)])];
    if (!styles.has(key)) {
      const shapes = new GlyphShapes(run);
      const embedded = bold === 0 && EmbeddedFont.takes(face) ? new EmbeddedFont(this.#doc, run) : null;
      styles.set(key, { shapes, embedded });
    }
    return styles.get(key);
  }

  /**
   * Turns a run into character codes with their places. Mostly a glyph's code also gives its text. Where a reader would
   * get that wrong, as for marks, reordered vowels and right-to-left ligatures, the glyphs are `silent`, and a blank
   * for each character fills their place.
   */
  #encode(run, string) {
    const { shapes, embedded } = this.#fontOf(run);
    const codeOf = ({ index, x, y }, text) => {
      const width = shapes.widthOf(index);
      // Index 0, the box for a missing character, is drawn as an outline: PDF/A forbids showing that of a font file.
      const isEmbedded = embedded && index !== 0 && !isColorGlyph(run.face, index);
      const code = isEmbedded
        ? embedded.encode(index, width, text)
        : this.#type3.encode(shapes, index, run.color, text);
      return { ...code, x, y, width };
    };
    const clusters = clustersOf(run).map((glyphs) => {
      const text = string.slice(glyphs[0].start, glyphs[0].end).replaceAll(OBJECT, '').toWellFormed();
      // Readers expect the characters of a line from the left, and turn right-to-left text around themselves.
      const characters = run.direction === 'rtl' ? [...text].reverse() : [...text];
      const fits = Math.abs(advanceOf(glyphs) / run.size - shapes.widthOf(glyphs[0].index)) < WORD_GAP;
      return {
        glyphs,
        text,
        characters,
        isPlain: glyphs.length === 1 && fits && text !== '' && characters.join('') === text,
      };
    });
    // pdf.js turns right-to-left text around font by font, so a run that needs some blanks has all of its text in them.
    const isAllBlanks = run.direction === 'rtl' && !clusters.every(({ isPlain }) => isPlain);
    const [readable, silent] = [[], []];
    for (const { glyphs, text, characters, isPlain } of clusters) {
      if (isPlain && !isAllBlanks) readable.push(codeOf(glyphs[0], text));
      else {
        silent.push(...glyphs.map((glyph) => codeOf(glyph, '')));
        readable.push(...this.#blanksFor(run, glyphs, characters));
      }
    }
    return { readable, silent };
  }

  /** A blank for each character, side by side over the advance of a cluster's glyphs. */
  #blanksFor(run, glyphs, characters) {
    const base = glyphs.reduce((widest, glyph) => (glyph.advance > widest.advance ? glyph : widest));
    const start = along(run, base, -advanceOf(glyphs.slice(0, glyphs.indexOf(base))));
    const step = advanceOf(glyphs) / characters.length;
    return characters.map((character, place) => ({
      ...this.#type3.encodeBlank(step / run.size, character),
      ...along(run, start, place * step),
    }));
  }

  /** The operators that show some codes of a run. Neighbours on one baseline share a `TJ`. */
  #show(run, codes) {
    const { size, slant, sideways } = run;
    const [main, cross] = sideways ? ['y', 'x'] : ['x', 'y'];
    const groups = [];
    for (const [place, next] of codes.entries()) {
      const last = codes[place - 1];
      if (last?.font === next.font && last[cross] === next[cross]) {
        const gap = ((next[main] - last[main]) / size - last.width) * 1000;
        groups.at(-1).shown += Math.abs(gap) < 0.001 ? next.code : `${numbers(-gap)}${next.code}`;
      } else groups.push({ ...next, shown: next.code });
    }
    const operators = groups.map(({ font, x, y, shown }) => {
      this.#doc.page.fonts[`Text${font.id}`] = font;
      // pdfkit's y runs down, and a glyph's runs up.
      const matrix = sideways ? [0, 1, 1, slant] : [1, 0, slant, -1];
      return `/Text${font.id} ${numbers(size)} Tf ${numbers(...matrix, x, y)} Tm [${shown.replaceAll('><', '')}] TJ`;
    });
    return ['BT', ...operators, 'ET'].join('\n');
  }
}
