import * as fontkit from 'fontkit';
import { openFace } from 'freetype-napi';
import { layoutText, shape } from 'freetype-napi/text';
import { expect, test } from 'vitest';
import { fonts, inter } from '../../support/fonts.js';
import { concat, u16, withTables } from '../../support/sfnt.js';

const files = { ...fonts, inter: inter() };
const OUTLINED = ['dejavu', 'variable', 'cff', 'cff2', 'thaiWoff', 'japanese', 'arabic', 'devanagari', 'inter'];
const ISO = {
  DFLT: ['Zyyy'],
  kana: ['Hira', 'Kana'],
  dev2: ['Deva'],
  math: ['Zmth'],
  'lao ': ['Laoo'],
  'nko ': ['Nkoo'],
};
const isoOf = (tag) => ISO[tag] ?? [tag[0].toUpperCase() + tag.slice(1)];

test.for(OUTLINED)('the features of %s and their scripts are those that fontkit reads', (name) => {
  const peer = fontkit.openSync(files[name]);
  const expected = {};
  for (const { featureList, scriptList } of [peer.GSUB, peer.GPOS].filter(Boolean)) {
    for (const { tag } of featureList) expected[tag.trimEnd()] ??= new Set();
    for (const { tag, script } of scriptList) {
      const systems = [script.defaultLangSys, ...script.langSysRecords.map(({ langSys }) => langSys)].filter(Boolean);
      for (const index of systems.flatMap((system) => [...system.featureIndexes, system.reqFeatureIndex])) {
        if (index !== 0xffff) for (const iso of isoOf(tag)) expected[featureList[index].tag.trimEnd()].add(iso);
      }
    }
  }
  const features = openFace(files[name]).getFeatures();
  expect(features.map(({ tag }) => tag)).toEqual(Object.keys(expected).sort());
  for (const { tag, scripts } of features) expect(scripts).toEqual([...expected[tag]].sort());
});

test.for(['variable', 'cff', 'inter'])('the stylistic sets of %s have their own names', (name) => {
  const peer = fontkit.openSync(files[name]);
  const face = openFace(files[name]);
  const own = Object.values(peer.name.records.fontFeatures).map((texts: any) => texts.en);
  const named = face.getFeatures().filter((feature) => feature.name !== null);
  expect(named.length).toBeGreaterThan(3);
  for (const feature of named) {
    expect(feature.tag).toMatch(/^(ss|cv)\d\d$/);
    expect(own).toContain(feature.name);
  }
  if (name === 'inter') expect(named.find(({ tag }) => tag === 'ss01').name).toBe('Open digits');
});

test.for([...OUTLINED, 'bdf'])("the counts of %s's scripts are those of JavaScript's Unicode data", (name) => {
  const face = openFace(files[name]);
  const text = Array.from(face.getCodePoints(), (code) => String.fromCodePoint(code)).join('');
  const scripts = face.getScripts().filter(({ script }) => script !== 'Zmth');
  for (const { script, count } of scripts)
    expect(text.match(RegExp(`\\p{sc=${script}}`, 'gu'))?.length ?? 0).toBe(count);
  const counts = scripts.map(({ count }) => count);
  expect(counts).toEqual(counts.toSorted((a, b) => b - a));
  expect(counts.reduce((a, b) => a + b)).toBe(text.match(/[^\p{sc=Zyyy}\p{sc=Zinh}\p{Co}\p{Cn}]/gu).length);
});

test('a listed language changes what text gets', () => {
  const face = openFace(fonts.dejavu);
  const { languages } = face.getScripts().find(({ script }) => script === 'Cyrl');
  expect(languages).toEqual(['mk', 'sr']);
  const glyphs = (language) => [...shape(face, 'б', { language }).glyphs];
  expect(glyphs('sr')).not.toEqual(glyphs('ru'));
});

test('a language without a registered tag has the private form of HarfBuzz', () => {
  const script = concat(u16(0, 1), Buffer.from('a1b2'), u16(10, 0, 0xffff, 0));
  const GSUB = concat(u16(1, 0, 10, 0, 0, 1), Buffer.from('grek'), u16(8), script);
  expect(openFace(withTables(fonts.icons, { GSUB })).getScripts()).toEqual([
    { script: 'Grek', count: 0, languages: ['x-hbot-61316232'] },
  ]);
});

test('a kern table is a feature, and a font with nothing has empty lists', () => {
  const empty = u16(1, 0, 0, 0, 0);
  const kerned = openFace(withTables(fonts.dejavu, { GSUB: empty, GPOS: empty }));
  expect(kerned.getFeatures()).toEqual([{ tag: 'kern', name: null, scripts: ['Zyyy'] }]);
  expect(openFace(withTables(fonts.icons, { GSUB: empty })).getScripts()).toEqual([]);
  expect(openFace(fonts.bdf).getFeatures()).toEqual([]);
});

test.for(['variable', 'cff', 'japanese', 'inter'])('the line metrics of %s are those that fontkit reads', (name) => {
  const { hhea, 'OS/2': os2, xHeight, capHeight } = fontkit.openSync(files[name]);
  const [ascender, descender, lineGap] = os2.fsSelection.useTypoMetrics
    ? [os2.typoAscender, os2.typoDescender, os2.typoLineGap]
    : [hhea.ascent, hhea.descent, hhea.lineGap];
  expect(openFace(files[name]).getLineMetrics()).toEqual({ ascender, descender, lineGap, xHeight, capHeight });
});

test('heights that a font does not state are those of its letters', () => {
  const top = (letter) => fontkit.openSync(fonts.dejavu).layout(letter).glyphs[0].bbox.maxY;
  expect(openFace(fonts.dejavu).getLineMetrics()).toMatchObject({ xHeight: top('x'), capHeight: top('H') });
});

test('line metrics follow the variation', () => {
  const face = openFace(fonts.cff2);
  const light = face.getLineMetrics();
  face.setVariations({ wght: 900 });
  expect(face.getLineMetrics().xHeight).toBeGreaterThan(light.xHeight);
});

test.for(['dejavu', 'bdf', 'strikes'])('the line metrics of %s add up to the height of its layout', (name) => {
  const font = openFace(fonts[name]);
  const { ascender, descender, lineGap } = font.getLineMetrics();
  const size = font.unitsPerEm || font.strikes[0].yPpem;
  expect(layoutText('x', { font, size }).height).toBeCloseTo(ascender - descender + lineGap);
});
