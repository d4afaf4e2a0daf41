// What the commands that draw glyphs share.
import type { Stroke } from '../core/index.js';
import type { Padding } from '../text/index.js';
import { UsageError } from './command.js';
import { choiceFlag, refuseValue, switchFlag, type Flag, type FlagValues } from './flags.js';
import { colorFlag, LINE_JOINS } from './values/paints.js';
import { emsFlag, lengthFlag, parseLength, slopeFlag, splitNumbers } from './values/quantities.js';

export const HINTINGS = ['none', 'light', 'normal', 'mono', 'auto'] as const;

export const STROKE_FLAGS = {
  strokeWidth: lengthFlag('Pixels of a border around the glyphs'),
  strokeColor: colorFlag("The border's colour (black)"),
  strokeLineJoin: choiceFlag(LINE_JOINS, "The border's corners (round)"),
};

export function readStroke(values: FlagValues<typeof STROKE_FLAGS>): Stroke | undefined {
  const { strokeWidth: width, strokeColor: color, strokeLineJoin: lineJoin } = values;
  if (width !== undefined) return { width, color, lineJoin };
  if (color !== undefined || lineJoin !== undefined) throw new UsageError('A stroke needs --stroke-width');
  return undefined;
}

export const SYNTHETIC_FLAGS = {
  bold: switchFlag('Synthetic bold'),
  boldStrength: emsFlag('Synthetic bold, by this many ems'),
  slant: switchFlag('Synthetic italic'),
  slantStrength: slopeFlag('Synthetic italic, by this shift for each unit of height, or like 12deg'),
};

export const readSynthetic = (
  values: FlagValues<typeof SYNTHETIC_FLAGS>,
): Record<'bold' | 'slant', number | boolean | undefined> => ({
  bold: values.boldStrength ?? values.bold,
  slant: values.slantStrength ?? values.slant,
});

/**
 * An option that is a switch or an object, like `underline`. Any of its parts turns it on, unless its `--no-` form
 * was given.
 */
export function readSwitchOrParts<Parts extends object>(
  on: boolean | undefined,
  parts: Parts,
): boolean | Parts | undefined {
  return on !== false && Object.values(parts).some((part) => part !== undefined) ? parts : on;
}

/** One to four lengths, as in CSS. */
export const paddingFlag = (help: string): Flag<number | Padding> => ({
  help,
  placeholder: 'N[,N,N,N]',
  parse(text, flag, _, given) {
    const sides = splitNumbers(text).map((side) => parseLength(side, flag, given));
    if (sides.length > 4) refuseValue(flag, 'one to four numbers', text);
    const [top = 0, right = top, bottom = top, left = right] = sides;
    return sides.length === 1 ? top : { top, right, bottom, left };
  },
});
