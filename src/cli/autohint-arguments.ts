// The `ttfautohint` program's way with options, which is getopt_long_only's.
import { UsageError } from './command.js';
import { kebabCase, type Flags } from './flags.js';

/** The flags whose long name is `name` or, failing that, starts with it. */
function matchLong(name: string, longNames: Map<string, string>): string[] {
  const exact = longNames.get(name);
  if (exact !== undefined) return [exact];
  return [...new Set([...longNames].filter(([long]) => long.startsWith(name)).map(([, flag]) => flag))];
}

/**
 * Rewrites arguments into the form `--name=value` that `parseFlags` takes. A long option may have one dash and be cut
 * short while it stays unique; failing that, one dash starts a run of short options.
 *
 * @param aliases Other long names, each with the name that its flag is declared under.
 */
export function normalizeArguments(args: string[], flags: Flags, aliases: Record<string, string>): string[] {
  const longNames = new Map([
    ...Object.keys(flags).map((name) => [kebabCase(name), name] as const),
    ...Object.entries(aliases),
  ]);
  const byLetter = (letter: string): string | undefined =>
    Object.keys(flags).find((name) => flags[name]?.short === letter);
  const takesValue = (name: string): boolean => flags[name]?.placeholder !== undefined;
  const rest = [...args];
  const options: string[] = [];
  const files: string[] = [];
  const emit = (name: string, attached: string | undefined): void => {
    const value = attached ?? (takesValue(name) ? rest.shift() : undefined);
    if (value === undefined && takesValue(name)) throw new UsageError(`--${kebabCase(name)} needs a value`);
    options.push(`--${kebabCase(name)}${value === undefined ? '' : `=${value}`}`);
  };
  const emitLetters = (letters: string, argument: string): void => {
    const name = byLetter(letters.charAt(0));
    if (name === undefined) throw new UsageError(`Unknown option ${argument}; --help lists the options`);
    const tail = letters.slice(1) || undefined;
    emit(name, takesValue(name) ? tail : undefined);
    if (tail !== undefined && !takesValue(name)) emitLetters(tail, argument);
  };

  for (let argument = rest.shift(); argument !== undefined && argument !== '--'; argument = rest.shift()) {
    const [, dashes, name, value] = /^(--?)([^=]+)(?:=(.*))?$/s.exec(argument) ?? [];
    if (name === undefined) {
      files.push(argument);
      continue;
    }
    const isLetter = dashes === '-' && argument.length === 2 && byLetter(name) !== undefined;
    const [match, ...others] = isLetter ? [] : matchLong(name, longNames);
    if (match !== undefined && others.length === 0) {
      emit(match, value);
    } else if (match !== undefined) {
      const candidates = [match, ...others].map((flag) => `--${kebabCase(flag)}`);
      throw new UsageError(`The option ${argument} could be any of ${candidates.join(', ')}`);
    } else {
      emitLetters(argument.slice(1), argument);
    }
  }
  return [...options, '--', ...files, ...rest];
}
