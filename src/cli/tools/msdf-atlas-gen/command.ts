import type { FileEntry } from '../../../host/types.js';
import { UsageError, warn, type Command } from '../../command.js';
import { print } from '../../files.js';
import { asUsage } from '../../font-flags.js';
import { withProgressBar } from '../../progress.js';
import { isFull } from '../internals.js';
import { checkCoverage, writeAndList } from '../report.js';
import { readTable, tableHelp } from '../table.js';
import { build } from './build.js';
import { TABLE } from './flags.js';
import { openFonts } from './fonts.js';
import { defaultJob, isMask, type Job } from './job.js';
import { chooseImageFormat, toCsv, toImage, toJson } from './outputs.js';

const INTRODUCTION = `Usage: freetype-napi msdf-atlas-gen -font FILE -imageout FILE -json FILE [OPTIONS]

Runs a command line of msdf-atlas-gen, with its defaults. Defaults are in brackets.

  freetype-napi msdf-atlas-gen -font Inter.ttf -size 48 -pxrange 4 -imageout inter.png -json inter.json`;

const help = tableHelp(INTRODUCTION, TABLE);

function readJob(args: string[]): Job {
  const job = defaultJob();
  const [stray] = readTable(args, TABLE, job);
  if (stray !== undefined)
    throw new UsageError(`"${stray}" follows no flag; a font goes after -font, and a value with spaces in quotes`);
  if ((job.imageout ?? job.json ?? job.csv) === undefined)
    throw new UsageError('Name a file to write, with -imageout, -json or -csv');
  const { size, minSize, range, grid, json, inputs } = job;
  if (size !== undefined && minSize !== undefined) warn('-minsize has no effect with -size');
  if (range && isMask(job)) warn(`${range.flag} has no effect with -type ${job.type}`);
  if (grid?.cell && grid.constraint) warn('-uniformcellconstraint has no effect with -uniformcell');
  if (json === undefined && inputs.some(({ name }) => name !== undefined))
    warn('-fontname has no effect without -json');
  return job;
}

/** The library's own advice names options that this command lacks. */
function explainFull(error: unknown): never {
  if (!isFull(error)) throw error;
  const need = /^The glyphs need \d+ pages/.test(error.message)
    ? 'The glyphs do not fit the image'
    : error.message.split(';')[0];
  throw new Error(`${need}; give a smaller -size or -minsize, or larger -dimensions or cells`, { cause: error });
}

async function run(args: string[], signal: AbortSignal): Promise<void> {
  if (args.includes('-help')) return print(`${help}\n`);
  const job = readJob(args);
  const format = chooseImageFormat(job);
  const fonts = await asUsage(() => openFonts(job.inputs));
  const built = await withProgressBar('Drawing glyphs', (onProgress) =>
    asUsage(() => build(job, fonts, { signal, onProgress })).catch(explainFull),
  );
  checkCoverage(built.fonts.map(({ file, atlas }) => [file, atlas]));
  const entries: FileEntry[] = [];
  if (job.imageout !== undefined) entries.push([job.imageout, await toImage(job, built, format, signal)]);
  if (job.csv !== undefined) entries.push([job.csv, toCsv(job, built)]);
  if (job.json !== undefined) entries.push([job.json, toJson(job, built)]);
  const count = built.fonts.reduce((sum, { glyphs }) => sum + glyphs.length, 0);
  await writeAndList(entries, count, built.size, built.page);
}

export const command: Command = { help, run };
