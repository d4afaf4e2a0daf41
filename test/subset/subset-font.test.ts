import { describe, expect, test } from 'vitest';
import { subsetFont } from '../../src/subset/index.js';
import { shape } from '../../src/text/index.js';
import { fonts, inter } from '../support/fonts.js';
import { concat, readTables, u16, u32, withTables } from '../support/sfnt.js';
import { iconsWith, strikeTables } from '../support/strike-fonts.js';
import { codesOf, cutAndCompare, expectSamePixels, expectSameShaping, open, tablesOf } from './helpers.js';

const without = async (source, characters) => {
  const unicodes = open(source)
    .getCodePoints()
    .filter((code) => code < 0x2100 && !codesOf(characters).includes(code));
  return (await subsetFont(source, { unicodes })).data;
};

describe('choosing', () => {
  test('keeps the characters of a text, and lists those that the font lacks', async () => {
    const subset = await subsetFont(fonts.dejavu, { text: 'Hello\r\n世界' });
    expect(subset).toMatchObject({ format: 'sfnt', codePoints: codesOf('Helo'), missing: codesOf('世界') });
    expect(subset).toMatchObject({ missingLigatures: [], droppedTables: [], embeddingRestrictions: [] });
    const face = open(subset.data);
    expect([...face.getCodePoints()]).toEqual(subset.codePoints);
    expect(face.numGlyphs).toBe(subset.glyphCount);
    expect(subset.glyphCount).toBeLessThan(10);
  });

  test('adds up text, unicodes and glyphs', async () => {
    const glyphs = [open(fonts.dejavu).getCharIndex('Z')];
    const subset = await subsetFont(fonts.dejavu, { text: 'a', unicodes: 'U+30-32, U+4E00', glyphs });
    expect(subset).toMatchObject({ codePoints: codesOf('012Za'), missing: [0x4e00] });
  });

  test("takes 'all' for characters and for glyphs", async () => {
    const face = open(fonts.hebrew);
    expect((await subsetFont(face, { unicodes: 'all' })).codePoints).toEqual([...face.getCodePoints()]);
    expect((await subsetFont(face, { glyphs: 'all' })).glyphCount).toBe(face.numGlyphs);
  });

  test.for([false, true])('maps each glyph to its new index, with keepGlyphIds %s', async (keepGlyphIds) => {
    const source = open(fonts.dejavu);
    const { data, glyphMap } = await subsetFont(source, { text: 'Åfi', glyphs: [6000], keepGlyphIds });
    const subset = open(data);
    const outline = (face, glyph) => face.loadGlyph(glyph, { noScale: true }).outline.points;
    expect(glyphMap.has(6000)).toBe(true);
    for (const [before, after] of glyphMap) expect(outline(subset, after)).toEqual(outline(source, before));
    expect([...glyphMap].every(([before, after]) => before === after)).toBe(keepGlyphIds);
  });
});

describe('the text stays as it was', () => {
  test.for([
    ['ligatures and kerning', fonts.dejavu, 'AVATAR office'],
    ['a missing character', fonts.dejavu, 'a世'],
    ['marks that compose', inter(), 'e\u0301 A\u030a q\u0323\u0307'],
    ['a letter that takes another mark first', fonts.dejavu, 'ê\u0323'],
    ['mirrored brackets', fonts.dejavu, 'אב(ג'],
    ['invisible characters', inter(), 'a\u2060b\u034fc\u{e0020}'],
    ['a mark in a script that has no positioning left', fonts.dejavu, '\u05e9\u0300'],
    ['a hyphen that the font lacks', fonts.variable, 'a\u2011\u0300'],
    ['joined letters', fonts.arabic, 'السَّلام'],
    ['sara am', fonts.thaiWoff2, 'น้ำ'],
    ['a vowel without a consonant', fonts.devanagari, 'ि'],
    ['conjuncts', fonts.devanagari, 'र्क्षि\u0958'],
    ['a variation selector', fonts.japanese, '葛\u{e0100}葛'],
    ['an emoji sequence', fonts.colrV0, '👩🏽‍🚀❤️'],
  ])('%s', async ([, source, text]) => {
    expect((await cutAndCompare(source, text)).glyphCount).toBeLessThan(open(source).numGlyphs / 3);
  });

  test('characters that the font makes from others', async () => {
    const source = await without(fonts.dejavu, 'é\u2003\u2007\u2008\u2011');
    expect((await cutAndCompare(source, 'é\u2003\u2007\u2008\u2011')).missing).toEqual([]);
  });

  test('the hyphen at a soft hyphen', async () => {
    const { data } = await subsetFont(fonts.dejavu, { text: 'mmm\u00admmm' });
    expectSamePixels(fonts.dejavu, data, 'mmm\u00admmm', { maxWidth: 100 });
  });

  test('vertical forms, with the feature and without', async () => {
    for (const source of [fonts.japanese, withTables(fonts.japanese, { GSUB: null })]) {
      expectSameShaping(source, await subsetFont(source, { text: '「あ」、' }), '「あ」、', { direction: 'ttb' });
    }
  });

  test('with every feature', async () => {
    const text = 'Illegal 1/2 (0)';
    const subset = await subsetFont(inter(), { text });
    for (const { tag } of open(inter()).getFeatures()) {
      expectSameShaping(inter(), subset, text, { features: { [tag]: true } });
    }
  });

  test.for(['ca', 'es', 'tr', 'en'])('in a language that has no feature left: %s', async (language) => {
    const subset = await subsetFont(fonts.dejavu, { text: 'fi' });
    expectSameShaping(fonts.dejavu, subset, 'fi', { language });
  });

  test('with glyph classes, though no kept glyph has one', async () => {
    const source = withTables(fonts.dejavu, { GDEF: u16(1, 0, 12, 0, 0, 0, 2, 1, 6000, 6000, 1) });
    await cutAndCompare(source, 'f\u0301i');
  });

  test('the last glyph of a WOFF2 font', async () => {
    const last = open(fonts.devanagari).numGlyphs - 1;
    const { data, glyphMap } = await subsetFont(fonts.devanagari, { glyphs: [last] });
    expect(open(data).loadGlyph(glyphMap.get(last), { noScale: true }).outline.isEmpty).toBe(false);
  });

  test("a licence's text gives way to its address in a web font", async () => {
    const cut = async (source, format) => open((await subsetFont(source, { text: 'a', format })).data);
    expect((await cut(fonts.dejavu, 'sfnt')).getSfntName(13)).toMatch(/Permission is hereby granted/);
    const web = await cut(fonts.dejavu, 'woff');
    expect([web.getSfntName(13), web.getSfntName(14)]).toEqual([null, open(fonts.dejavu).getSfntName(14)]);
  });

  test('the licence and the names of features', async () => {
    const [source, subset] = [open(fonts.cff), open((await subsetFont(fonts.cff, { text: 'ag' })).data)];
    for (const id of [0, 1, 13, 14]) expect(subset.getSfntName(id)).toBe(source.getSfntName(id));
    const named = subset.getFeatures().filter(({ name }) => name);
    expect(named.length).toBeGreaterThan(0);
    expect(source.getFeatures()).toEqual(expect.arrayContaining(named));
  });
});

describe('the legacy kern table', () => {
  const { kern } = readTables(fonts.dejavu);
  const pairs = kern.subarray(10, 4 + kern.readUInt16BE(6));
  const appleKern = (format) => concat(u32(0x10000, 1, 8 + pairs.length), u16(format, 0), pairs);

  test.for([
    ["Microsoft's", kern],
    ["Apple's", appleKern(0)],
  ])('%s is cut', async ([, table]) => {
    const source = withTables(fonts.dejavu, { GPOS: null, kern: table });
    const { data, droppedTables } = await cutAndCompare(source, 'AVATAR To');
    const [a, av] = ['A', 'AV'].map((text) => shape(open(data), text).xAdvances[0]);
    expect(av).toBeLessThan(a);
    expect(readTables(data).kern.length).toBeLessThan(300);
    expect(droppedTables).toEqual([]);
  });

  test('stays in a web font only where GPOS does not kern', async () => {
    const hasKern = async (source) =>
      tablesOf((await cutAndCompare(source, 'AV', { format: 'woff' })).data).includes('kern');
    expect(await hasKern(fonts.dejavu)).toBe(false);
    expect(await hasKern(withTables(fonts.dejavu, { GPOS: null }))).toBe(true);
  });

  test('goes with the feature, or with its last pair', async () => {
    for (const options of [{ text: 'AV', features: ['liga'] }, { features: ['liga'] }, { text: '|' }]) {
      const { data, droppedTables } = await subsetFont(fonts.dejavu, options);
      expect([tablesOf(data).includes('kern'), droppedTables]).toEqual([false, []]);
    }
  });

  test('is reported where it has more than pairs', async () => {
    const source = withTables(fonts.dejavu, { kern: appleKern(2) });
    expect((await subsetFont(source, { text: 'AV' })).droppedTables).toEqual(['kern']);
  });
});

describe('dropping', () => {
  test('features', async () => {
    const { data } = await subsetFont(inter(), { text: 'a1', features: ['tnum'] });
    expect(Array.from(open(data).getFeatures(), ({ tag }) => tag)).toEqual(['tnum']);
  });

  test('hints', async () => {
    const cut = (source, hinting) => subsetFont(source, { text: 'Hamburg', hinting }).then(({ data }) => data);
    expect(tablesOf(await cut(fonts.dejavu, true))).toEqual(expect.arrayContaining(['cvt', 'fpgm', 'prep']));
    expect(tablesOf(await cut(fonts.dejavu, false)).filter((tag) => /cvt|fpgm|prep/.test(tag))).toEqual([]);
    expect((await cut(fonts.cff, false)).length).toBeLessThan((await cut(fonts.cff, true)).length);
  });

  const extras = { morx: concat(u16(2, 0), u32(0)), Silf: u32(0), ZZZZ: u32(7), trak: u32(0x10000, 0, 0) };

  test('reports the tables that matter, unless they were to go', async () => {
    const source = iconsWith(extras, strikeTables(1));
    const subset = await subsetFont(source, { glyphs: [1] });
    expect(subset.droppedTables).toEqual(['EBDT', 'EBLC', 'Silf', 'morx']);
    expect(tablesOf(subset.data)).toContain('trak');
    expect((await subsetFont(source, { glyphs: [1], dropTables: ['morx', 'EBDT'] })).droppedTables).toEqual(['Silf']);
    expect((await subsetFont(fonts.colrV1, { text: 'ب' })).droppedTables).toEqual(['SVG']);
  });

  test.for([{}, { hinting: false }])('loses no unknown table when all glyphs stay: %o', async (options) => {
    const { data, droppedTables } = await subsetFont(iconsWith(extras), options);
    expect(readTables(data)).toMatchObject(extras);
    expect(droppedTables).toEqual([]);
  });
});

describe('variations', () => {
  const axesOf = ({ data }) => open(data).axes.map((axis) => [axis.tag, axis.minimum, axis.default, axis.maximum]);

  test('a pair narrows an axis, and moves a default that is outside it', async () => {
    const cut = (wght) => subsetFont(fonts.devanagari, { text: 'क', variations: { wght } });
    expect(axesOf(await cut([300, 700]))).toEqual([['wght', 300, 400, 700]]);
    expect(axesOf(await cut([600, 700]))).toEqual([['wght', 600, 600, 700]]);
    expect(axesOf(await cut([600, 600]))).toEqual([]);
  });

  test.for([
    ['TrueType', fonts.devanagari, 'क'],
    ['CFF2', fonts.cff2, 'g'],
  ])('a number pins an axis of %s', async ([, font, text]) => {
    const [source, subset] = [open(font), open((await subsetFont(font, { text, variations: { wght: 800 } })).data)];
    source.setVariations({ wght: 800 });
    const [before, after] = [source, subset].map((face) => face.loadChar(text, { noScale: true }).metrics);
    expect(subset.axes).toEqual([]);
    for (const key of ['width', 'height', 'horiBearingX', 'horiAdvance']) {
      expect(Math.abs(after[key] - before[key]), key).toBeLessThanOrEqual(3);
    }
  });

  test("a face's own variation counts only when it is passed", async () => {
    const face = open(fonts.devanagari);
    face.setVariations({ wght: 700 });
    expect(axesOf(await subsetFont(face, { text: 'क' }))).toEqual([['wght', 100, 400, 900]]);
    const { data } = await subsetFont(face, { text: 'क', variations: face.variations });
    expect(open(data).getSfntTable('OS/2').usWeightClass).toBe(700);
  });
});

test.for([
  [0x0002, ['restrictedLicense']],
  [0x0006, []],
  [0x0308, ['noSubsetting', 'bitmapOnly']],
])('reports the embedding rights of fsType %i', async ([fsType, expected]) => {
  const os2 = readTables(fonts.icons)['OS/2'];
  os2.writeUInt16BE(fsType, 8);
  expect((await subsetFont(iconsWith({ 'OS/2': os2 }), { glyphs: [1] })).embeddingRestrictions).toEqual(expected);
});
