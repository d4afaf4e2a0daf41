// Checks the path that a text follows.
import { checkNumber, checkOptions, checkString } from '../../check/arguments.js';
import type { TextCircle } from './placement-options.js';

export type TextPath = Readonly<TextCircle> | { readonly data: string; readonly offset: number };

export function checkTextPath(value: unknown): TextPath {
  const { data, offset = 0, radius } = checkOptions('path', value, ['data', 'offset', 'radius']);
  if (radius !== undefined) return { radius: checkNumber('path.radius', radius) };
  return { data: checkString('path.data', data), offset: checkNumber('path.offset', offset) };
}
