// Runs the command lines of lv_font_conv, LVGL's own converter.
import path from 'node:path';
import type { AtlasFileOptions } from '../../../atlas/index.js';
import { describeNeeds } from '../../lvgl-needs.js';
import { UsageError, warn, type Command } from '../../command.js';
import { print, writeOutputs } from '../../files.js';
import { asUsage } from '../../font-flags.js';
import { readTable, refuse, tableHelp } from '../table.js';
import { newJob, TABLE, type Job } from './flags.js';
import { gatherGlyphs } from './glyphs.js';
import { checkIdentifier, checkLvglOptions, toIdentifier, toLvgl, toLvglBinary } from './internals.js';

const INTRODUCTION = `Usage: freetype-napi lv_font_conv --font FILE -r RANGES --size N --bpp N --format lvgl|bin -o FILE

Runs a command line of lv_font_conv, with that tool's defaults: bitmaps are compressed, and FreeType's auto-hinter fits
the glyphs vertically. Defaults are in brackets.

  freetype-napi lv_font_conv --font Inter.ttf -r 0x20-0x7F --size 16 --bpp 4 --format lvgl -o inter_16.c`;

function required<Value>(value: Value | undefined, flag: string): Value {
  if (value === undefined) throw new UsageError(`lv_font_conv needs ${flag}`);
  return value;
}

function readJob(args: string[]): Job {
  const job = newJob();
  const [stray] = readTable(args, TABLE, job);
  if (stray !== undefined) throw new UsageError(`"${stray}" belongs to no flag; quote a value that has spaces`);
  required(job.sources[0], '--font');
  for (const { file, requests } of job.sources) required(requests[0], `--range or --symbols after --font ${file}`);
  return job;
}

/** Like the tool, it compresses no font of 1 bit. */
function bitmapOptions({ bpp, compress: asked, prefilter, stride = 0, align = 1, format }: Job): AtlasFileOptions {
  const compress = asked && bpp !== 1 && bpp !== 8;
  if (bpp === 3 && !compress) refuse('--bpp 3 with --no-compress', 'LVGL draws 3 bits only from compressed bitmaps');
  if (stride > 0 && compress) throw new UsageError('--stride and --byte-align need --no-compress');
  if (format === 'bin' && (stride > 0 || align > 1)) {
    refuse(`${stride > 0 ? '--stride' : '--align'} with --format bin`, "LVGL's loader knows of no padding");
  }
  if (asked && bpp === 8) warn('the bitmaps are not compressed, since LVGL 9 cannot unpack 8 bits a pixel');
  return { bpp, compress, prefilter: compress ? prefilter : undefined, stride, align };
}

/** The font is named after its file, and a macro of that name in capitals can leave it out. */
function sourceOptions({ identifier: given, include, fallback }: Job, output: string): AtlasFileOptions {
  const stem = path.parse(output).name;
  const identifier = given || toIdentifier(stem);
  if (!given && identifier !== stem) warn(`${stem} cannot be a font's name in C, so it is ${identifier}`);
  const macro = identifier.toUpperCase();
  return {
    identifier,
    include,
    fallback: fallback || undefined,
    enableMacro: macro === identifier ? undefined : macro,
  };
}

async function run(args: string[], signal: AbortSignal): Promise<void> {
  const job = readJob(args);
  const size = required(job.size, '--size');
  required(job.bpp, '--bpp');
  const isSource = required(job.format, '--format') === 'lvgl';
  const output = required(job.output, '--output');
  const options = { ...bitmapOptions(job), ...(isSource && sourceOptions(job, output)), fastKerning: job.fastKerning };
  const { identifier } = options;
  const settings = await asUsage(() => {
    if (identifier !== undefined) checkIdentifier('--lv-font-name', identifier);
    return checkLvglOptions(options);
  });
  const atlas = await gatherGlyphs(job, size, signal);
  const convert = (large: boolean): ReturnType<typeof toLvgl> & { large: boolean } => {
    const sized = { ...settings, large };
    return { ...(identifier === undefined ? toLvglBinary(atlas, sized) : toLvgl(atlas, identifier, sized)), large };
  };
  const { content, flashBytes, large } = await asUsage(() => {
    try {
      return convert(false);
    } catch {
      // The tool has no flag for LV_FONT_FMT_TXT_LARGE. Any other fault comes again.
      return convert(true);
    }
  });
  const glyphs = `${atlas.glyphs.length} glyph${atlas.glyphs.length === 1 ? '' : 's'}`;
  const needs = describeNeeds({ ...options, large });
  await writeOutputs([[output, content]]);
  console.error(`${glyphs} in ${flashBytes ?? 0} bytes of flash${needs}`);
  await print(`${output}\n`);
}

export const command: Command = { help: tableHelp(INTRODUCTION, TABLE), run };
