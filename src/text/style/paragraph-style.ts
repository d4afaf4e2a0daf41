// The options that only breaking and placing lines read, so that shaped text can be laid out again with others.
import {
  checkChoice,
  checkFunction,
  checkNumber,
  checkOptions,
  checkPositive,
  checkString,
  rangeError,
} from '../../check/arguments.js';
import { checkCeiling } from '../../check/limits.js';
import type { GivenLayoutOptions, TextAlign } from './options.js';
import { checkOffset } from './text-style.js';

export type WordBreak = 'normal' | 'keep-all' | 'break-all';

/** The user's function, whose result is yet to be checked. */
export type Hyphenate = (word: string) => unknown;

export interface Fit {
  readonly minSize: number | null;
  readonly maxSize: number | null;
  readonly countsInk: boolean;
  /** `Infinity` for no limit. */
  readonly maxHeight: number;
}

export interface ParagraphStyle {
  /** `Infinity` for no wrapping. */
  readonly maxWidth: number;
  /** `Infinity` for no limit. */
  readonly maxLines: number;
  readonly ellipsis: string | null;
  readonly align: TextAlign;
  readonly tabSize: number;
  readonly indent: number;
  readonly balance: boolean;
  readonly wordBreak: WordBreak;
  readonly hyphenate: Hyphenate | null;
  readonly fit: Fit | null;
}

const ALIGNS: readonly TextAlign[] = ['start', 'end', 'left', 'center', 'right', 'justify'];
const WRITING_MODES = ['horizontal-tb', 'vertical-rl'];
const WRAPS = ['wrap', 'balance'];
const WORD_BREAKS: readonly WordBreak[] = ['normal', 'keep-all', 'break-all'];
const FIT_KEYS = ['minSize', 'maxSize', 'maxHeight', 'bounds'] as const;
const MAX_ELLIPSIS_LENGTH = 256;

function checkEllipsis(value: unknown): string {
  const ellipsis = checkString('ellipsis', value);
  if (ellipsis.length <= MAX_ELLIPSIS_LENGTH && !/[^ -~\u00a0-\u2027\u202a-\uffff]/.test(ellipsis)) return ellipsis;
  throw rangeError('ellipsis', `at most ${String(MAX_ELLIPSIS_LENGTH)} characters on one line`, ellipsis);
}

/** The pixels that an image has for its text, along each side that is given. */
export interface Room {
  readonly width: number | null;
  readonly height: number | null;
}

const ANY_ROOM: Room = { width: null, height: null };

const checkMaximum = (name: string, value: unknown): number =>
  value === Infinity ? value : checkNumber(name, value, 0);

function checkFit(value: unknown, roomHeight: number): Fit {
  const { minSize = null, maxSize = null, maxHeight, bounds } = checkOptions('fit', value, FIT_KEYS);
  return {
    minSize: minSize === null ? null : checkPositive('fit.minSize', minSize),
    maxSize: maxSize === null ? null : checkPositive('fit.maxSize', maxSize),
    countsInk: checkChoice('fit.bounds', bounds ?? 'lines', ['lines', 'ink']) === 'ink',
    maxHeight: checkMaximum('fit.maxHeight', maxHeight ?? roomHeight),
  };
}

export const isVertical = ({ writingMode }: GivenLayoutOptions): boolean =>
  checkChoice('writingMode', writingMode ?? 'horizontal-tb', WRITING_MODES) === 'vertical-rl';

export function resolveParagraphStyle(given: GivenLayoutOptions, room = ANY_ROOM): ParagraphStyle {
  const vertical = isVertical(given);
  const {
    maxWidth = (vertical ? room.height : room.width) ?? Infinity,
    ellipsis,
    hyphenate = null,
    fit = null,
  } = given;
  return {
    maxWidth: checkMaximum('maxWidth', maxWidth),
    maxLines: checkCeiling('maxLines', given.maxLines ?? Infinity),
    ellipsis: ellipsis === undefined ? null : checkEllipsis(ellipsis),
    align: checkChoice('align', given.align ?? 'start', ALIGNS),
    tabSize: checkNumber('tabSize', given.tabSize ?? 8, 0, 1000),
    indent: checkOffset('indent', given.indent ?? 0),
    balance: checkChoice('wrap', given.wrap ?? 'wrap', WRAPS) === 'balance',
    wordBreak: checkChoice('wordBreak', given.wordBreak ?? 'normal', WORD_BREAKS),
    hyphenate: hyphenate === null ? null : checkFunction('hyphenate', hyphenate as Hyphenate),
    fit: fit === null ? null : checkFit(fit, (vertical ? room.width : room.height) ?? Infinity),
  };
}

/** The share of a line's spare width that goes to its left. */
export function leftShare(align: TextAlign, rightToLeft: boolean): number {
  if (align === 'center') return 0.5;
  if (align === 'left' || align === 'right') return Number(align === 'right');
  return Number(rightToLeft !== (align === 'end'));
}
