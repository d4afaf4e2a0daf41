import path from 'node:path';
import { openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';
import { layoutText } from 'freetype-napi/text';
import { describe, expect, test } from 'vitest';
import { fonts } from '../support/fonts.js';
import { scratchFolder } from '../support/process.js';
import { alphaOf, glyphOf, loadBmfont, pixelsOf } from './helpers.js';

const font = openFace(fonts.dejavu);
const descriptor = async (atlas, format) => (await atlas.toFiles('a.txt', { format })).at(-1).data;

describe('letterSpacing', () => {
  test.each([3, -1.5])('of %d gives the advances of text', async (letterSpacing) => {
    const options = { size: 20, hinting: 'none', letterSpacing } as const;
    const atlas = await buildAtlas(font, { ...options, text: 'Hx q\u0301د' });
    for (const text of ['H x', 'q\u0301H', 'دد']) {
      const sum = [...text].reduce((pen, character) => pen + glyphOf(atlas, character).advance, 0);
      const { width } = layoutText(text, { font, ...options });
      // A layout's width leaves out the spacing after the last letter.
      expect(sum - (text === 'دد' ? 0 : letterSpacing)).toBeCloseTo(width, 1);
    }
  });

  test('reaches the files, and scales with fit', async () => {
    const atlas = await buildAtlas(font, { size: 10, text: 'H', letterSpacing: 2, fit: { maxSize: 20 } });
    const { advance } = glyphOf(await buildAtlas(font, { size: 20, text: 'H' }), 'H');
    expect(String(await descriptor(atlas, 'fnt'))).toContain(`xadvance=${advance + 4} `);
    expect(String(await descriptor(atlas, 'bdf'))).toContain(`DWIDTH ${advance + 4} `);
  });
});

test.each([2, 0.8])('a lineHeight of %d puts baselines where text has them, in every format', async (lineHeight) => {
  const atlas = await buildAtlas(font, { size: 20, text: 'Hg', lineHeight });
  const [first, second] = layoutText('H\ng', { font, size: 20, lineHeight }).lines;
  expect(atlas.metrics.ascender).toBeCloseTo(first.baseline, 1);
  expect(atlas.metrics.lineHeight).toBeCloseTo(second.baseline - first.baseline, 6);
  const [height, base] = [20 * lineHeight, Math.round(first.baseline)];
  expect(String(await descriptor(atlas, 'fnt'))).toContain(`lineHeight=${height} base=${base} `);
  expect(JSON.parse(await descriptor(atlas, 'msdf-json')).metrics.lineHeight).toBe(lineHeight);
  expect(String(await descriptor(atlas, 'bdf'))).toContain(`FONT_ASCENT ${base}\nFONT_DESCENT ${height - base}\n`);
  expect(String(await descriptor(atlas, 'gfx'))).toContain(`0x67, ${height}\n`);
  expect(String(await descriptor(atlas, 'lvgl'))).toMatch(
    new RegExp(`line_height = ${height},\\s+.base_line = ${height - base},`),
  );
});

test.each([
  [{}, 'bold=0 italic=0'],
  [{ weight: 700 }, 'bold=1 italic=0'],
  [{ italic: true }, 'bold=0 italic=1'],
])("a variable font's %j is in the descriptor", async (style, fields) => {
  const atlas = await buildAtlas(openFace(fonts.variable), { text: 'A', ...style });
  expect(String(await descriptor(atlas, 'fnt'))).toContain(fields);
});

describe('notdef', () => {
  const build = (options = {}) => buildAtlas(font, { text: 'AV', notdef: true, ...options });

  test('is glyph 0, apart from the characters', async () => {
    const [atlas, indexed] = [await build(), await buildAtlas(font, { glyphs: [0] })];
    expect(atlas.glyphs.map(({ id }) => id)).toEqual([65, 86]);
    expect(indexed.notdef).toBeNull();
    expect(pixelsOf(atlas, atlas.notdef!)).toEqual(pixelsOf(indexed, indexed.glyphs[0]));
  });

  test.each(['fnt', 'xml', 'bin', 'json'])('has the id -1 in %s', async (format) => {
    const atlas = await build();
    const [char] = (await loadBmfont((await atlas.write(path.join(scratchFolder(), `a.${format}`))).at(-1))).chars;
    expect([char.id | 0, char.x, char.width]).toEqual([-1, atlas.notdef!.x, atlas.notdef!.width]);
  });

  test('is in the other formats that have a place for it, and refused by the rest', async () => {
    const atlas = await build({ hinting: 'mono' });
    const { advance, width, height } = atlas.notdef!;
    expect(JSON.parse(await descriptor(atlas, 'msdf-json')).notdef.advance).toBe(advance / 32);
    expect(String(await descriptor(atlas, 'csv'))).toMatch(/^-1,/);
    // FreeType gives a BDF font's default character as glyph 0.
    const { glyphs } = await buildAtlas(openFace(await descriptor(atlas, 'bdf')), { glyphs: [0] });
    expect(glyphs[0]).toMatchObject({ advance, width, height });
    await expect(descriptor(atlas, 'lvgl')).rejects.toThrow(/leave out notdef/);
  });

  test('is placed for a character that no font has', async () => {
    const atlas = await build();
    const { quads } = atlas.place(layoutText('ก', { font, size: 32 }));
    expect(quads[4]).toBe(Math.fround(atlas.notdef!.x / atlas.pages[0].width));
    expect(quads[2]).toBe(atlas.notdef!.width);
  });
});

test('fit grows to the largest size that has room', async () => {
  const page = { text: 'ABC', width: 100, height: 100, maxPages: 1 };
  const { size } = await buildAtlas(font, { ...page, size: 10, fit: { maxSize: 4000 } });
  expect(size).toBeGreaterThan(40);
  await expect(buildAtlas(font, { ...page, size: size + 1 })).rejects.toMatchObject({ code: 'ATLAS_FULL' });
  expect((await buildAtlas(font, { ...page, size: 10, fit: { maxSize: 20 } })).size).toBe(20);
  await expect(buildAtlas(font, { fit: { minSize: 50, maxSize: 40 } })).rejects.toThrow(/fit.minSize/);
});

test.each(['bitmap', 'msdf'] as const)('a %s grid that clips has the part of each glyph in its cell', async (type) => {
  const options = { type, size: 20, text: 'Wj█_Å' };
  const whole = await buildAtlas(font, options);
  const atlas = await buildAtlas(font, { ...options, spacing: 0, grid: { cellWidth: 9, cellHeight: 14, clip: true } });
  const levels = (from, glyph) =>
    type === 'bitmap' ? alphaOf(from, glyph) : pixelsOf(from, glyph).map((p) => p.slice(0, 3).sort((a, b) => a - b)[1]);
  atlas.glyphs.forEach((cell, place) => {
    expect(cell).toMatchObject({ left: 0, top: 14, width: 9, height: 14 });
    const glyph = whole.glyphs[place];
    const ink = levels(whole, glyph);
    levels(atlas, cell).forEach((level, at) => {
      const [x, y] = [(at % 9) - glyph.left, Math.floor(at / 9) + glyph.top - cell.top];
      const expected = x >= 0 && x < glyph.width ? (ink[y * glyph.width + x] ?? 0) : 0;
      expect(Math.abs(level - expected)).toBeLessThanOrEqual(type === 'bitmap' ? 0 : 1);
    });
  });
});
