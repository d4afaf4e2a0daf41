// The flags of lv_font_conv 1.5.3, and those that its later source adds.
import { UsageError } from '../../command.js';
import { refuseValue } from '../../flags.js';
import type { LvglFileOptions } from '../../../atlas/index.js';
import { noted, oneOf, refuse, refused, row, wholeNumber, type Table } from '../table.js';

/** One `-r` item or `--symbols`. */
export interface Request {
  /** For messages. */
  written: string;
  isSymbols: boolean;
  /** The font's own code points. */
  codes: number[];
  /** What `=>` adds to each. */
  shift: number;
}

export interface Source {
  file: string;
  requests: Request[];
  autohintOff: boolean;
  autohintStrong: boolean;
}

export interface Job extends Pick<LvglFileOptions, 'fastKerning' | 'include' | 'fallback' | 'stride' | 'align'> {
  sources: Source[];
  size?: number;
  bpp?: 1 | 2 | 3 | 4 | 8;
  format?: 'bin' | 'lvgl';
  output?: string;
  identifier?: string;
  compress: boolean;
  prefilter: boolean;
  kerning: boolean;
  usesColor: boolean;
}

export const newJob = (): Job => ({ sources: [], compress: true, prefilter: true, kerning: true, usesColor: false });

const LAST_CODE_POINT = 0x10ffff;
const CODE = String.raw`\s*(0x[\da-f]+|\d+)\s*`;
const RANGE = new RegExp(`^${CODE}(?:-${CODE})?(?:=>${CODE})?$`, 'i');

function readRange(written: string, flag: string): Request {
  const [, start, end = start, moved = start] = RANGE.exec(written) ?? [];
  const [first, last, shift] = [Number(start), Number(end), Number(moved) - Number(start)];
  if (!(first <= last && Math.max(last, last + shift) <= LAST_CODE_POINT)) {
    refuseValue(flag, 'code points up to 0x10FFFF, like 0x20-0x7F,176,0x1F450=>0xF005', written);
  }
  const codes = Array.from({ length: last - first + 1 }, (_, place) => first + place);
  return { written: `${flag} ${written}`, isSymbols: false, codes, shift };
}

function readSymbols(text: string, flag: string): Request {
  const codes = Array.from(text, (character) => character.codePointAt(0) as number);
  return { written: flag, isSymbols: true, codes, shift: 0 };
}

function lastSource({ sources }: Job, flag: string): Source {
  const source = sources.at(-1);
  if (source === undefined) throw new UsageError(`${flag} goes after the --font that it is about`);
  return source;
}

const oneNumberOf = <const Choice extends number>(text: string, flag: string, choices: Choice[]): Choice =>
  Number(oneOf(text, flag, choices.map(String))) as Choice;

const SUBPIXELS = 'LVGL 9 draws no subpixel fonts; leave the flag out';

export const TABLE: Table<Job> = {
  '--font FILE': row('A font; a later one replaces the characters of an earlier', (job, _, file = '') =>
    job.sources.push({ file, requests: [], autohintOff: false, autohintStrong: false }),
  ),
  '-r, --range RANGES': row('Characters of that font, like 0x20-0x7F,176,0x1F450=>0xF005', (job, flag, text = '') => {
    for (const item of text.split(',')) lastSource(job, flag).requests.push(readRange(item, flag));
  }),
  '--symbols TEXT': row('Characters of that font, as text', (job, flag, text = '') =>
    lastSource(job, flag).requests.push(readSymbols(text, flag)),
  ),
  '--autohint-off': row("Uses that font's own hints", (job, flag) => (lastSource(job, flag).autohintOff = true)),
  '--autohint-strong': row('Hints that font across too', (job, flag) => (lastSource(job, flag).autohintStrong = true)),
  '--size PIXELS': row('Pixels per em', (job, flag, text = '') => (job.size = wholeNumber(text, flag, 1))),
  '--bpp 1|2|3|4|8': row(
    'Bits a pixel',
    (job, flag, text = '') => (job.bpp = oneNumberOf(text, flag, [1, 2, 3, 4, 8])),
  ),
  '--format lvgl|bin': row('C source, or a file for lv_binfont_create', (job, flag, text = '') => {
    if (text === 'dump') refuse(`${flag} dump`, 'to see the glyphs as a PNG, use the command atlas');
    job.format = oneOf(text, flag, ['lvgl', 'bin']);
  }),
  '-o, --output FILE': row('The file to write', (job, _, file = '') => (job.output = file)),
  '--no-compress': row('Writes plain bitmaps', (job) => (job.compress = false)),
  '--no-prefilter': row('Compresses rows without XORing them first', (job) => (job.prefilter = false)),
  '--no-kerning': row('Leaves out the kerning', (job) => (job.kerning = false)),
  '--force-fast-kern-format': row('Stores kerning as classes', (job) => (job.fastKerning = true)),
  '--use-color-info': row('Draws colour glyphs in grey', (job) => (job.usesColor = true)),
  '--lv-include HEADER': row("LVGL's header (lvgl/lvgl.h)", (job, _, header) => (job.include = header)),
  '--lv-font-name NAME': row("The font's name in C (the file's)", (job, _, name = '') => (job.identifier = name)),
  '--lv-fallback NAME': row('The name in C of a font for other characters', (job, _, name) => (job.fallback = name)),
  '--stride BYTES': row('Pads each row to a multiple of this (0, no padding)', (job, flag, text = '') => {
    job.stride = oneNumberOf(text, flag, [0, 1, 4, 8, 16, 32, 64]);
  }),
  '--byte-align': row('Is --stride 1', (job) => (job.stride = 1)),
  '--align BYTES': row('Starts each bitmap at a multiple of this (1)', (job, flag, text = '') => {
    job.align = oneNumberOf(text, flag, [1, 4, 8, 16, 32, 64, 128, 256, 512, 1024]);
  }),
  '--pixel-order MSB': row('The first pixel is in the high bits', (_, flag, text = '') => {
    if (oneOf(text, flag, ['MSB', 'LSB']) === 'LSB') refuse(`${flag} LSB`, 'LVGL reads the high bits first');
  }),
  '--relative-project-path FOLDER': noted('the file names no path'),
  '--full-info': noted('it is about --format dump'),
  '--lcd': refused(SUBPIXELS),
  '--lcd-v': refused(SUBPIXELS),
};
