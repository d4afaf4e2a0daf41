// The text of a file that a flag names, where - is standard input.
import { decodeText, readTextFile } from '../../host/text-file.js';
import { warn } from '../command.js';
import { readStandardInput } from '../files.js';

/** As for a file, since a pipe without an end must not fill the memory. */
const MAX_PIPED_BYTES = 2 ** 26;

/** How JSON, Java, JavaScript, Python and YAML escape a character, and how XML does. */
const ESCAPE = /\\u[\da-fA-F]{4}|\\u\{[\da-fA-F]{1,6}\}|\\U00[\da-fA-F]{6}|&#(?:\d{2,7}|[xX][\da-fA-F]{2,6});/;

/** What messages call the file. */
export const nameOf = (file: string): string => (file === '-' ? 'standard input' : file);

export async function readInput(file: string, encoding: string | undefined): Promise<string> {
  if (file !== '-') return readTextFile(file, encoding);
  const bytes = await readStandardInput(MAX_PIPED_BYTES);
  if (bytes.length > MAX_PIPED_BYTES) throw new RangeError('Standard input is over 64 MiB, too large for a text');
  return decodeText(bytes, nameOf(file), encoding);
}

/** Plain text is taken as it stands, which is seldom what a file of translations means. */
export function warnOfEscapes(text: string, name: string, otherRemedy = ''): void {
  const [escape] = ESCAPE.exec(text) ?? [];
  if (escape === undefined) return;
  warn(`${name} has escapes such as ${escape}, which are not decoded; write the characters themselves${otherRemedy}`);
}

/** The text of `--text-file`. */
export async function readPlainText(file: string, encoding: string | undefined, otherRemedy = ''): Promise<string> {
  const text = await readInput(file, encoding);
  warnOfEscapes(text, nameOf(file), otherRemedy);
  return text;
}

/** All that `--text` and `--text-file` give, as the lines of one text, or `undefined` without either flag. */
export async function readTexts(
  values: { text?: string[] | undefined; textFile?: string[] | undefined; encoding?: string | undefined },
  flag = '--text',
): Promise<string | undefined> {
  const { text = [], textFile = [], encoding } = values;
  const texts = [...text];
  warnOfEscapes(text.join('\n'), flag);
  for (const file of textFile) {
    const content = await readPlainText(
      file,
      encoding,
      flag === '--text' ? ', or read translations with --strings' : '',
    );
    if (!/[^\n]/.test(content)) warn(`${nameOf(file)} holds no text`);
    texts.push(content);
  }
  return texts.length > 0 ? texts.join('\n') : undefined;
}
