// What `subset` tells of its results.
import fs from 'node:fs';
import { describeLosses, visiblyMissing, type Outcome } from '../../build/losses.js';
import type { Face } from '../../core/index.js';
import { warn } from '../command.js';
import { quoted } from '../fonts/names.js';
import { warnOfIdleFlags } from '../idle-flags.js';
import { listCodePoints } from '../values/code-points.js';
import type { Values } from './flags.js';

export const count = (number: number, noun: string): string =>
  `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

/** Like "5 characters and 9 glyphs, 757,076 bytes to 9,120 (1.2%)". */
export function summarize({ path }: Face, { codePoints, glyphCount }: Outcome, bytes: number): string {
  const kept = `${count(codePoints.length, 'character')} and ${count(glyphCount, 'glyph')}`;
  const before = path === null ? 0 : fs.statSync(path).size;
  // A pipe has no size.
  if (before === 0) return `${kept}, ${count(bytes, 'byte')}`;
  const share = (bytes / before).toLocaleString('en', { style: 'percent', maximumSignificantDigits: 2 });
  return `${kept}, ${count(before, 'byte')} to ${bytes.toLocaleString('en')} (${share})`;
}

/** Warns of what a font's subset lacks, and of rights that forbid it. */
export function warnOfLosses(face: Face, outcome: Outcome): void {
  const missing = visiblyMissing(outcome);
  const font = face.path ?? 'the font';
  if (missing.length > 0) warn(`${font} lacks ${count(missing.length, 'character')}: ${listCodePoints(missing)}`);
  for (const sentence of describeLosses(font, outcome, quoted)) warn(sentence);
}

export function warnOfIdleSubsetFlags(values: Values, format: string, kind: 'font' | 'web fonts'): void {
  const readsText =
    (values.textFile ?? values.strings) !== undefined || (values.split === true && values.commonTextFile !== undefined);
  warnOfIdleFlags(values, [
    [['compression'], format === 'sfnt', 'on TTF and OTF, which are not compressed'],
    [['encoding'], !readsText, 'without --text-file'],
    [['weight', 'italic'], kind === 'font', 'without --css; --variations or --instance makes an instance'],
    [['family', 'display', 'baseUrl'], kind === 'font', 'without --css'],
    [['sliceBytes', 'commonText', 'commonTextFile', 'language'], !values.split, 'without --split'],
  ]);
}
