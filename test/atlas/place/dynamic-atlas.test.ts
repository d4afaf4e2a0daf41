import { Library, openFace } from 'freetype-napi';
import { buildAtlas, DynamicAtlas } from 'freetype-napi/atlas';
import { layoutText } from 'freetype-napi/text';
import { describe, expect, test } from 'vitest';
import { fonts } from '../../support/fonts.js';
import { glyphOf, ideographs } from '../helpers.js';
import { bytesOf, differenceFromText, pick, quadsOf, randomWord, seeded, texelsOf } from './compose.js';

const [dejavu, arabic, devanagari, japanese, emoji, variable] = (
  ['dejavu', 'arabic', 'devanagari', 'japanese', 'colrV0', 'variable'] as const
).map((name) => openFace(fonts[name]));
const kanji = Array.from(ideographs(japanese, 400), (code: number) => String.fromCodePoint(code));
const lay = (text, options = {}) =>
  layoutText(text, { font: [dejavu, japanese, emoji], size: 20, align: 'left', ...options });
const picturesOf = (pages, placement) => quadsOf(placement).map((quad) => bytesOf(pages, texelsOf(pages, quad)));

/** Textures that get only what `changed` lists. */
function upload(textures, atlas, { changed }) {
  for (const { page, x, y, width, height } of changed) {
    const { data, width: stride } = atlas.pages[page];
    textures[page] ??= { ...atlas.pages[page], data: Buffer.alloc(data.length, 77) };
    for (let row = y; row < y + height; row++) {
      const start = 4 * (row * stride + x);
      textures[page].data.set(data.subarray(start, start + 4 * width), start);
    }
  }
}

describe('quads', () => {
  test.each([
    ['Arabic', 'السَّلَامُ عَلَيْكُمْ', { font: arabic }],
    ['Hindi', 'नमस्ते दुनिया क्षत्रिय', { font: devanagari, variations: { wght: 700 } }],
    ['Japanese and emoji', '東京タワー 👨‍👩‍👧 🇯🇵', { font: [japanese, emoji] }],
    ['hinted lines', 'The quick office fox', { hinting: 'normal', size: 13, maxWidth: 70 }],
    [
      'spans',
      ['a', { text: 'b', font: variable, size: 41 }, { text: 'b', bold: true }, { text: 'b', slant: true }],
      {},
    ],
    ['a bitmap font', 'A가', { font: openFace(fonts.bdf) }],
    ['vertical writing', '縦書き abc', { font: japanese, writingMode: 'vertical-rl' }],
  ])('show %s as renderText draws it', (_, text, options) => {
    const atlas = new DynamicAtlas({ width: 256, height: 256 });
    const layout = lay(text, options);
    expect(differenceFromText(atlas.pages, atlas.place(layout), layout)).toBe(0);
  });

  test.each(['bitmap', 'sdf', 'psdf', 'msdf', 'mtsdf'] as const)(
    'of type %s have the glyphs of buildAtlas',
    async (type) => {
      const paint = { hinting: 'light', stroke: { width: 1 }, shadow: { x: 2, blur: 3 } } as const;
      const options = { type, size: 40, padding: { top: 2, left: 1 }, ...(type === 'bitmap' ? paint : { range: 6 }) };
      const fixed = await buildAtlas(dejavu, { ...options, text: 'g&', bold: true });
      const atlas = new DynamicAtlas({ ...options, width: 128, height: 128 });
      const layout = lay('g &', { size: 10, bold: true });
      const placement = atlas.place(layout);
      const glyphs = [...'g&'].map((character) => glyphOf(fixed, character));
      expect(picturesOf(atlas.pages, placement)).toEqual(glyphs.map((glyph) => bytesOf(fixed.pages, glyph)));
      const [{ x, y }, { left, top, width, height }] = [layout.lines[0].glyphs[2], glyphs[1]];
      const expected = [x + left / 4, y - top / 4, width / 4, height / 4];
      expect(placement.quads.subarray(9, 13)).toEqual(new Float32Array(expected));
    },
  );

  test('put colour glyphs on pages of their own in a field atlas, unless told not to', () => {
    const atlas = new DynamicAtlas({ type: 'msdf', width: 128, height: 128 });
    const placement = atlas.place(lay('a🍎'));
    expect(quadsOf(placement).map(({ page }) => atlas.pages[page].type)).toEqual(['msdf', 'bitmap']);
    const bitmaps = new DynamicAtlas({ size: 32, width: 128, height: 128 });
    expect(picturesOf(atlas.pages, placement)[1]).toEqual(picturesOf(bitmaps.pages, bitmaps.place(lay('🍎')))[0]);
    const plain = new DynamicAtlas({ type: 'msdf', colorGlyphs: false, width: 128, height: 128 });
    plain.place(lay('و', { font: openFace(fonts.colrV1) }));
    expect(plain.pages.map(({ type }) => type)).toEqual(['msdf']);
  });

  test('have the colours of their spans, and only their alpha for emoji', () => {
    const { colors } = new DynamicAtlas().place(lay(['a', { text: 'b🍎', color: '#ff000080' }]));
    expect([...colors]).toEqual([255, 255, 255, 255, 255, 0, 0, 128, 255, 255, 255, 128]);
  });

  test('are none for a text without ink', () => {
    const atlas = new DynamicAtlas();
    for (const text of ['', ' \n\t'])
      expect(atlas.place(lay(text))).toMatchObject({ quads: { length: 0 }, changed: [] });
    expect(atlas.pages).toEqual([]);
  });
});

describe('pages', () => {
  test('change only where a glyph is new', () => {
    const atlas = new DynamicAtlas({ width: 200, height: 100 });
    const first = atlas.place(lay('abc'));
    expect(first.changed).toEqual([{ page: 0, x: 0, y: 0, width: 200, height: 100 }]);
    expect(atlas.place(lay('abc'))).toEqual({ ...first, changed: [] });
    const { changed } = atlas.place(lay('cad'));
    expect(changed).toHaveLength(1);
    expect(changed[0].width * changed[0].height).toBeLessThan(20 * 20);
    expect(atlas.generation).toBe(0);
  });

  test('let the glyphs go that have been unused for longest', () => {
    const atlas = new DynamicAtlas({ width: 96, height: 96, maxPages: 1 });
    const isKnown = (text) => atlas.place(lay(text)).changed.length === 0;
    let next = 20;
    for (; atlas.generation === 0; next++) atlas.place(lay(kanji[20] + kanji[next]));
    expect(next - 20).toBeGreaterThan(16);
    expect([20, next - 1, next - 2, next - 3, 21].map((place) => isKnown(kanji[place]))).toEqual([
      true,
      true,
      true,
      true,
      false,
    ]);
  });

  test.each(['bitmap', 'sdf'] as const)('of type %s stay right through any comings and goings', (type) => {
    const random = seeded(1);
    const atlas = new DynamicAtlas({ type, width: 128, height: 112, maxPages: 3, ...(type === 'sdf' && { size: 20 }) });
    const reference = new DynamicAtlas({ type, ...(type === 'sdf' && { size: 20 }) });
    const letters = [...kanji.slice(0, 150), ...'iWg.—🍎😀'];
    const textures = [];
    let held: any[] = [];
    let generations = 0;
    for (let round = 0; round < 300; round++) {
      const layout = lay(randomWord(random, letters, 10), { size: pick(random, [9, 20, 20, 33]) });
      const before = atlas.generation;
      const placement = atlas.place(layout);
      upload(textures, atlas, placement);
      if (atlas.generation !== before) [held, generations] = [[], generations + 1];
      held.push([placement, Buffer.concat(picturesOf(reference.pages, reference.place(layout)))]);
      for (const [each, expected] of held)
        expect(expected.equals(Buffer.concat(picturesOf(textures, each)))).toBe(true);
    }
    expect(atlas.pages).toHaveLength(3);
    expect(generations).toBeGreaterThan(20);
    expect(atlas.pages.every(({ data }, page) => (textures[page] as any).data.equals(data))).toBe(true);
  });

  test('keep the spacing clear around a glyph that takes the place of others', () => {
    const random = seeded(2);
    const atlas = new DynamicAtlas({ width: 90, height: 90, maxPages: 1, spacing: 2 });
    const ink = (area) => bytesOf(atlas.pages, area).reduce((sum, byte, at) => sum + (at % 4 === 3 ? byte : 0), 0);
    for (let round = 0; round < 200; round++) {
      for (const quad of quadsOf(atlas.place(lay(randomWord(random, [...'█▌■M.'], 3), { size: 8 + (round % 23) })))) {
        const own = texelsOf(atlas.pages, quad);
        const [x, y] = [Math.max(0, own.x - 2), Math.max(0, own.y - 2)];
        expect(ink({ page: 0, x, y, width: own.x + own.width + 2 - x, height: own.y + own.height + 2 - y })).toBe(
          ink(own),
        );
      }
    }
    expect(atlas.generation).toBeGreaterThan(20);
  });

  test('hold any text that empty pages hold, however scattered its glyphs are', () => {
    const options = { width: 100, height: 100, maxPages: 1 };
    const atlas = new DynamicAtlas(options);
    const small = { text: 'abcdefghijklmnopqrstuvwxyz', size: 12 };
    for (const letter of small.text)
      atlas.place(
        lay([
          { text: letter, size: 12 },
          { text: letter, size: 17 },
        ]),
      );
    const layout = lay([small, { text: 'W', size: 85 }]);
    expect(differenceFromText(atlas.pages, atlas.place(layout), layout)).toBe(0);
  });
});

describe('errors', () => {
  test.each([
    ['too many glyphs', () => lay(kanji.join('')), /do not fit into 2 pages of 64 by 64 pixels/],
    ['glyphs that cannot lie together', () => lay('HNU', { size: 62 }), /do not fit into 2 pages/],
    [
      'one large glyph',
      () => lay('aW', { size: 80 }),
      /Glyph 58 of .*DejaVuSans.* \(at U\+0057, index 1 .* at most 64 by 64/,
    ],
  ])('for %s leave the atlas as it was', (_, layout, message) => {
    const atlas = new DynamicAtlas({ width: 64, height: 64, maxPages: 2 });
    const first = atlas.place(lay('abc'));
    expect(() => atlas.place(layout())).toThrow(
      expect.objectContaining({ code: 'ATLAS_FULL', message: expect.stringMatching(message) }),
    );
    expect([atlas.generation, atlas.pages.length]).toEqual([0, 1]);
    expect(atlas.place(lay('abc'))).toEqual({ ...first, changed: [] });
    const next = lay(kanji.slice(0, 9).join(''));
    expect(differenceFromText(atlas.pages, atlas.place(next), next)).toBe(0);
  });

  test('come from limits, and from faces that are gone', () => {
    using library = new Library({ limits: { maxAtlasPixels: 5000 } });
    const face = library.openFace(fonts.dejavu);
    const atlas = new DynamicAtlas({ width: 64, height: 64 });
    expect(() => atlas.place(lay('HNU', { font: face, size: 50 }))).toThrow(
      expect.objectContaining({ limit: 'maxAtlasPixels' }),
    );
    const layout = lay('a', { font: face });
    expect(atlas.place(layout).quads).toHaveLength(9);
    face.dispose();
    expect(() => atlas.place(layout)).toThrow(/disposed/);
    expect(atlas.place(lay('a')).quads).toHaveLength(9);
  });

  test.each([
    [{ maxPages: 0 }, /maxPages/],
    [{ width: 1e6 }, /width/],
    [{ size: -1 }, /size/],
    [{ type: 'msdf', shadow: {} }, /shadow has no use with type 'msdf'/],
    [{ text: 'a' }, /Unknown option "text"/],
  ])('name what is wrong in %o', (options, message) => {
    expect(() => new DynamicAtlas(options as any)).toThrow(message);
  });

  test('say that a layout is needed', () => {
    for (const value of ['text', null, { ...lay('a') }]) {
      expect(() => new DynamicAtlas().place(value as any)).toThrow(/layout from layoutText/);
    }
  });
});
