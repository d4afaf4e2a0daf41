// What shaping takes from a font besides its substitutions: offsets, tracking, character maps and stand-ins.
import { openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';
import { layoutText, renderText, shape } from 'freetype-napi/text';
import { describe, expect, test } from 'vitest';
import { fonts } from '../../support/fonts.js';
import { concat, u16, u32, withTables } from '../../support/sfnt.js';
import { OLD_HARFBUZZ } from '../../support/releases.js';
import { cmapTable, hbShape } from './hb-shape.js';

const dejavu = openFace(fonts.dejavu);
const glyphsOf = (text, options) => layoutText(text, options).lines[0].glyphs;
const indicesOf = (text, options) => glyphsOf(text, options).map(({ index }) => index);

test.for([
  ['marks', 'arabic', 'السَّلَامُ عَلَيْكُمْ'],
  ['joins', 'colrV1', 'محمد جميل'],
])('a slant shears the offsets of %s', ([, name, text], context) => {
  using font = openFace(fonts[name]);
  const upright = hbShape(context, font)(text);
  expect(upright.some(({ dy }) => dy !== 0)).toBe(true);
  let pen = 0;
  const expected = upright.map(({ g, ax, dx, dy }) => [g, (pen += ax) - ax + dx + 0.25 * dy]);
  const glyphs = glyphsOf(text, { font, size: font.unitsPerEm, slant: 0.25 });
  expect(glyphs.map(({ index, x }) => [index, x])).toEqual(expected);
});

test.for(['arab', 'ARAB', 'Aran'])("letter spacing leaves Arabic joined with script '%s'", (script) => {
  using font = openFace(fonts.arabic);
  const places = (options) => glyphsOf('سلام', { font, ...options }).map(({ index, x }) => [index, x]);
  expect(places({ script, letterSpacing: 5 })).toEqual(places({}));
});

describe.for(['light', 'normal', 'mono', 'auto'])("a column with hinting '%s'", (hinting) => {
  test.for([
    ['dejavu', 'Agé', 32],
    ['japanese', '「猫。」A', 17],
    ['variable', 'Ag', 23.5],
  ])('of %s is the unhinted one in whole pixels', ([name, text, size]) => {
    using face = openFace(fonts[name]);
    const [plain, hinted] = ['none', hinting].map((mode) =>
      shape(face, text, { size, direction: 'ttb', hinting: mode }),
    );
    expect(hinted.glyphs).toEqual(plain.glyphs);
    expect([...hinted.yAdvances].every(Number.isInteger)).toBe(true);
    for (const key of ['yAdvances', 'yOffsets', 'xOffsets']) {
      plain[key].forEach((length, place) => expect(Math.abs(hinted[key][place] - length)).toBeLessThan(0.6));
    }
  });
});

test('a font without vertical metrics advances by its ascent and descent', () => {
  // DejaVu Sans has 1901 and 483 units of 2048.
  const advance = (hinting) => shape(dejavu, 'A', { size: 32, direction: 'ttb', hinting }).yAdvances[0];
  expect([advance('none'), advance('normal')]).toEqual([-37.25, -37]);
});

test.for(['none', 'normal'])("a trak table is read at the text's size, with hinting '%s'", (hinting) => {
  // The normal track adds 128 units at 16 points and takes 64 away at 48. HarfBuzz tracks only fonts with a STAT table.
  const trak = concat(u32(0x10000), u16(0, 12, 0, 0), u16(1, 2), u32(28), u32(0), u16(256, 36));
  const tables = {
    trak: concat(trak, u32(16 << 16, 48 << 16), u16(128, -64)),
    STAT: concat(u16(1, 1, 8, 0), u32(0), u16(0), u32(0), u16(2)),
  };
  using face = openFace(withTables(fonts.dejavu, tables));
  for (const [size, units] of [
    [16, 128],
    [32, 32],
    [48, -64],
    // Past the last size, an older HarfBuzz extends the line.
    [64, OLD_HARFBUZZ ? -160 : -64],
    [16, 128],
  ]) {
    const [tracked, plain] = [face, dejavu].map((font) => layoutText('HH', { font, size, hinting }).width);
    expect((tracked - plain) / 2).toBeCloseTo((units * size) / 2048, 1);
  }
});

describe('a variable font that kerns each script apart', () => {
  const glyphs = { A: 10, V: 11, Г: 12, А: 13, ו: 14, ל: 15 };
  const [UNMAPPED, OTHER] = [16, 17];
  const pairs = (first, second, amount) => concat(u16(1, 12, 4, 0, 1, 18), u16(1, 1, first), u16(1, second, amount));
  const hebrew = concat(u16(1, 12, 5, 0, 1, 18), u16(1, 1, 14), u16(1, 15, -30, -30));
  const scripts = {
    cyrl: pairs(12, 13, -50),
    grek: pairs(UNMAPPED, OTHER, -20),
    hebr: hebrew,
    latn: pairs(10, 11, -80),
  };
  const tags = Object.keys(scripts);
  const list = (entries, bodies, width) =>
    concat(
      u16(bodies.length),
      bodies.map((_, at) => concat(entries[at], u16(2 + width * bodies.length + concat(bodies.slice(0, at)).length))),
      bodies,
    );
  const each = (make) => tags.map((tag, at) => make(at, scripts[tag]));
  const lists = [
    list(
      tags,
      each((at) => u16(4, 0, 0, 0xffff, 1, at)),
      6,
    ),
    list(
      each(() => 'kern'),
      each((at) => u16(0, 1, at)),
      6,
    ),
    list(
      each(() => ''),
      each((_, subtable) => concat(u16(2, 0, 1, 8), subtable)),
      2,
    ),
  ];
  const GPOS = concat(u16(1, 0, ...lists.map((_, at) => 10 + concat(lists.slice(0, at)).length)), lists);
  const face = openFace(withTables(fonts.variable, { GPOS, GSUB: null, GDEF: null, cmap: cmapTable([10, glyphs]) }));

  test.for(['AV', 'ГА', 'ול'])(
    'gives getKerning and atlases the kerning of %s that hb-shape applies',
    async (text, context) => {
      const gap = ([left, right]) => left.ax + right.dx - left.dx;
      const run = hbShape(context, face);
      const [left, right] = run(text);
      const expected = gap([left, right]) - gap(run(text, '--features=-kern'));
      expect(expected).toBeLessThan(0);
      expect(face.getKerning(left.g, right.g, 'unscaled').x).toBe(expected);
      expect(face.getKerning(right.g, left.g, 'unscaled').x).toBe(0);
      const { kerning } = await buildAtlas(face, { text, size: face.unitsPerEm / 32, hinting: 'none' });
      expect(kerning.map(({ amount }) => 32 * amount)).toEqual([expect.closeTo(expected, 9)]);
    },
  );

  test('kerns glyphs that no character maps to', () => {
    expect(face.getKerning(UNMAPPED, OTHER, 'unscaled').x).toBe(-20);
  });
});

describe('a font without the Unicode hyphens', () => {
  const hyphen = dejavu.getCharIndex('-');
  const font = openFace(
    withTables(fonts.dejavu, { cmap: cmapTable([10, { '-': hyphen, a: dejavu.getCharIndex('a') }]) }),
  );

  test.for(['\u2010', '\u2011'])('shows %j as its hyphen-minus, unless another font has it', (character) => {
    for (const list of [[font], [openFace(fonts.icons), font]]) {
      expect(indicesOf(`a${character}a`, { font: list })[1]).toBe(hyphen);
      expect(layoutText(character, { font: list }).missing).toEqual([]);
    }
    expect(indicesOf(`a${character}a`, { font: [font, dejavu] })[1]).toBe(dejavu.getCharIndex(character));
  });

  test.for([0x3164, 0x115f, 0x180f, 0xffa0, 0x200b, 0xfe00])('has %i in missing if it draws a box', (code, context) => {
    const text = `a${String.fromCodePoint(code)}a`;
    const drawsBox = indicesOf(text, { font }).includes(0);
    expect(layoutText(text, { font }).missing).toEqual(drawsBox ? [code] : []);
    // HarfBuzz 14.6 hides U+180F and 12.3 does not, and hb-shape may be of another release than ours.
    if (code !== 0x180f) expect(hbShape(context, font)(text).some(({ g }) => g === 0)).toBe(drawsBox);
  });
});

test.for(['none', 'normal'])("text takes the charmap of getCharIndex beside a symbol map, hinting '%s'", (hinting) => {
  const cmap = cmapTable([0, { '\uf041': 40, '\uf042': 41 }], [10, { A: 36 }]);
  using face = openFace(withTables(fonts.dejavu, { cmap }));
  expect([face.getCharIndex('A'), face.getCharIndex('B')]).toEqual([36, 0]);
  expect([...shape(face, 'AB', { hinting }).glyphs]).toEqual([36, 0]);
  face.selectCharmap('msSymbol');
  expect([...shape(face, 'AB', { hinting, size: 20 }).glyphs]).toEqual([36, 0]);
});

test('increaseXHeight holds for text', () => {
  using font = openFace(fonts.variable);
  const heights = () =>
    [9, 10, 11, 12, 13, 14].map((size) => {
      font.setPixelSize(size);
      const { data, width } = renderText('x', { font, size, hinting: 'auto', format: 'coverage' });
      const rows = new Set(Array.from(data, (value, at) => (value ? Math.floor(at / width) : -1)));
      const { height } = font.loadChar('x', { forceAutohint: true, render: true }).bitmap;
      expect(rows.size - 1).toBe(height);
      return height;
    });
  const before = heights();
  font.setProperties({ increaseXHeight: 14 });
  const after = heights();
  expect(after).not.toEqual(before);
  font.setVariations({ wght: 401 });
  expect(heights()).toEqual(after);
});

test('a language is read in any case and with either separator, also after hundreds of others', () => {
  using face = openFace(fonts.dejavu);
  const glyph = (language) => shape(face, 'б', { language }).glyphs[0];
  const [russian, serbian] = [glyph('ru'), glyph('sr')];
  expect(serbian).not.toBe(russian);
  for (let i = 0; i < 600; i++) expect([glyph(`SR_x-${i}`), glyph(`ru-x-${i}`)]).toEqual([serbian, russian]);
});
