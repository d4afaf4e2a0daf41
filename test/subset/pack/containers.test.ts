// What FreeType, Google's decoder, fontTools and the browsers' sanitizer read from the files that we pack.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { openFace } from 'freetype-napi';
import { subsetFont } from 'freetype-napi/subset';
import { beforeAll, describe, expect, test } from 'vitest';
import { debianProgram } from '../../support/extended.js';
import { fonts } from '../../support/fonts.js';
import { scratchFolder } from '../../support/process.js';
import { concat, readTables, u16, u8, withTables } from '../../support/sfnt.js';
import { fontOfGlyphs, noise, pack, triangle } from './helpers.js';

const OVERLAP_SIMPLE = 0x40;
const EMPTY = Buffer.alloc(0);

/** 512 points that share two flags. Each needs a flag of its own once the steps of zero are left out. */
const growing = concat(u16(1, 0, 0, 256, 0, 511, 0), u8(0x3b, 255, 0x3b, 255), Buffer.alloc(512, Uint8Array.of(0, 1)));

const cut = async (font, options) => (await subsetFont(font, { format: 'sfnt', ...options })).data;

const FONTS = {
  'hinted TrueType': () => cut(fonts.dejavu, { text: 'Hamburgefonstiv é' }),
  CFF: () => cut(fonts.cff, { text: 'Hamburgefonstiv' }),
  CFF2: () => cut(fonts.cff2, { text: 'Hamburgefonstiv' }),
  'overlap flags': () => fontOfGlyphs(Array.from({ length: 11 }, (_, i) => triangle(i % 3 ? OVERLAP_SIMPLE : 0))),
  'no outlines': () => fontOfGlyphs([EMPTY, EMPTY], { glyf: u8(0) }),
  'glyphs that grow': () => fontOfGlyphs(Array(20).fill(growing)),
  'mostly empty glyphs': () => fontOfGlyphs([triangle(), ...Array(65000).fill(EMPTY)]),
  'a table of noise': () => withTables(fonts.icons, { ZZZZ: noise(70_001) }),
};

function save(data, name) {
  const file = path.join(scratchFolder(), name);
  fs.writeFileSync(file, data);
  return file;
}

/** The tables that WOFF2 must not change, and head without its checksum and its flag for transformed fonts. */
function untouched({ glyf, loca, head, ...others }) {
  const masked = Buffer.from(head).fill(0, 8, 12);
  masked[16] &= ~0x08;
  const texts = Object.entries({ ...others, head: masked }).map(([tag, table]) => [tag, table.toString('base64')]);
  return { ...Object.fromEntries(texts), hasGlyphs: Boolean(glyf && loca) };
}

function freeTypeTables(data) {
  using face = openFace(data);
  return Object.fromEntries([...face.getSfntTableInfo().keys()].map((tag) => [tag.padEnd(4), face.loadSfntTable(tag)]));
}

function outlines(data) {
  using face = openFace(data);
  return Array.from({ length: Math.min(face.numGlyphs, 100) }, (_, i) => face.loadGlyph(i, { noScale: true }).outline);
}

/** Reads WOFF 1.0 by its specification, and puts the tables back in the order of their data. */
function unpackWoff(file) {
  const count = file.readUInt16BE(12);
  const entries = Array.from({ length: count }, (_, i) =>
    [0, 4, 8, 12, 16].map((at) => file.readUInt32BE(44 + 20 * i + at)),
  );
  const sfnt = Buffer.alloc(file.readUInt32BE(16));
  const power = Math.floor(Math.log2(count));
  concat(file.subarray(4, 8), u16(count, 16 << power, power, 16 * count - (16 << power))).copy(sfnt);
  let end = 12 + 16 * count;
  for (const entry of entries.toSorted((a, b) => a[1] - b[1])) {
    const [tag, offset, stored, length, checksum] = entry;
    const data = file.subarray(offset, offset + stored);
    (stored < length ? zlib.inflateSync(data) : data).copy(sfnt, end);
    [tag, checksum, end, length].forEach((value, i) =>
      sfnt.writeUInt32BE(value, 12 + 16 * entries.indexOf(entry) + 4 * i),
    );
    end += (length + 3) & ~3;
  }
  return sfnt;
}

describe.each(Object.entries(FONTS))('a font with %s', (_, make) => {
  let sfnt;
  beforeAll(async () => {
    sfnt = await make();
  });

  test.for(['fast', 'default', 'best'])('comes back byte for byte from a %s WOFF', async (compression) => {
    expect(unpackWoff(await pack(sfnt, 'woff', { compression })).equals(sfnt)).toBe(true);
  });

  test.for(['fast', 'default', 'best'])('has the same tables and outlines in a %s WOFF2', async (compression) => {
    const packed = await pack(sfnt, 'woff2', { compression });
    expect(untouched(freeTypeTables(packed))).toEqual(untouched(readTables(sfnt)));
    expect(outlines(packed)).toEqual(outlines(sfnt));
  });

  test("has the same tables and outlines after Google's decoder", async (context) => {
    const program = debianProgram(context, 'woff2_decompress', 'woff2');
    const file = save(await pack(sfnt, 'woff2'), 'font.woff2');
    execFileSync(program, [file], { stdio: 'pipe' });
    const unpacked = file.replace(/woff2$/, 'ttf');
    expect(untouched(readTables(unpacked))).toEqual(untouched(readTables(sfnt)));
    expect(outlines(unpacked)).toEqual(outlines(sfnt));
  });

  test.for(['woff', 'woff2'])('passes the sanitizer as %s', async (format, context) => {
    const program = debianProgram(context, 'ots-sanitize', 'opentype-sanitizer');
    const file = save(await pack(sfnt, format), `font.${format}`);
    expect(execFileSync(program, [file], { encoding: 'utf8', stdio: 'pipe' })).toContain('successfully');
  });
});

test.for(['fast', 'best'])('FreeType finds the overlap flags on the same glyphs of a %s WOFF2', async (compression) => {
  const { glyf, loca } = freeTypeTables(await pack(FONTS['overlap flags'](), 'woff2', { compression }));
  const firstFlags = Array.from({ length: 11 }, (_, i) => glyf[loca.readUInt32BE(4 * i) + 14] & OVERLAP_SIMPLE);
  expect(firstFlags).toEqual(Array.from({ length: 11 }, (_, i) => (i % 3 ? OVERLAP_SIMPLE : 0)));
});

test.for(['woff', 'woff2'])('fontTools reads the same glyphs from %s', async (format, context) => {
  const program = debianProgram(context, 'ttx', 'fonttools');
  const dump = (data) =>
    execFileSync(program, ['-q', '-t', 'glyf', '-o', '-', save(data, 'font')], { encoding: 'utf8', stdio: 'pipe' });
  const sfnt = await FONTS['hinted TrueType']();
  expect(dump(await pack(sfnt, format))).toBe(dump(sfnt));
});

test.for(['woff', 'woff2'])('%s opens when the font has an empty table, which only WOFF2 keeps', async (format) => {
  const packed = await pack(withTables(fonts.icons, { AAAA: EMPTY }), format);
  expect(packed.includes('AAAA')).toBe(format === 'woff2');
  expect(outlines(packed)).toEqual(outlines(fonts.icons));
});

describe('a damaged font is refused', () => {
  const backwards = concat(u16(2, 0, 0, 0, 0, 5, 2, 0), u8(0x39, 255));
  const bomb = concat(u16(1, 0, 0, 0, 0, 0xfeff, 0), Buffer.alloc(510, Uint8Array.of(0x39, 255)));
  test.for([
    ['woff', 'no bytes', () => EMPTY, 'its table directory is damaged'],
    ['woff', 'a cut-off file', () => fs.readFileSync(fonts.icons).subarray(0, 900), 'its table directory is damaged'],
    ['woff2', 'no head', () => withTables(fonts.icons, { head: null }), 'is missing or damaged'],
    ['woff2', 'no loca', () => withTables(fonts.icons, { loca: null }), 'is missing or damaged'],
    ['woff2', 'a tag outside ASCII', () => withTables(fonts.icons, { '\xe7\xec\xf9\xe6': u8(1) }), 'not ASCII'],
    ['woff2', 'contours out of order', () => fontOfGlyphs([EMPTY, backwards]), 'its glyph 1 is damaged'],
    ['woff2', 'a cut-off glyph', () => fontOfGlyphs([triangle().subarray(0, 20)]), 'is missing or damaged'],
    ['woff2', 'far more points than bytes', () => fontOfGlyphs(Array(9).fill(bomb)), 'its glyph 1 is damaged'],
  ])('%s, %s', async ([format, , make, cause]) => {
    await expect(pack(make(), format)).rejects.toThrow(cause);
  });
});
