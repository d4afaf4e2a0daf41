// Single glyphs in the style of a run. They go through layout, which leaves the face's own size and variation alone.
import { layoutText, renderText } from 'freetype-napi/text';
import { numbers } from './syntax.js';

/** Glyph space has this many units to the em, with y up. */
export const EM = 1000;
/** Pixels per em of a colour glyph's picture: 300 dpi at 61 points. */
const PICTURE_SIZE = 256;

export class GlyphShapes {
  #options;
  #widths = new Map();

  constructor({ face, variations, bold }) {
    this.face = face;
    this.#options = { font: face, variations, bold };
  }

  /** The glyph's own advance, in ems. */
  widthOf(index) {
    if (!this.#widths.has(index)) this.#widths.set(index, this.#layOut(index, { size: EM }).glyph.advance / EM);
    return this.#widths.get(index);
  }

  /** The path operators of its outline, and its box, in glyph space. */
  outlineOf(index) {
    const { layout, glyph } = this.#layOut(index, { size: EM });
    const operators = [];
    let pen;
    const add = (operator, ...points) => {
      operators.push(`${points.map(([x, y]) => numbers(x - glyph.x, glyph.y - y)).join(' ')} ${operator}`);
      pen = points.at(-1);
    };
    layout.draw({
      moveTo: (x, y) => add('m', [x, y]),
      lineTo: (x, y) => add('l', [x, y]),
      bezierCurveTo: (x1, y1, x2, y2, x, y) => add('c', [x1, y1], [x2, y2], [x, y]),
      quadraticCurveTo(controlX, controlY, x, y) {
        const towardsControl = ([fromX, fromY]) => [(fromX + 2 * controlX) / 3, (fromY + 2 * controlY) / 3];
        add('c', towardsControl(pen), towardsControl([x, y]), [x, y]);
      },
      closePath: () => operators.push('h'),
    });
    return { path: operators.join('\n'), box: toGlyphSpace(layout.getInkBounds(), glyph, 1) };
  }

  /** Its RGBA image, and the image's box in glyph space. The font may use the text's `color`, whose alpha is left out. */
  pictureOf(index, { red, green, blue }) {
    const { layout, glyph } = this.#layOut(index, { size: PICTURE_SIZE, color: { red, green, blue } });
    const image = renderText(layout, { padding: 1 });
    // Drawing rounds the baseline to a whole pixel.
    const origin = { x: image.textBox.x + glyph.x, y: Math.round(image.textBox.y + glyph.y) };
    return {
      image,
      box: toGlyphSpace({ x: 0, y: 0, width: image.width, height: image.height }, origin, EM / PICTURE_SIZE),
    };
  }

  #layOut(index, options) {
    const layout = layoutText([{ glyph: index }], { ...this.#options, ...options });
    return { layout, glyph: layout.getRuns()[0].glyphs[0] };
  }
}

/** Left, bottom, right and top. */
function toGlyphSpace(rectangle, origin, scale) {
  if (!rectangle) return [0, 0, 0, 0];
  const [left, top] = [rectangle.x - origin.x, origin.y - rectangle.y];
  return [left, top - rectangle.height, left + rectangle.width, top].map((edge) => edge * scale);
}
