// The flags of `atlas`, under the headings of its help.
import { DEVICE_FORMATS } from '../../build/formats.js';
import { HINTINGS, paddingFlag, STROKE_FLAGS, SYNTHETIC_FLAGS } from '../drawing-flags.js';
import { choiceFlag, listFlag, perFontFlag, stringFlag, switchFlag, type FlagValues } from '../flags.js';
import { CHOICE_FLAGS, encodingFlag, FONT_FLAGS, variationsFlag } from '../font-flags.js';
import { rangesFlag, unicodesFlag } from '../values/code-points.js';
import { featuresFlag } from '../values/features.js';
import { languageFlag } from '../values/locales.js';
import { colorFlag, fillFlag, shadowFlag } from '../values/paints.js';
import { pathFlag } from '../values/paths.js';
import { emsFlag, lengthFlag, numberFlag, sizeFlag } from '../values/quantities.js';
import { STRINGS_FLAGS } from '../values/strings.js';
import { mapFlag } from './map-flag.js';
import { stylesFlag } from './styles-flag.js';

const OUTPUT = {
  output: {
    ...pathFlag('FILE', 'The descriptor, with the PNG pages beside it; for lvgl, gfx and bdf, - is standard output'),
    short: 'o',
  },
  format: choiceFlag(
    ['fnt', 'xml', 'bin', 'json', 'msdf-json', 'csv', 'lvgl', 'lvgl-bin', 'gfx', 'bdf'],
    'By the extension .xml, .bin, .json or .csv, or else fnt',
  ),
  name: stringFlag('NAME', "The face name that engines register (the font's family)"),
  yOrigin: choiceFlag(['bottom', 'top'], 'msdf-json, csv: where y is 0 (bottom)'),
  decimals: numberFlag('N', 'json: digits after the decimal point in metrics (0)'),
  bpp: choiceFlag(['1', '2', '3', '4', '8'], 'lvgl, lvgl-bin: bits for each pixel; 3 needs --compress (4)'),
  compress: switchFlag('lvgl, lvgl-bin: compresses 2, 3 or 4 bits a pixel, for LV_USE_FONT_COMPRESSED'),
  prefilter: switchFlag('With --compress: first XORs each row with the row above (whichever is smaller)'),
  fastKerning: switchFlag('lvgl, lvgl-bin: stores kerning as classes, even where pairs are smaller'),
  identifier: stringFlag('NAME', "lvgl, gfx: the font's name in C (from the file's name)"),
  fallback: stringFlag('NAME', 'lvgl: the name in C of a font for the characters that this one lacks'),
  include: stringFlag('HEADER', "lvgl: LVGL's header (lvgl.h if found, or else lvgl/lvgl.h)"),
  enableMacro: stringFlag('NAME', 'lvgl: a macro that leaves the font out of the build where it is 0'),
  stride: numberFlag('BYTES', 'lvgl: pads each row to a multiple of this, for LVGL 9.3 and later (0, no padding)'),
  align: numberFlag('BYTES', "lvgl: starts each glyph's bitmap at a multiple of this (1)"),
  large: switchFlag('lvgl, lvgl-bin: for LV_FONT_FMT_TXT_LARGE, with glyphs over 255 pixels or bitmaps over 1 MiB'),
};

const CHARACTERS = {
  text: listFlag(stringFlag('TEXT', 'Takes the characters of this text')),
  textFile: listFlag(pathFlag('FILE', 'Takes the characters of a plain text file, or with - of standard input')),
  ...STRINGS_FLAGS,
  unicodes: listFlag(unicodesFlag('Takes hexadecimal code points, like U+20-7E,U+E9, or "all" of the fonts')),
  charset: listFlag(pathFlag('FILE', "Takes a charset file in msdf-atlas-gen's syntax")),
  encoding: encodingFlag,
  glyphs: rangesFlag('Glyph indices instead of characters, like 0-99,120, or "all"'),
  shaped: switchFlag('Adds the joined forms, conjuncts and ligatures of the characters'),
  styles: listFlag(stylesFlag('With --shaped: adds the glyphs of spans, like "bold, italic, bold italic, 300"')),
  notdef: switchFlag('Adds the glyph that stands for missing characters'),
  presentation: switchFlag('Chooses fonts for emoji and digits as text does'),
  failOnMissing: switchFlag('Fails when no font has one of the characters'),
};

const PER_FONT = {
  fontUnicodes: perFontFlag(listFlag(unicodesFlag('Takes these code points from that font, and no others'))),
  fontScale: perFontFlag(numberFlag('N', "That font's size, as a multiple of --size (1)", { '': 1, '%': 0.01, x: 1 })),
  fontMap: perFontFlag(mapFlag("Moves that font's code points, like F015=E000,F020-F025=E001")),
};

const GLYPHS = {
  type: choiceFlag(['bitmap', 'sdf', 'psdf', 'msdf', 'mtsdf'], 'What the pixels hold (bitmap)'),
  size: sizeFlag('Pixels per em (32)'),
  range: lengthFlag("A distance field's range in pixels (4)"),
  ...CHOICE_FLAGS,
  variations: variationsFlag,
  features: { ...featuresFlag, help: 'OpenType features, like tnum,smcp,salt=2' },
  language: languageFlag,
  kerning: switchFlag('On by default; --no-kerning leaves it out'),
  letterSpacing: lengthFlag('Pixels added to each advance (0)'),
  lineHeight: emsFlag("The distance between baselines: in ems, or like 24px (the font's)"),
  ...SYNTHETIC_FLAGS,
};

const BITMAPS = {
  hinting: choiceFlag(HINTINGS, 'mono has two levels (normal; light for lvgl, and mono for one bit a pixel)'),
  color: fillFlag('A CSS colour, or like "linear-gradient(gold, red)" (white)'),
  background: colorFlag('Fills the pages (transparent)'),
  ...STROKE_FLAGS,
  shadow: shadowFlag('As CSS\'s text-shadow, like "0 2px 4px black"; may be repeated'),
  colorGlyphs: switchFlag('On by default; --no-color-glyphs draws plain outlines'),
  palette: numberFlag('N', 'The palette of colour glyphs (0)'),
};

const PAGES = {
  padding: paddingFlag('Pixels around each glyph, inside its rectangle: one to four values, as in CSS (0)'),
  spacing: lengthFlag('Pixels between rectangles (1)'),
  width: lengthFlag("The pages' exact width"),
  height: lengthFlag("The pages' exact height"),
  maxWidth: lengthFlag('The largest width of a page (2048)'),
  maxHeight: lengthFlag('The largest height of a page (2048)'),
  square: switchFlag('Makes the pages square'),
  powerOfTwo: switchFlag('Makes each side of the pages a power of two'),
  maxPages: numberFlag('N', 'Fails when the glyphs need more pages'),
  fit: switchFlag('Shrinks the size until the glyphs fit one page, or --max-pages'),
  fitMinSize: sizeFlag('The same, down to this size (4)'),
  fitMaxSize: sizeFlag('The same, and grows it up to this size (--size)'),
  grid: switchFlag('Gives each character a cell of one size'),
  gridColumns: numberFlag('N', 'A grid with this many cells across'),
  gridCellWidth: lengthFlag('A grid with cells of this width'),
  gridCellHeight: lengthFlag('A grid with cells of this height'),
  gridClip: switchFlag("A grid with a terminal's cells, which cut off the ink beyond them"),
};

const OTHERS = { ...FONT_FLAGS, threads: numberFlag('N', 'How many threads draw (one a processor, up to 8)') };

export const SECTIONS = {
  Output: OUTPUT,
  Characters: CHARACTERS,
  'For the font that is named before them': PER_FONT,
  Glyphs: GLYPHS,
  Bitmaps: BITMAPS,
  Pages: PAGES,
  'Other options': OTHERS,
};

export const FLAGS = { ...OUTPUT, ...CHARACTERS, ...PER_FONT, ...GLYPHS, ...BITMAPS, ...PAGES, ...OTHERS };
export type Values = FlagValues<typeof FLAGS>;

export const isForLvgl = ({ format }: Values): boolean => format === 'lvgl' || format === 'lvgl-bin';

export const isForDevice = (values: Values): boolean =>
  isForLvgl(values) || [...DEVICE_FORMATS.values()].some((format) => format === values.format);
