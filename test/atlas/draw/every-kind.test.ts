// Each kind of glyph in each output and style: it is drawn, comes from the next font, or is refused with the reason.
import { openFace } from 'freetype-napi';
import { buildAtlas, buildGlyphRange, DynamicAtlas } from 'freetype-napi/atlas';
import { layoutText } from 'freetype-napi/text';
import { describe, expect, test } from 'vitest';
import { colrV1Emoji, fonts, fontsource } from '../../support/fonts.js';
import { iconsWith, sbixTables, strikeTables } from '../../support/strike-fonts.js';
import { sourceOf } from '../devices/compile.js';
import { codes, pixelsOf } from '../helpers.js';
import { decodeRange } from '../maps/decode.js';

const [dejavu, icons] = [openFace(fonts.dejavu), openFace(fonts.icons)];
const ICON = String.fromCodePoint(icons.getCodePoints().find((code) => icons.getCharIndex(code) === 2)!);
const FIELDS = ['sdf', 'psdf', 'msdf', 'mtsdf'] as const;

/** `next` has an outline for the character. `has` is the best that the font itself offers. */
const KINDS = [
  { name: 'an outline', face: dejavu, text: 'g', next: dejavu, has: 'outline' },
  { name: 'COLRv1 with an outline', face: openFace(fonts.colrV1), text: 'ع', next: dejavu, has: 'both' },
  { name: 'SVG with an outline', face: openFace(fonts.svgOnly), text: 'ع', next: dejavu, has: 'outline' },
  { name: 'COLRv0', face: openFace(fonts.colrV0), text: '😀', next: dejavu, has: 'color' },
  { name: 'COLRv1', face: openFace(colrV1Emoji(9)), text: '😀', next: dejavu, has: 'color' },
  { name: 'CBDT', face: openFace(iconsWith(strikeTables(32))), text: ICON, next: icons, has: 'color' },
  { name: 'sbix', face: openFace(iconsWith(sbixTables())), text: ICON, next: icons, has: 'color' },
  { name: 'a plain bitmap', face: openFace(fonts.bdf), text: 'g', next: dejavu, has: 'bitmap' },
  {
    name: 'only SVG',
    face: openFace(fontsource('noto-color-emoji', '9-400-normal.woff2')),
    text: '😀',
    next: dejavu,
    has: 'nothing',
  },
];

const STYLES = {
  bold: { bold: 0.1 },
  slant: { slant: 0.4 },
  stroke: { stroke: { width: 1, color: 'red' } },
  shadow: { shadow: { x: 2, y: 2 } },
  color: { color: 'lime' },
  alpha: { color: '#fff8' },
  gradient: {
    color: {
      stops: [
        [0, 'white'],
        [1, 'blue'],
      ],
    },
  },
  background: { background: 'navy' },
  padding: { padding: 1 },
  colorGlyphs: { colorGlyphs: false },
};
/** The manual's table has the same exceptions. */
const NOT_FOR_COLOR = ['bold', 'stroke', 'color', 'gradient'];

const pictureOf = (atlas, glyph = atlas.glyphs[0]) =>
  pixelsOf(atlas, glyph).map((pixel) => (pixel[3] === 0 && atlas.type === 'bitmap' ? 'clear' : String(pixel)));
const expectInk = (picture) => expect(new Set(picture).size).toBeGreaterThan(1);

describe.each(KINDS)('$name', ({ face, text, next, has }) => {
  const size = has === 'bitmap' ? face.strikes[0].yPpem : 20;
  const [code] = codes(text);
  const hasOutline = has === 'outline' || has === 'both';
  const hasColor = has === 'color' || has === 'both';
  // A strike of one flat colour needs a margin to show as ink.
  const build = (font, options) => buildAtlas(font, { text, size, padding: 2, ...options });

  describe.each(['bitmap', ...FIELDS] as const)('in %s', (type) => {
    const draws = type === 'bitmap' ? has !== 'nothing' : hasOutline;

    test.each([false, true])('is drawn, or else left to the next font (shaped: %s)', async (shaped) => {
      const atlas = await build([face, next], { type, shaped });
      expect(atlas.missing).toEqual([]);
      expect(atlas.glyphs[0]).toMatchObject({ codePoint: code, fontIndex: draws ? 0 : 1 });
      expectInk(pictureOf(atlas));
      expect(atlas.place(layoutText(text, { font: [face, next], size })).quads).toHaveLength(9);
    });

    test.runIf(!draws)('is missing or refused without one', async () => {
      if (face.flags.scalable) expect(await build(face, { type })).toMatchObject({ glyphs: [], missing: [code] });
      else await expect(build(face, { type })).rejects.toThrow(/has only bitmaps/);
    });

    test.each([true, false])('is drawn in a dynamic atlas (colorGlyphs: %s)', (colorGlyphs) => {
      const atlas = new DynamicAtlas({ type, colorGlyphs, width: 64, height: 64 });
      expect(atlas.place(layoutText(text, { font: [face, next], size })).quads).toHaveLength(9);
      expectInk(new Uint32Array(atlas.pages[0].data.slice().buffer));
      const isPicture = has === 'color' || has === 'bitmap' || (hasColor && colorGlyphs);
      expect(atlas.pages[0].type).toBe(isPicture ? 'bitmap' : type);
    });
  });

  test.each(Object.keys(STYLES))('takes %s in a bitmap, unless the manual says not', async (style) => {
    const [plain, styled] = [await build([face, next], {}), await build([face, next], STYLES[style])];
    expectInk(pictureOf(styled));
    const ignores = hasColor ? NOT_FOR_COLOR.includes(style) : style === 'colorGlyphs';
    expect(String(pictureOf(styled)) === String(pictureOf(plain))).toBe(ignores);
  });

  test.each(Object.keys(STYLES))('takes %s in a distance field, or is refused', async (style) => {
    const building = build([face, next], { type: 'msdf', ...STYLES[style] });
    if (!['bold', 'slant', 'padding'].includes(style)) await expect(building).rejects.toThrow(/no use with type/);
    else expect(pictureOf(await building)).not.toEqual(pictureOf(await build([face, next], { type: 'msdf' })));
  });

  test('is drawn in map glyphs, left to the next font, or refused', async () => {
    const glyphIn = async (font) =>
      decodeRange(await buildGlyphRange(font, { start: code & ~0xff, align: 'ascender' })).glyphs.find(
        ({ id }) => id === code,
      );
    if (!face.flags.scalable) return expect(glyphIn([face, next])).rejects.toThrow(/has only bitmaps/);
    const glyph = await glyphIn([face, next]);
    expectInk(glyph.bitmap);
    expect(glyph).toEqual(await glyphIn(hasOutline ? face : next));
    if (!hasOutline) expect(await glyphIn(face)).toBeUndefined();
  });

  test.each(['lvgl', 'gfx', 'bdf'])('is drawn in %s, in grey if it has colours', async (format) => {
    // Adafruit GFX has no codes for emoji.
    const font = { face: has === 'nothing' ? next : face, map: { [code]: 0x41 } };
    const source = await sourceOf(await build(font, { text: '', colorGlyphs: false }), { format });
    const bits = format === 'bdf' ? /^BITMAP$([^]*)^ENDCHAR/m : /(?:Bitmaps|glyph_bitmap)\[\][^{]*\{([^}]*)/;
    expect(bits.exec(source)![1].replace(/\/\*.*?\*\//g, '')).toMatch(/[1-9a-f]/i);
  });

  test.runIf(text === '😀' && hasColor).each(['lvgl', 'bdf'])('is refused in %s in its colours', async (format) => {
    await expect(sourceOf(await build(face, {}), { format })).rejects.toThrow(/several colours.*colorGlyphs: false/);
  });
});
