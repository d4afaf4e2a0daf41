import type { FontSet } from '../text/index.js';
import { warn, type Command } from './command.js';
import { print } from './files.js';
import { formatHelp, parseFlags, refuseValue, switchFlag, type Flag } from './flags.js';
import { asUsage, limitsFlag } from './font-flags.js';
import { CommandFonts } from './fonts/command-fonts.js';
import { printable } from './fonts/names.js';
import { warnOfEscapes } from './values/text-input.js';

const FLAGS = {
  has: {
    placeholder: 'TEXT',
    adds: true,
    help: 'Lists only the faces that have all the characters of this text',
    parse: (text, flag, earlier = '') => earlier + (text || refuseValue(flag, 'at least one character', text)),
  } satisfies Flag<string>,
  json: switchFlag('Prints JSON: family, style, weight, italic, path and index'),
  systemFonts: switchFlag('Adds the installed fonts to those that are named'),
  limits: limitsFlag,
};

const INTRODUCTION = `Usage: freetype-napi list [FONT...] [OPTIONS]

Lists the installed fonts, or the faces of some files, folders, style sheets and installed families.

  freetype-napi list --has '中文'`;

type Entry = ReturnType<FontSet['list']>[number];

/** Longer names push the rest of their own line along. */
const WIDEST_COLUMN = 40;

const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** The same in every locale. The slices of one style keep their order. */
const byFamily = (a: Entry, b: Entry): number =>
  compareText(a.family.toLowerCase(), b.family.toLowerCase()) ||
  Number(a.italic) - Number(b.italic) ||
  Math.min(...[a.weight].flat()) - Math.min(...[b.weight].flat());

function forPeople(entries: Entry[]): string {
  const rows = entries.map(({ family, style, weight, path, index }) =>
    [family, style, [weight].flat().join('-'), `${path ?? ''}${index > 0 ? ` --index ${index}` : ''}`].map((cell) =>
      printable(cell),
    ),
  );
  const widths = [0, 1, 2].map((column) =>
    rows.reduce((most, row) => Math.max(most, Math.min(row[column]?.length ?? 0, WIDEST_COLUMN)), 0),
  );
  return rows.map((row) => `${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}\n`).join('');
}

export const command: Command = {
  help: formatHelp(INTRODUCTION, { Options: FLAGS }),
  async run(args) {
    const { values, positionals } = parseFlags(args, FLAGS);
    const { has, json, systemFonts = positionals.length === 0 } = values;
    warnOfEscapes(has ?? '', '--has');
    const fonts = await asUsage(() => new CommandFonts(positionals, { ...values, systemFonts }));
    const set = await fonts.toSet(fonts.withWholeCollections());
    const entries = (await asUsage(() => set.list(has === undefined ? {} : { has }))).toSorted(byFamily);
    fonts.warnOfSkipped(true);
    if (entries.length === 0)
      warn(has === undefined ? 'no font is installed' : `no face has all of "${printable(has, 80)}"`);
    await print(json ? `${JSON.stringify(entries, null, 2)}\n` : forPeople(entries));
  },
};
