// `freetype-napi lv_font_conv` beside the real tool, on the same command lines.
import fs from 'node:fs';
import path from 'node:path';
import peer from 'lv_font_conv/lib/cli.js';
import { expect, test } from 'vitest';
import { readLvgl } from '../../atlas/devices/compile.js';
import { inkOf, readBinary, stepsOf } from '../../atlas/devices/read-binary.js';
import { fonts } from '../../support/fonts.js';
import { runCommand, scratchFolder } from '../../support/process.js';

/** A word like `@icons` stands for that font. */
const argumentsOf = (line) => line.split(' ').map((word) => (word.startsWith('@') ? fonts[word.slice(1)] : word));

function run(line, name = 'font.bin') {
  const output = path.join(scratchFolder(), 'new', name);
  const { status, stderr } = runCommand(['lv_font_conv', ...argumentsOf(line), '-o', output]);
  return { status, stderr, file: fs.existsSync(output) ? fs.readFileSync(output) : null };
}

async function runPeer(line, name = 'font.bin') {
  const output = path.join(scratchFolder(), name);
  await peer.run([...argumentsOf(line), '-o', output], true);
  return fs.readFileSync(output);
}

/** Its FreeType is older, and rounds a few pixels the other way, and places dots differently. */
function expectAlike(ours, theirs) {
  const codesOf = ({ glyphs }) => glyphs.map(({ code, id }) => [code, id]);
  expect(codesOf(ours)).toEqual(codesOf(theirs));
  expect([ours.bpp, ours.line]).toEqual([theirs.bpp, theirs.line]);
  expect(stepsOf(ours)).toEqual(stepsOf(theirs));
  const step = ours.bpp === 1 ? 0 : Math.ceil(255 / (2 ** ours.bpp - 1));
  const unlike = ours.glyphs.flatMap((glyph, place) => {
    const [left, right] = [inkOf(glyph), inkOf(theirs.glyphs[place])];
    return [...new Set([...left.keys(), ...right.keys()])]
      .filter((at) => Math.abs((left.get(at) ?? 0) - (right.get(at) ?? 0)) > step)
      .map(() => String.fromCodePoint(glyph.code));
  });
  // At one bit the two rasterizers decide some pixels on an edge differently.
  const inked = ours.glyphs.reduce((sum, glyph) => sum + inkOf(glyph).size, 0);
  if (ours.bpp === 1) expect(unlike.length / inked).toBeLessThan(0.02);
  else expect(unlike.join('')).toMatch(/^i*j*$/);
}

test.for([
  '--font @dejavuItalic -r 0x20-0x7F --size 32 --bpp 4',
  '--font @dejavuItalic --range=32-126 --size 16 --bpp 3 --no-prefilter --no-kerning',
  '--font @dejavuItalic -r 0x20-0x7F --size 14 --bpp 1',
  '--font @dejavuItalic -r 0x20-0x7F --autohint-strong --font @cff -r 0x30-0x39 --size 15 --bpp 4',
  '--font @cff -r 0x20-0x7F --size 18 --bpp 2',
  '--font @cff -r 0x20-0x7F --autohint-off --size 18 --bpp 4',
  '--font @dejavuItalic -r 0x20-0x7F --autohint-off --size 18 --bpp 4',
  '--font @dejavuItalic --symbols AVT.o -r 0x41=>0x391,0x54-0x56=>0x61 --font @icons -r 0xF101=>0x2E --size 24 --bpp 4',
])('%s', async (flags) => {
  const line = `${flags} --format bin`;
  const [{ file, stderr }, theirs] = [run(line), await runPeer(line)];
  expect(stderr).toMatch(/^\d+ glyphs in \d+ bytes of flash(; the font needs LV_USE_FONT_COMPRESSED in lv_conf.h)?\n$/);
  expectAlike(readBinary(file!), readBinary(theirs));
  const compression = 41;
  expect(file![compression]).toBe(theirs[compression]);
  expect(file!.length).toBeLessThanOrEqual(theirs.length);
});

// The lines in the headers of LVGL's built-in fonts, with other font files.
const ICONS = '--font @icons -r 61697,61704,61707,61708,61708,61709,61713';
const PLAIN = '--no-compress --no-prefilter';
test.for([
  ['lv_font_montserrat_14', `${PLAIN} --bpp 4 --size 14 --font @dejavuItalic -r 0x20-0x7F,0xB0,0x2022 ${ICONS}`],
  ['lv_font_montserrat_28_compressed', `--bpp 4 --size 28 --font @dejavuItalic -r 0x20-0x7F,0xB0,0x2022 ${ICONS}`],
  ['lv_font_simsun_16_cjk', `${PLAIN} --bpp 4 --size 16 --font @japanese -r 0x20-0x7f --symbols （），一人 ${ICONS}`],
  ['lv_font_unscii_8', `${PLAIN} --bpp 1 --size 8 --font @cff -r 0x20-0x7F`],
])('%s', async ([name, flags], context) => {
  const line = `${flags} --format lvgl --force-fast-kern-format`;
  const options = { name, flags: ['-DLV_USE_FONT_COMPRESSED=1', '-DLV_LVGL_H_INCLUDE_SIMPLE'] };
  const { file } = run(line, `${name}.c`);
  const [ours, theirs] = [file, await runPeer(line, `${name}.c`)].map((source) => readLvgl(context, source, options));
  expectAlike(ours, theirs);
  // Its underline vanishes at small sizes.
  const [position, thickness] = theirs.underline;
  expect([ours.underline, ours.kernClasses]).toEqual([[position, thickness || 1], theirs.kernClasses]);
  expect(String(file)).toContain(`\n#if ${name.toUpperCase()}\n`);
});

const BASE = '--font @dejavu --size 16 --format lvgl';

test('takes the names, the header and the padding that it is given', () => {
  const names = '--lv-font-name body --lv-fallback icons --lv-include ../ui.h';
  const source = String(run(`${BASE} --bpp 4 -r 65 ${names} --no-compress --stride 16 --align 16`, 'a.c').file);
  for (const part of ['lv_font_t body =', '.fallback = &icons', '#else\n#include "../ui.h"', '.stride = 16']) {
    expect(source).toContain(part);
  }
});

test('says what it leaves out, renames, leaves plain and needs', () => {
  const { stderr } = run(`${BASE} --bpp 8 --symbols W語b --font @icons -r 0x62-0xF101 --size 300`, 'my-font.c');
  expect(stderr).toMatch(/not compressed[^]*it is my_font[^]*U\+8A9E[^]*U\+0062[^]*needs LV_FONT_FMT_TXT_LARGE/);
});

test('draws colour glyphs in grey with --use-color-info', () => {
  const { file } = run('--font @colrV0 --symbols 😀 --size 24 --bpp 4 --format bin --use-color-info');
  expect(new Set(inkOf(readBinary(file!).glyphs[0]).values()).size).toBeGreaterThan(8);
});

test.for([
  [`${BASE} --bpp 4 -r 65 --lcd`, 2, /--lcd is not supported/],
  [`${BASE} --bpp 4 -r 65 --format dump`, 2, /--format dump is not supported/],
  [`${BASE} --bpp 3 -r 65 --no-compress`, 2, /--bpp 3 with --no-compress is not supported/],
  [`${BASE} --bpp 4 -r 65 --stride 1`, 2, /need --no-compress/],
  [`${BASE} --bpp 4 -r 0x7F-0x20`, 2, /-r takes code points/],
  [`${BASE} --bpp 4`, 2, /needs --range or --symbols after --font/],
  [`-r 65 ${BASE} --bpp 4`, 2, /-r goes after the --font/],
  [`${BASE} --bpp 4 -r 65,0x4E00-0x4E10`, 1, /has no character of -r 0x4E00-0x4E10/],
] as const)('%s ends with status %i', ([line, status, message]) => {
  expect(run(line)).toEqual({ status, stderr: expect.stringMatching(message), file: null });
});
