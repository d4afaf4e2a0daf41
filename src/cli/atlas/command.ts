import { buildAtlas, type Atlas, type AtlasFile, type AtlasFileOptions } from '../../atlas/index.js';
// eslint-disable-next-line no-restricted-imports -- Only the command has a use for it, so it is not public.
import { findPresentationChanges } from '../../atlas/select/presentation.js';
import { pathBeside } from '../../host/host.js';
import { UsageError, type Command } from '../command.js';
import { print, writeOutput, writeOutputs } from '../files.js';
import { formatHelp, parseFlags, pick } from '../flags.js';
import { asUsage } from '../font-flags.js';
import { CommandFonts } from '../fonts/command-fonts.js';
import { withProgressBar } from '../progress.js';
import { listCodePoints } from '../values/code-points.js';
import { FLAGS, isForDevice, SECTIONS, type Values } from './flags.js';
import { warnOfIdleAtlasFlags } from './idle-flags.js';
import { describeNeeds } from '../lvgl-needs.js';
import { facesFor, readCharacters, readFontList, readFonts, readOptions } from './options.js';
import { warnOfTraps } from './warnings.js';

const INTRODUCTION = `Usage: freetype-napi atlas FONT... -o FILE [OPTIONS]

Writes a font atlas, or a font for a small device. Each character comes from the first font that has it. --text,
--text-file, --strings, --unicodes and --charset add up and can be repeated; without them it holds printable ASCII.
A FONT is a file, a style sheet, a folder or the name of an installed font. Defaults are in brackets.

  freetype-napi atlas Inter.ttf --size 32 -o out/inter.fnt
  freetype-napi atlas Inter.ttf --type msdf --size 42 --text-file strings.txt -o out/inter.xml
  freetype-napi atlas Inter.ttf icons.ttf --font-unicodes F013,F015 --size 16 --format lvgl -o inter_16.c`;

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** Returns the paths that were written, and the end of the summary, which says what holds the glyphs. */
async function write(atlas: Atlas, output: string, values: Values, signal: AbortSignal): Promise<[string[], string]> {
  const options: AtlasFileOptions = {
    ...pick(values, ['format', 'name', 'yOrigin', 'decimals', 'identifier', 'fallback', 'large']),
    ...pick(values, ['compress', 'prefilter', 'fastKerning', 'include', 'enableMacro', 'stride', 'align']),
    bpp: values.bpp && (Number(values.bpp) as AtlasFileOptions['bpp']),
    signal,
  };
  const files = await asUsage(() => atlas.toFiles(output, options));
  if (!isForDevice(values)) {
    const { length, 0: page } = atlas.pages;
    const entries = files.map(({ name, data }) => [pathBeside(output, name), data] as const);
    await writeOutputs(entries);
    return [
      entries.map(([file]) => file),
      ` on ${count(length, 'page')} of ${page?.width ?? 0} × ${page?.height ?? 0}`,
    ];
  }
  const [{ data, flashBytes }] = files as [AtlasFile];
  await writeOutput(output, data);
  const needs = values.format === 'lvgl-bin' ? describeNeeds(options) : '';
  return [output === '-' ? [] : [output], flashBytes === null ? '' : ` in ${flashBytes} bytes of flash${needs}`];
}

async function run(args: string[], signal: AbortSignal): Promise<void> {
  const { values, positionals } = parseFlags(args, FLAGS);
  const { output, format } = values;
  if (output === undefined) throw new UsageError('Name the file to write, as in -o out/font.fnt');
  if (values.bpp === '3' && !values.compress)
    throw new UsageError('--bpp takes one of 1, 2, 4, 8, or 3 with --compress');
  const named = await asUsage(() => new CommandFonts(positionals, values));
  const given = await asUsage(() => readFonts(named, values));
  const fonts = Array.isArray(given) ? await asUsage(() => readFontList(given, values)) : given;
  const characters = await readCharacters(values, given);
  const faces = await asUsage(() => facesFor(given, values, characters));
  const options = { ...readOptions(values, faces), ...characters };
  const atlas = await withProgressBar('Drawing glyphs', (onProgress) =>
    asUsage(() => buildAtlas(fonts, { ...options, signal, onProgress })),
  );
  const { glyphs, kerning, missing, size } = atlas;
  named.finish(atlas.missingFamilies);
  if (glyphs.length === 0 && atlas.style.undrawn.size === 0) {
    throw new Error(
      missing.length > 0 ? `No font has any of ${listCodePoints(missing)}` : 'The input holds no characters',
    );
  }
  const [written, holder] = await write(atlas, output, values, signal);
  warnOfTraps(
    atlas,
    values,
    values.presentation === undefined && Array.isArray(fonts) ? findPresentationChanges(fonts, options) : [],
  );
  warnOfIdleAtlasFlags(atlas, output, values, faces);
  const pairs = format === 'gfx' || format === 'bdf' ? '' : ` and ${count(kerning.length, 'kerning pair')}`;
  console.error(`${count(glyphs.length, 'glyph')}${pairs}${holder}${options.fit ? `, at ${size} px` : ''}`);
  if (written.length > 0) await print(`${written.join('\n')}\n`);
}

export const command: Command = { help: formatHelp(INTRODUCTION, SECTIONS), run };
