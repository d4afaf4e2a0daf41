// An atlas's glyph is the one that text shows, pixel for pixel.
import path from 'node:path';
import { Library, openFace } from 'freetype-napi';
import { buildAtlas, buildGlyphRange } from 'freetype-napi/atlas';
import { layoutText, renderText, shape } from 'freetype-napi/text';
import { describe, expect, test } from 'vitest';
import { debianFile, debianFont } from '../../support/extended.js';
import { colrV1Emoji, fonts, ROOT } from '../../support/fonts.js';
import { iconsWith, sbixTables, STRIKE_SIZE, strikeTables } from '../../support/strike-fonts.js';
import { glyphOf } from '../helpers.js';
import { decodeRange } from '../maps/decode.js';
import { bytesOf, pick, seeded } from '../place/compose.js';

const RECURSIVE = path.join(
  ROOT,
  'node_modules/@fontsource-variable/recursive/files/recursive-latin-full-normal.woff2',
);
const AMIRI = path.join(ROOT, 'node_modules/@fontsource/amiri/files/amiri-arabic-400-normal.woff2');

/** Each pixel that differs from the corner's, by its place from the origin. */
function inkOf(data, width, originX, originY, empty) {
  const ink: number[][] = [];
  for (let at = 0; at < data.length / 4; at++) {
    if (data[4 * at + 3] === 0 || empty.every((byte, channel) => byte === data[4 * at + channel])) continue;
    ink.push([(at % width) - originX, Math.floor(at / width) - originY, ...data.subarray(4 * at, 4 * at + 4)]);
  }
  return ink;
}

/** Holds an atlas of one character against `renderText`, and returns the number of pixels with ink. */
async function compare(font, text, given) {
  const options = { color: 'white', hinting: 'normal', ...given };
  const atlas = await buildAtlas(font, { ...options, text });
  const [glyph] = atlas.glyphs;
  const { background, colorGlyphs, palette, ...style } = options;
  const layout = layoutText(text, { ...style, font, align: 'left', size: atlas.size });
  const [origin] = layout.lines[0].glyphs;
  const margin = Math.ceil(2 * atlas.size) + 12;
  const canvas = { width: 3 * margin, height: 3 * margin, padding: margin, subpixel: false };
  const image = renderText(layout, { ...canvas, background, colorGlyphs, palette });
  const empty = image.data.subarray(0, 4);
  const expected = inkOf(image.data, image.width, margin + Math.round(origin.x), margin + Math.round(origin.y), empty);
  const label = JSON.stringify([text, given]);
  expect(glyph.index, label).toBe(origin.index);
  const actual = inkOf(bytesOf(atlas.pages, glyph), glyph.width, -glyph.left, glyph.top, empty);
  const listed = (ink) => ink.map(String);
  expect(listed(actual), label).toEqual(listed(expected));
  if (options.hinting === 'none') expect(glyph.advance, label).toBeCloseTo(layout.width, 1);
  return expected.length;
}

test.each([
  ['TrueType', fonts.dejavu, 'g@Åj', null],
  ['CFF', fonts.cff, 'g@Q', null],
  ['variable', fonts.variable, 'a&R', { wght: [400, 700] }],
  ['CFF2', fonts.cff2, 'a&R', { wght: [200, 900] }],
  ['Japanese', fonts.japanese, '警あ', null],
  ['COLRv0', fonts.colrV0, '🍎😀', null],
  ['COLRv1', fonts.colrV1, 'وع', null],
])('in a %s font, over sizes, variations and styles', async (name, file, characters, axes) => {
  using font = openFace(file);
  const random = seeded(name.length);
  const maybe = (...choices) => (random() < 0.5 ? undefined : pick(random, choices));
  for (let round = 0; round < 20; round++) {
    const ink = await compare(font, pick(random, [...characters]), {
      size: pick(random, [9, 13, 17.5, 24]),
      variations: axes ? { wght: axes.wght[0] + random() * (axes.wght[1] - axes.wght[0]) } : undefined,
      hinting: pick(random, ['none', 'light', 'normal', 'mono', 'auto']),
      bold: maybe(true, 0.1),
      slant: maybe(true, -0.3),
      color: pick(random, [
        'white',
        '#c008',
        {
          stops: [
            [0, 'gold'],
            [1, 'red'],
          ],
        },
        {
          angle: 60,
          stops: [
            [0.2, '#00f8'],
            [1, 'lime'],
          ],
        },
      ]),
      stroke: maybe({ width: 1 }, { width: 2.5, color: '#0808', lineJoin: 'miterFixed' }),
      shadow: maybe({ x: 2, y: 1 }, [
        { blur: 3, color: 'blue' },
        { x: -1.5, y: 2, blur: 1 },
      ]),
      background: maybe('navy', '#fff4'),
      colorGlyphs: name === 'COLRv1' ? maybe(false) : undefined,
    });
    expect(ink).toBeGreaterThan(5);
  }
});

test('in COLRv1 emoji', async () => {
  const font = Array.from({ length: 11 }, (_, part) => openFace(colrV1Emoji(part))).find((face) =>
    face.getCharIndex('🍎'),
  );
  expect(await compare(font, '🍎', { size: 20, slant: true, shadow: { y: 2 } })).toBeGreaterThan(200);
});

describe('required substitutions', () => {
  test('choose the glyph of an atlas and of a map range', async () => {
    using face = openFace(RECURSIVE);
    const variations = { CRSV: 1 };
    const [index] = shape(face, 'a', { variations }).glyphs;
    expect(index).not.toBe(face.getCharIndex('a'));
    expect(await compare(face, 'a', { variations })).toBeGreaterThan(50);
    expect((await buildAtlas(face, { type: 'msdf', text: 'a', variations })).glyphs[0].index).toBe(index);
    const drawn = decodeRange(await buildGlyphRange(face, { variations })).glyphs.find(({ id }) => id === 0x61);
    face.setVariations(variations);
    face.setPixelSize(24);
    const widthOf = (glyph) => {
      const { xMin, xMax } = face.loadGlyph(glyph, { noHinting: true }).outline!.getBBox();
      return [Math.round(xMin), Math.round(xMax) - Math.round(xMin)];
    };
    expect([drawn.left, drawn.width]).toEqual(widthOf(index));
    expect(widthOf(index)).not.toEqual(widthOf(face.getCharIndex('a')));
  });
});

describe('bitmaps in a font', () => {
  test.each([{ stroke: { width: 1 } }, { stroke: { width: 2.5, color: 'red' }, bold: true }, { slant: true }])(
    'of BDF take %j as in text',
    async (style) => {
      using face = openFace(fonts.bdf);
      expect(await compare(face, '가', style)).toBeGreaterThanOrEqual(await compare(face, '가', {}));
    },
  );

  test("are the font's own strike", async (context) => {
    using face = openFace(debianFont(context, 'outlinesAndStrikes'));
    face.setPixelSize(13);
    const strike = face.loadChar('警', { render: true }).bitmap.toRgba();
    expect(await compare(face, '警', { size: 13, hinting: 'mono' })).toBe(
      strike.filter((byte, at) => at % 4 === 3 && byte).length,
    );
  });

  test.each([
    ['sbix', sbixTables(2)],
    ['CBDT', strikeTables(32, 2)],
  ])('leave a glyph that %s lacks its outline', async (_, tables) => {
    using face = openFace(iconsWith(tables));
    expect(await compare(face, '\uf110', { size: 20 })).toBeGreaterThan(20);
  });

  test('count towards maxPixelSize at the size that is asked for', async () => {
    using library = new Library({ limits: { maxPixelSize: STRIKE_SIZE - 2 } });
    const face = library.openFace(iconsWith(strikeTables(32)));
    expect((await buildAtlas(face, { size: STRIKE_SIZE - 2, glyphs: [2] })).glyphs[0].width).toBeGreaterThan(4);
    await expect(buildAtlas(face, { size: STRIKE_SIZE })).rejects.toMatchObject({ limit: 'maxPixelSize' });
  });

  test('of CBDT are scaled alike, within that limit', async (context) => {
    using library = new Library({ limits: { maxPixelSize: 64 } });
    expect(await compare(library.openFace(debianFont(context, 'cbdt')), '🍎', { size: 20 })).toBeGreaterThan(200);
  });

  test('are found by Unicode in a legacy encoding', async (context) => {
    using face = openFace(debianFile(context, 'fonts-wine', '/usr/share/wine/fonts/sserifer.fon'));
    expect((await buildAtlas(face, { text: 'Жук' })).missing).toEqual([]);
    expect(await compare(face, 'Ж', {})).toBeGreaterThan(10);
  });
});

test.each(['bitmap', 'msdf'] as const)(
  'all of Amiri, with a glyph of over ten ems, makes an atlas of type %s',
  async (type) => {
    using face = openFace(AMIRI);
    const atlas = await buildAtlas(face, { type, size: 16, unicodes: 'all', kerning: false });
    const glyph = glyphOf(atlas, '﷽');
    expect(glyph.width).toBeGreaterThan(10 * 16);
    expect(new Set(bytesOf(atlas.pages, glyph)).size).toBeGreaterThan(100);
  },
);
