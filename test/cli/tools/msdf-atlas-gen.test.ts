// Expected values are the formulas of msdf-atlas-gen on the font's own units. DejaVu's "l" is a plain rectangle.
import fs from 'node:fs';
import { openFace } from 'freetype-napi';
import { expect, test } from 'vitest';
import { fonts } from '../../support/fonts.js';
import { median, pixelAt, runTool } from './helpers.js';

const face = openFace(fonts.dejavu);
const em = (units) => units / face.unitsPerEm;
const unscaled = (character) => face.loadGlyph(face.getCharIndex(character), { noScale: true }).metrics;
const run = (flags, cwd?) => runTool(`msdf-atlas-gen -font DejaVuSans.ttf ${flags}`, cwd);
const glyphOf = ({ glyphs }, character) => glyphs.find(({ unicode }) => unicode === character.codePointAt(0));

/** Each pixel of a row through the middle of the "l", with its centre's distance from the stem's nearer side. */
function acrossStem(png, { size, height, yOrigin }, { planeBounds, atlasBounds }, scale = 1) {
  const { horiBearingX, width } = unscaled('l');
  const [left, right] = [horiBearingX, horiBearingX + width].map((units) => em(units) * size * scale) as [
    number,
    number,
  ];
  const middle = Math.floor((atlasBounds.top + atlasBounds.bottom) / 2);
  return Array.from({ length: atlasBounds.right - atlasBounds.left + 1 }, (_, step) => {
    const x = planeBounds.left * size + step;
    const pixel = pixelAt(png, atlasBounds.left - 0.5 + step, yOrigin === 'top' ? middle : height - middle);
    return { pixel, distance: Math.min(x - left, right - x) };
  });
}

function expectField(row, low, high, tolerance = 1) {
  expect(row.some(({ distance }) => distance > 0)).toBe(true);
  for (const { pixel, distance } of row) {
    const expected = 255 * Math.min(1, Math.max(0, (distance - low) / (high - low)));
    expect(Math.abs(median(pixel) - expected)).toBeLessThanOrEqual(tolerance);
  }
}

test('the defaults are an MSDF of ASCII with a range of 2, grown from 32 px to fill a square', () => {
  const { json, png, stderr } = run('-type msdf -format png -imageout atlas.png -json atlas.json');
  expect(stderr).not.toContain('freetype-napi:');
  const font = json('atlas.json');
  const { atlas } = font;
  expect(Object.keys(font)).toEqual(['atlas', 'metrics', 'glyphs', 'kerning']);
  expect(atlas).toMatchObject({ type: 'msdf', distanceRange: 2, distanceRangeMiddle: 0, yOrigin: 'bottom' });
  expect([atlas.width % 4, atlas.height, atlas.size >= 32]).toEqual([0, atlas.width, true]);
  expect(png('atlas.png')).toMatchObject({ width: atlas.width, height: atlas.height, colorType: 2 });
  expect(font.glyphs).toHaveLength(95);
  expect(font.metrics.emSize).toBe(1);
  expect(font.metrics.lineHeight).toBeCloseTo(em(face.height), 6);
  expect(font.metrics.ascender).toBeCloseTo(em(face.ascender), 6);
  expect(glyphOf(font, 'A').advance).toBeCloseTo(em(unscaled('A').horiAdvance), 6);
  expect(Object.keys(glyphOf(font, ' '))).toEqual(['unicode', 'advance']);
  // The pair in the font's kern table.
  expect(font.kerning.find(({ unicode1, unicode2 }) => unicode1 === 65 && unicode2 === 86).advance).toBeCloseTo(
    em(-131),
    6,
  );
  expectField(acrossStem(png('atlas.png'), atlas, glyphOf(font, 'l')), -1, 1);
});

test('-dimensions alone takes the largest size that fits, and the range in ems follows it', () => {
  const flags = `-chars "['a', 'z']" -dimensions 200 120 -emrange 0.125 -json a.json`;
  const { atlas } = run(flags).json('a.json');
  expect(atlas).toMatchObject({ width: 200, height: 120, distanceRange: atlas.size / 8 });
  const larger = run(`${flags} -size ${atlas.size + 0.125}`);
  expect([larger.status, larger.files()]).toEqual([1, []]);
  expect(larger.stderr).toContain('do not fit the image; give a smaller -size');
});

test('-and puts fonts in one image, each with its name, scale and characters', () => {
  const { json, png, text } = run(
    '-chars "0x6C 65" -fontscale 1 -fontname body -and -fontscale 2 -and -font Inter.ttf -glyphs "[1, 3] 60000" -fontname "a b" ' +
      '--size 24 -pxrange 4 -potr -yorigin top -nokerning -threads 0 -imageout a.png -json a.json -csv a.csv',
  );
  const { atlas, variants, ...rest } = json('a.json');
  expect(rest).toEqual({});
  expect([atlas.width, atlas.height].map((side) => Math.log2(side) % 1)).toEqual([0, 0]);
  expect(variants.map(({ name, metrics, kerning }) => [name, metrics.emSize, kerning])).toEqual([
    ['body', 1, undefined],
    [undefined, 2, undefined],
    ['a b', 2, undefined],
  ]);
  expect(variants[2].glyphs.map(({ index }) => index)).toEqual([1, 2, 3]);
  for (const scale of [1, 2]) {
    expect(variants[scale - 1].metrics.ascender).toBeCloseTo(-scale * em(face.ascender), 6);
    const glyph = glyphOf(variants[scale - 1], 'l');
    expect(glyph.advance).toBeCloseTo(scale * em(unscaled('l').horiAdvance), 6);
    expectField(acrossStem(png('a.png'), atlas, glyph, scale), -2, 2);
  }
  const rows = text('a.csv')
    .trim()
    .split('\n')
    .map((line) => line.split(',').map(Number));
  expect(rows.map((row) => row.slice(0, 2).join())).toEqual(['0,65', '0,108', '1,65', '1,108', '2,1', '2,2', '2,3']);
  const { advance, planeBounds, atlasBounds } = variants[1].glyphs[0];
  expect(rows[2]!.slice(2)).toEqual([advance, ...Object.values(planeBounds), ...Object.values(atlasBounds)]);
});

test.each([
  ['-type softmask', -0.5, 0.5, { type: 'softmask' }],
  ['-type hardmask', -1e-9, 1e-9, { type: 'hardmask' }],
  ['-type mtsdf -apxrange -6 2', -6, 2, { type: 'mtsdf', distanceRange: 8, distanceRangeMiddle: -2 }],
])('%s gives each pixel the value of its distance', (flags, low, high, fields) => {
  const { json, png } = run(`${flags} -chars 108 -size 50 -imageout a.png -json a.json`);
  const { atlas, glyphs } = json('a.json');
  expect(atlas).toEqual({ ...fields, size: 50, width: atlas.width, height: atlas.width, yOrigin: 'bottom' });
  expectField(acrossStem(png('a.png'), atlas, glyphs[0]), low, high, 1.5);
});

test('padding grows the bounds, and outer padding only moves them; raw bytes run from the origin', () => {
  const flags = '-type sdf -chars 108 -size 40 -dimensions 32 64 -json a.json';
  const plain = run(`${flags} -imageout a.bin`);
  const padded = run(`${flags} -apxpadding 1 2 3 4 -outerempadding 0.125 -imageout a.png`);
  const [before, after] = [plain, padded].map(({ json }) => json('a.json').glyphs[0]);
  const growth = Object.keys(before.planeBounds).map((side) =>
    Math.round(40 * (after.planeBounds[side] - before.planeBounds[side])),
  );
  expect(growth).toEqual([-1, -2, 3, 4]);
  expect([after.atlasBounds.left, after.atlasBounds.top]).toEqual([5.5, 64 - 5.5]);
  expectField(acrossStem(padded.png('a.png'), padded.json('a.json').atlas, after), -1, 1);
  const bytes = fs.readFileSync(plain.at('a.bin'));
  expect([bytes.length, Math.floor(bytes.findLastIndex(Boolean) / 32) > 60]).toEqual([32 * 64, true]);
});

test('a grid fills the image with cells, of which a blank glyph gets none', () => {
  const { json, png } = run(
    `-chars "32 ['a', 'p']" -uniformcols 4 -uniformorigin on -dimensions 128 160 -imageout a.png -json a.json`,
  );
  const font = json('a.json');
  const { grid, size } = font.atlas;
  expect(grid).toMatchObject({ cellWidth: 32, cellHeight: 40, columns: 4, rows: 4 });
  font.glyphs.slice(1).forEach(({ atlasBounds, planeBounds }, cell) => {
    const [left, top] = [32 * (cell % 4), 160 - 40 * (cell >> 2)];
    expect(atlasBounds).toEqual({ left: left + 0.5, bottom: top - 39.5, right: left + 31.5, top: top - 0.5 });
    expect([planeBounds.left, planeBounds.bottom]).toEqual([-grid.originX, -grid.originY]);
  });
  expect(size).toBeGreaterThan(28);
  expectField(acrossStem(png('a.png'), font.atlas, glyphOf(font, 'l')), -1, 1);
});

test('-varfont takes an axis by its name, and flags that tune the algorithm get a note', () => {
  const { json, stderr } = runTool(
    'msdf-atlas-gen -varfont CalSansVF.ttf?Weight=700 -chars "109 0x4E00" -and -varfont CalSansVF.ttf?wght=400 -seed 1 -size 16 -json a.json',
  );
  const variable = openFace(fonts.variable);
  const advances = [700, 400].map((wght) => {
    variable.setVariations({ wght });
    return variable.loadGlyph(variable.getCharIndex('m'), { noScale: true }).metrics.horiAdvance / variable.unitsPerEm;
  });
  expect(advances[0]).not.toBe(advances[1]);
  json('a.json').variants.forEach(({ glyphs }, at) => expect(glyphs[0].advance).toBeCloseTo(advances[at]!, 2));
  expect(stderr).toContain('-seed has no effect');
  expect(stderr).toContain('CalSansVF.ttf: no font has U+4E00');
});

test.each([
  ['-json a.json -arfont a.arfont', '-arfont is not supported'],
  ['-json a.json -imageout a.tiff', '-imageout a.tiff, which means -format tiff, is not supported'],
  ['-json a.json -pxrang 4', 'Unknown option -pxrang; did you mean -pxrange?'],
  ['-size 8 -imageout a.png -json DejaVuSans.ttf', 'would destroy the input DejaVuSans.ttf'],
  ['-size 8 -csv a.json -json ./a.json', 'Two outputs are both ./a.json'],
])('%s is refused, and nothing is written', (flags, message) => {
  const { status, stderr, files } = run(flags);
  expect(stderr).toContain(message);
  expect([status, files()]).toEqual([2, []]);
});
