import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FreeTypeError } from '../../src/core/index.js';
import { subsetFont } from '../../src/subset/index.js';
import { fonts, fontsource } from '../support/fonts.js';
import { concat, readTables, u16, u32, u8, withTables } from '../support/sfnt.js';
import { iconsWith } from '../support/strike-fonts.js';
import { open } from './helpers.js';

test.for([
  [{ text: '' }, RangeError, /the selection is empty/],
  [{ text: '\n', unicodes: [], glyphs: [], ligatures: [] }, RangeError, /the selection is empty/],
  [{ text: '世界' }, RangeError, /DejaVuSans.ttf: it has none of the characters U\+4E16, U\+754C/],
  [{ text: null }, TypeError, /text to be a string/],
  [{ glyphs: [6253] }, RangeError, /from 0 to 6252/],
  [{ txet: 'a' }, TypeError, /txet/],
  [{ format: 'ttf' }, Error, /format to be one of/],
  [{ features: 'kern' }, TypeError, /features to be an array/],
  [{ dropTables: ['glyphs'] }, RangeError, /a tag of one to four/],
  [{ dropTables: ['glyf'] }, RangeError, /dropTables cannot have glyf/],
  [{ variations: { wght: 700 } }, RangeError, /no axis "wght"; it is not a variable font/],
])('refuses %j', async ([options, type, message]) => {
  const error = await subsetFont(fonts.dejavu, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(type);
  expect(error.message).toMatch(message);
});

describe('variations', () => {
  test.for([
    [{ wdth: 100 }, /no axis "wdth"; its axes are wght/],
    [{ wght: 1000 }, /variations.wght must be from 200 to 900 in .*, but got 1000/],
    [{ wght: [100, 400] }, /must be from 200 to 900/],
    [{ wght: [700, 400] }, /at least 700/],
    [{ wght: [400] }, /a number or a pair/],
    [{ wght: NaN }, /variations.wght/],
    [{ wght: [400, 700] }, /CFF2 outlines, HarfBuzz can only pin them all. Give one number for wght/],
  ])('refuses %j', async ([variations, message]) => {
    await expect(subsetFont(fonts.cff2, { text: 'a', variations })).rejects.toThrow(message);
  });

  test('the whole of an axis is no narrowing', async () => {
    const { data } = await subsetFont(fonts.cff2, { text: 'a', variations: { wght: [200, 900] } });
    expect(open(data).axes).toHaveLength(1);
  });

  test('fvar goes by pinning', async () => {
    await expect(subsetFont(fonts.cff2, { dropTables: ['fvar'] })).rejects.toThrow(/pin its axes with variations/);
  });

  test('avar 2 cannot be narrowed', async () => {
    const { length } = open(fonts.variable).axes;
    const avar = concat(u16(2, 0, 0, length), Array(length).fill(u16(0)), u32(0, 0));
    const cut = subsetFont(withTables(fonts.variable, { avar }), { text: 'a', variations: { wght: 500 } });
    await expect(cut).rejects.toThrow(/an avar table of version 2/);
  });
});

describe('kinds of font', () => {
  test('one that is no SFNT', async () => {
    for (const source of [fonts.bdf, open(fonts.bdf)]) {
      await expect(subsetFont(source)).rejects.toThrow(/Galmuri7.bdf: it is a BDF font/);
    }
  });

  test('variable composites can only be converted', async () => {
    const source = iconsWith({ VARC: u32(0x10000, 0, 0, 0, 0, 0) });
    await expect(subsetFont(source, { glyphs: [1] })).rejects.toThrow(/variable composite glyphs/);
    expect(readTables((await subsetFont(source)).data)).toHaveProperty('VARC');
  });

  test('a Macintosh character map alone', async () => {
    const source = iconsWith({ cmap: concat(u16(0, 1, 1, 0), u32(12), u16(0, 262, 0), u8(...Array(256).fill(2))) });
    await expect(subsetFont(source, { text: 'a' })).rejects.toThrow(/no Unicode or symbol character map/);
    expect((await subsetFont(source, { glyphs: [2] })).droppedTables).toEqual(['cmap']);
    expect(open((await subsetFont(source, { hinting: false })).data).getCharIndex('a')).toBe(2);
  });

  test('glyphs that would all be blank', async () => {
    const svgOnly = fontsource('noto-color-emoji', '9-400-normal.woff2');
    await expect(subsetFont(svgOnly, { text: '😀' })).rejects.toThrow(/would be blank.* in SVG/);
    await expect(subsetFont(fonts.strikes, { text: 'abc' })).rejects.toThrow(/would be blank.* in EBDT/);
    await expect(subsetFont(fonts.colrV0, { text: '🦊', dropTables: ['COLR'] })).rejects.toThrow(/would be blank/);
  });
});

describe('damage', () => {
  const expectDamage = async (source, message) => {
    const error = await subsetFont(source, { text: 'אבג' }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(FreeTypeError);
    expect(error.message).toMatch(message);
  };

  test('bytes that are no font', () => expectDamage(Buffer.from('<!doctype html><html></html>'), /HTML|web page/));

  test('a file that is cut short', () =>
    expectDamage(withTables(fonts.hebrew, { zzzz: Buffer.alloc(100) }).subarray(0, -50), /cut off/));

  test('a table', () => expectDamage(withTables(fonts.hebrew, { GSUB: u16(1) }), /its GSUB table is damaged/));

  test('a glyph', async () => {
    const { glyf, loca } = readTables(fonts.hebrew);
    const glyph = open(fonts.hebrew).getCharIndex('ב');
    glyf.writeInt16BE(30_000, 2 * loca.readUInt16BE(2 * glyph));
    await expectDamage(withTables(fonts.hebrew, { glyf }), `its glyph ${glyph} is damaged`);
  });
});

test.for([
  [{ limits: { maxFontBytes: 1000 } }, 'maxFontBytes'],
  [{ limits: { maxFontBytes: fs.statSync(fonts.thaiWoff2).size } }, 'maxFontBytes'],
  [{ text: 'กขค', limits: { maxTextLength: 2 } }, 'maxTextLength'],
  [{ ligatures: ['ab', 'c'], limits: { maxTextLength: 2 } }, 'maxTextLength'],
])('keeps to the limits: %j', async ([options, limit]) => {
  await expect(subsetFont(fonts.thaiWoff2, options)).rejects.toMatchObject({ name: 'LimitError', limit });
});

test('the result has the limit of a font too', async () => {
  // Without subroutines the glyphs take more room than the source has.
  const limits = { maxFontBytes: fs.statSync(fonts.cff).size };
  const cut = subsetFont(fonts.cff, { unicodes: 'all', format: 'woff2', limits });
  await expect(cut).rejects.toThrow(/The subset has \d+ bytes, above the limit maxFontBytes/);
});
