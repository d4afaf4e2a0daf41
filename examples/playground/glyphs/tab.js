// A font's glyphs, a page at a time, and the one that is selected.
import { setTabStop, useArrowKeys } from '../page/arrow-keys.js';
import { element } from '../page/dom.js';
import { drawCells } from './cells.js';
import { glyphProgram, showGlyph } from './detail.js';
import { codePointsByGlyph, findGlyph } from './find.js';

const PER_PAGE = 120;

async function fillGrid(grid, face, first, end, select, signal) {
  const cells = new Map(await drawCells(face, first, end, signal));
  signal.throwIfAborted();
  const buttons = Array.from({ length: end - first }, (_, offset) => {
    const index = first + offset;
    const [name, cell] = [face.getGlyphName(index) ?? `Glyph ${index}`, cells.get(index) ?? ''];
    const onclick = () => select(index);
    return cell instanceof Error
      ? element('button', { title: `${name}: ${cell.message}`, className: 'damaged', onclick }, '!')
      : element('button', { title: name, onclick }, cell);
  });
  const hadFocus = grid.contains(document.activeElement);
  grid.replaceChildren(...buttons);
  return hadFocus;
}

function markSelected(grid, button) {
  for (const each of grid.children) each.ariaPressed = each === button;
  setTabStop(grid, button);
  // On a phone the grid scrolls. scrollIntoView would move the page too, away from the control in use.
  const { offsetTop, offsetHeight } = button;
  grid.scrollTop = Math.min(offsetTop, Math.max(grid.scrollTop, offsetTop + offsetHeight - grid.clientHeight));
}

export function glyphsTab(panel, refresh) {
  const { find, previous, next, range } = panel.querySelector('form').elements;
  const grid = panel.querySelector('.grid');
  let [face, codePoints, selected] = [null, null, 0];
  /** What the grid's cells were drawn for, so that selecting one of them draws none again. */
  let drawn = null;

  const pageStart = () => selected - (selected % PER_PAGE);
  const select = (index) => {
    // The cells of the last font stay until those of a new one are drawn.
    selected = face ? Math.min(index, face.numGlyphs - 1) : 0;
    refresh();
  };
  previous.onclick = () => select(pageStart() - PER_PAGE);
  next.onclick = () => select(pageStart() + PER_PAGE);
  find.oninput = () => {
    const index = face && find.value ? findGlyph(face, find.value) : selected;
    if (index === null) range.value = 'No such glyph';
    else select(index);
  };
  useArrowKeys(grid, { selects: true });

  return async (font, signal, showCode) => {
    if (font.face !== face) {
      ({ face } = font);
      codePoints = codePointsByGlyph(face);
      selected = findGlyph(face, 'A') ?? 0;
      find.value = '';
    }
    const first = pageStart();
    const end = Math.min(face.numGlyphs, first + PER_PAGE);
    range.value = `${first}–${end - 1} of ${face.numGlyphs}`;
    previous.disabled = first === 0;
    next.disabled = end === face.numGlyphs;
    showCode(glyphProgram(font, selected));

    if (drawn?.variations !== font.variations || drawn.first !== first) {
      const { variations } = font;
      const hadFocus = await fillGrid(grid, face, first, end, select, signal);
      drawn = { variations, first };
      if (hadFocus) grid.children[selected - first].focus();
    }
    markSelected(grid, grid.children[selected - first]);
    await showGlyph(panel.querySelector('.detail'), face, selected, codePoints.get(selected) ?? [], signal);
  };
}
