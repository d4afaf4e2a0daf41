import type { Face } from '../../core/index.js';
import { subsetFont } from '../../subset/index.js';
import { UsageError, type Command } from '../command.js';
import { print, writeOutput } from '../files.js';
import { formatHelp, parseFlags, pick } from '../flags.js';
import { asUsage } from '../font-flags.js';
import { CommandFonts } from '../fonts/command-fonts.js';
import { withProgressBar } from '../progress.js';
import { FLAGS, SECTIONS, type Values } from './flags.js';
import { readOptions, variationsOf } from './options.js';
import { summarize, warnOfIdleSubsetFlags, warnOfLosses } from './report.js';
import { readTarget, warnOfExtension, type FontTarget } from './target.js';
import { writeWebFonts } from './web-fonts.js';

const INTRODUCTION = `Usage: freetype-napi subset FONT -o FILE [OPTIONS]
       freetype-napi subset FONT... --css -o FOLDER [OPTIONS]

Cuts a font down to some characters, pins or narrows its axes, and converts it between TTF or OTF, WOFF and WOFF2.
--text, --text-file, --strings, --unicodes, --glyphs and --ligatures add up and can be repeated; with none, all is kept.
A FONT is a file or the name of an installed font. Defaults are in brackets.

  freetype-napi subset Inter.ttf --text-file page.txt -o inter.woff2
  freetype-napi subset Inter.ttf --variations opsz=14,wght=700 -o Inter-Bold.ttf
  freetype-napi subset NotoSansJP.otf --split --fallback Arial -o public/fonts`;

async function writeFont(face: Face, { file, format }: FontTarget, values: Values, signal: AbortSignal): Promise<void> {
  const options = await readOptions(values, [face]);
  const variations = variationsOf(face, options);
  const subset = await withProgressBar('Subsetting', (onProgress) =>
    asUsage(() => subsetFont(face, { ...options, variations, format, signal, onProgress })),
  );
  await writeOutput(file, subset.data);
  warnOfLosses(face, subset);
  warnOfExtension(file, subset.format, face, values);
  warnOfIdleSubsetFlags(values, subset.format, 'font');
  console.error(summarize(face, subset, subset.data.length));
  if (file !== '-') await print(`${file}\n`);
}

async function run(args: string[], signal: AbortSignal): Promise<void> {
  const { values, positionals } = parseFlags(args, FLAGS);
  const styleSheet = positionals.find((name) => /\.css$/i.test(name));
  if (styleSheet !== undefined) {
    throw new UsageError(`subset reads fonts, and ${styleSheet} is a style sheet; to write one, give -o ${styleSheet}`);
  }
  const target = readTarget(values);
  if (target.kind === 'font' && positionals.length > 1) {
    throw new UsageError(
      `One font makes one file, and "${positionals[1]}" is a second; add --css for web fonts of several, or put a value with spaces in quotes`,
    );
  }
  const fonts = await asUsage(() => new CommandFonts(positionals, pick(values, ['index', 'instance', 'limits'])));
  const faces = await asUsage(() => fonts.toFaces('subset', {}));
  fonts.finish([]);
  if (target.kind === 'font') await writeFont(faces[0] as Face, target, values, signal);
  else await writeWebFonts(faces, target, values, signal);
}

export const command: Command = { help: formatHelp(INTRODUCTION, SECTIONS), run };
