// Another tool's flags as a table, which gives their parsing and their help. They are read in order, since in some
// tools a flag is about the font before it.
import { UsageError, warn } from '../command.js';
import { describeUsage, looseName, refuseValue } from '../flags.js';

/** What one flag does to the `Job`, which gathers our options. */
export interface Row<Job> {
  help: string;
  /** `flag` is as it was written. */
  apply(job: Job, values: string[], flag: string): void;
}

/**
 * Each key is a flag's spellings and what stands for its values: `'-m, --texture-size W,H'`, `'-dimensions W H'`.
 * A last value in brackets, like `[FILE]`, may be left out, and one like `RANGE...` runs up to the next flag.
 */
export type Table<Job> = Record<string, Row<Job>>;

/** A flag that is honoured. `apply` gets the flag as it was written, and then its values. */
export const row = <Job>(help: string, apply: (job: Job, flag: string, ...values: string[]) => unknown): Row<Job> => ({
  help,
  apply: (job, values, flag) => void apply(job, flag, ...values),
});

/** Throws the error for what cannot be honoured. `reason` says why, or what comes nearest. */
export function refuse(what: string, reason: string): never {
  throw new UsageError(`${what} is not supported: ${reason}`);
}

/** A flag that cannot be honoured. */
export const refused = <Job>(reason: string): Row<Job> => row(`Refused: ${reason}`, (_, flag) => refuse(flag, reason));

/** A flag that only tunes the other tool's algorithm, and is accepted with a note. */
export const noted = <Job>(reason: string): Row<Job> =>
  row(`No effect: ${reason}`, (_, flag) => {
    warn(`${flag} has no effect: ${reason}`);
  });

export const oneOf = <const Choice extends string>(text: string, flag: string, choices: readonly Choice[]): Choice =>
  choices.find((choice) => choice === text) ?? refuseValue(flag, `one of ${choices.join(', ')}`, text);

/** A decimal number that `suits`, which `expected` puts in words. */
export function numberOf(text: string, flag: string, expected: string, suits: (value: number) => boolean): number {
  const value = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) && suits(value) ? value : refuseValue(flag, expected, text);
}

export const wholeNumber = (text: string, flag: string, least: number): number =>
  numberOf(text, flag, `a whole number from ${least}`, (value) => Number.isInteger(value) && value >= least);

const isFlag = (arg: string): boolean => /^--?[^-\d.]/.test(arg);

function unknownFlag(given: string, names: string[]): UsageError {
  const wanted = looseName(given);
  const near = names.filter((name) => wanted.length > 2 && looseName(name).startsWith(wanted.slice(0, 5)));
  const hint = near.length > 0 ? `did you mean ${near.slice(0, 4).join(' or ')}? ` : '';
  return new UsageError(`Unknown option ${given}; ${hint}--help lists the options`);
}

/**
 * Applies each flag to the job, and returns the other arguments. `--long=VALUE` and `-sVALUE` work, and so do two
 * dashes for a word that the table gives one.
 */
export function readTable<Job>(args: string[], table: Table<Job>, job: Job): string[] {
  const rows = new Map<string, [Row<Job>, placeholders: string[]]>();
  for (const [usage, entry] of Object.entries(table)) {
    const words = usage.split(/,? /);
    for (const name of words.filter(isFlag)) rows.set(name, [entry, words.filter((word) => !isFlag(word))]);
  }
  const split = (arg: string): [flag: string, joined?: string] => {
    if (rows.has(arg) || rows.has(arg.slice(1))) return [arg];
    const [, flag, joined] = /^(--[^=]+)=(.*)$/s.exec(arg) ?? /^(-[^-])(.+)$/s.exec(arg) ?? [];
    return flag !== undefined && joined !== undefined && rows.get(flag)?.[1].length ? [flag, joined] : [arg];
  };
  const positionals: string[] = [];
  const rest = args.toReversed();
  for (let arg = rest.pop(); arg !== undefined; arg = rest.pop()) {
    if (arg === '--') return [...positionals, ...rest.reverse()];
    if (!isFlag(arg)) {
      positionals.push(arg);
      continue;
    }
    const [flag, joined] = split(arg);
    const found = rows.get(flag) ?? (flag.length > 3 ? rows.get(flag.slice(1)) : undefined);
    if (found === undefined) throw unknownFlag(flag, [...rows.keys()]);
    const [entry, placeholders] = found;
    const values = joined === undefined ? [] : [joined];
    const last = placeholders.at(-1) ?? '';
    const least = placeholders.length - Number(last.startsWith('['));
    const most = last.endsWith('...') && joined === undefined ? Infinity : placeholders.length;
    while (values.length < most && rest.length > 0 && (values.length < least || !isFlag(rest.at(-1) ?? ''))) {
      values.push(rest.pop() ?? '');
    }
    if (values.length < least) throw new UsageError(`${flag} needs ${placeholders.join(' ')}`);
    entry.apply(job, values, flag);
  }
  return positionals;
}

/** The text of `--help`. */
export const tableHelp = <Job>(introduction: string, table: Table<Job>): string =>
  [introduction, '', ...Object.entries(table).map(([usage, { help }]) => describeUsage(usage, help))].join('\n');
