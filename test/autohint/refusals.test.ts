import fs from 'node:fs';
import zlib from 'node:zlib';
import { openFace } from 'freetype-napi';
import { autohint } from 'freetype-napi/autohint';
import { expect, test } from 'vitest';
import { fonts, ROOT } from '../support/fonts.js';
import { runScript } from '../support/process.js';
import { concat, readTables, u16, u32, withTables } from '../support/sfnt.js';
import { patched, QUICK, SMALL } from './fonts.js';

const failure = (source, options?) =>
  autohint(source, options).then(
    () => null,
    (error) => error,
  );

const restricted = () => patched(SMALL, 'OS/2', (table) => table.writeUInt16BE(2, 8));

test.for([
  ['a CFF font', () => fonts.cff, {}, 'INVALID_FONT_TYPE', /CFF.*TTF form/],
  ['a bitmap font', () => fonts.bdf, {}, 'INVALID_FONT_TYPE', /no TrueType outlines/],
  ['a bitmap reference', () => SMALL, { reference: fonts.bdf }, 'INVALID_FONT_TYPE', /reference font/],
  ['an icon font', () => fonts.icons, {}, 'MISSING_GLYPH', /VideoJS.ttf.*option symbol/],
  ['a restricted font', restricted, {}, 'MISSING_LEGAL_PERMISSION', /fsType.*ignoreRestrictions/],
  ['dehinting a restricted font', restricted, { dehint: true }, 'MISSING_LEGAL_PERMISSION', /fsType/],
  ['a processed font', () => autohint(SMALL, { hintComposites: true }), {}, 'ALREADY_PROCESSED', /original font/],
  ['variable composites', () => fonts.variable, { hintComposites: true }, 'INVALID_FONT_TYPE', /variable font/],
  ['variable subglyphs', () => fonts.variable, { adjustSubglyphs: true }, 'INVALID_FONT_TYPE', /static instance/],
  ['a web page', () => Buffer.from('<!DOCTYPE html><html></html>'), {}, 'UNKNOWN_FILE_FORMAT', /web page/],
  ['an LFS pointer', () => Buffer.from('version https://git-lfs.github.com/'), {}, 'UNKNOWN_FILE_FORMAT', /LFS/],
  ['an empty file', () => Buffer.alloc(0), {}, 'UNKNOWN_FILE_FORMAT', /empty/],
  ['a cut-off file', () => fs.readFileSync(SMALL).subarray(0, 9000), {}, 'INVALID_FILE_FORMAT', /cut off/],
  ['an empty reference', () => SMALL, { reference: Buffer.alloc(0) }, 'UNKNOWN_FILE_FORMAT', /reference font.*empty/],
  ['a folder', () => ROOT, {}, 'EISDIR', /folder/],
  ['a missing file', () => 'no-such.ttf', {}, 'ENOENT', /no-such.ttf/],
  ['a large font', () => SMALL, { limits: { maxFontBytes: 9999 } }, 'LIMIT_EXCEEDED', /maxFontBytes/],
  [
    'a gzip bomb',
    () => zlib.gzipSync(Buffer.alloc(1e6)),
    { limits: { maxFontBytes: 9999 } },
    'LIMIT_EXCEEDED',
    /unpacks/,
  ],
])('%s is refused with the cause', async ([, source, options, code, message]) => {
  expect(await failure(await source(), options)).toMatchObject({ code, message: expect.stringMatching(message) });
});

test.for([false, true])('ignoreRestrictions lifts the refusal and keeps fsType, with dehint %s', async (dehint) => {
  const tables = readTables(await autohint(restricted(), { ignoreRestrictions: true, dehint }));
  expect(tables['OS/2'].readUInt16BE(8)).toBe(2);
  expect('fpgm' in tables).toBe(!dehint);
});

test('the symbol option hints an icon font', async () => {
  using face = openFace(await autohint(fonts.icons, { symbol: true }));
  expect(face.getSfntTable('maxp')!.maxSizeOfInstructions).toBeGreaterThan(0);
});

test.for([
  [{ hintingRangeMin: 1 }, /hintingRangeMin to be an integer from 2/],
  [{ hintingRangeMin: 60 }, /hintingRangeMax to be at least 60/],
  [{ hintingRangeMax: 300 }, /hintingLimit to be 0 or at least 300/],
  [{ hintingRangeMax: 20000, hintingLimit: 0 }, /maxPixelSize/],
  [{ increaseXHeight: 3 }, /0 or at least 6/],
  [{ xHeightSnappingExceptions: '12, 9' }, /rising/],
  [{ xHeightSnappingExceptions: '9\0x' }, /rising/],
  [{ stemWidthMode: { gray: 'bold' } }, /stemWidthMode.gray to be one of/],
  [{ defaultScript: 'latin' }, /'latn'/],
  [{ familySuffix: '(new)' }, /familySuffix/],
  [{ symbol: 1 }, /true or false/],
  [{ composites: true }, /did you mean "hintComposites"/],
  [{ control: '', controlFile: 'a' }, /not both/],
  [{ reference: SMALL, referenceIndex: 1 }, /below 1, the number of faces/],
])('a bad option is named: %j', async ([options, message]) => {
  await expect(autohint(SMALL, options)).rejects.toThrow(message);
});

/** The small font with these glyphs at its start, and the others empty. */
function withGlyphs(...glyphs) {
  const { head, maxp } = readTables(SMALL);
  head.writeUInt16BE(1, 50);
  const offsets = Array.from({ length: maxp.readUInt16BE(4) + 1 }, (_, i) => concat(glyphs.slice(0, i)).length);
  return withTables(SMALL, { head, loca: u32(...offsets), glyf: concat(glyphs, u32(0)) });
}

const DOT = u16(1, 0, 0, 0, 0, 0, 0, 0x3100);
const composite = (...parts) =>
  u16(-1, 0, 0, 0, 0, ...parts.flatMap((glyph, i) => [i < parts.length - 1 ? 0x22 : 2, glyph, 0]));
const doublings = Array.from({ length: 30 }, (_, i) => composite(i, i));

test.for([
  ['a cycle of components', () => withGlyphs(DOT, composite(2), composite(1)), /cycle/],
  ['components that double at each level', () => withGlyphs(DOT, ...doublings), /more points or components/],
  ['a component past the last glyph', () => withGlyphs(DOT, composite(9999)), /no glyph of the font/],
  ['a cut-off component', () => withGlyphs(DOT, composite(0).subarray(0, 14)), /glyf.*past its end/],
  ['only empty glyphs', () => withGlyphs(), /all its glyphs are empty/],
  ['a short maxp', () => withTables(SMALL, { maxp: readTables(SMALL).maxp.subarray(0, 6) }), /maxp/],
  ['a short OS/2', () => withTables(SMALL, { 'OS/2': u16(1) }), /OS\/2/],
  ['a long loca', () => withTables(SMALL, { loca: concat(readTables(SMALL).loca, u32(0)) }), /loca/],
  ['too many glyph names', () => withTables(SMALL, { post: concat(u32(0x20000), Buffer.alloc(28), u16(999)) }), /post/],
  ['lookups outside GPOS', () => patched(SMALL, 'GPOS', (table) => table.writeUInt16BE(0xfff0, 8)), /GPOS/],
])('%s never reaches the library', async ([, font, message]) => {
  const error = await failure(font(), { ...QUICK, symbol: true, hintComposites: true });
  expect(error).toMatchObject({ code: 'INVALID_TABLE', message: expect.stringMatching(message) });
});

test('fonts with random damage end in a font or an error, and the process lives', () => {
  const { status, stdout, stderr } = runScript(`
    import fs from 'node:fs';
    import { autohint } from 'freetype-napi/autohint';
    const original = fs.readFileSync(${JSON.stringify(SMALL)});
    let state = 1;
    const random = (below) => (state = (state * 48271) % 0x7fffffff) % below;
    const counts = { hinted: 0, refused: 0 };
    for (let round = 0; round < 300; round++) {
      const font = Buffer.from(original);
      const entry = 12 + 16 * random(font.readUInt16BE(4));
      const [start, length] = round % 2 ? [0, font.length] : [font.readUInt32BE(entry + 8), font.readUInt32BE(entry + 12)];
      for (let left = 1 + random(6); left > 0; left--) font[start + random(length)] = [0, 255, random(256)][random(3)];
      const options = { hintingRangeMax: 9, hintComposites: round % 3 > 0, adjustSubglyphs: round % 7 === 0 };
      await autohint(font, options).then(() => counts.hinted++, (error) => {
        if (!error.code) throw error;
        counts.refused++;
      });
    }
    console.log(JSON.stringify(counts));`);
  expect(status, stderr).toBe(0);
  const { hinted, refused } = JSON.parse(stdout);
  expect(Math.min(hinted, refused)).toBeGreaterThan(30);
});
