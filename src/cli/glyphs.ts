import path from 'node:path';
import { buildGlyphRange } from '../atlas/index.js';
// eslint-disable-next-line no-restricted-imports -- Only the command has a use for it, so it is not public.
import { explainMissingOutlines } from '../atlas/select/missing.js';
import type { FileEntry } from '../host/types.js';
import { UsageError, warn, type Command } from './command.js';
import { unicodesOf } from './coverage.js';
import { writeOutputs } from './files.js';
import { choiceFlag, formatHelp, listFlag, parseFlags, stringFlag } from './flags.js';
import { asUsage, CHOICE_FLAGS, FONT_FLAGS, matchAxes, variationsFlag } from './font-flags.js';
import { chooseFaces, readChoice, unicodesOfSet, withoutFamilies } from './fonts/chosen.js';
import { CommandFonts } from './fonts/command-fonts.js';
import { warnOfIdleFlags } from './idle-flags.js';
import { withProgressBar } from './progress.js';
import { languageFlag } from './values/locales.js';
import { pathFlag } from './values/paths.js';
import { numberFlag } from './values/quantities.js';

const RANGE_LENGTH = 256;
const RANGES_OF_PLANE = 256;

const FLAGS = {
  output: { ...pathFlag('FOLDER', 'Where the files go; name it as the style names the font'), short: 'o' },
  start: listFlag(numberFlag('N', 'Writes only the range that starts here, like 256; may be repeated')),
  ...CHOICE_FLAGS,
  language: languageFlag,
  variations: variationsFlag,
  align: choiceFlag(['baseline', 'ascender'], 'What the fonts have in common (baseline); fontnik aligns ascenders'),
  name: stringFlag('NAME', "The stack's name inside the files (the fonts' families and styles)"),
  threads: numberFlag('N', 'How many threads draw (one a processor, up to 8)'),
  ...FONT_FLAGS,
};

const INTRODUCTION = `Usage: freetype-napi glyphs FONT... -o FOLDER [OPTIONS]

Writes the glyph ranges that MapLibre and Mapbox fetch: all of 0-255.pbf to 65280-65535.pbf, and the higher ones
that have a glyph. Several fonts make one stack, in which the first that has a character draws it.
A FONT is a file, a style sheet, a folder or the name of an installed font.`;

const startOfRange = (code: number): number => code - (code % RANGE_LENGTH);

/** The starts of all ranges of the first plane, and of the others that hold a character. */
function usualStarts(codes: number[]): number[] {
  const starts = new Set(Array.from({ length: RANGES_OF_PLANE }, (_, range) => range * RANGE_LENGTH));
  for (const code of codes) starts.add(startOfRange(code));
  return [...starts];
}

export const command: Command = {
  help: formatHelp(INTRODUCTION, { Options: FLAGS }),
  async run(args, signal) {
    const { values, positionals } = parseFlags(args, FLAGS);
    const { output, align, name, threads } = values;
    if (!output) throw new UsageError('Name the folder to write to with -o');
    if (output === '-' || /\.pbf$/i.test(output)) warn(`-o names a folder, so the ranges go into the folder ${output}`);
    const fonts = await asUsage(() => new CommandFonts(positionals, values));
    const font = await asUsage(() => fonts.combine());
    const choice = readChoice(values);
    const all = await asUsage(() => (Array.isArray(font) ? unicodesOf(font) : unicodesOfSet(font, choice)));
    const starts = values.start ? [...new Set(values.start)] : usualStarts(all);
    const written = new Set(starts);
    const codes = all.filter((code) => written.has(startOfRange(code)));
    const { faces, missingFamilies } = await asUsage(() => chooseFaces(font, choice, codes));
    fonts.finish(missingFamilies);
    // A range has no way to report a missing family, and so refuses one.
    const style = withoutFamilies(choice, missingFamilies);
    warnOfIdleFlags(values, [[['align'], faces.length === 1, 'with one font']]);
    const variations = matchAxes(values.variations, faces);

    await withProgressBar('Ranges', (onProgress) => {
      async function* drawFiles(folder: string): AsyncGenerator<FileEntry> {
        for (const [place, start] of starts.entries()) {
          const data = await asUsage(() =>
            buildGlyphRange(font, { start, ...style, variations, align, name, threads, signal }),
          );
          yield [path.join(folder, `${String(start)}-${String(start + RANGE_LENGTH - 1)}.pbf`), data];
          onProgress?.({ done: place + 1, total: starts.length });
        }
      }
      return writeOutputs(drawFiles(output));
    });
    for (const sentence of explainMissingOutlines(font, codes, style)) warn(sentence);
    console.error(`Wrote ${String(starts.length)} ${starts.length === 1 ? 'range' : 'ranges'} to ${output}`);
  },
};
