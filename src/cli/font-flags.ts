// The flags that all commands with fonts share.
import { defaultLimits, type Face, type Limits, type VariationAxis, type Variations } from '../core/index.js';
import { checkEncoding } from '../host/text-file.js';
import { UsageError, warn } from './command.js';
import { looseName, refuseValue, stringFlag, switchFlag, warnOfRepeat, type Flag } from './flags.js';
import { interruptibly } from './signals.js';
import { parseNumber, PIXELS, PLAIN, splitNumbers, type Units } from './values/quantities.js';

/** `a=1,b=2`, also with spaces between the pairs, or as CSS has it: `"a" 1, "b" 2`. */
function parsePairs(text: string, flag: string, example: string): [string, string][] {
  return text
    .trim()
    .replace(/[,;]$/, '')
    .split(/[,;]|\s+(?=[a-z]\w*\s*[=:])/i)
    .filter((pair, place) => place === 0 || pair !== '')
    .map((pair) => {
      const [, , name, value] = /^\s*(["']?)([^=:\s"']+)\1(?:\s*[=:]\s*|\s+)(\S.*?)\s*$/.exec(pair) ?? [];
      return name && value ? [name, value] : refuseValue(flag, `pairs like ${example}`, text);
    });
}

/** The pairs of a flag, added to those of its earlier uses. */
function addPairs<Value>(earlier: object | undefined, pairs: [string, Value][], flag: string): Record<string, Value> {
  const all = new Map<string, Value>(Object.entries(earlier ?? {}));
  for (const [name, value] of pairs) {
    warnOfRepeat(`${flag} ${name}`, all.get(name), value, String(value));
    all.set(name, value);
  }
  return Object.fromEntries(all);
}

/** The units that OpenType's registered axes are measured in. CSS sets the optical size to the size in pixels. */
const AXIS_UNITS = new Map<string, Units>([
  ['opsz', { '': 1, pt: 1, px: 1 }],
  ['wdth', { '': 1, '%': 1 }],
  ['slnt', { '': 1, deg: 1 }],
]);

/** A flag of values for axes, each of which `parseValue` reads in its axis's units. */
export const axesFlag = <Value>(
  help: string,
  parseValue: (text: string, flag: string, units: Units | undefined) => Value,
): Flag<Record<string, Value>> => ({
  placeholder: 'TAG=N,...',
  adds: true,
  help,
  parse(text, flag, earlier) {
    const pairs = parsePairs(text, flag, 'wght=700').map(([tag, value]): [string, Value] => [
      tag,
      parseValue(value, `${flag} ${tag}`, AXIS_UNITS.get(tag.toLowerCase())),
    ]);
    return addPairs(earlier, pairs, flag);
  },
});

export const variationsFlag: Flag<Variations> = axesFlag(
  'Axis values of a variable font, like wght=700,wdth=80',
  parseNumber,
);

/** The library takes the nearest value that an axis has. */
function warnOfRange(tag: string, value: number, axes: readonly VariationAxis[], flag: string): void {
  const own = axes.filter((axis) => axis.tag === tag);
  if (own.length === 0) return;
  const least = Math.min(...own.map(({ minimum }) => minimum));
  const most = Math.max(...own.map(({ maximum }) => maximum));
  // An axis holds its ends in 16.16.
  if (Math.max(least - value, value - most) <= 2 ** -16) return;
  warn(`${flag} ${tag}=${value} is outside the axis, ${least} to ${most}; taking ${value < least ? least : most}`);
}

/** The variations under the fonts' own tags, where they were given in another case or by the axis's name. */
export function spellAxes<Value>(
  variations: Readonly<Record<string, Value>> | undefined,
  faces: Face[],
): Record<string, Value> | undefined {
  if (variations === undefined) return undefined;
  const axes = faces.flatMap((face) => face.axes);
  const spell = (given: string): string =>
    (
      axes.find(({ tag }) => tag === given) ??
      axes.find(({ tag, name }) => [tag, name].map(looseName).includes(looseName(given)))
    )?.tag ?? given;
  const pairs = Object.entries(variations).map(([given, value]): [string, Value] => [spell(given), value]);
  return addPairs(undefined, pairs, '--variations');
}

/** As {@link spellAxes}, with a warning of each value that lies outside its axis. */
export function matchAxes(
  variations: Variations | undefined,
  faces: Face[],
  flag = '--variations',
): Variations | undefined {
  const spelled = spellAxes(variations, faces);
  const axes = faces.flatMap((face) => face.axes);
  for (const [tag, value] of Object.entries(spelled ?? {})) warnOfRange(tag, value, axes, flag);
  return spelled;
}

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
  adds: true,
  help: 'Changes limits, like maxFontBytes=1e9; "none" turns one off',
  parse(text, flag, earlier) {
    const names = Object.keys(defaultLimits);
    const pairs = parsePairs(text, flag, 'maxFontBytes=1e9').map(([given, value]): [string, number] => [
      names.find((name) => looseName(name) === looseName(given)) ??
        refuseValue(flag, `one of ${names.join(', ')}`, given),
      /^(none|infinity)$/i.test(value) ? Infinity : parseNumber(value, flag, /pixel/i.test(given) ? PIXELS : PLAIN),
    ]);
    return addPairs(earlier, pairs, flag);
  },
};

/** OpenType's names of the weights from 100 to 900. */
const WEIGHTS = ['thin', 'extralight', 'light', 'regular', 'medium', 'semibold', 'bold', 'extrabold', 'black'];

const weightFlag: Flag<number> = {
  placeholder: 'N',
  help: 'Chooses among the fonts of a family, or sets wght: 1 to 1000, or like "bold"',
  parse(text, flag) {
    const place = WEIGHTS.indexOf(looseName(text).replace('normal', 'regular'));
    return place < 0 ? parseNumber(text, flag) : 100 * (place + 1);
  },
};

/** The flags that choose among the faces of a command's fonts. */
export const CHOICE_FLAGS = {
  family: stringFlag('LIST', 'Font families as in CSS, like "Inter, sans-serif"; without a FONT, installed ones'),
  systemFonts: switchFlag('Adds the installed fonts, for --family and for characters that the others lack'),
  weight: weightFlag,
  italic: switchFlag("Chooses the family's italic, or sets ital or slnt"),
};

/** The flags that say how fonts are opened. */
export const FONT_FLAGS = {
  index: {
    placeholder: 'N,...',
    help: 'The face of a collection, from 0: one for each font, in order',
    parse: (text, flag) => splitNumbers(text).map((index) => parseNumber(index, flag)),
  } satisfies Flag<number[]>,
  instance: stringFlag('NAME', 'A named instance of the first font, like "Bold"'),
  limits: limitsFlag,
};

/**
 * Runs a call that takes the flags' values, whose complaints about an argument are wrong usage.
 * A limit that an input passes stays a failure. Ctrl-C stops the call.
 */
export async function asUsage<Result>(call: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await interruptibly(call);
  } catch (error) {
    const misuse = (error instanceof TypeError || error instanceof RangeError) && !('code' in error);
    throw misuse ? new UsageError(error.message, { cause: error }) : error;
  }
}
