import path from 'node:path';
import { checkOptions, checkString } from '../../check/arguments.js';
import { pathOfUrl, readFile } from '../../host/host.js';
import { checkLocale } from './locales.js';
import type { Reader } from './source.js';

/** The options of {@link readStrings}. */
export interface ReadStringsOptions {
  /** The locale to take from a file that holds several, such as `ja` or `pt_BR`. Without it, all are taken. */
  locale?: string | null | undefined;
  /** The encoding of a file that is neither UTF-8 nor UTF-16, such as `shift_jis`. A PO file's header names its own. */
  encoding?: string | undefined;
}

/** A parser's tree takes many times the memory of its file, and YAML's the most. */
const FORMATS: [extensions: string[], maxMiB: number, load: () => Promise<{ read: Reader }>][] = [
  [['.json', '.jsonc', '.arb'], 16, () => import('./formats/json.js')],
  [['.po', '.pot'], 16, () => import('./formats/po.js')],
  [['.csv', '.tsv'], 16, () => import('./formats/csv.js')],
  [['.yaml', '.yml'], 4, () => import('./formats/yaml.js')],
];

/**
 * The text that a translation file can show, with a line for each message or each of its plural forms. Keys, comments,
 * placeholders and markup are left out. The extension gives the format: JSON, ARB, PO, CSV, TSV or YAML.
 *
 * @example
 * ```js
 * import { readStrings } from 'freetype-napi/build';
 *
 * fs.writeFileSync('de.json', '{ "greeting": "Grüß dich, {{name}}!" }');
 * await readStrings('de.json'); // 'Grüß dich, !'
 * ```
 */
export async function readStrings(file: string | URL, options?: ReadStringsOptions): Promise<string> {
  const name = file instanceof URL ? pathOfUrl(file) : checkString('file', file);
  const given = checkOptions('the options of readStrings', options, ['locale', 'encoding']);
  const locale = given.locale === undefined || given.locale === null ? null : checkLocale('locale', given.locale);
  const encoding = given.encoding === undefined ? undefined : checkString('encoding', given.encoding);
  const format = FORMATS.find(([extensions]) => extensions.includes(path.extname(name).toLowerCase()));
  if (format === undefined) {
    const known = FORMATS.flatMap(([extensions]) => extensions).join(', ');
    throw new RangeError(`${name} is no translation file, whose name ends in one of ${known}`);
  }
  const [, maxMiB, load] = format;
  const refuse = (): never => {
    throw new RangeError(`${name} is over ${maxMiB} MiB, too large for a translation file of its format`);
  };
  const bytes = readFile(name, { kind: 'translation file', maxBytes: maxMiB * 2 ** 20, refuse });
  const [{ read }, { shownText }] = await Promise.all([load(), import('./messages.js')]);
  return shownText(read({ name, bytes, encoding, locale }));
}
