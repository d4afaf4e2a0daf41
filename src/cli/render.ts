import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decodeText, readTextFile } from '../io/text-file.js';
import { writeFiles } from '../io/write-files.js';
import {
  layoutText,
  renderPng,
  type FeatureRange,
  type LayoutOptions,
  type Padding,
  type TextImageOptions,
  type TextLayout,
} from '../text/index.js';
import { UsageError, type Command } from './command.js';
import { HINTINGS, readStroke, STROKE_FLAGS } from './drawing-flags.js';
import {
  choiceFlag,
  formatHelp,
  kebabCase,
  numberFlag,
  parseFlags,
  parseNumber,
  refuseValue,
  stringFlag,
  switchFlag,
  type Flag,
  type Flags,
  type FlagValues,
} from './flags.js';
import { asUsage, encodingFlag, FONT_FLAGS, openFonts, variationsFlag } from './font-flags.js';

const featuresFlag: Flag<FeatureRange[]> = {
  placeholder: 'LIST',
  help: 'OpenType features, like smcp,-liga,salt=2,kern[3:5]=0',
  parse: (text, flag, earlier = []) => [
    ...earlier,
    ...text.split(',').map((item) => {
      const [, sign, tag, start, end, value] =
        /^\s*([+-]?)(\w{1,4})(?:\[(\d*):(\d*)\])?(?:=(\d+))?\s*$/.exec(item) ?? [];
      if (tag === undefined) return refuseValue(flag, 'features like smcp,-liga,salt=2', text);
      return {
        tag,
        value: Number(value ?? sign !== '-'),
        start: Number(start ?? 0),
        end: end ? Number(end) : undefined,
      };
    }),
  ],
};

const paddingFlag: Flag<number | Padding> = {
  placeholder: 'N[,N,N,N]',
  help: 'Pixels around the text: one to four values, as in CSS',
  parse(text, flag) {
    const sides = text
      .trim()
      .split(/\s*,\s*|\s+/)
      .map((side) => parseNumber(side, flag));
    if (sides.length > 4) refuseValue(flag, 'one to four numbers', text);
    const [top = 0, right = top, bottom = top, left = right] = sides;
    return sides.length === 1 ? top : { top, right, bottom, left };
  },
};

const LAYOUT_FLAGS = {
  size: numberFlag('N', 'Pixels per em (16)'),
  variations: variationsFlag,
  features: featuresFlag,
  language: stringFlag('TAG', 'A BCP 47 language, like sr or zh-Hant'),
  script: stringFlag('TAG', 'An ISO 15924 script, like Arab (found from the text)'),
  direction: choiceFlag(['auto', 'ltr', 'rtl'], 'The direction of paragraphs (auto)'),
  maxWidth: numberFlag('N', 'Wraps lines at this many pixels (the width less the padding)'),
  maxLines: numberFlag('N', 'Cuts the text off after this many lines'),
  ellipsis: stringFlag('TEXT', 'What marks the cut (…)'),
  align: choiceFlag(['start', 'end', 'left', 'center', 'right', 'justify'], 'Where lines sit (start)'),
  lineHeight: numberFlag('N', "The distance between baselines, in ems (the font's)"),
  lineMetrics: choiceFlag(['auto', 'hhea', 'typo', 'win'], "Which of the font's vertical metrics to use (auto)"),
  letterSpacing: numberFlag('N', 'Pixels added between letters (0)'),
  tabSize: numberFlag('N', 'Spaces between tab stops (8)'),
  hinting: choiceFlag(HINTINGS, 'How glyphs are fitted to pixels (none)'),
  bold: switchFlag('Synthetic bold'),
  slant: switchFlag('Synthetic italic'),
};

const PNG_FLAGS = {
  width: numberFlag('N', 'PNG: the width of the image (fits the text)'),
  height: numberFlag('N', 'PNG: the height of the image (fits the text)'),
  verticalAlign: choiceFlag(['top', 'middle', 'bottom'], 'PNG: where the text sits within the height (top)'),
  palette: numberFlag('N', 'PNG: the palette of a colour font (0)'),
  colorGlyphs: switchFlag('PNG: colour glyphs in their own colours (on; --no-color-glyphs)'),
  subpixel: switchFlag('PNG: glyphs between pixels (on unless hinted across; --no-subpixel)'),
  gamma: numberFlag('N', 'PNG: 2.2 blends in linear light (1)'),
  format: choiceFlag(['rgba', 'coverage'], 'PNG: colours, or coverage as grey (rgba)'),
};

const FLAGS = {
  text: stringFlag('TEXT', 'The text'),
  textFile: stringFlag('FILE', 'Reads the text from a file, or with - from standard input'),
  encoding: encodingFlag,
  output: { ...stringFlag('FILE', 'A .png or .svg file, or - for PNG on standard output'), short: 'o' },
  ...LAYOUT_FLAGS,
  boldStrength: numberFlag('N', 'Synthetic bold, by this many ems'),
  slantStrength: numberFlag('N', 'Synthetic italic, by this shift for each unit of height'),
  color: stringFlag('COLOR', 'The CSS colour of the text (black)'),
  background: stringFlag('COLOR', 'The CSS colour behind it (transparent)'),
  padding: paddingFlag,
  ...PNG_FLAGS,
  ...STROKE_FLAGS,
  decimals: numberFlag('N', 'SVG: digits after the decimal point (2)'),
  ...FONT_FLAGS,
};
type Values = FlagValues<typeof FLAGS>;

const INTRODUCTION = `Usage: freetype-napi render FONT... (--text TEXT | --text-file FILE) -o FILE [OPTIONS]

Draws text as a PNG image, or as an SVG of paths in one colour. Later fonts supply what earlier ones lack.`;

const MAX_LISTED = 20;

/** The given values of a group of flags. */
const pick = <Group extends Flags>(values: Values, group: Group): FlagValues<Group> =>
  Object.fromEntries(Object.entries(values).filter(([name]) => name in group)) as FlagValues<Group>;

function refuseFlags(given: object, kind: string): void {
  const [name] = Object.keys(given);
  if (name !== undefined) throw new UsageError(`--${kebabCase(name)} applies only to ${kind} output`);
}

async function readText({ text, textFile, encoding }: Values): Promise<string> {
  if (text !== undefined && textFile === undefined) return text;
  if (text !== undefined || textFile === undefined) throw new UsageError('Give either --text or --text-file');
  const content =
    textFile === '-'
      ? decodeText(await buffer(process.stdin), 'standard input', encoding)
      : readTextFile(textFile, encoding);
  // The line breaks that end a file are not meant as more lines.
  let end = content.length;
  while (content[end - 1] === '\n') end--;
  return content.slice(0, end);
}

function drawSvg(layout: TextLayout, values: Values): string {
  refuseFlags(pick(values, { ...PNG_FLAGS, ...STROKE_FLAGS }), 'PNG');
  const { color, background, padding, decimals } = values;
  if (typeof padding === 'object') throw new UsageError('--padding takes one value for SVG output');
  return layout.toSvg({ color, background, padding, decimals });
}

function pngOptions(layout: LayoutOptions, values: Values): TextImageOptions {
  const { color, background, padding, decimals } = values;
  if (decimals !== undefined) refuseFlags({ decimals }, 'SVG');
  return { ...layout, ...pick(values, PNG_FLAGS), color, background, padding, stroke: readStroke(values) };
}

function warnOfMissing(missing: readonly number[]): void {
  if (missing.length === 0) return;
  const names = missing.slice(0, MAX_LISTED).map((code) => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`);
  const rest = missing.length > MAX_LISTED ? ` and ${String(missing.length - MAX_LISTED)} more` : '';
  console.error(`freetype-napi: no font has ${names.join(', ')}${rest}`);
}

async function run(args: string[], signal: AbortSignal): Promise<void> {
  const { values, positionals } = parseFlags(args, FLAGS);
  const { output } = values;
  if (output === undefined) throw new UsageError('Name the output with -o, like -o text.png');
  const extension = output === '-' ? '.png' : path.extname(output).toLowerCase();
  if (extension !== '.png' && extension !== '.svg') refuseValue('-o', 'a name that ends in .png or .svg', output);
  const font = await asUsage(() => openFonts(positionals, values));
  const text = await readText(values);
  const [bold, slant] = [values.boldStrength ?? values.bold, values.slantStrength ?? values.slant];
  const options = { ...pick(values, LAYOUT_FLAGS), font, bold, slant };

  const layout = await asUsage(() => layoutText(text, options));
  const file = await asUsage<string | Buffer>(() =>
    extension === '.svg' ? drawSvg(layout, values) : renderPng(text, { ...pngOptions(options, values), signal }),
  );
  warnOfMissing(layout.missing);
  if (output === '-') process.stdout.write(file);
  else await writeFiles([[output, file]], signal);
}

export const command: Command = { help: formatHelp(INTRODUCTION, FLAGS), run };
