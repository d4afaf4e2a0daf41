import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { subsetFont } from '../../src/subset/index.js';
import { debianFont } from '../support/extended.js';
import { fonts } from '../support/fonts.js';
import { buildCollection, readTables } from '../support/sfnt.js';
import { iconsWith, sbixTables, strikeTables } from '../support/strike-fonts.js';
import { cutAndCompare, open, tablesOf } from './helpers.js';

const signatureOf = ({ data }) => data.toString('latin1', 0, 4);

test('a path, a URL, bytes and a face give the same file', async () => {
  const bytes = fs.readFileSync(fonts.cff);
  const sources = [pathToFileURL(fonts.cff), bytes, new Uint8Array(bytes).buffer, gzipSync(bytes), open(fonts.cff)];
  const expected = await subsetFont(fonts.cff, { text: 'abc' });
  for (const source of sources) expect(await subsetFont(source, { text: 'abc' })).toEqual(expected);
});

test.for([
  [fonts.hebrew, 'sfnt', '\0\x01\0\0'],
  [fonts.cff, 'sfnt', 'OTTO'],
  [fonts.thaiWoff, 'woff', 'wOFF'],
  [fonts.thaiWoff2, 'woff2', 'wOF2'],
])("the format is the source's: %#", async ([font, format, signature]) => {
  for (const source of [font, open(font)]) {
    const subset = await subsetFont(source, { text: ' ' });
    expect([subset.format, signatureOf(subset)]).toEqual([format, signature]);
  }
});

test.for(['sfnt', 'woff', 'woff2'])('CFF and CFF2 are drawn as before from %s', async (format) => {
  for (const font of [fonts.cff, fonts.cff2]) await cutAndCompare(font, 'Hamburg', { format });
});

test("'best' is no larger than the default, whichever way the subroutines go", async () => {
  for (const format of ['woff', 'woff2']) {
    const cut = (compression) => subsetFont(fonts.cff, { unicodes: 'U+41-7A', format, compression });
    expect((await cut('best')).data.length).toBeLessThanOrEqual((await cut('default')).data.length);
  }
});

test('a conversion changes no table but for the checksum in head', async () => {
  const { data } = await subsetFont(fonts.cff, { format: 'woff', compression: 'fast' });
  const [before, after] = [fonts.cff, (await subsetFont(data, { format: 'sfnt' })).data].map(readTables);
  for (const { head } of [before, after]) head.fill(0, 8, 12);
  delete before.DSIG;
  expect(Object.keys(after)).toEqual(Object.keys(before));
  for (const tag of Object.keys(before)) expect(after[tag].equals(before[tag]), tag).toBe(true);
});

test('a face of a collection is chosen by index, or is the Face', async () => {
  const collection = buildCollection(fonts.icons, fonts.hebrew);
  const expected = await subsetFont(fonts.hebrew, { text: 'אב' });
  const face = open(collection, { index: 1 });
  expect(await subsetFont(collection, { text: 'אב', index: 1 })).toEqual(expected);
  expect(await subsetFont(face, { text: 'אב' })).toEqual(expected);
  expect(open((await subsetFont(face)).data)).toMatchObject({ numFaces: 1, familyName: face.familyName });
  await expect(subsetFont(face, { index: 0 })).rejects.toThrow(/index is 0, but the Face is number 1/);
  await expect(subsetFont(collection, { index: 2 })).rejects.toThrow(/2/);
});

const firstIcon = () => String.fromCodePoint([...open(fonts.icons).characters()].find(([, glyph]) => glyph === 2)[0]);

test.for([
  ['COLR', () => [fonts.colrV0, '🦊']],
  ['COLR', () => [fonts.colrV1, 'باب']],
  ['CBDT', () => [iconsWith(strikeTables(32)), firstIcon()]],
  ['sbix', () => [iconsWith(sbixTables()), firstIcon()]],
])('keeps colour glyphs in %s', async ([tag, make]) => {
  expect(tablesOf((await cutAndCompare(...make())).data)).toContain(tag);
});

test('a blank glyph of a colour font is no error, and COLR does not stay without CPAL', async () => {
  for (const [font, text] of [
    [fonts.colrV0, '\u200d'],
    [fonts.colrV1, ' '],
  ]) {
    const tables = tablesOf((await subsetFont(font, { text })).data);
    expect(tables.includes('CPAL')).toBe(tables.includes('COLR'));
  }
});

test('outlines stay when their pictures are dropped', async () => {
  const { data } = await subsetFont(iconsWith(sbixTables()), { text: firstIcon(), dropTables: ['sbix'] });
  expect(open(data).loadChar(firstIcon(), { noScale: true }).outline.isEmpty).toBe(false);
});

test('glyphs without characters get an empty character map', async () => {
  const { data, codePoints } = await subsetFont(fonts.dejavu, { glyphs: [6200] });
  expect([codePoints, open(data).charmap.format]).toEqual([[], 4]);
});

test('cuts a font that has bitmaps alone', async (context) => {
  expect((await cutAndCompare(debianFont(context, 'cbdt'), '👩‍🚀🇯🇵')).data.length).toBeLessThan(50_000);
  await expect(subsetFont(debianFont(context, 'cbdt'), { text: ' ' })).rejects.toThrow(/none for the chosen glyphs/);
});

test('a symbol font stays one', async (context) => {
  const source = debianFont(context, 'symbol');
  const { data, codePoints } = await cutAndCompare(source, 'l\uf0fc');
  expect(codePoints).toEqual([0xf06c, 0xf0fc]);
  expect(open(data).charmaps.map(({ platformId, encodingId }) => [platformId, encodingId])).toEqual([[3, 0]]);
  expect(open(data).familyName).toBe(open(source).familyName);
});
