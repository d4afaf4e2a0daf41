// The flags that all commands with fonts share.
import { defaultLimits, Library, type Face, type Limits, type Variations } from '../core/index.js';
import { checkEncoding } from '../io/text-file.js';
import { UsageError } from './command.js';
import { kebabCase, parseNumber, refuseValue, stringFlag, type Flag, type FlagValues } from './flags.js';

/** `a=1,b=2`, with spaces allowed. */
function parsePairs(text: string, flag: string, example: string): [string, string][] {
  return text.split(',').map((pair) => {
    const [, name, value] = /^\s*([^=\s]+)\s*[=:]\s*(\S+)\s*$/.exec(pair) ?? [];
    return name === undefined || value === undefined ? refuseValue(flag, `pairs like ${example}`, text) : [name, value];
  });
}

export const variationsFlag: Flag<Variations> = {
  placeholder: 'TAG=N,...',
  help: 'Axis values of a variable font, like wght=700,wdth=80',
  parse: (text, flag, earlier) => ({
    ...earlier,
    ...Object.fromEntries(parsePairs(text, flag, 'wght=700').map(([tag, value]) => [tag, parseNumber(value, flag)])),
  }),
};

export const encodingFlag: Flag<string> = {
  placeholder: 'NAME',
  help: 'The encoding of text files that are not UTF-8 or UTF-16, like windows-1252',
  parse(text, flag) {
    try {
      return checkEncoding(text);
    } catch {
      return refuseValue(flag, 'an encoding such as windows-1252, shift_jis or gbk', text);
    }
  },
};

export const limitsFlag: Flag<Partial<Limits>> = {
  placeholder: 'NAME=N,...',
  help: 'Changes limits, like maxFontBytes=1e9; "none" turns one off',
  parse(text, flag, earlier) {
    const names = Object.keys(defaultLimits);
    const pairs = parsePairs(text, flag, 'maxFontBytes=1e9').map(([given, value]): [string, number] => [
      names.find((name) => kebabCase(name) === kebabCase(given)) ??
        refuseValue(flag, `one of ${names.join(', ')}`, given),
      /^(none|infinity)$/i.test(value) ? Infinity : parseNumber(value, flag),
    ]);
    return { ...earlier, ...Object.fromEntries(pairs) };
  },
};

/** The flags that {@link openFonts} reads. */
export const FONT_FLAGS = {
  index: {
    placeholder: 'N,...',
    help: 'The face of a collection, from 0: one for each font, in order',
    parse: (text, flag) => text.split(',').map((index) => parseNumber(index, flag)),
  } satisfies Flag<number[]>,
  instance: stringFlag('NAME', 'A named instance of the first font, like "Bold"'),
  limits: limitsFlag,
};

/**
 * Runs a call that takes the flags' values, whose complaints about an argument are wrong usage.
 * A limit that an input passes stays a failure.
 */
export async function asUsage<Result>(call: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await call();
  } catch (error) {
    const misuse = (error instanceof TypeError || error instanceof RangeError) && !('code' in error);
    throw misuse ? new UsageError(error.message, { cause: error }) : error;
  }
}

/** Opens the fonts that a command names: at least one. */
export function openFonts(
  paths: string[],
  { index, instance, limits }: FlagValues<typeof FONT_FLAGS>,
): [Face, ...Face[]] {
  const [first, ...rest] = paths;
  if (first === undefined) throw new UsageError('Name a font file; --help shows how');
  const library = new Library({ limits });
  return [
    library.openFace(first, { index: index?.[0], instance }),
    ...rest.map((path, place) => library.openFace(path, { index: index?.[place + 1] })),
  ];
}
