// What a user can say of a font, in the place of what its file says.
import {
  checkBoolean,
  checkInteger,
  checkList,
  checkNumber,
  checkOptions,
  checkString,
  rangeError,
  typeError,
} from '../../check/arguments.js';
import { LAST_CODE_POINT, parseRanges, type Range } from '../../check/ranges.js';
import { toCoverage, type Coverage } from '../../core/sfnt/coverage.js';
import type { FaceStyle } from '../../core/sfnt/style.js';
import { checkLanguage } from '../style/shaping-options.js';

/** What {@link FontSet.add} and {@link FontSet.addCss} take. Each overrides what the file says. */
export interface FontDescriptors {
  /** The name by which the `family` option finds it. */
  family?: string | undefined;
  /** From 1 to 1000, or the lightest and the heaviest weight of a variable font. */
  weight?: number | readonly [lightest: number, heaviest: number] | undefined;
  /** Whether it is its family's italic. */
  italic?: boolean | undefined;
  /** The only characters that it supplies: code points, or ranges such as `'U+0-7F, U+E9'`. */
  unicodes?: ArrayLike<number> | string | undefined;
  /** The language that it is made for, as a BCP 47 tag. A text in that language tries it before the set's other fonts. */
  language?: string | undefined;
}

/** Checked descriptors, or those of a `@font-face` rule. */
export interface Declaration {
  readonly family: string | null;
  readonly style: Partial<FaceStyle>;
  readonly unicodes: (() => Coverage) | null;
  readonly language: string | null;
}

export const UNDECLARED: Declaration = { family: null, style: {}, unicodes: null, language: null };

function checkWeights(value: unknown): Pick<FaceStyle, 'lightest' | 'heaviest'> {
  const check = (name: string, weight: unknown): number => checkNumber(name, weight, 1, 1000);
  const weights = Array.isArray(value) ? checkList('weight', value, check) : [check('weight', value)];
  if (Array.isArray(value) && weights.length !== 2) throw rangeError('weight', 'a number or a pair of numbers', value);
  return { lightest: Math.min(...weights), heaviest: Math.max(...weights) };
}

function checkUnicodes(value: unknown): Coverage {
  if (typeof value === 'string') return toCoverage(parseRanges('unicodes', value, 16, 'U+20-7E,U+E9'));
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) throw typeError('unicodes', 'an array or ranges', value);
  const codes = checkList('unicodes', value, (name, code) => checkInteger(name, code, 0, LAST_CODE_POINT));
  return toCoverage(codes.map((code): Range => [code, code]));
}

export function checkDescriptors(value: unknown): Declaration {
  const given = checkOptions('the descriptors', value, ['family', 'weight', 'italic', 'unicodes', 'language']);
  const family = given.family === undefined ? null : checkString('family', given.family);
  if (family?.trim() === '') throw rangeError('family', 'a name', family);
  const italic = given.italic === undefined ? null : checkBoolean('italic', given.italic);
  const coverage = given.unicodes === undefined ? null : checkUnicodes(given.unicodes);
  return {
    family,
    style: {
      ...(given.weight === undefined ? null : checkWeights(given.weight)),
      ...(italic === null ? null : { italic, upright: !italic }),
    },
    unicodes: coverage && (() => coverage),
    language: checkLanguage(given.language) || null,
  };
}
