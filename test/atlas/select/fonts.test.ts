import { openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';
import { layoutText, shape } from 'freetype-napi/text';
import { describe, expect, test } from 'vitest';
import { findPresentationChanges } from '../../../src/atlas/select/presentation.js';
import { fonts } from '../../support/fonts.js';
import { codes, glyphOf, pixelsOf } from '../helpers.js';

const [dejavu, icons, emoji, variable] = [fonts.dejavu, fonts.icons, fonts.colrV0, fonts.variable].map((file) =>
  openFace(file),
);
const homes = ({ glyphs }) => glyphs.map(({ codePoint, fontIndex }) => [codePoint, fontIndex]);

describe('an entry of the font list', () => {
  test('adds the characters that it lists, and supplies those alone, before other fonts', async () => {
    const atlas = await buildAtlas([dejavu, { face: variable, unicodes: '31-32,E01' }], { text: 'a1ก' });
    expect(homes(atlas)).toEqual([
      [0x31, 1],
      [0x32, 1],
      [0x61, 0],
    ]);
    expect(atlas.missing).toEqual([0xe01]);
    expect((await buildAtlas({ face: dejavu, unicodes: [0x41] }, { text: 'B' })).missing).toEqual([0x42]);
  });

  test('leaves ASCII the default for the fonts that list nothing', async () => {
    const entry = { face: icons, unicodes: [0xf101] };
    expect((await buildAtlas([dejavu, entry])).glyphs).toHaveLength(96);
    expect(await buildAtlas([entry])).toMatchObject({ glyphs: [{ id: 0xf101 }], missing: [] });
  });

  test('has a size of its own, in glyphs, kerning and metrics', async () => {
    const scaled = await buildAtlas({ face: dejavu, scale: 1.5 }, { size: 20, text: 'AV' });
    const plain = await buildAtlas(dejavu, { size: 30, text: 'AV' });
    expect({ ...scaled, kerning: [], size: 30 }).toEqual({ ...plain, kerning: [] });
    expect(scaled.kerning[0].amount).toBeCloseTo(plain.kerning[0].amount, 9);
  });

  test('moves characters, with their kerning', async () => {
    const map = { 0xf101: 0x61, 0xf0ff: 0xe000 };
    const atlas = await buildAtlas([dejavu, { face: icons, unicodes: 'F101-F102', map }], { text: 'ab' });
    expect(homes(atlas)).toEqual([
      [0x61, 1],
      [0x62, 0],
      [0xf102, 1],
    ]);
    expect(atlas.missing).toEqual([0xf0ff]);
    const own = await buildAtlas(icons, { unicodes: [0xf101] });
    expect(pixelsOf(atlas, atlas.glyphs[0])).toEqual(pixelsOf(own, own.glyphs[0]));
    const moved = await buildAtlas({ face: dejavu, map: { 0x41: 0x5d0 } }, { text: 'V' });
    const { amount } = (await buildAtlas(dejavu, { text: 'AV' })).kerning.find(({ first, second }) => first < second)!;
    expect(moved.kerning).toContainEqual({ first: 0x5d0, second: 0x56, amount });
  });

  test.each([
    [{ scale: 0 }, /font\[1\].scale/],
    [{ scale: 1000 }, /maxPixelSize/],
    [{ unicodes: [-1] }, /font\[1\].unicodes\[0\]/],
    [{ map: { a: 1 } }, /each key of font\[1\].map/],
    [{ map: { 1: 0xd800 } }, /font\[1\].map\[0x1\].*surrogate/],
    [{ map: { 1: 65, 2: 65 } }, /Two characters are mapped to U\+0041/],
    [{ face: 'icons.ttf' }, /font\[1\].face/],
    [{ size: 2 }, /Unknown option "size" in font\[1\]/],
  ])('is refused with %o', async (entry, message) => {
    await expect(buildAtlas([dejavu, { face: icons, ...entry } as any])).rejects.toThrow(message);
  });
});

describe('presentation', () => {
  test.each([[[emoji, dejavu]], [[dejavu, emoji]]])('chooses the fonts that layout chooses', async (font) => {
    const text = ' #1☺😀';
    const atlas = await buildAtlas(font, { text, presentation: true });
    const chosen = layoutText(text, { font }).lines[0].glyphs.map(({ face }) => font.indexOf(face));
    expect(atlas.glyphs.map(({ fontIndex }) => fontIndex)).toEqual(chosen);
    const plain = await buildAtlas(font, { text });
    const differing = plain.glyphs.filter(({ fontIndex }, at) => fontIndex !== chosen[at]).map(({ id }) => id);
    // The emoji font's digits are blank, so they give way without it too.
    expect(differing).toEqual(font[0] === emoji ? [] : codes('😀'));
    expect(findPresentationChanges(font, { text })).toEqual(differing);
  });
});

describe('shaping', () => {
  test.each([...'\u00a0\u2003\u2007\u2009\u202f\u205f\u3000\u2011'])(
    'makes do for %j as layout does',
    async (character) => {
      const font = openFace(fonts.thaiWoff2.replace('-thai-400', '-latin-400'));
      const atlas = await buildAtlas(font, { text: character, hinting: 'none' });
      expect(atlas.missing).toEqual([]);
      const widthOf = (text) => layoutText(text, { font, size: 32 }).width;
      expect(atlas.glyphs[0].advance).toBeCloseTo(widthOf(`${character}H`) - widthOf('H'), 1);
    },
  );

  test('applies features to glyphs, advances and kerning', async () => {
    const japanese = openFace(fonts.japanese);
    for (const [font, text, features] of [
      [variable, '017', { tnum: true }],
      [dejavu, 'Ia', { salt: 1 }],
      [japanese, '0あ', { zero: true }],
    ] as const) {
      const atlas = await buildAtlas(font, { text, features, hinting: 'none' });
      expect(atlas.glyphs, text).not.toEqual((await buildAtlas(font, { text, hinting: 'none' })).glyphs);
      for (const character of text) {
        const { lines, width } = layoutText(character, { font, size: 32, features });
        expect(glyphOf(atlas, character)).toMatchObject({
          index: lines[0].glyphs[0].index,
          advance: expect.closeTo(width, 1),
        });
      }
    }
    expect((await buildAtlas(variable, { text: 'AV', features: { kern: false } })).kerning).toEqual([]);
    await expect(buildAtlas(dejavu, { features: [{ tag: 'liga', start: 1 }] })).rejects.toThrow(/no start or end/);
  });

  test.each(['none', 'light'] as const)('keeps tabular digits equally wide with hinting %s', async (hinting) => {
    const advances = async (tnum) => {
      const { glyphs } = await buildAtlas(variable, { size: 56, text: '0123456789', features: { tnum }, hinting });
      return new Set(glyphs.map(({ advance }) => advance));
    };
    expect((await advances(true)).size).toBe(1);
    expect((await advances(false)).size).toBeGreaterThan(1);
  });

  test('takes the local forms of a language', async () => {
    const atlas = await buildAtlas(dejavu, { text: 'б', language: 'sr' });
    expect(atlas.glyphs[0].index).not.toBe(dejavu.getCharIndex(codes('б')[0]));
    expect(atlas.glyphs[0].index).toBe(shape(dejavu, 'б', { language: 'sr' }).glyphs[0]);
  });
});
