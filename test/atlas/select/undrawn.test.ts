// Glyphs that a font has in a form that an atlas cannot hold.
import { openFace } from 'freetype-napi';
import { buildAtlas, buildGlyphRange } from 'freetype-napi/atlas';
import { layoutText } from 'freetype-napi/text';
import { describe, expect, test } from 'vitest';
import { fonts, fontsource, inter } from '../../support/fonts.js';
import { readGfx, readLvgl, sourceOf } from '../devices/compile.js';
import { codes } from '../helpers.js';
import { decodeRange } from '../maps/decode.js';

const [dejavu, twemoji] = [openFace(fonts.dejavu), openFace(fonts.colrV0)];
const svg = openFace(fontsource('noto-color-emoji', '9-400-normal.woff2'));
const type = 'msdf';

test('failOnMissing gives each reason', async () => {
  await expect(buildAtlas([svg, twemoji], { type, text: '😀🍎1ก', failOnMissing: true })).rejects.toMatchObject({
    code: 'MISSING_CHARACTERS',
    missing: codes('1ก🍎😀'),
    message: expect.stringMatching(
      /^No font has U\+0E01\. .*U\+1F600, .* SVG.*U\+1F34E, .* colour.*U\+0031, .* keycap/,
    ),
  });
});

test('a font that lists or maps such a character does not supply it', async () => {
  const listed = await buildAtlas([{ face: twemoji, unicodes: '1F600' }, dejavu], { type, text: '' });
  expect(listed).toMatchObject({ glyphs: [{ id: 0x1f600, fontIndex: 1 }], missing: [] });
  const mapped = await buildAtlas({ face: twemoji, map: { 0x1f600: 0xe000 } }, { type, text: '' });
  expect(mapped).toMatchObject({ glyphs: [], missing: [0x1f600] });
});

test('an atlas of glyph indices lists them in missing', async () => {
  const index = twemoji.getCharIndex('😀');
  const [layer] = twemoji.getColorGlyphLayers(index)!;
  const atlas = await buildAtlas(twemoji, { type, glyphs: [index, layer.glyph] });
  expect(atlas).toMatchObject({ glyphs: [{ id: layer.glyph }], missing: [index] });
});

test("an emoji font's blank digits come from the next font, and still make keycaps", async () => {
  expect((await buildAtlas([twemoji, dejavu], { text: '1#' })).glyphs.map(({ fontIndex }) => fontIndex)).toEqual([
    1, 1,
  ]);
  expect((await buildAtlas(twemoji, { text: '1' })).missing).toEqual([0x31]);
  const text = '1\ufe0f\u20e3';
  const atlas = await buildAtlas(twemoji, { text, shaped: true });
  expect(atlas.missing).toEqual([]);
  expect(atlas.place(layoutText(text, { font: twemoji })).quads).toHaveLength(9);
});

describe('a layout that holds such glyphs', () => {
  const corners = ({ quads }) => [...quads].filter((_, at) => at % 9 >= 4);

  test.for(['😀', '☺\ufe0f', '1\ufe0f\u20e3'])("shows the next font's outline for %s", async (text) => {
    const font = [twemoji, dejavu];
    const atlas = await buildAtlas(font, { type, text, shaped: true });
    expect(atlas.glyphs.filter(({ fontIndex, width }) => fontIndex === 0 && width > 0)).toEqual([]);
    const outline = atlas.place(layoutText([...text][0], { font: dejavu }));
    expect(outline.quads).toHaveLength(9);
    expect(corners(atlas.place(layoutText(text, { font })))).toEqual(corners(outline));
  });

  test.for([
    ['colour', twemoji, '👨‍👩‍👧'],
    ['SVG', svg, '😀'],
  ] as const)('has no quad for %s that is in missing', async ([, face, text]) => {
    const font = [face, openFace(inter())];
    const atlas = await buildAtlas(font, { type, text: `a${text}`, shaped: true });
    expect(atlas.missing).toEqual(codes(text.replaceAll('\u200d', '')).sort());
    expect(atlas.place(layoutText(`a${text}`, { font })).quads).toHaveLength(9);
  });

  test('is still refused for one that the atlas was not asked for', async () => {
    const atlas = await buildAtlas(twemoji, { type, text: '😀', shaped: true });
    expect(() => atlas.place(layoutText('🍎', { font: twemoji }))).toThrow(/lacks glyph .*U\+1F34E/);
  });
});

test('a font for a device that is left without characters is still valid', async (context) => {
  const atlas = await buildAtlas(svg, { text: '😀' });
  expect(readLvgl(context, await sourceOf(atlas, { format: 'lvgl' })).glyphs).toEqual([]);
  expect(readGfx(context, await sourceOf(atlas, { format: 'gfx' }))).toMatchObject({ first: 0, last: 0 });
  expect(openFace(Buffer.from(await sourceOf(atlas, { format: 'bdf' }))).getCharIndex('😀')).toBe(0);
});

test('a hairline is not rounded away in map glyphs', async () => {
  const { glyphs } = decodeRange(await buildGlyphRange(openFace(inter('100Thin'))));
  const visible = glyphs.filter(({ id }) => id > 0x20 && id < 0x7f);
  // Clients take the edge to be at 192.
  expect(visible.filter(({ bitmap }) => !bitmap?.some((level) => level > 176)).map(({ id }) => id)).toEqual([]);
  expect(visible).toHaveLength(94);
});

test('a ligature of over 256 pixels is drawn in map glyphs', async () => {
  const amiri = openFace(fontsource('amiri', 'arabic-400-normal.woff2'));
  const { glyphs } = decodeRange(await buildGlyphRange(amiri, { start: 0xfd00 }));
  expect(glyphs.find(({ id }) => id === 0xfdfd).width).toBeGreaterThan(256);
});
