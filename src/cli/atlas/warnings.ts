// Atlases that are written as asked, but that are likely to go wrong where they are used.
import path from 'node:path';
import type { Atlas } from '../../atlas/index.js';
// eslint-disable-next-line no-restricted-imports -- Only the command has a use for it, so it is not public.
import { explainMissing } from '../../atlas/select/missing.js';
import { DEVICE_FORMATS } from '../../build/formats.js';
import { scriptsThatNeedShaping } from '../../build/shaped-scripts.js';
import { warn } from '../command.js';
import { listCodePoints } from '../values/code-points.js';
import { isForDevice, isForLvgl, type Values } from './flags.js';

const SPACE = 0x20;

function warnOfShaping(codes: readonly number[], values: Values): void {
  const scripts = scriptsThatNeedShaping(codes);
  if (scripts.length === 0) return;
  const names = scripts.join(', ').replaceAll('_', ' ');
  const forms = isForLvgl(values) && scripts.includes('Arabic');
  const remedy = isForDevice(values)
    ? `draw such text beforehand with the command render${forms ? ', or for Arabic set LV_USE_ARABIC_PERSIAN_CHARS and add --unicodes FB50-FDFF,FE70-FEFC' : ''}`
    : 'add --shaped and draw the quads of atlas.place(layoutText(…)), or use a DynamicAtlas';
  warn(
    `${names} ${scripts.length > 1 ? 'need' : 'needs'} shaping, but engines that read this file do not shape: ` +
      `letters stay unjoined, and marks are misplaced or dropped; ${remedy}`,
  );
}

/** `changes` are the characters that `--presentation` would take from another font. */
export function warnOfTraps({ glyphs, notdef, pages, missing, style }: Atlas, values: Values, changes: number[]): void {
  const codes = glyphs.flatMap(({ codePoint }) => codePoint ?? []);
  const extension = path.extname(values.output ?? '').toLowerCase();
  const meant = DEVICE_FORMATS.get(extension);
  if (meant && values.format === undefined) {
    warn(`the extension ${extension} alone means BMFont text; add --format ${meant} for a font that holds its pixels`);
  }
  for (const sentence of explainMissing(missing, style)) warn(sentence);
  if (notdef?.width === 0) warn("the first font's glyph for missing characters is blank, so --notdef draws only a gap");
  if (changes.length > 0) {
    warn(`text would take ${listCodePoints(changes)} from another of the fonts; --presentation makes the atlas agree`);
  }
  const hasLetters = codes.some((code) => /\p{L}/u.test(String.fromCodePoint(code)));
  if (hasLetters && !codes.includes(SPACE) && !missing.includes(SPACE)) {
    warn('the atlas has letters but no space; --unicodes U+20 adds one');
  }
  if (!style.shaped) warnOfShaping(codes, values);
  if (pages.length > 1 && !isForDevice(values)) {
    warn(
      `the atlas has ${pages.length} pages, but Phaser, three.js and Babylon draw only the first; for one page, ` +
        'raise --max-width and --max-height, or give --max-pages 1 with --fit',
    );
  }
  const wide = values.format === 'gfx' ? codes.filter((code) => code > 0xff) : [];
  if (wide.length > 0) {
    warn(
      `Adafruit GFX prints only codes up to U+00FF, so not ${listCodePoints(wide)}; --font-map moves them, and saves the 8 bytes of each code between`,
    );
  }
}
