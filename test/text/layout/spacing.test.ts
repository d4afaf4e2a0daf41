// Letter and word spacing, tab stops and justification. Figures that no sum explains are Chromium 156's.
import { describe, expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { layoutText } from 'freetype-napi/text';
import { fonts, fontsource, inter } from '../../support/fonts.js';
import { each, grid, near } from '../grid.js';

const dejavu = openFace(fonts.dejavu);

describe('letter spacing', () => {
  test('turns contextual alternates off', () => {
    expect(layoutText('a->b', { font: openFace(inter()), size: 100, letterSpacing: 20 }).width).toBeCloseTo(289.54, 1);
  });

  const font = openFace(fontsource('fira-code', 'latin-400-normal.woff2'));
  const glyphs = (text, options) => each(layoutText(text, { font, ...options }), 'index');
  const plain = (text) => [...text].map((character) => font.getCharIndex(character));

  test.for(['a->b', '=>', '!== \u2191'])('leaves the characters of %j their own glyphs', (text) => {
    expect(glyphs(text, {})).not.toEqual(plain(text));
    for (const letterSpacing of [2, -1]) expect(glyphs(text, { letterSpacing })).toEqual(plain(text));
  });

  test("gives way to the user's features, of the text, a range or a span", () => {
    const joined = glyphs('->', {});
    const features = { calt: true };
    expect(glyphs('->', { letterSpacing: 2, features })).toEqual(joined);
    expect(glyphs({ text: '->', letterSpacing: 2 }, { features })).toEqual(joined);
    expect(glyphs('-> ->', { letterSpacing: 2, features: [{ tag: 'calt', start: 3 }] })).toEqual([
      ...plain('-> '),
      ...joined,
    ]);
  });
});

test.for(['\u200b a', 'a\u200e b', 'אב\u200f גד', 'אב \u200fגד', 'a\u00ad b', 'א \u2066b\u2069', 'a \u0301b'])(
  'word spacing reaches the space of %j',
  (text) => {
    const [plain, spaced] = [0, 7].map((wordSpacing) => layoutText(text, { font: dejavu, wordSpacing }).width);
    expect(spaced - plain).toBeCloseTo(7);
  },
);

describe('a tab', () => {
  test('passes a stop that is nearer than 0.5ch', () => {
    // DejaVu Sans has 2,048 units to the em, and a space of 651.
    expect(each(layoutText('Rank\t1', { font: dejavu, size: 2048 }), 'x').at(-1)).toBeCloseTo(16 * 651);
  });

  // On the grid, 1ch is 6 px and the stops are 48 px apart.
  test.for([
    [44.9, {}, 48],
    [45, {}, 48],
    [45.1, {}, 96],
    [48, {}, 96],
    [0, { indent: -2 }, 48],
    [0, { indent: -4 }, 0],
    [52.5, { letterSpacing: 1 }, 56],
    [53.5, { letterSpacing: 1 }, 112],
    [3, { tabSize: 0.25 }, 4.5],
    [3, { tabSize: 0 }, 3],
  ])('after %d px with %j ends at %d', ([width, options, stop]) => {
    expect(each(grid([{ box: { width, height: 1 } }, '\ta'], options), 'x')).toEqual(near([stop]));
  });

  test('wraps by the stop that it goes to', () => {
    expect(grid([{ box: { width: 46, height: 1 } }, '\ta'], { maxWidth: 60 }).lines).toHaveLength(2);
  });
});

test('justification leaves room on both sides of a digit among ideographs', () => {
  const font = ['japanese', 'latin'].map((subset) =>
    openFace(fontsource('noto-sans-jp', `${subset}-400-normal.woff2`)),
  );
  const [{ glyphs }] = layoutText('第1回だ。', { font, size: 40, maxWidth: 150, align: 'justify' }).lines;
  expect(glyphs.map(({ x }) => x)).toEqual([0, 63.89, 110].map((x) => expect.closeTo(x, 1)));
});
