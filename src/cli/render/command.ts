import path from 'node:path';
import type { Face } from '../../core/index.js';
import {
  layoutText,
  renderPng,
  renderText,
  type LayoutOptions,
  type RichText,
  type TextLayout,
} from '../../text/index.js';
import { messageOf, UsageError, warn, type Command } from '../command.js';
import { writeOutput } from '../files.js';
import { formatHelp, kebabCase, parseFlags, pick, refuseValue } from '../flags.js';
import { asUsage } from '../font-flags.js';
import { CommandFonts } from '../fonts/command-fonts.js';
import { isGroup } from '../fonts/sources.js';
import { nameOf, readInput, readPlainText, warnOfEscapes } from '../values/text-input.js';
import { readBackdrop, type Backdrop } from './backdrop.js';
import { DEFAULT_SIZE, FLAGS, PNG_FLAGS, SECTIONS, SVG_FLAGS, type Values } from './flags.js';
import { matchFontOptions, merges, readDrawing, readLayoutOptions } from './options.js';
import { readSpans, type Spans } from './spans.js';
import { warnOfFaults } from './warnings.js';

const INTRODUCTION = `Usage: freetype-napi render FONT... (--text TEXT | --text-file FILE | --spans FILE) -o FILE [OPTIONS]

Draws text as a PNG image or an SVG of paths. Later fonts supply what earlier ones lack. A FONT is a file, a
style sheet, a folder or the name of an installed font. Defaults are in brackets.

  freetype-napi render Inter.ttf --text 'Hello' --size 48 --padding 12 -o hello.png
  freetype-napi render Inter.ttf --text-file title.txt --size 96 --width 1200 --height 630 --fit -o card.png
  freetype-napi render Inter.ttf --text DRAFT --size 120 --background photo.png --rotate -30 --opacity 0.3 -o draft.png
  freetype-napi render 'DejaVu Sans' --system-fonts --text 'Hello, 世界' -o world.png`;

/** The blank lines that end a file are not meant as more lines. */
function withoutLastBreaks(content: string): string {
  let end = content.length;
  for (let at = end - 1; at >= 0 && ' \t\n'.includes(content.charAt(at)); at--) if (content[at] === '\n') end = at;
  return content.slice(0, end);
}

/** The text, and the fonts that its spans open. */
async function readText(values: Values, fonts: CommandFonts): Promise<Spans> {
  const { text, textFile, spans, encoding } = values;
  if ([text, textFile, spans].filter((given) => given !== undefined).length !== 1) {
    throw new UsageError('Give either --text or --text-file, or else --spans');
  }
  if (spans !== undefined)
    return readSpans(await readInput(spans, encoding), nameOf(spans), path.dirname(spans), fonts);
  warnOfEscapes(text ?? '', '--text');
  if (textFile === undefined) return { text: text ?? '', faces: [] };
  const content = withoutLastBreaks(await readPlainText(textFile, encoding));
  if (content === '') warn(`${nameOf(textFile)} holds no text`);
  return { text: content, faces: [] };
}

/** A fault is that of the file of spans when the flags alone have none. */
async function layOut(text: RichText, options: LayoutOptions, { spans }: Values): Promise<TextLayout> {
  try {
    return await asUsage(() => layoutText(text, options));
  } catch (error) {
    if (spans === undefined) throw error;
    await asUsage(() => layoutText('', options));
    throw new Error(`${nameOf(spans)}: ${messageOf(error)}`, { cause: error });
  }
}

/** Which kind of file the output's name asks for. Refuses the flags of the other. */
function chooseKind(output: string, values: Values): 'png' | 'svg' {
  const kind = output === '-' ? 'png' : path.extname(output).slice(1).toLowerCase();
  if (kind !== 'png' && kind !== 'svg') return refuseValue('-o', 'a name that ends in .png or .svg', output);
  const [other, flags] = kind === 'png' ? ['SVG', SVG_FLAGS] : ['PNG', PNG_FLAGS];
  const foreign = Object.keys(values).find((name) => name in flags);
  if (foreign !== undefined) throw new UsageError(`--${kebabCase(foreign)} applies only to ${other} output`);
  return kind;
}

const drawSvg = (layout: TextLayout, values: Values): string =>
  layout.toSvg({ ...readDrawing(values), ...pick(values, ['merge', 'offset', 'decimals', 'idPrefix']) });

function drawPng(
  layout: TextLayout,
  values: Values,
  backdrop: Backdrop | null,
  signal: AbortSignal,
): Buffer | Promise<Buffer> {
  const { compression } = values;
  const options = { ...readDrawing(values), ...pick(values, ['subpixel', 'gamma', 'format']) };
  if (backdrop === null) return renderPng(layout, { ...options, compression, signal });
  return renderText(layout, { ...options, ...backdrop }).toPng({ compression });
}

async function run(args: string[], signal: AbortSignal): Promise<void> {
  const { values: given, positionals } = parseFlags(args, FLAGS, { size: DEFAULT_SIZE });
  const { output } = given;
  if (output === undefined) throw new UsageError('Name the output with -o, like -o text.png');
  const kind = chooseKind(output, given);
  const fonts = await asUsage(() => new CommandFonts(positionals, given));
  const backdrop = await readBackdrop(given, kind, fonts.finder.library.limits);
  const values = { ...given, ...(backdrop && pick(backdrop, ['width', 'height'])) };
  const { text, faces: spanFaces, hasPaints } = await readText(values, fonts);
  const font = await asUsage(() => fonts.combine());
  const named = [...fonts.sources.filter((source): source is Face => !isGroup(source)), ...spanFaces];
  const facesIn = (layout: TextLayout): Face[] =>
    fonts.hasSets
      ? [...new Set([...named, ...layout.lines.flatMap(({ glyphs }) => glyphs.map(({ face }) => face))])]
      : named;
  const plain = await readLayoutOptions(values, font);
  // Which axes and features there are depends on the faces that a set takes for this text.
  const needsTrial = fonts.hasSets && (values.variations ?? values.features) !== undefined;
  const known = needsTrial ? facesIn(await layOut(text, { ...plain, fit: undefined }, values)) : named;
  const options = { ...plain, ...matchFontOptions(values, known) };
  const layout = await layOut(text, options, values);
  const file = await asUsage<string | Buffer>(() =>
    kind === 'svg' ? drawSvg(layout, values) : drawPng(layout, values, backdrop, signal),
  );
  await asUsage(() => {
    fonts.finish(layout.missingFamilies);
    if (hasPaints && merges(values))
      warn('merged outlines have one paint, so the colours, strokes and shadows of spans have no effect');
    warnOfFaults(layout, options, values, facesIn(layout), fonts.hasSets);
  });
  await writeOutput(output, file);
}

export const command: Command = { help: formatHelp(INTRODUCTION, SECTIONS), run };
