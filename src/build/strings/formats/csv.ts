// Spreadsheets with a row for each message and a column for each locale.
import { CsvError, parse, type Info, type Options } from 'csv-parse/sync';
import { decodeText, lineAt } from '../../../host/text-file.js';
import { localeOfHeading, matchLocale, NOT_SHOWN } from '../locale-labels.js';
import { absentLocale, syntaxError, type Reader, type Source } from '../source.js';

/** The header is among this many rows that are not empty, below any title. */
const HEADER_ROWS = 20;
/** As in Excel. */
const MAX_COLUMNS = 16_384;
/** The heading of the translations in a file for one locale. */
const TRANSLATION = /^(value|text|string|message|translation|target)s?$/i;

interface Header {
  delimiter: string;
  row: number;
  headings: string[];
  locales: (Intl.Locale | null)[];
  /** How many of the headings are known ones. */
  known: number;
  /** Whether a space follows each delimiter, as in a file that was typed. */
  isSpaced?: boolean;
}

const rowsOf = (text: string, options: Options): string[][] =>
  parse(text, { relaxColumnCount: true, relaxQuotes: true, skipRecordsWithEmptyValues: true, ...options });

function localesOf(headings: string[], wanted: Intl.Locale | null): (Intl.Locale | null)[] {
  // These are a row's key or number, though they are also the codes of Indonesian and Norwegian.
  const isKey = (heading: string, at: number): boolean => heading === 'Id' || (at === 0 && /^(id|no)$/i.test(heading));
  return headings.map((heading, at) => (isKey(heading, at) ? null : localeOfHeading(heading, wanted)));
}

/** The first row that names a column of translations, when the text is split at this delimiter. */
function findHeader(text: string, delimiter: string, wanted: Intl.Locale | null): Header {
  const rows = rowsOf(text, { delimiter, to: HEADER_ROWS, skipRecordsWithError: true });
  const filled = rows.map((cells) => cells.filter((cell) => cell.trim() !== '').length);
  const widest = Math.max(...filled);
  for (const [row, cells] of rows.entries()) {
    // A title has one cell.
    if (cells.length > MAX_COLUMNS || (filled[row] ?? 0) < Math.min(widest, 2)) continue;
    const headings = cells.map((cell) => cell.trim());
    const locales = localesOf(headings, wanted);
    const count = headings.filter((heading, at) => locales[at] !== null || TRANSLATION.test(heading)).length;
    const known = count + headings.filter((heading) => NOT_SHOWN.test(heading)).length;
    const isSpaced = cells.length > 1 && cells.slice(1).every((cell) => cell.startsWith(' '));
    // One known word is no header among the messages, where "No" and "English" are texts.
    const isHeader = count > 0 && (known > 1 || row === filled.indexOf(widest));
    if (isHeader) return { delimiter, row, headings, locales, known, isSpaced };
  }
  return { delimiter, row: -1, headings: rows[filled.indexOf(widest)] ?? [], locales: [], known: 0 };
}

/** The columns to read, and those that stand in where a row has nothing in them. */
function chooseColumns({ headings, locales }: Header, source: Source): { nearest: number[]; parents: number[] } {
  const columns = (test: (heading: string, at: number) => boolean): number[] =>
    headings.flatMap((heading, at) => (test(heading, at) ? at : []));
  const hasLocales = locales.some((locale) => locale !== null);
  if (source.locale !== null && hasLocales) return matchLocale(locales, source.locale);
  if (!hasLocales) return { nearest: columns((heading) => TRANSLATION.test(heading)), parents: [] };
  return { nearest: columns((it, at) => locales[at] !== null || (at > 0 && !NOT_SHOWN.test(it))), parents: [] };
}

/** The rows below the header. */
function readRows(source: Source, text: string, { delimiter, row, headings, isSpaced = false }: Header): string[][] {
  const checkWidth = (cells: string[], { lines, records }: Info): string[] => {
    if (row < 0 || records <= row + 1 || cells.slice(headings.length).join('').trim() === '') return cells;
    const fault = `the row has more cells than the header; put a text with ${JSON.stringify(delimiter)} in quotes`;
    throw syntaxError(source, 'CSV', lines, fault);
  };
  try {
    return rowsOf(text, { delimiter, ltrim: isSpaced, onRecord: checkWidth }).slice(row + 1);
  } catch (error) {
    if (!(error instanceof CsvError) || error.code !== 'CSV_QUOTE_NOT_CLOSED') throw error;
    // The error's own line is the file's last. Its bytes are those before the cell.
    const before = Buffer.from(text)
      .subarray(0, Number(error.bytes) + 1)
      .toString();
    throw syntaxError(source, 'CSV', lineAt(before, before.length), 'a quote is not closed');
  }
}

export const read: Reader = (source) => {
  const decoded = decodeText(source.bytes, source.name, source.encoding);
  // Excel's way to name the delimiter.
  const [hint = '', named] = /^"?sep=(.)"?[,;\t]*$/im.exec(decoded.slice(0, 200)) ?? [];
  const text = decoded.replace(hint, '');
  const usual = /\.tsv$/i.test(source.name) ? ['\t', ',', ';', '|'] : [',', ';', '\t', '|'];
  const header = (named === undefined ? usual : [named])
    .map((delimiter) => findHeader(text, delimiter, source.locale))
    .reduce((best, it) => ((it.known - best.known || it.headings.length - best.headings.length) > 0 ? it : best));
  const rows = readRows(source, text, header);
  if (header.row < 0 && (source.locale === null || rows.length === 0)) return rows.flat();
  const { nearest, parents } = chooseColumns(header, source);
  if (nearest.length === 0) throw absentLocale(source, 'column', header.headings);
  const [first, second] = [new Set(nearest), new Set(parents)];
  return rows.flatMap((cells) => {
    const own = cells.filter((cell, at) => first.has(at) && cell !== '');
    return own.length > 0 ? own : cells.filter((_, at) => second.has(at));
  });
};
