import { autohint, type AutohintOptions } from '../autohint/index.js';
import type { Progress } from '../core/index.js';
import { defaultLimits, Library, versions, type Limits } from '../core/index.js';
import { normalizeArguments } from './autohint-arguments.js';
import { ALIASES, FLAGS } from './autohint-flags.js';
import { UsageError, warn, type Command } from './command.js';
import { allowInPlace, print, readStandardInput, writeOutput } from './files.js';
import { formatHelp, parseFlags, type FlagValues } from './flags.js';
import { asUsage } from './font-flags.js';
import { warnOfIdleFlags } from './idle-flags.js';
import { withProgressBar } from './progress.js';
import { expandHome } from './values/paths.js';

const help = formatHelp(
  `Usage: freetype-napi autohint [OPTIONS] [IN [OUT]]

Replaces the hints of a TTF or TTC with ttfautohint's. Without OUT the font goes to standard output, and without
IN it comes from standard input; "-" means the same. OUT may be IN.

The options are those of the ttfautohint program. A long one takes one dash or two, and its value with or
without "=". Sizes are pixels per em, and defaults are in brackets.`,
  { Options: FLAGS },
);

/** Whoever opens the bytes reports a font that is past the limit. */
async function readPipedFont(limits: Partial<Limits> | undefined): Promise<Buffer> {
  if (process.stdin.isTTY) throw new UsageError('Name a font file, or pipe one in; --help shows how');
  return readStandardInput(limits?.maxFontBytes ?? defaultLimits.maxFontBytes);
}

async function printTtfaTable(source: string | Buffer, limits: Partial<Limits> | undefined): Promise<void> {
  const table = await asUsage(() => new Library({ limits }).openFace(source).loadSfntTable('TTFA'));
  if (table) await writeOutput('-', table);
  else console.error('The font has no TTFA table; --ttfa-table adds one.');
}

/** The flags that are options of the same name, and those that are not. */
function toOptions(values: FlagValues<typeof FLAGS>): AutohintOptions {
  const { composites, strongStemWidth, noInfo, detailedInfo, ...rest } = values;
  if (strongStemWidth && rest.stemWidthMode) throw new UsageError('Give -a or -w, its older form, and not both');
  const options = { stemWidthMode: strongStemWidth, hintComposites: composites, ...rest };
  delete options.verbose;
  return { ...options, versionInfo: noInfo ? 'none' : detailedInfo ? 'detailed' : 'short' };
}

/** The flags that say what the hints are to be. */
const HINT_FLAGS = [
  ...(['hintingRangeMin', 'hintingRangeMax', 'hintingLimit', 'increaseXHeight', 'xHeightSnappingExceptions'] as const),
  ...(['stemWidthMode', 'strongStemWidth', 'windowsCompatibility', 'defaultScript', 'fallbackScript'] as const),
  ...(['fallbackScaling', 'fallbackStemWidth', 'symbol', 'controlFile', 'reference', 'referenceIndex'] as const),
  ...(['composites', 'adjustSubglyphs'] as const),
];

function warnOfIdleOptions(values: FlagValues<typeof FLAGS>, output: string): void {
  const { ttfaInfo = false, dehint = false, noInfo = false, reference, controlFile } = values;
  const others = (Object.keys(values) as (keyof typeof values)[]).filter(
    (name) => name !== 'ttfaInfo' && name !== 'limits',
  );
  if (ttfaInfo && output !== '-') warn(`--ttfa-info prints to standard output, so ${output} is not written`);
  warnOfIdleFlags(values, [
    [others, ttfaInfo, 'with --ttfa-info'],
    [HINT_FLAGS, dehint, 'with --dehint'],
    [['detailedInfo'], noInfo, 'with --no-info'],
    [['referenceIndex'], reference === undefined, 'without --reference'],
    [['encoding'], controlFile === undefined, 'without --control-file'],
  ]);
}

/** Progress for a log, where there is no terminal to draw a bar on. */
function logProgress({ done, total }: Progress): void {
  console.error(`${done} of ${total} glyphs`);
}

async function run(args: string[], signal: AbortSignal): Promise<void> {
  const { values, positionals } = parseFlags(normalizeArguments(args, FLAGS, ALIASES), FLAGS);
  if (values.help || values.version) {
    await print(values.help ? `${help}\n` : `ttfautohint ${versions.ttfautohint}\n`);
    return;
  }
  const [input = '-', output = '-', extra] = positionals.map(expandHome);
  if (extra !== undefined) throw new UsageError(`Name one font and one output at most; "${extra}" is a third file`);
  if (output === '-' && process.stdout.isTTY && !values.ttfaInfo) {
    throw new UsageError('A font is not written to a terminal; name an output file, or redirect the output');
  }
  const options = toOptions(values);
  warnOfIdleOptions(values, output);
  const source = input === '-' ? await readPipedFont(values.limits) : input;
  if (values.ttfaInfo) return printTtfaTable(source, values.limits);
  const hint = (onProgress?: AutohintOptions['onProgress']): Promise<Buffer> =>
    asUsage(() => autohint(source, { ...options, signal, onProgress }));
  const font = await (values.verbose ? withProgressBar('Hinting', (bar) => hint(bar ?? logProgress)) : hint());
  allowInPlace(input);
  await writeOutput(output, font);
}

export const command: Command = { help, run };
