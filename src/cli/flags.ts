// A command declares its flags once, and gets their parsing and their help from that.
import fs from 'node:fs';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { UsageError, warn } from './command.js';

/**
 * The values of other flags that one may depend on: `size` is always read first. `filesBefore` counts the arguments
 * before the flag that are no flags.
 */
export type Given = Readonly<Record<string, unknown>>;

/** One flag, declared under its camelCase name: `maxWidth` is `--max-width`. */
export interface Flag<Value> {
  help: string;
  short?: string;
  /** What stands for the value in the help, like "N". A flag without one is a switch, and has a `--no-` form too. */
  placeholder?: string;
  /** Whether a second use adds to the first. Otherwise it replaces it, with a warning. */
  adds?: boolean;
  /** `earlier` is the value so far, when the flag is repeated. */
  parse(text: string, flag: string, earlier: Value | undefined, given: Given): Value;
}

export type Flags = Record<string, Flag<unknown>>;

/** The values of the flags that were given. */
export type FlagValues<Declared extends Flags> = { [Name in keyof Declared]?: ReturnType<Declared[Name]['parse']> };

export const kebabCase = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** Throws the error for a flag's bad value. */
export function refuseValue(flag: string, expected: string, text: string): never {
  throw new UsageError(`${flag} takes ${expected}, but got "${text}"`);
}

/** Warns when a value takes the place of another. `subject` is the flag, or the part of it that is given again. */
export function warnOfRepeat(subject: string, earlier: unknown, value: unknown, last: string): void {
  if (earlier === undefined || isDeepStrictEqual(earlier, value)) return;
  warn(`${subject} is given more than once; only the last, ${last}, counts`);
}

/** A name without its case, spaces, dashes and underscores, for comparing. */
export const looseName = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

export const switchFlag = (help: string): Flag<boolean> => ({ help, parse: (text) => text === 'true' });

export const stringFlag = (placeholder: string, help: string): Flag<string> => ({
  help,
  placeholder,
  parse: (text) => text,
});

export const choiceFlag = <const Choice extends string>(choices: readonly Choice[], help: string): Flag<Choice> => ({
  help,
  placeholder: choices.join('|'),
  parse: (text, flag) =>
    choices.find((choice) => looseName(choice) === looseName(text).replace('centre', 'center')) ??
    refuseValue(flag, `one of ${choices.join(', ')}`, text),
});

/** A flag that may be given many times. */
export const listFlag = <Value>(single: Flag<Value>): Flag<Value[]> => ({
  ...single,
  adds: true,
  parse: (text, flag, earlier = [], given) => [...earlier, single.parse(text, flag, undefined, given)],
});

/** A flag that is about the font before it. Its values are by that font's place in the list, from 0. */
export const perFontFlag = <Value>(single: Flag<Value>): Flag<Map<number, Value>> => ({
  ...single,
  adds: true,
  parse(text, flag, earlier = new Map<number, Value>(), given) {
    const font = Number(given.filesBefore) - 1;
    if (font < 0) throw new UsageError(`${flag} goes after the font that it is for`);
    const value = single.parse(text, flag, earlier.get(font), given);
    if (!single.adds) warnOfRepeat(`${flag} for one font`, earlier.get(font), value, text);
    return earlier.set(font, value);
  },
});

/** The values of those of the named flags that were given. */
export const pick = <Values extends object, Name extends keyof Values & string>(
  values: Values,
  names: readonly Name[],
): Pick<Values, Name> =>
  Object.fromEntries(names.filter((name) => name in values).map((name) => [name, values[name]])) as Pick<Values, Name>;

/** The error for an unknown option, with the options that start or end as it does. */
function unknownFlag(given: string, names: string[]): UsageError {
  const wanted = looseName(given.replace(/^--no-/, '')).replace('colour', 'color');
  const [exact, partial] = [
    names.filter((name) => looseName(name) === wanted),
    names.filter((name) => wanted.length > 2 && (looseName(name).includes(wanted) || wanted.includes(looseName(name)))),
  ];
  const near = (exact.length > 0 ? exact : partial).map((name) => `--${name}`).slice(0, 4);
  return new UsageError(
    `Unknown option ${given}; ${near.length > 0 ? `did you mean ${near.join(' or ')}? ` : ''}--help lists the options`,
  );
}

/** Refuses a word or a number after a switch, as in `--underline red`, which would else be missed as a file. */
function refuseStrayValue(flag: string, next: string, names: string[]): void {
  if (!/^(#?\w+|\d*\.\d+\w*)$/.test(next) || fs.existsSync(next)) return;
  const parts = names.map((name) => `--${name}`).filter((name) => name.startsWith(`${flag}-`));
  if (parts.length > 0) throw new UsageError(`${flag} takes no value; did you mean ${parts.join(' or ')}?`);
}

/**
 * Parses the arguments. Any flag's value may start with a dash, as a negative number does.
 *
 * @param defaults What other flags take for granted where one is not given.
 */
export function parseFlags<Declared extends Flags>(
  args: string[],
  flags: Declared,
  defaults: Given = {},
): { values: FlagValues<Declared>; positionals: string[] } {
  const names = new Map(Object.keys(flags).map((name) => [kebabCase(name), name]));
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { placeholder, short }]) => [
      kebabCase(name),
      { type: placeholder === undefined ? ('boolean' as const) : ('string' as const), ...(short ? { short } : {}) },
    ]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const values: Record<string, unknown> = {};
  const given = tokens.filter((token) => token.kind === 'option');
  for (const token of given.toSorted((a, b) => Number(b.name === 'size') - Number(a.name === 'size'))) {
    const negated = !names.has(token.name) && token.name.startsWith('no-');
    const name = names.get(negated ? token.name.slice(3) : token.name) ?? '';
    const flag = flags[name];
    if (flag === undefined || (negated && flag.placeholder !== undefined)) {
      throw unknownFlag(token.rawName, flag ? [] : [...names.keys()]);
    }
    if ((flag.placeholder === undefined) !== (token.value === undefined)) {
      throw new UsageError(`${token.rawName} ${token.value === undefined ? 'needs a value' : 'takes no value'}`);
    }
    if (flag.placeholder === undefined) refuseStrayValue(token.rawName, args[token.index + 1] ?? '', [...names.keys()]);
    const filesBefore = tokens.filter(({ kind, index }) => kind === 'positional' && index < token.index).length;
    const others = { ...defaults, ...values, filesBefore };
    const value = flag.parse(token.value ?? String(!negated), token.rawName, values[name], others);
    if (!flag.adds) warnOfRepeat(`--${kebabCase(name)}`, values[name], value, token.value ?? token.rawName);
    values[name] = value;
  }
  return { values: values as FlagValues<Declared>, positionals };
}

const HELP_COLUMN = 30;

/** A line of `--help`, or two where the usage is long. */
export function describeUsage(usage: string, help: string): string {
  const head = `  ${usage}`;
  return (head.length < HELP_COLUMN - 1 ? head.padEnd(HELP_COLUMN) : `${head}\n${' '.repeat(HELP_COLUMN)}`) + help;
}

const describeFlag = ([name, { help, short, placeholder }]: [string, Flag<unknown>]): string =>
  describeUsage(`${short ? `-${short}, ` : ''}--${kebabCase(name)}${placeholder ? ` ${placeholder}` : ''}`, help);

/** The text of `--help`: the introduction, then each heading with a line for each of its flags. */
export function formatHelp(introduction: string, sections: Record<string, Flags>): string {
  const lists = Object.entries(sections).map(([heading, flags]) =>
    [`${heading}:`, ...Object.entries(flags).map(describeFlag)].join('\n'),
  );
  return [introduction, ...lists].join('\n\n');
}
