// One glyph at large: its outline with its points and guides, or its bitmap, and its metrics.
import { buildAtlas } from 'freetype-napi/atlas';
import { literal, openingLines, program } from '../page/code.js';
import { canvasOf, element, svgElement, terms } from '../page/dom.js';
import { codeName } from '../page/words.js';

/** A colour glyph as an image in font units. Its own outline is often empty, since its layers are other glyphs. */
async function drawColors(face, index, signal) {
  const { glyphs, pages, size } = await buildAtlas(face, { glyphs: [index], size: 400, kerning: false, signal });
  const [[{ x, y, left, top }], [page], scale] = [glyphs, pages, face.unitsPerEm / size];
  const { width, height } = page;
  const href = canvasOf(page).toDataURL();
  return svgElement('image', { href, x: left - x, y: -top - y, width, height, transform: `scale(${scale})` });
}

/** In font units. SVG's y runs down, and a font's up. */
function drawOutline(face, { outline, metrics }, colors) {
  const { unitsPerEm: em, ascender, descender } = face;
  const box = outline.getCBox();
  const [left, right] = [Math.min(0, box.xMin), Math.max(metrics.horiAdvance, box.xMax)];
  const [top, bottom] = [Math.max(ascender, box.yMax), Math.min(descender, box.yMin)];
  const side = 1.12 * Math.max(right - left, top - bottom, em / 10);
  const [x, y] = [(left + right - side) / 2, -(top + bottom + side) / 2];
  const guides = Object.entries({ ascender, baseline: 0, descender }).flatMap(([name, height]) => [
    svgElement('line', { x1: x, x2: x + side, y1: -height, y2: -height }),
    svgElement('text', { x, y: -height - side / 90, 'font-size': side / 30 }, name),
  ]);
  const edges = [0, metrics.horiAdvance].map((at) => svgElement('line', { x1: at, x2: at, y1: y, y2: y + side }));
  const { points, tags } = outline;
  const dots = Array.from(tags, (tag, index) => {
    const [cx, up] = points.subarray(2 * index);
    return svgElement('circle', { cx, cy: -up, r: side / 130, class: (tag & 3) === 1 ? '' : 'control' });
  });
  const path = svgElement('path', { d: outline.toSvgPath() });
  return svgElement('svg', { viewBox: `${x} ${y} ${side} ${side}` }, ...guides, ...edges, path, colors, ...dots);
}

const loadOptions = ({ flags }) => (flags.scalable ? { noScale: true } : { color: true, render: true });

/** The program that loads a glyph as `showGlyph` does. */
export function glyphProgram(font, index) {
  const { scalable } = font.face.flags;
  return program([font], { 'freetype-napi': '{ openFace }' }, [
    ...openingLines(font),
    ...(scalable ? [] : ['face.selectSize(0);']),
    `const glyph = face.loadGlyph(${index}, ${literal(loadOptions(font.face))});`,
    `console.log(glyph.metrics, ${scalable ? 'glyph.outline.toSvgPath()' : 'glyph.bitmap'});`,
  ]);
}

export async function showGlyph(container, face, index, codePoints, signal) {
  const { scalable, color } = face.flags;
  const colors = scalable && color ? await drawColors(face, index, signal) : '';
  signal.throwIfAborted();
  if (!scalable) face.selectSize(0);
  const glyph = face.loadGlyph(index, loadOptions(face));
  const { metrics, outline, bitmap } = glyph;
  const measures = {
    Index: index,
    Unicode: codePoints.slice(0, 4).map(codeName).join(' '),
    Units: scalable ? 'font units' : 'pixels',
    Advance: metrics.horiAdvance,
    'Left bearing': metrics.horiBearingX,
    'Top bearing': metrics.horiBearingY,
    Size: `${metrics.width} × ${metrics.height}`,
    Contours: scalable ? `${outline.contours.length}, with ${outline.tags.length} points` : null,
  };
  const hasPixels = !scalable && bitmap.width * bitmap.height > 0;
  container.replaceChildren(
    element('h3', {}, face.getGlyphName(index) ?? `Glyph ${index}`),
    scalable ? drawOutline(face, glyph, colors) : hasPixels ? canvasOf(bitmap.toImageData()) : element('canvas'),
    element('dl', {}, ...terms(measures)),
  );
}
