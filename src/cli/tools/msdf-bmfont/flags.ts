// The flags and defaults of msdf-bmfont-xml 2.8.
import { warn } from '../../command.js';
import { refuseValue } from '../../flags.js';
import { expandHome } from '../../values/paths.js';
import { MAX_GAP, MAX_SIDE } from '../internals.js';
import { noted, numberOf, oneOf, refused, row, type Row, type Table } from '../table.js';

export interface Job {
  outputType: 'xml' | 'json' | 'txt';
  filename: string | null;
  fontSize: number;
  charsetFile: string | null;
  textureSize: [width: number, height: number];
  texturePadding: number;
  border: number;
  distanceRange: number;
  fieldType: 'msdf' | 'sdf' | 'psdf';
  roundDecimal: number;
  vector: boolean;
  /** A file to go on from and to save to, or `true` to save one beside the first page. */
  reuse: string | boolean;
  pot: boolean;
  square: boolean;
  rtl: boolean;
}

export const defaultJob = (): Job => ({
  outputType: 'xml',
  filename: null,
  fontSize: 42,
  charsetFile: null,
  textureSize: [2048, 2048],
  texturePadding: 1,
  border: 0,
  distanceRange: 4,
  fieldType: 'msdf',
  roundDecimal: 0,
  vector: false,
  reuse: false,
  pot: false,
  square: false,
  rtl: false,
});

function rounded(text: string, flag: string, least: number, most: number): number {
  const suits = (value: number): boolean => Math.round(value) >= least && Math.round(value) <= most;
  const value = numberOf(text, flag, `a number from ${least} to ${most}`, suits);
  if (!Number.isInteger(value)) warn(`${flag} ${text} is rounded to ${Math.round(value)}, as msdf-bmfont does`);
  return Math.round(value);
}

type KeyOf<Value> = { [Key in keyof Job]: Job[Key] extends Value ? Key : never }[keyof Job];

const number = (key: KeyOf<number>, least: number, most: number, help: string): Row<Job> =>
  row(`${help} (${defaultJob()[key]})`, (job, flag, text) => (job[key] = rounded(text, flag, least, most)));

const toggle = (key: KeyOf<boolean>, help: string): Row<Job> => row(help, (job) => (job[key] = true));

export const TABLE: Table<Job> = {
  '-f, --output-type xml|json|txt': row("The descriptor's format (xml)", (job, flag, text) => {
    job.outputType = oneOf(text, flag, ['xml', 'json', 'txt']);
  }),
  '-o, --filename FILE': row("The pages' name, and the folder of all files (the font's)", (job, _, file) => {
    job.filename = expandHome(file);
  }),
  '-s, --font-size N': number('fontSize', 1, MAX_SIDE, 'Pixels per em'),
  '-i, --charset-file FILE': row('A text file with the characters (printable ASCII)', (job, _, file) => {
    job.charsetFile = expandHome(file);
  }),
  '-m, --texture-size W,H': row('The largest page (2048,2048)', (job, flag, text) => {
    const [, width, height] = /^\[?([^,]+),([^,\]]+)\]?$/.exec(text) ?? [];
    if (width === undefined || height === undefined) refuseValue(flag, 'a width and a height, like 512,256', text);
    job.textureSize = [rounded(width, flag, 1, MAX_SIDE), rounded(height, flag, 1, MAX_SIDE)];
  }),
  '-p, --texture-padding N': number('texturePadding', 0, MAX_GAP, 'Pixels between rectangles'),
  '-b, --border N': number('border', 0, MAX_SIDE, "Pixels kept clear at the pages' edges"),
  '-r, --distance-range N': number('distanceRange', 1, MAX_SIDE, "The field's range in pixels"),
  '-t, --field-type msdf|sdf|psdf': row('The kind of distance field (msdf)', (job, flag, text) => {
    job.fieldType = oneOf(text, flag, ['msdf', 'sdf', 'psdf']);
  }),
  '-d, --round-decimal N': number('roundDecimal', 0, 15, 'Digits after the decimal point in metrics'),
  '-v, --vector': toggle('vector', "Also writes each page's outlines as SVG"),
  '-u, --reuse [FILE]': row('Saves a .cfg file; with one that exists, adds to its pages', (job, _, ...[file]) => {
    job.reuse = file === undefined || expandHome(file);
  }),
  '--smart-size': row('Shrinks the pages to their content, which is always done', () => undefined),
  '--pot': toggle('pot', 'Makes each side of the pages a power of two'),
  '--square': toggle('square', 'Makes the pages square'),
  '--rot': noted('glyphs are packed upright, since the descriptor cannot say that one is turned'),
  '--rtl': toggle('rtl', 'Adds the joined forms of the Arabic and Persian letters'),
  '-V': refused('"freetype-napi --version" shows the versions'),
};
