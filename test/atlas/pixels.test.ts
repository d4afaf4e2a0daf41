import { openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';
import { describe, expect, test } from 'vitest';
import { debianFont } from '../support/extended.js';
import { colrV1Emoji, fonts } from '../support/fonts.js';
import { alphaOf, glyphOf, pixelsOf, sum } from './helpers.js';

const dejavu = openFace(fonts.dejavu);
const alphas = (bitmap) => [...bitmap.toRgba()].filter((_, at) => at % 4 === 3);

describe('bitmaps', () => {
  test.each([
    ['none', { noHinting: true }],
    ['light', { target: 'light' }],
    ['normal', {}],
    ['mono', { target: 'mono' }],
    ['auto', { forceAutohint: true }],
  ] as const)('with hinting %s are the glyphs that FreeType renders', async (hinting, options) => {
    for (const font of [fonts.dejavu, fonts.cff]) {
      using face = openFace(font);
      const atlas = await buildAtlas(face, { size: 13, hinting, text: 'Ag@é.' });
      face.setPixelSize(13);
      expect(atlas.glyphs).toHaveLength(5);
      for (const glyph of atlas.glyphs) {
        const { bitmap, advance } = face.loadChar(glyph.codePoint!, { ...options, render: true });
        expect(glyph).toMatchObject({ left: bitmap.left, top: bitmap.top, width: bitmap.width, height: bitmap.height });
        const unfitted = face.loadChar(glyph.codePoint!, { noHinting: true }).advance;
        expect(glyph.advance).toBeCloseTo((hinting === 'light' ? unfitted : advance).x, 1);
        expect(alphaOf(atlas, glyph)).toEqual(alphas(bitmap));
      }
    }
  });

  test('are white everywhere, and in mono have two levels', async () => {
    const { data } = (await buildAtlas(dejavu, { size: 12, hinting: 'mono' })).pages[0];
    expect(new Set(data.filter((_, at) => at % 4 < 3))).toEqual(new Set([255]));
    expect(new Set(data.filter((_, at) => at % 4 === 3))).toEqual(new Set([0, 255]));
  });

  test('of a bitmap font take its own size, and another size is refused with those it has', async () => {
    using face = openFace(fonts.bdf);
    const atlas = await buildAtlas(face, { text: 'A가' });
    face.selectSize(0);
    expect(atlas.size).toBe(face.strikes[0].yPpem);
    expect(atlas.metrics.ascender).toBe(face.sizeMetrics!.ascender);
    expect(alphaOf(atlas, glyphOf(atlas, '가'))).toEqual(alphas(face.loadChar('가', { render: true }).bitmap));
    await expect(buildAtlas(face, { size: 32 })).rejects.toThrow(/only pixel sizes are 10/);
    await expect(buildAtlas(face, { type: 'sdf' })).rejects.toThrow(/only bitmaps/);
  });

  test('get a stroke without holes where the pen is wider than a dot', async () => {
    const atlas = await buildAtlas(dejavu, { text: '.', size: 20, stroke: { width: 9 } });
    const [{ x, y, width, height }, page] = [atlas.glyphs[0], atlas.pages[0]];
    const row = Array.from(
      { length: width - 4 },
      (_, i) => page.data[4 * ((y + (height >> 1)) * page.width + x + 2 + i) + 3],
    );
    expect(new Set(row)).toEqual(new Set([255]));
  });

  test('get a stroke of the given width outside, under their own colour', async () => {
    const options = { text: 'I', size: 100, color: '#f00', hinting: 'none' } as const;
    const plain = await buildAtlas(dejavu, options);
    const [width, height] = [(202 * 100) / 2048, (1493 * 100) / 2048];
    for (const [lineJoin, corners] of [
      ['round', Math.PI],
      ['miterFixed', 4],
      ['bevel', 2],
    ] as const) {
      const atlas = await buildAtlas(dejavu, { ...options, stroke: { width: 6, color: '#00f', lineJoin } });
      const [glyph] = atlas.glyphs;
      const pixels = pixelsOf(atlas, glyph);
      expect(glyph).toMatchObject({ left: plain.glyphs[0].left - 6, advance: plain.glyphs[0].advance });
      const area = width * height + 12 * (width + height) + 36 * corners;
      expect(Math.abs(sum(alphaOf(atlas, glyph)) / 255 - area)).toBeLessThan(5);
      const row = pixels.slice(40 * glyph.width, 41 * glyph.width);
      expect([row[3], row[glyph.width >> 1]]).toEqual([
        [0, 0, 255, 255],
        [255, 0, 0, 255],
      ]);
    }
  });

  test('follow variations, and leave the face as it was', async () => {
    using face = openFace(fonts.variable);
    const before = face.variations;
    const bold = await buildAtlas([face, dejavu], { text: 'o', variations: { wght: 700 } });
    expect(face.variations).toEqual(before);
    expect(face.sizeMetrics).toBeNull();
    const regular = await buildAtlas(face, { text: 'o' });
    expect(sum(alphaOf(bold, bold.glyphs[0]))).toBeGreaterThan(1.3 * sum(alphaOf(regular, regular.glyphs[0])));
    face.setVariations({ wght: 700 });
    expect((await buildAtlas(face, { text: 'o' })).pages).toEqual(bold.pages);
  });
});

describe('colour glyphs', () => {
  const reds = (atlas, glyph) =>
    pixelsOf(atlas, glyph).filter(([r, g, b, a]) => r > 180 && g < 110 && b < 110 && a > 200);

  test.for(['COLRv0', 'COLRv1', 'CBDT'])('of %s keep their colours beside tinted letters', async (kind, context) => {
    const parts = Array.from({ length: 11 }, (_, part) => colrV1Emoji(part));
    const file = { COLRv0: () => [fonts.colrV0], COLRv1: () => parts, CBDT: () => [debianFont(context, 'cbdt')] }[
      kind
    ]!();
    const emoji = openFace(file.find((part) => openFace(part).getCharIndex('🍎')));
    const atlas = await buildAtlas([dejavu, emoji], { text: 'H🍎', size: 20, color: '#0f0' });
    const apple = glyphOf(atlas, '🍎');
    expect(apple.fontIndex).toBe(1);
    expect(reds(atlas, apple).length).toBeGreaterThan(100);
    for (const length of [apple.width, apple.height, apple.top, apple.advance]) {
      expect(length).toBeGreaterThanOrEqual(15);
      expect(length).toBeLessThanOrEqual(26);
    }
    expect(pixelsOf(atlas, glyphOf(atlas, 'H'))).toContainEqual([0, 255, 0, 255]);
    expect((await buildAtlas(emoji, { text: '🍎', size: 20 })).metrics.lineHeight).toBeLessThan(30);
  });

  test('can be turned off', async () => {
    using face = openFace(fonts.colrV1);
    const colors = async (colorGlyphs) => {
      const atlas = await buildAtlas(face, { text: 'و', colorGlyphs });
      return new Set(pixelsOf(atlas, atlas.glyphs[0]).map((pixel) => String(pixel.slice(0, 3))));
    };
    expect(await colors(false)).toEqual(new Set(['255,255,255']));
    expect((await colors(true)).size).toBeGreaterThan(5);
  });
});

describe('distance fields', () => {
  test.each(['sdf', 'psdf', 'msdf', 'mtsdf'] as const)('of type %s hold the distance to a stem', async (type) => {
    const [size, range] = [100, 6];
    const atlas = await buildAtlas(dejavu, { type, size, range, text: 'I' });
    const [glyph] = atlas.glyphs;
    const [left, right] = [201, 403].map((units) => (units * size) / 2048);
    const row = pixelsOf(atlas, glyph).slice(40 * glyph.width, 41 * glyph.width);
    expect(atlas.range).toBe(range);
    expect(glyph.advance).toBeCloseTo((604 * size) / 2048, 9);
    row.forEach(([red, green, blue, alpha], column) => {
      const x = glyph.left + column + 0.5;
      const expected = 255 * Math.max(0, Math.min(1, 0.5 + Math.min(x - left, right - x) / range));
      const median = [red, green, blue].sort((a, b) => a - b)[1];
      expect(Math.abs(median - expected)).toBeLessThanOrEqual(1);
      expect(Math.abs(alpha - (type === 'mtsdf' ? expected : 255))).toBeLessThanOrEqual(1);
    });
  });

  test('fade out before the edge of their rectangles', async () => {
    const atlas = await buildAtlas(openFace(fonts.cff), { type: 'sdf', size: 17.3, range: 3, spacing: 0 });
    for (const glyph of atlas.glyphs) {
      const { width, height } = glyph;
      const rim = pixelsOf(atlas, glyph).filter(
        (_, at) => at < width || at >= width * (height - 1) || at % width === 0 || at % width === width - 1,
      );
      expect(sum(rim.map(([red]) => red))).toBe(0);
    }
  });
});
