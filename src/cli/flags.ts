// A command declares its flags once, and gets their parsing and their help from that.
import { parseArgs } from 'node:util';
import { UsageError } from './command.js';

/** One flag, declared under its camelCase name: `maxWidth` is `--max-width`. */
export interface Flag<Value> {
  help: string;
  short?: string;
  /** What stands for the value in the help, like "N". A flag without one is a switch, and has a `--no-` form too. */
  placeholder?: string;
  /** `earlier` is the value so far, when the flag is repeated. */
  parse(text: string, flag: string, earlier: Value | undefined): Value;
}

export type Flags = Record<string, Flag<unknown>>;

/** The values of the flags that were given. */
export type FlagValues<Declared extends Flags> = { [Name in keyof Declared]?: ReturnType<Declared[Name]['parse']> };

export const kebabCase = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** Throws the error for a flag's bad value. */
export function refuseValue(flag: string, expected: string, text: string): never {
  throw new UsageError(`${flag} takes ${expected}, but got "${text}"`);
}

/** A decimal number. A `px` after it is allowed. */
export function parseNumber(text: string, flag: string): number {
  const digits = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(?:px)?\s*$/i.exec(text)?.[1];
  return digits === undefined ? refuseValue(flag, 'a number', text) : Number(digits);
}

export const switchFlag = (help: string): Flag<boolean> => ({ help, parse: (text) => text === 'true' });

export const stringFlag = (placeholder: string, help: string): Flag<string> => ({
  help,
  placeholder,
  parse: (text) => text,
});

export const numberFlag = (placeholder: string, help: string): Flag<number> => ({
  help,
  placeholder,
  parse: parseNumber,
});

export const choiceFlag = <const Choice extends string>(choices: readonly Choice[], help: string): Flag<Choice> => ({
  help,
  placeholder: choices.join('|'),
  parse: (text, flag) =>
    choices.find((choice) => choice.toLowerCase() === text.toLowerCase()) ??
    refuseValue(flag, `one of ${choices.join(', ')}`, text),
});

/** A flag that may be given many times. */
export const listFlag = <Value>(single: Flag<Value>): Flag<Value[]> => ({
  ...single,
  parse: (text, flag, earlier = []) => [...earlier, single.parse(text, flag, undefined)],
});

/** Parses the arguments. Any flag's value may start with a dash, as a negative number does. */
export function parseFlags<Declared extends Flags>(
  args: string[],
  flags: Declared,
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
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const negated = !names.has(token.name) && token.name.startsWith('no-');
    const name = names.get(negated ? token.name.slice(3) : token.name) ?? '';
    const flag = flags[name];
    if (flag === undefined || (negated && flag.placeholder !== undefined)) {
      throw new UsageError(`Unknown option ${token.rawName}; --help lists the options`);
    }
    if ((flag.placeholder === undefined) !== (token.value === undefined)) {
      throw new UsageError(`${token.rawName} ${token.value === undefined ? 'needs a value' : 'takes no value'}`);
    }
    values[name] = flag.parse(token.value ?? String(!negated), token.rawName, values[name]);
  }
  return { values: values as FlagValues<Declared>, positionals };
}

/** The text of `--help`: the introduction, then a line a flag. */
export function formatHelp(introduction: string, flags: Flags): string {
  const COLUMN = 30;
  const lines = Object.entries(flags).map(([name, { help, short, placeholder }]) => {
    const usage = `  ${short ? `-${short}, ` : ''}--${kebabCase(name)}${placeholder ? ` ${placeholder}` : ''}`;
    return (usage.length < COLUMN - 1 ? usage.padEnd(COLUMN) : `${usage}\n${' '.repeat(COLUMN)}`) + help;
  });
  return `${introduction}\n\nOptions:\n${lines.join('\n')}`;
}
