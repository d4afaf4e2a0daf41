// What the commands that draw glyphs share.
import type { Stroke } from '../core/index.js';
import { UsageError } from './command.js';
import { choiceFlag, numberFlag, stringFlag, type FlagValues } from './flags.js';

export const HINTINGS = ['none', 'light', 'normal', 'mono', 'auto'] as const;

export const STROKE_FLAGS = {
  strokeWidth: numberFlag('N', 'Pixels of a border around the glyphs'),
  strokeColor: stringFlag('COLOR', "The border's colour (default: black)"),
  strokeLineJoin: choiceFlag(
    ['round', 'bevel', 'miterVariable', 'miterFixed'],
    "The border's corners (default: round)",
  ),
};

export function readStroke(values: FlagValues<typeof STROKE_FLAGS>): Stroke | null {
  const { strokeWidth: width, strokeColor: color, strokeLineJoin: lineJoin } = values;
  if (width !== undefined) return { width, color, lineJoin };
  if (color !== undefined || lineJoin !== undefined) throw new UsageError('A stroke needs --stroke-width');
  return null;
}
