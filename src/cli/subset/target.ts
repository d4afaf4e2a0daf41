// What `-o` and the flags beside it ask for: one font, or web fonts with their style sheet.
import fs from 'node:fs';
import path from 'node:path';
import { SUBSET_FORMATS } from '../../build/formats.js';
import type { Face } from '../../core/index.js';
import { UsageError, warn } from '../command.js';
import type { Values } from './flags.js';

type Format = NonNullable<Values['format']>;

/** The extensions of font formats that cannot be written. */
const OTHER_FORMATS = /^\.(ttc|otc|eot|svg|dfont|pfa|pfb|bdf|pcf|fnt)$/;

export interface FontTarget {
  kind: 'font';
  file: string;
  format: Format | undefined;
}

export interface WebTarget {
  kind: 'web fonts';
  /** The fonts go beside it. */
  styleSheet: string;
}

const extensionOf = (file: string): string => path.extname(file).toLowerCase();

function readFontTarget(file: string, given: Format | undefined): FontTarget {
  if (file === '-' && process.stdout.isTTY) {
    throw new UsageError('A font is not written to a terminal; name an output file, or redirect the output');
  }
  if (file.endsWith('/') || file.endsWith(path.sep) || (fs.existsSync(file) && fs.statSync(file).isDirectory())) {
    throw new UsageError(`${file} is a folder; name the font's file, or add --css for web fonts in that folder`);
  }
  const extension = extensionOf(file);
  if (OTHER_FORMATS.test(extension)) {
    throw new UsageError(
      `A ${extension} file cannot be written; the formats are ${[...SUBSET_FORMATS.keys()].join(', ')}`,
    );
  }
  const implied = SUBSET_FORMATS.get(extension);
  if (given && implied && given !== implied) {
    throw new UsageError(`--format ${given} contradicts the extension of ${file}, which means ${implied}`);
  }
  return { kind: 'font', file, format: given ?? implied };
}

export function readTarget({ output, format, css, split, fallback }: Values): FontTarget | WebTarget {
  if (!output) throw new UsageError('Name the file to write, as in -o small.woff2, or with --css the folder');
  const isStyleSheet = extensionOf(output) === '.css';
  const reason = split ? '--split' : fallback === undefined ? isStyleSheet && `-o ${output}` : '--fallback';
  if (css === false && reason) throw new UsageError(`--no-css contradicts ${reason}, which needs a style sheet`);
  if (!css && !reason) return readFontTarget(output, format);
  if (output === '-' || SUBSET_FORMATS.has(extensionOf(output))) {
    throw new UsageError(
      `Web fonts are several files, so -o names their folder or their style sheet, and not ${output}`,
    );
  }
  return { kind: 'web fonts', styleSheet: isStyleSheet ? output : path.join(output, 'fonts.css') };
}

/** Warns when a font's file is not named for what it holds. */
export function warnOfExtension(file: string, format: Format, source: Face, values: Values): void {
  const extension = extensionOf(file);
  if (extension === '.ttf' && source.format === 'CFF') {
    warn(`${file} has CFF outlines, which are not converted to TrueType's; such a font's extension is .otf`);
  } else if (file !== '-' && !SUBSET_FORMATS.has(extension) && values.format === undefined) {
    warn(`${file} has no font's extension, so it is ${format} like its source; --format chooses another`);
  }
}
