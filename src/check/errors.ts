/**
 * A failure that FreeType reported (`FT_Error`). The message names the operation, the font and the cause.
 *
 * Misuse is a `TypeError` or a `RangeError` instead, and file errors stay Node's own.
 *
 * @example
 * ```js
 * try {
 *   openFace(Buffer.from('This is not a font'));
 * } catch (error) {
 *   if (!(error instanceof FreeTypeError)) throw error;
 *   console.log(error.code); // UNKNOWN_FILE_FORMAT
 * }
 * ```
 */
export class FreeTypeError extends Error {
  /** FreeType's name for the error in capitals: `FT_Err_Unknown_File_Format` is `'UNKNOWN_FILE_FORMAT'`. */
  readonly code: string;
  /** FreeType's number for the error. */
  readonly errno: number;

  /** The package makes these errors; a program has reason to only in its own tests. */
  constructor(message: string, code: string, errno: number) {
    super(message);
    this.code = code;
    this.errno = errno;
  }

  static {
    this.prototype.name = 'FreeTypeError';
  }
}
