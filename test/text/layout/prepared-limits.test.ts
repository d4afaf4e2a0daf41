import { expect, test } from 'vitest';
import { Library, LimitError } from 'freetype-napi';
import { layoutText, prepareText } from 'freetype-napi/text';
import { fonts } from '../../support/fonts.js';

const LINES = Array.from({ length: 200 }, (_, line) => `line ${line}`).join('\n');

test('maxTextLines counts the lines of a layout, wherever maxLines is given', () => {
  using library = new Library({ limits: { maxTextLines: 50 } });
  const font = library.openFace(fonts.dejavu);
  const [cut, whole] = [prepareText(LINES, { font, maxLines: 2 }), prepareText(LINES, { font })];
  for (const options of [{ maxLines: 2 }, { maxLines: 50, direction: 'rtl' }, { maxLines: 3, fit: { minSize: 9 } }]) {
    const expected = { ...layoutText(LINES, { font, ...options }) };
    for (const prepared of [cut, whole]) expect({ ...prepared.layout(options) }).toEqual(expected);
  }
  expect(cut.layout().lines).toHaveLength(2);
  const widthOf = (text) => layoutText(text, { font }).width;
  expect([cut.minWidth, cut.maxWidth]).toEqual([widthOf('line'), widthOf('line 0')]);

  const refusals = [
    () => layoutText(LINES, { font, maxLines: 51 }),
    () => cut.layout({ maxLines: 51 }),
    () => whole.layout(),
    () => whole.maxWidth,
    () => prepareText('a'.repeat(51), { font }).layout({ maxWidth: 0 }),
  ];
  for (const refused of refusals) expect(refused).toThrow(/at least 51 lines.*maxTextLines of 50/);
});

test('what earlier layouts have shaped does not count towards maxTextLength', () => {
  using library = new Library({ limits: { maxTextLength: 600 } });
  const font = library.openFace(fonts.dejavu);
  const text = 'AVAT'.repeat(150);
  const prepared = prepareText(text, { font });
  for (let maxWidth = 30; maxWidth < 600; maxWidth += 9) {
    expect(prepared.layout({ maxWidth }).height).toBe(layoutText(text, { font, maxWidth }).height);
  }
  expect(prepared.minWidth).toBeCloseTo(layoutText(text, { font }).width);
  expect(() => prepareText(`${text}A`, { font })).toThrow(LimitError);
});
