// What the commands say of characters that they cannot draw, or that engines will draw wrongly.
import path from 'node:path';
import { expect, test } from 'vitest';
import { fonts, fontsource } from '../support/fonts.js';
import { runCommand, scratchFolder } from '../support/process.js';

const SVG = fontsource('noto-color-emoji', '9-400-normal.woff2');

function warningsOf(...args) {
  const name = args[0] === 'atlas' && !args.includes('--format') ? 'out.fnt' : 'out';
  const { status, stderr } = runCommand([...args, '-o', path.join(scratchFolder(), name)]);
  expect(status, stderr).toBe(0);
  return stderr.split('\n').filter((line) => line.startsWith('freetype-napi: '));
}

test.for([
  [['atlas', fonts.colrV0, '--type', 'msdf', '--text', '😀'], /U\+1F600, found only in colour/],
  [['atlas', SVG, '--text', '😀'], /U\+1F600, found only as SVG/],
  [['atlas', SVG, '--text', '😀', '--format', 'lvgl'], /U\+1F600, found only as SVG/],
  [['atlas', fonts.dejavu, fonts.bdf, '--type', 'sdf', '--text', '한 '], /U\+D55C, found only as a bitmap/],
  [['glyphs', fonts.colrV0, '--start', '128512'], /U\+1F600, .* found only in colour/],
  [['atlas', fonts.arabic, '--text', 'سلام '], /Arabic needs shaping.*--shaped/],
  [['atlas', fonts.thaiWoff, '--text', 'น้ำ ', '--format', 'json'], /Thai needs shaping.*--shaped/],
  [['atlas', fonts.devanagari, '--text', 'कि ', '--format', 'bdf'], /Devanagari needs shaping.*render/],
  [['atlas', fonts.hebrew, '--text', 'שָׁלוֹם '], /pointed Hebrew needs shaping/],
  [['atlas', fonts.arabic, '--text', 'سلام ', '--format', 'lvgl'], /LV_USE_ARABIC_PERSIAN_CHARS/],
] as const)('%#: one warning says why', ([args, warning]) => {
  expect(warningsOf(...args)).toEqual([expect.stringMatching(warning)]);
});

test.for([
  ['atlas', fonts.arabic, '--text', 'سلام ', '--shaped'],
  ['atlas', fonts.arabic, '--text', '١٢٣'],
  ['atlas', fonts.arabic, '--text', 'سلام ﺳﻼ', '--format', 'lvgl'],
  ['atlas', fonts.hebrew, '--text', 'שלום '],
  ['atlas', fonts.colrV0, fonts.dejavu, '--type', 'msdf', '--text', '😀'],
  ['glyphs', fonts.dejavu, '--start', '128512'],
])('%#: there is nothing to warn of', (args) => {
  expect(warningsOf(...args)).toEqual([]);
});
