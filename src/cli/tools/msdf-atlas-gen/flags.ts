// The flags of msdf-atlas-gen 1.3.
import { parseCharset, readCharsetFile } from '../../../atlas/index.js';
import { UsageError, warn } from '../../command.js';
import { refuseValue } from '../../flags.js';
import { expandHome } from '../../values/paths.js';
import { MAX_SIDE } from '../internals.js';
import type { Size } from '../pages.js';
import { noted, numberOf, oneOf, refuse, refused, row, wholeNumber, type Row, type Table } from '../table.js';
import { CONSTRAINTS, TYPES, type Constraint, type Grid, type Input, type Job } from './job.js';

const positive = (text: string, flag: string): number => numberOf(text, flag, 'a number above 0', (value) => value > 0);

const side = (text: string, flag: string): number =>
  numberOf(
    text,
    flag,
    `whole numbers from 1 to ${MAX_SIDE}`,
    (value) => Number.isInteger(value) && value >= 1 && value <= MAX_SIDE,
  );

const sizeOf = (flag: string, width: string, height: string): Size => ({
  width: side(width, flag),
  height: side(height, flag),
});

/** A flag that is about the font at hand. */
const input = (help: string, read: (text: string, flag: string) => Input): Row<Job> =>
  row(help, ({ inputs }, flag, text) => Object.assign(inputs.at(-1) ?? {}, read(text, flag)));

function readVariableFont(text: string, flag: string): Input {
  const [file = '', ...query] = text.split('?');
  const pairs = query
    .join('?')
    .split('&')
    .filter(Boolean)
    .map((pair): [string, number] => {
      const [, axis, value] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
      if (axis === undefined || value === undefined) refuseValue(flag, 'a file and axes, like a.ttf?wght=700', text);
      return [axis, numberOf(value, `${flag} ${axis}`, 'a number', () => true)];
    });
  return { font: { file: expandHome(file), variations: pairs.length > 0 ? Object.fromEntries(pairs) : undefined } };
}

const setInFile = (indexed: boolean, help: string): Row<Job> =>
  input(help, (file) => ({ set: { indexed, read: () => readCharsetFile(expandHome(file)) } }));

const inlineSet = (indexed: boolean, help: string): Row<Job> =>
  input(help, (text, flag) => {
    try {
      const codes = parseCharset(text);
      return { set: { indexed, read: () => codes } };
    } catch (error) {
      throw new UsageError((error as Error).message.replace(/^The charset/, flag), { cause: error });
    }
  });

const output = (key: 'imageout' | 'json' | 'csv', help: string): Row<Job> =>
  row(help, (job, _, file) => (job[key] = expandHome(file)));

const constraint = (name: Constraint, help: string): Row<Job> => row(help, (job) => (job.dimensions = name));

const grid = (help: string, read: (flag: string, ...values: string[]) => Partial<Grid>): Row<Job> =>
  row(
    help,
    (job, flag, ...values) => (job.grid = { fixedX: false, fixedY: true, ...job.grid, ...read(flag, ...values) }),
  );

/** The axes that a word of `-pxalign` or `-uniformorigin` names, in any of the tool's spellings. */
function readAxes(text: string, flag: string): [x: boolean, y: boolean] {
  if (/^(off$|0$|false$|disable|n)/.test(text)) return [false, false];
  if (/^(on$|1$|true$|hv$|enable|y)/.test(text)) return [true, true];
  if (/^(h|v|baseline$|default$)/.test(text)) return [text.startsWith('h'), !text.startsWith('h')];
  return refuseValue(flag, 'one of off, on, horizontal, vertical', text);
}

const range = (unit: 'px' | 'em', help: string): Row<Job> =>
  row(help, (job, flag, ...texts) => {
    const [first = 0, second] = texts.map((text) => numberOf(text, flag, 'a number', () => true));
    const [low, high] = second === undefined ? [-first / 2, first / 2] : [first, second];
    if (low > 0 || high < 0 || low === high) {
      refuse(`${flag} ${texts.join(' ')}`, 'a range must run from outside the glyph, below 0, to inside it');
    }
    job.range = { flag, unit, values: [low, high] };
  });

const padding = (key: 'padding' | 'outerPadding', unit: 'px' | 'em', help: string): Row<Job> =>
  row(help, (job, flag, ...texts) => {
    const values = texts.map((text) => numberOf(text, flag, 'a number from 0', (value) => value >= 0));
    job[key] = { flag, unit, values: values.length > 1 ? values : Array<number>(4).fill(values[0] ?? 0) };
  });

const EDGES = noted<Job>('corners are found and edges coloured in one way');
const ERRORS = noted<Job>('artefacts are always corrected');
const OVERLAPS = noted<Job>('overlapping contours are always merged first');

export const TABLE: Table<Job> = {
  '-font FILE': input('The font', (file) => ({ font: { file: expandHome(file), variations: undefined } })),
  '-varfont FILE?AXIS=N&AXIS=N': input('A variable font, with axes by tag or by name', readVariableFont),
  '-charset FILE': setInFile(false, 'A file of characters (printable ASCII)'),
  '-chars SET': inlineSet(false, `The same in place, like "['a', 'z'] 0x20"`),
  '-glyphset FILE': setInFile(true, 'A file of glyph indices'),
  '-glyphs SET': inlineSet(true, 'The same in place, like "[1, 99] 120"'),
  '-allglyphs': input("All of the font's glyphs, by index", () => ({ set: { indexed: true, read: () => 'all' } })),
  '-fontscale N': input("The font's size as a multiple of the atlas's (1)", (text, flag) => ({
    scale: positive(text, flag),
  })),
  '-fontname NAME': input("The font's name in the JSON", (name) => ({ name })),
  '-and': row('Starts another font of the same atlas', ({ inputs }) => inputs.push({})),

  '-imageout FILE': output('imageout', 'Writes the image'),
  '-json FILE': output('json', 'Writes the layout, the metrics and the kerning'),
  '-csv FILE': output('csv', 'Writes the layout'),
  '-format png|bin': row("The image's format (by its extension, or png)", (job, _, text) => (job.format = text)),
  [`-type ${TYPES.join('|')}`]: row(
    'What the pixels hold (msdf)',
    (job, flag, text) => (job.type = oneOf(text, flag, TYPES)),
  ),
  '-yorigin bottom|top': row(
    'Where y is 0 (bottom)',
    (job, flag, text) => (job.yOrigin = oneOf(text, flag, ['bottom', 'top'])),
  ),
  '-nokerning': row('Leaves the kerning out', (job) => (job.kerning = false)),
  '-kerning': row('Puts it back', (job) => (job.kerning = true)),

  '-size N': row('Pixels per em', (job, flag, text) => (job.size = positive(text, flag))),
  '-minsize N': row(
    'Chooses the image for this size, and then fills it (32)',
    (job, flag, text) => (job.minSize = positive(text, flag)),
  ),
  '-pxrange N': range('px', "The field's range in pixels (2)"),
  '-emrange N': range('em', 'The same in ems'),
  '-apxrange OUTER INNER': range('px', 'The distances at its two ends, like -6 2'),
  '-aemrange OUTER INNER': range('em', 'The same in ems'),
  '-pxpadding N': padding('padding', 'px', "Pixels added inside each glyph's bounds (0)"),
  '-empadding N': padding('padding', 'em', 'The same in ems'),
  '-apxpadding LEFT BOTTOM RIGHT TOP': padding('padding', 'px', 'The same by side, in pixels'),
  '-aempadding LEFT BOTTOM RIGHT TOP': padding('padding', 'em', 'The same by side, in ems'),
  '-outerpxpadding N': padding('outerPadding', 'px', "Pixels added around each glyph's bounds (0)"),
  '-outerempadding N': padding('outerPadding', 'em', 'The same in ems'),
  '-aouterpxpadding LEFT BOTTOM RIGHT TOP': padding('outerPadding', 'px', 'The same by side, in pixels'),
  '-aouterempadding LEFT BOTTOM RIGHT TOP': padding('outerPadding', 'em', 'The same by side, in ems'),
  '-pxalign off|on|horizontal|vertical': row(
    'Origins lie on the pixel grid in both directions, whatever this says',
    (_, flag, text) => {
      if (!readAxes(text, flag).every(Boolean))
        warn(`${flag} ${text} has no effect: origins always lie on the pixel grid`);
    },
  ),

  '-dimensions WIDTH HEIGHT': row(
    "The image's exact size",
    (job, flag, width, height) => (job.dimensions = sizeOf(flag, width, height)),
  ),
  '-pots': constraint('pots', 'A square whose side is a power of two'),
  '-potr': constraint('potr', 'A rectangle whose sides are powers of two'),
  '-square': constraint('square', 'A square'),
  '-square2': constraint('square2', 'A square whose side is even'),
  '-square4': constraint('square4', 'A square whose side is a multiple of 4 (the default, but for a grid)'),
  '-uniformgrid': grid('Gives each glyph a cell of one size', () => ({})),
  '-uniformcols N': grid('A grid with this many cells across', (flag, text) => ({
    columns: wholeNumber(text, flag, 1),
  })),
  '-uniformcell WIDTH HEIGHT': grid('A grid with cells of this size', (flag, width, height) => ({
    cell: sizeOf(flag, width, height),
  })),
  [`-uniformcellconstraint none|${CONSTRAINTS.join('|')}`]: grid(
    'A grid with cells of this shape (none)',
    (flag, text) => {
      const name = oneOf(text === 'rect' ? 'none' : text, flag, ['none', ...CONSTRAINTS]);
      return { constraint: name === 'none' ? undefined : name };
    },
  ),
  '-uniformorigin off|on|horizontal|vertical': grid(
    'A grid whose cells have one origin in these directions (vertical)',
    (flag, text) => {
      const [fixedX, fixedY] = readAxes(text, flag);
      return { fixedX, fixedY };
    },
  ),
  '-threads N': row(
    'How many threads draw (0: one a processor, up to 8)',
    (job, flag, text) => (job.threads = wholeNumber(text, flag, 0) || undefined),
  ),

  '-angle N': EDGES,
  '-coloringstrategy, -edgecoloring NAME': EDGES,
  '-seed N': EDGES,
  '-errorcorrection MODE': ERRORS,
  '-errordeviationratio, -errorimproveratio N': ERRORS,
  '-miterlimit N': noted('bounds do not grow at sharp corners; -pxpadding makes room for mitred outlines'),
  '-overlap, -nooverlap, -preprocess, -nopreprocess, -scanline, -noscanline': OVERLAPS,
  '-version': refused('"freetype-napi --version" shows the versions'),
  '-arfont FILE': refused('Artery Font files are not written; -imageout and -json hold the same'),
  '-shadronpreview FILE TEXT': refused('Shadron scripts are not written; "freetype-napi render" previews a font'),
};
