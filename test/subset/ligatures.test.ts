import { beforeAll, expect, test } from 'vitest';
import { subsetFont } from '../../src/subset/index.js';
import { shape } from '../../src/text/index.js';
import { fonts } from '../support/fonts.js';
import { concat, u16, withTables } from '../support/sfnt.js';
import { expectSamePixels, expectSameShaping, open } from './helpers.js';

const NAMES = ['home', 'search', 'settings', 'favorite', 'menu'];

let icons;
beforeAll(async () => {
  icons = (await subsetFont(fonts.ligatureIcons, { format: 'sfnt' })).data;
});

test('keeps the named icons, filled too, and no others that their letters spell', async () => {
  const subset = await subsetFont(icons, { ligatures: NAMES });
  const byLetters = await subsetFont(icons, { text: NAMES.join('') });
  expect(subset.glyphCount).toBeLessThan(30);
  expect(byLetters.glyphCount).toBeGreaterThan(200);
  expect(shape(open(byLetters.data), 'star').glyphs).toHaveLength(1);
  expect(shape(open(subset.data), 'star').glyphs).toHaveLength(4);
  for (const FILL of [0, 1]) {
    for (const name of NAMES) expectSameShaping(icons, subset, name, { variations: { FILL } });
    expectSamePixels(icons, subset.data, 'home', { variations: { FILL } });
  }
});

test('keeps the filled icon of a pinned font', async () => {
  const subset = await subsetFont(icons, { ligatures: ['home'], variations: { FILL: 1 } });
  const [filled] = shape(open(icons), 'home', { variations: { FILL: 1 } }).glyphs;
  expect([...shape(open(subset.data), 'home').glyphs]).toEqual([subset.glyphMap.get(filled)]);
});

test('reports an unknown name, and refuses when all are', async () => {
  expect((await subsetFont(icons, { ligatures: ['home', 'hoem', ''] })).missingLigatures).toEqual(['hoem', '']);
  await expect(subsetFont(icons, { ligatures: ['hoem'] })).rejects.toThrow('it has none of the ligatures "hoem"');
});

test('refuses to drop the feature that makes the icons', async () => {
  await expect(subsetFont(icons, { ligatures: ['home'], features: [] })).rejects.toThrow(/"home" needs a feature/);
});

test('keeps the steps of an icon that is made in two', async () => {
  const [a, b, c, ab, abc] = Array.from('abcXY', (letter) => open(fonts.dejavu).getCharIndex(letter));
  const lookup = (first, second, ligature) => u16(4, 0, 1, 8, 1, 18, 1, 8, 1, 4, ligature, 2, second, 1, 1, first);
  const scripts = concat(u16(1), 'DFLT', u16(8, 4, 0, 0, 0xffff, 1, 0));
  const features = concat(u16(1), 'liga', u16(8, 0, 2, 0, 1));
  const header = u16(1, 0, 10, 10 + scripts.length, 10 + scripts.length + features.length);
  const GSUB = concat(header, scripts, features, u16(2, 6, 38), lookup(a, b, ab), lookup(ab, c, abc));
  const { data, glyphMap } = await subsetFont(withTables(fonts.dejavu, { GSUB }), { ligatures: ['abc'] });
  expect([...shape(open(data), 'abc').glyphs]).toEqual([glyphMap.get(abc)]);
});
