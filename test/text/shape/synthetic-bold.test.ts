import fs from 'node:fs';
import { expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { layoutText } from 'freetype-napi/text';
import { fonts, fontsource } from '../../support/fonts.js';
import { each, near } from '../grid.js';

const MONO = fonts.dejavu.replace('Sans.ttf', 'SansMono.ttf');
const mono = openFace(MONO);

/** DejaVu Sans Mono without `isFixedPitch` in its `post` table. */
function unflagged() {
  const bytes = fs.readFileSync(MONO);
  bytes.writeUInt32BE(0, bytes.readUInt32BE(bytes.indexOf('post') + 8) + 12);
  const face = openFace(bytes);
  expect(face.flags.fixedWidth).toBe(false);
  return face;
}

test('a synthesized weight is as wide as in Chromium in a fixed-pitch font, and still bolder', () => {
  const [regular, bold] = [400, 700].map((weight) => layoutText('0123456789', { font: mono, size: 24, weight }));
  expect(bold.width).toBeCloseTo(144.5, 1);
  expect(bold.getInkBounds().width).toBeCloseTo(regular.getInkBounds().width + 1, 1);
});

test.for([
  ['TrueType', () => mono],
  ['CFF', () => openFace(fonts.cff)],
  ['ligating', () => openFace(fontsource('fira-code', 'latin-400-normal.woff2'))],
  ['unflagged', unflagged],
])('the columns and marks of a %s fixed-pitch font stay in place', ([, open]) => {
  const font = open();
  const text = (style) => ['a -> ', { text: 'q\u0301 != b', ...style }, '\tc d'];
  for (const options of [{}, { hinting: 'normal' }, { direction: 'rtl' }, { maxWidth: 60, maxLines: 1, fit: {} }]) {
    const xs = (style) => each(layoutText(text(style), { font, ...options }), 'x');
    for (const style of [{ weight: 700 }, { bold: true }]) expect(xs(style)).toEqual(near(xs({})));
  }
});

test('an upright glyph of a fixed-pitch font keeps its cell in a column, and grows about its centre', () => {
  const [regular, bold] = [400, 700].map((weight) =>
    layoutText('§§', { font: mono, size: 240, weight, writingMode: 'vertical-rl' }),
  );
  const centre = ({ x, y, width, height }) => [x + width / 2, y + height / 2].map(Math.round);
  expect([bold.height, centre(bold.getInkBounds())]).toEqual([regular.height, centre(regular.getInkBounds())]);
});

test('an amount of bold widens any font, and a synthesized weight widens a proportional one', () => {
  const growth = (font, style) =>
    layoutText('HH', { font, size: 24, ...style }).width - layoutText('HH', { font, size: 24 }).width;
  expect([
    growth(mono, { bold: 1 / 24 }),
    growth(mono, { bold: 0.125, weight: 700 }),
    growth(openFace(fonts.dejavu), { weight: 700 }),
  ]).toEqual(near([2, 6, 2]));
});
