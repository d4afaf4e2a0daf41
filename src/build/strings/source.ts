// What the reader of each format is given, and its errors.

export interface Source {
  /** The file's path, for messages. */
  name: string;
  bytes: Uint8Array;
  encoding: string | undefined;
  /** The locale to take from a file that holds several, or `null` for all. */
  locale: Intl.Locale | null;
}

/** Gives a file's messages, with their placeholders still in them. */
export type Reader = (source: Source) => string[];

export const syntaxError = (source: Source, format: string, line: number | undefined, fault: string): SyntaxError =>
  new SyntaxError(`${source.name} is not valid ${format}${line === undefined ? '' : ` (line ${line})`}: ${fault}`);

export const tooDeep = (source: Source): RangeError => new RangeError(`${source.name} is nested too deeply`);

/** The error for a file that lacks the wanted locale. `kind` is what it has for each, such as "column". */
export function absentLocale({ name, locale }: Source, kind: string, labels: readonly string[]): Error {
  const listed = labels.slice(0, 60).map((label) => JSON.stringify(label.slice(0, 40)));
  const more = labels.length > listed.length ? ', ...' : '';
  return new Error(`${name} has no ${kind} for the locale ${String(locale)}; it has ${listed.join(', ')}${more}`);
}
