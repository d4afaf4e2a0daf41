// Small pictures of glyphs. They are drawn as an atlas, which takes outlines, colour and bitmaps alike.
import { buildAtlas } from 'freetype-napi/atlas';
import { canvasOf, element } from '../page/dom.js';

/** The side of a cell in ems, and in the pixels that are drawn for it. */
const CELL_EMS = 1.6;
const SIZE = 56;

async function drawTogether(face, first, end, signal) {
  const size = face.flags.scalable || face.flags.color ? SIZE : face.strikes[0].yPpem;
  const glyphs = `${first}-${end - 1}`;
  const atlas = await buildAtlas(face, { glyphs, size, color: '#1c2230', kerning: false, signal });
  const pages = atlas.pages.map(canvasOf);
  return atlas.glyphs.map(({ index, page, x, y, width, height, top }) => {
    const side = Math.ceil(Math.max(size * CELL_EMS, width, height));
    const canvas = element('canvas', { width: side, height: side });
    const down = Math.max(0, Math.min(side - height, Math.round(0.72 * side) - top));
    if (width > 0)
      canvas.getContext('2d').drawImage(pages[page], x, y, width, height, (side - width) >> 1, down, width, height);
    return [index, canvas];
  });
}

/** Pairs of an index and its canvas, or the error that the glyph gives. */
export async function drawCells(face, first, end, signal) {
  try {
    return await drawTogether(face, first, end, signal);
  } catch (error) {
    signal.throwIfAborted();
    if (end - first === 1) return [[first, error]];
    // One damaged glyph fails a whole atlas, so halve the range until it stands alone.
    const middle = (first + end) >> 1;
    return [...(await drawCells(face, first, middle, signal)), ...(await drawCells(face, middle, end, signal))];
  }
}
