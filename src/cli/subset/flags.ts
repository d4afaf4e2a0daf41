// The flags of `subset`, under the headings of its help.
import { choiceFlag, listFlag, refuseValue, stringFlag, switchFlag, type Flag, type FlagValues } from '../flags.js';
import { axesFlag, CHOICE_FLAGS, encodingFlag, FONT_FLAGS } from '../font-flags.js';
import { rangesFlag, unicodesFlag } from '../values/code-points.js';
import { featuresFlag } from '../values/features.js';
import { languageFlag } from '../values/locales.js';
import { pathFlag } from '../values/paths.js';
import { numberFlag, parseNumber, type Units } from '../values/quantities.js';
import { STRINGS_FLAGS } from '../values/strings.js';

/** Words between commas or spaces, which add up when the flag is repeated. */
const wordsFlag = (example: string, help: string): Flag<string[]> => ({
  help: `${help}, like ${example}`,
  placeholder: 'LIST',
  adds: true,
  parse(text, flag, earlier = []) {
    const words = text.split(/[\s,;]+/).filter(Boolean);
    return words.length > 0 ? [...earlier, ...words] : refuseValue(flag, `a list like ${example}`, text);
  },
});

/** A number, or a range as fontTools (400:700), Google Fonts (400..700), CSS (400 700) or a person (400-700) has it. */
function parseAxisValue(text: string, flag: string, units?: Units): number | [number, number] {
  const ends = text.split(/\s*(?::|\.\.)\s*|(?<=[\d%gtx])(?:\s*[-–]\s*|\s+(?=[\d.]))/);
  const [least = 0, most] = ends.map((end) => parseNumber(end, flag, units));
  if (ends.length > 2 || least > (most ?? least)) refuseValue(flag, 'a number, or a rising range like 400:700', text);
  return most === undefined ? least : [least, most];
}

/** The tags of the other commands' `--features`, each either kept or dropped. */
const keptFeaturesFlag: typeof featuresFlag = {
  ...featuresFlag,
  help: 'Keeps only these features, like kern,liga; or all but some, like -smcp; or "none" (all)',
  parse(text, flag, ...rest) {
    const features = featuresFlag.parse(text, flag, ...rest);
    const isWhole = features.every(({ value = 1, start, end }) => Number(value) <= 1 && !start && end === undefined);
    return isWhole && text.trim() ? features : refuseValue(flag, 'tags like kern,liga, with no values or ranges', text);
  },
};

const weightsFlag: Flag<number | [number, number]> = {
  placeholder: 'N',
  help: `The rules' font-weight, like 700, "bold" or 100:900 (the font's)`,
  parse: (text, flag, _, given) =>
    /\d/.test(text) ? parseAxisValue(text, flag) : CHOICE_FLAGS.weight.parse(text, flag, undefined, given),
};

const BYTES: Units = { '': 1, kb: 1000, kib: 1024 };

const OUTPUT = {
  output: {
    ...pathFlag('PATH', 'The font, where - is standard output; for web fonts, their folder or their style sheet'),
    short: 'o',
  },
  format: choiceFlag(
    ['sfnt', 'woff', 'woff2'],
    "sfnt is TTF or OTF (by the extension, or the source's; web fonts: woff2)",
  ),
  compression: choiceFlag(['fast', 'default', 'best'], 'How hard WOFF and WOFF2 are packed (default)'),
};

const CHARACTERS = {
  text: listFlag(stringFlag('TEXT', 'Keeps the characters of this text')),
  textFile: listFlag(pathFlag('FILE', 'Keeps the characters of a plain text file, or with - of standard input')),
  ...STRINGS_FLAGS,
  encoding: encodingFlag,
  unicodes: listFlag(unicodesFlag('Keeps hexadecimal code points, like U+20-7E,U+E9, or "all"')),
  glyphs: listFlag(rangesFlag('Keeps glyphs by index, like 0-99,120, or "all"')),
  ligatures: wordsFlag('home,search', 'Keeps just these icons of an icon font'),
};

const CONTENT = {
  variations: axesFlag('Pins an axis or narrows it, like opsz=14,wght=400:700', parseAxisValue),
  instance: { ...FONT_FLAGS.instance, help: 'Pins the axes at a named instance, like "Bold"' },
  features: keptFeaturesFlag,
  hinting: switchFlag('On by default; --no-hinting drops the hints'),
  dropTables: wordsFlag('MATH,kern', 'Drops tables'),
  keepGlyphIds: switchFlag('Leaves each glyph at its index'),
  verify: switchFlag('Shapes and draws the text in both fonts, and fails if they differ'),
};

const WEB = {
  css: switchFlag('Writes fonts with hashes in their names, and a style sheet of their @font-face rules'),
  split: switchFlag('The same, with each font cut into slices by unicode-range'),
  fallback: pathFlag('FONT', "The same, with a rule that gives a local font, like Arial, the web font's size"),
  family: stringFlag('NAME', "The rules' font-family (the font's)"),
  weight: weightsFlag,
  italic: switchFlag("Makes the rules' font-style italic, or with --no-italic normal (the font's)"),
  display: choiceFlag(['auto', 'block', 'swap', 'fallback', 'optional'], "The rules' font-display (swap)"),
  baseUrl: stringFlag('URL', "Where the fonts are served from, like /fonts/ (the style sheet's folder)"),
};

const SLICES = {
  sliceBytes: numberFlag('N', 'The size to aim at, before compression (65536)', BYTES),
  commonText: listFlag(stringFlag('TEXT', 'A sample of your pages, whose characters go into the first slices')),
  commonTextFile: listFlag(pathFlag('FILE', 'The same from a plain text file, or with - from standard input')),
  language: { ...languageFlag, help: "Says which Han characters are common, like ja or zh-Hant (the font's)" },
};

const OTHERS = {
  index: FONT_FLAGS.index,
  threads: numberFlag('N', 'How many threads work (one a processor, up to 8)'),
  limits: FONT_FLAGS.limits,
};

export const SECTIONS = {
  Output: OUTPUT,
  'What to keep': CHARACTERS,
  'What else changes': CONTENT,
  'Web fonts': WEB,
  'With --split': SLICES,
  'Other options': OTHERS,
};

export const FLAGS = { ...OUTPUT, ...CHARACTERS, ...CONTENT, ...WEB, ...SLICES, ...OTHERS };
export type Values = FlagValues<typeof FLAGS>;
