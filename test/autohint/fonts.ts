// Fonts and checks that the autohint tests share.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { debianProgram } from '../support/extended.js';
import { fonts, ROOT } from '../support/fonts.js';
import { scratchFolder } from '../support/process.js';
import { readTables, withTables } from '../support/sfnt.js';

const dejavu = (name) => path.join(ROOT, 'node_modules', 'dejavu-fonts-ttf', 'ttf', `${name}.ttf`);

/** Latin, Greek and Cyrillic with composites and anchors, and quick to hint. */
export const LATIN = dejavu('DejaVuSansMono-Oblique');
/** Its family name and its typographic one differ. */
export const CONDENSED = dejavu('DejaVuSerifCondensed-Italic');
/** 25 kB. */
export const SMALL = fonts.hebrew;

/** Hints for one size only, where a test is about something else. */
export const QUICK = { hintingRangeMin: 12, hintingRangeMax: 12, epoch: 0 };

/** The font with one table changed in place by `edit`. */
export function patched(font, tag, edit) {
  const table = readTables(font)[tag];
  edit(table);
  return withTables(font, { [tag]: table });
}

export function saved(data, name = 'font.ttf') {
  const file = path.join(scratchFolder(), name);
  fs.writeFileSync(file, data);
  return file;
}

/** What Debian's program makes of the font. */
export function runProgram(context, args, font) {
  const { status, stdout, stderr } = spawnSync(debianProgram(context, 'ttfautohint'), [...args, font], {
    maxBuffer: 2 ** 28,
    env: { ...process.env, SOURCE_DATE_EPOCH: '0' },
  });
  expect(status, String(stderr)).toBe(0);
  return stdout;
}

export function expectSanitary(context, font) {
  const program = debianProgram(context, 'ots-sanitize', 'opentype-sanitizer');
  const { status, stderr } = spawnSync(program, [saved(font)], { encoding: 'utf8' });
  expect(status, stderr).toBe(0);
}
