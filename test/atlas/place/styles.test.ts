// A shaped atlas places bold and italic spans with the pixels that renderText gives them.
import { openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';
import { FontSet, layoutText } from 'freetype-napi/text';
import { expect, test } from 'vitest';
import { fonts } from '../../support/fonts.js';
import { differenceFromText } from './compose.js';

const family = ['', '-Bold', '-Oblique', '-ExtraLight'].map((style) =>
  openFace(fonts.dejavu.replace('.ttf', `${style}.ttf`)),
);
const [regular] = family;
const set = new FontSet();
for (const face of family) set.add(face);

const text = 'office';
const COMMON = { size: 24, hinting: 'none' } as const;
const SPANS = [{}, { weight: 700 }, { italic: true }, { weight: 700, italic: true }];
const layOut = (font, spans, options = {}) =>
  layoutText(
    spans.map((style) => ({ text: `${text} `, ...style })),
    { font, ...COMMON, ...options },
  );
const build = (font, options = {}) => buildAtlas(font, { ...COMMON, text, shaped: true, ...options });

test.each([
  ['a list of a family, unasked', family, undefined, [...SPANS, { weight: 200 }], {}],
  ['a font set', set, true, SPANS, {}],
  ['one face', regular, true, SPANS, {}],
  ['a variable font', openFace(fonts.variable), true, SPANS, { variations: { wght: 450 } }],
  ['synthetic spans', regular, [{ bold: true, slant: true }, { slant: true }], [{ slant: true }, {}], {}],
])('%s', async (_, font, styles, spans, options) => {
  const atlas = await build(font, { styles, ...options });
  const layout = layOut(font, spans, options);
  expect(differenceFromText(atlas.pages, atlas.place(layout), layout)).toBeLessThanOrEqual(1);
  const plain = await build(font, { styles: false, ...options });
  expect(() => plain.place(layout)).toThrow(/lacks glyph/);
  const characters = ({ glyphs }) =>
    glyphs.flatMap(({ codePoint, fontIndex, advance }) => (codePoint ? [codePoint, fontIndex, advance] : []));
  expect([characters(atlas), atlas.kerning]).toEqual([characters(plain), plain.kerning]);
});

test('styles that come to the same font add nothing', async () => {
  const count = async (font, options) => (await build(font, options)).glyphs.length;
  expect(await count(regular, { styles: [{ weight: 400 }, { weight: 500 }] })).toBe(await count(regular, {}));
  expect(await count(family, { weight: 400 })).toBe(await count(regular, {}));
});

test.each([
  [{ styles: true, shaped: false }, /needs shaped: true/],
  [{ styles: 'bold' }, /styles to be true or a list/],
  [{ styles: [{ weight: 0 }] }, /styles\[0\].weight/],
  [{ styles: [{ size: 3 }] }, /size/],
  [{ styles: Array(65).fill({}) }, /at most 64/],
])('refuses %#', async (options, message) => {
  await expect(build(regular, options)).rejects.toThrow(message);
});
