// The flags that all commands with fonts share.
import { defaultLimits, Library, type Face, type Limits, type VariationAxis, type Variations } from '../core/index.js';
import { checkEncoding } from '../host/text-file.js';
import { messageOf, UsageError, warn } from './command.js';
import { looseName, refuseValue, stringFlag, warnOfRepeat, type Flag, type FlagValues } from './flags.js';
import { interruptibly } from './signals.js';
import { expandHome } from './values/paths.js';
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
function addPairs(earlier: object | undefined, pairs: [string, number][], flag: string): Record<string, number> {
  const all = new Map<string, number>(Object.entries(earlier ?? {}));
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

export const variationsFlag: Flag<Variations> = {
  placeholder: 'TAG=N,...',
  adds: true,
  help: 'Axis values of a variable font, like wght=700,wdth=80',
  parse(text, flag, earlier) {
    const pairs = parsePairs(text, flag, 'wght=700').map(([tag, value]): [string, number] => [
      tag,
      parseNumber(value, `${flag} ${tag}`, AXIS_UNITS.get(tag.toLowerCase())),
    ]);
    return addPairs(earlier, pairs, flag);
  },
};

/** The library takes the nearest value that an axis has. */
function warnOfRange(tag: string, value: number, axes: readonly VariationAxis[]): void {
  const own = axes.filter((axis) => axis.tag === tag);
  if (own.length === 0) return;
  const least = Math.min(...own.map(({ minimum }) => minimum));
  const most = Math.max(...own.map(({ maximum }) => maximum));
  // An axis holds its ends in 16.16.
  if (Math.max(least - value, value - most) <= 2 ** -16) return;
  warn(`--variations ${tag}=${value} is outside the axis, ${least} to ${most}; taking ${value < least ? least : most}`);
}

/** The variations under the fonts' own tags, where they were given in another case or by the axis's name. */
export function matchAxes(variations: Variations | undefined, faces: Face[]): Variations | undefined {
  if (variations === undefined) return undefined;
  const axes = faces.flatMap((face) => face.axes);
  const spell = (given: string): string =>
    (
      axes.find(({ tag }) => tag === given) ??
      axes.find(({ tag, name }) => [tag, name].map(looseName).includes(looseName(given)))
    )?.tag ?? given;
  const pairs = Object.entries(variations).map(([given, value]): [string, number] => [spell(given), value]);
  for (const [tag, value] of pairs) warnOfRange(tag, value, axes);
  return addPairs(undefined, pairs, '--variations');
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

/** The flags that {@link openFonts} reads. */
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

/** The index of the instance that a name means in any case and spacing, or else the name. */
function matchInstance(given: string, { namedInstances }: Face): string | number {
  const find = (form: (name: string) => string): number | undefined =>
    namedInstances.find(({ name, postscriptName }) =>
      [name, postscriptName].some((own) => own !== null && form(own) === form(given)),
    )?.index;
  return find(String) ?? find(looseName) ?? given;
}

/** A missing file without an extension is more likely a family's name, or text that lacks its quotes. */
function openFont(library: Library, file: string, index: number | undefined): Face {
  try {
    return library.openFace(file, { index });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || /[./\\]/.test(file)) throw error;
    const rule = 'Each argument that follows no flag must be the path of a font file';
    throw new Error(`${messageOf(error)}. ${rule}; put a value with spaces in quotes`, { cause: error });
  }
}

/** Opens the fonts that a command names: at least one. */
export function openFonts(
  paths: string[],
  { index, instance, limits }: FlagValues<typeof FONT_FLAGS>,
): [Face, ...Face[]] {
  const [first, ...rest] = paths.map(expandHome);
  if (first === undefined) throw new UsageError('Name a font file; --help shows how');
  if (index && index.length > paths.length) warn('--index has more numbers than there are fonts');
  const library = new Library({ limits });
  const face = openFont(library, first, index?.[0]);
  if (instance !== undefined) face.setNamedInstance(matchInstance(instance, face));
  return [face, ...rest.map((path, place) => openFont(library, path, index?.[place + 1]))];
}
