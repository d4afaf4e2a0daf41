// A font's glyphs, a page at a time. They are drawn as an atlas, which takes outlines, colour and bitmaps alike.
import { buildAtlas } from 'freetype-napi/atlas';
import { canvasOf, element } from '../page/dom.js';
import { showGlyph } from './detail.js';

const PER_PAGE = 120;
/** The side of a cell in ems, and in the pixels that are drawn for it. */
const CELL_EMS = 1.6;
const SIZE = 56;

/** The glyph that a character, `U+00E9`, `#42` or a glyph's name stands for, or -1. */
function findGlyph(face, query) {
  const [, hexadecimal, decimal] = /^(?:U\+([\da-f]{1,5})|#(\d+))$/i.exec(query.trim()) ?? [];
  if (decimal) return Number(decimal) < face.numGlyphs ? Number(decimal) : -1;
  if (hexadecimal) return face.getCharIndex(parseInt(hexadecimal, 16)) || -1;
  return ([...query].length === 1 ? face.getCharIndex(query.codePointAt(0)) : face.getNameIndex(query.trim())) || -1;
}

function codePointsByGlyph(face) {
  const found = new Map();
  for (const [code, glyph] of face.characters()) found.set(glyph, [...(found.get(glyph)?.slice(0, 3) ?? []), code]);
  return found;
}

async function drawCells(face, first, end, signal) {
  const size = face.flags.scalable || face.flags.color ? SIZE : face.strikes[0].yPpem;
  const atlas = await buildAtlas(face, {
    glyphs: `${first}-${end - 1}`,
    size,
    color: '#1c2230',
    kerning: false,
    signal,
  });
  const pages = atlas.pages.map(canvasOf);
  return new Map(
    atlas.glyphs.map(({ index, page, x, y, width, height, top }) => {
      const side = Math.ceil(Math.max(size * CELL_EMS, width, height));
      const canvas = element('canvas', { width: side, height: side });
      const down = Math.max(0, Math.min(side - height, Math.round(0.72 * side) - top));
      if (width > 0)
        canvas.getContext('2d').drawImage(pages[page], x, y, width, height, (side - width) >> 1, down, width, height);
      return [index, canvas];
    }),
  );
}

export function glyphsTab(section, refresh) {
  const { find, previous, next, range } = section.querySelector('form').elements;
  const grid = section.querySelector('.grid');
  let [face, codePoints, selected] = [null, null, 0];
  const select = (index) => {
    selected = Math.max(0, Math.min(face.numGlyphs - 1, index));
    refresh();
  };
  previous.onclick = () => select(selected - (selected % PER_PAGE) - PER_PAGE);
  next.onclick = () => select(selected - (selected % PER_PAGE) + PER_PAGE);
  find.oninput = () => {
    const index = find.value ? findGlyph(face, find.value) : selected;
    if (index >= 0) select(index);
    else range.value = 'No such glyph';
  };

  return async (font, signal, showCode) => {
    if (font.face !== face) {
      ({ face } = font);
      codePoints = codePointsByGlyph(face);
      selected = Math.max(0, findGlyph(face, 'A'));
      find.value = '';
    }
    const first = selected - (selected % PER_PAGE);
    const end = Math.min(face.numGlyphs, first + PER_PAGE);
    range.value = `${first}–${end - 1} of ${face.numGlyphs}`;
    previous.disabled = first === 0;
    next.disabled = end === face.numGlyphs;

    // A damaged glyph fails the page's atlas, and the others can still be opened by their numbers.
    let failure;
    const cells = await drawCells(face, first, end, signal).catch((error) => void (failure = error));
    signal.throwIfAborted();
    const hadFocus = grid.contains(document.activeElement);
    const buttons = Array.from({ length: end - first }, (_, offset) => {
      const index = first + offset;
      const title = face.getGlyphName(index) ?? `Glyph ${index}`;
      const properties = { title, ariaPressed: index === selected, onclick: () => select(index) };
      return element('button', properties, cells?.get(index) ?? String(index));
    });
    grid.replaceChildren(...buttons);
    if (hadFocus) buttons[selected - first].focus();
    const detail = section.querySelector('.detail');
    detail.replaceChildren();
    showCode(await showGlyph(detail, font, selected, codePoints.get(selected) ?? [], signal));
    if (failure) throw failure;
  };
}
