import type { HintOutcome } from '../addon/calls/autohint.js';
import { FreeTypeError } from '../check/errors.js';

/**
 * A failure that is ttfautohint's own (`TA_Error`). Its `code` is `'INVALID_FONT_TYPE'`, `'MISSING_GLYPH'`,
 * `'MISSING_LEGAL_PERMISSION'`, `'ALREADY_PROCESSED'`, `'MISSING_UNICODE_CMAP'`, `'MISSING_SYMBOL_CMAP'`,
 * `'HINTER_OVERFLOW'`, or `'INVALID_CONTROL'` for any fault in control instructions.
 *
 * @example
 * ```js
 * try {
 *   await autohint('SourceCodePro-Regular.otf'); // not TrueType
 * } catch (error) {
 *   if (!(error instanceof AutohintError)) throw error;
 *   console.log(error.code); // INVALID_FONT_TYPE
 * }
 * ```
 */
export class AutohintError extends FreeTypeError {
  /** The line of the control instructions, from 1, or `null` for an error elsewhere. */
  readonly line: number | null;
  /** The column in that line, from 1, or `null`. */
  readonly column: number | null;

  /** The package makes these errors; a program has reason to only in its own tests. */
  constructor(message: string, code: string, errno: number, line: number | null = null, column: number | null = null) {
    super(message, code, errno);
    this.line = line;
    this.column = column;
  }

  static {
    this.prototype.name = 'AutohintError';
  }
}

const FIRST_CONTROL_ERROR = 0x200;
const SYMBOL_REMEDY = 'for an icon or symbol font set the option symbol (--symbol)';

/** By `TA_Error`. Without a cause here, the native message is one already. */
const ERRORS: Record<number, [code: string, cause?: string]> = {
  0x0f: [
    'MISSING_LEGAL_PERMISSION',
    "its fsType forbids changes; with its owner's permission, set the option ignoreRestrictions (--ignore-restrictions)",
  ],
  0xf0: ['HINTER_OVERFLOW', 'its hints outgrow what TrueType can hold; narrow the hinting range'],
  0xf1: [
    'MISSING_GLYPH',
    `it has no standard character, such as "o", of any script to measure stems by; ${SYMBOL_REMEDY}`,
  ],
  0xf2: ['MISSING_UNICODE_CMAP', `it has no Unicode character map; ${SYMBOL_REMEDY}`],
  0xf3: ['MISSING_SYMBOL_CMAP', 'it has neither a Unicode nor a symbol character map; export it with one'],
  0xf5: ['ALREADY_PROCESSED', 'ttfautohint has hinted its composite glyphs already; start from the original font'],
  0xf6: ['INVALID_FONT_TYPE'],
};

/** The line with a mark under the column. Of a long line, only the part around the column. */
function excerpt(text: string, column: number): string {
  const start = Math.max(0, column - 80);
  const shown = text.slice(start, start + 120).replaceAll('\t', ' ');
  return `\n  ${shown}\n  ${'^'.padStart(column - start)}`;
}

/** The error for a failed run. `control` is the control instructions, and `controlName` their file. */
export function toError(outcome: HintOutcome, font: string, control: string, controlName: string): AutohintError {
  const { error, message, line, column } = outcome;
  if (error < FIRST_CONTROL_ERROR) {
    const [code, cause = message] = ERRORS[error] ?? ['UNKNOWN'];
    return new AutohintError(`Cannot hint ${font}: ${cause}`, code, error);
  }
  const place = line > 0 ? `, line ${String(line)}, column ${String(column)}` : '';
  const shown = line > 0 ? excerpt(control.split('\n')[line - 1] ?? '', column) : '';
  const text = `Cannot hint ${font}: in ${controlName}${place}: ${message}${shown}`;
  return new AutohintError(text, 'INVALID_CONTROL', error, line || null, column || null);
}
