// The flags of `render`, under the headings of its help.
import { HINTINGS, paddingFlag, STROKE_FLAGS, SYNTHETIC_FLAGS } from '../drawing-flags.js';
import { choiceFlag, stringFlag, switchFlag, type FlagValues } from '../flags.js';
import { CHOICE_FLAGS, encodingFlag, FONT_FLAGS, variationsFlag } from '../font-flags.js';
import { featuresFlag } from '../values/features.js';
import { languageFlag, scriptFlag } from '../values/locales.js';
import { backgroundFlag, fillFlag, shadowFlag, strokesFlag } from '../values/paints.js';
import { pathFlag } from '../values/paths.js';
import { matrixFlag, rectangleFlag } from '../values/placement.js';
import { ANGLES, emsFlag, lengthFlag, numberFlag, sizeFlag } from '../values/quantities.js';

/** The default of the option `size`, which ems are relative to. */
export const DEFAULT_SIZE = 16;

const FILES = {
  text: stringFlag('TEXT', 'The text'),
  textFile: pathFlag('FILE', 'Reads the text from a file, or with - from standard input'),
  spans: pathFlag('FILE', 'The same for rich text as JSON, like ["Ship it ", {"text": "today", "weight": 700}]'),
  encoding: encodingFlag,
  output: { ...pathFlag('FILE', 'A .png or .svg file, or - for PNG on standard output'), short: 'o' },
};

const FONTS = {
  size: sizeFlag('Pixels per em (16)'),
  ...CHOICE_FLAGS,
  synthesize: switchFlag('Makes the weight and italic that no font has (on; --no-synthesize)'),
  variations: variationsFlag,
  opticalSize: choiceFlag(['auto', 'none'], 'Sets opsz from the size (none)'),
  features: featuresFlag,
  language: languageFlag,
  script: scriptFlag,
  hinting: choiceFlag(HINTINGS, 'How glyphs are fitted to pixels (none)'),
  ...SYNTHETIC_FLAGS,
  ...FONT_FLAGS,
};

const LINES = {
  direction: choiceFlag(['auto', 'ltr', 'rtl'], 'The direction of paragraphs (auto)'),
  writingMode: choiceFlag(['horizontal-tb', 'vertical-rl'], 'Lines, or columns from the right (horizontal-tb)'),
  maxWidth: lengthFlag('Wraps lines at this many pixels (the width less the padding)'),
  maxLines: numberFlag('N', 'Cuts the text off after this many lines'),
  ellipsis: stringFlag('TEXT', 'What marks the cut (…)'),
  wrap: choiceFlag(['wrap', 'balance'], 'balance makes the lines about equally long (wrap)'),
  wordBreak: choiceFlag(['normal', 'keep-all', 'break-all'], 'Where words may break, as in CSS (normal)'),
  hyphenate: pathFlag('FILE', 'A list of words like hy-phen-ate, or a JavaScript module that hyphenates'),
  align: choiceFlag(['start', 'end', 'left', 'center', 'right', 'justify'], 'Where lines sit (start)'),
  indent: lengthFlag("Pixels before each paragraph's first line (0)"),
  lineHeight: emsFlag("The distance between baselines: in ems, or like 24px (the font's)"),
  lineMetrics: choiceFlag(['auto', 'hhea', 'typo', 'win'], "Which of the font's vertical metrics to use (auto)"),
  letterSpacing: lengthFlag('Pixels added between letters (0)'),
  wordSpacing: lengthFlag('Pixels added to each space (0)'),
  tabSize: numberFlag('N', 'Spaces between tab stops (8)'),
  fit: switchFlag('Shrinks the text from --size until it is whole within the width, lines and height'),
  fitMinSize: sizeFlag('The same, down to this size (1)'),
  fitMaxSize: sizeFlag('The same, and grows it up to this size (--size)'),
  fitMaxHeight: lengthFlag('The same, within this height (the height less the padding)'),
  fitBounds: choiceFlag(['lines', 'ink'], 'The same, where ink counts strokes and shadows too (lines)'),
};

const PAINT = {
  color: fillFlag('A CSS colour, or like "linear-gradient(90deg, red, blue)" (black)'),
  background: backgroundFlag('A colour, a gradient, or a PNG file to draw on (transparent)'),
  palette: numberFlag('N', 'The palette of a colour font (0)'),
  colorGlyphs: switchFlag('Colour glyphs in their own colours (on; --no-color-glyphs)'),
  ...STROKE_FLAGS,
  stroke: strokesFlag('A border, like "4px white"; may be repeated, with the outermost last'),
  shadow: shadowFlag('As CSS\'s text-shadow, like "0 2px 8px #0008"; may be repeated'),
  underline: switchFlag('A line under the text, which skips descenders'),
  underlineColor: fillFlag("An underline in this colour (the text's)"),
  underlineThickness: lengthFlag("An underline this thick (the font's)"),
  underlineOffset: lengthFlag("An underline with its top this far below the baseline (the font's)"),
  strikethrough: switchFlag('A line through the text'),
  strikethroughColor: fillFlag('As for the underline'),
  strikethroughThickness: lengthFlag('As for the underline'),
  strikethroughOffset: lengthFlag('As for the underline; above the baseline is negative'),
};

export const IMAGE_FLAGS = {
  width: lengthFlag('The width of the image (fits the text)'),
  height: lengthFlag('The height of the image (fits the text)'),
  verticalAlign: choiceFlag(['top', 'middle', 'bottom'], 'Where the text sits within the height (top)'),
  padding: paddingFlag('Pixels around the text: one to four values, as in CSS (0)'),
};

const PLACEMENT = {
  x: lengthFlag("The left of the text's box in the image (by the padding and --align)"),
  y: lengthFlag('Its top (by the padding and --vertical-align)'),
  rotate: numberFlag('DEGREES', "Turns the text clockwise about its box's centre (0)", ANGLES),
  transform: matrixFlag("As CSS's matrix(), about the image's top left, after the flags above"),
  scale: numberFlag('N', 'The pixel ratio: 2 draws the same image with twice the pixels each way (1)', {
    '': 1,
    x: 1,
    '%': 0.01,
  }),
  opacity: numberFlag('N', 'Fades the text as one layer: from 0 to 1, or like 30% (1)', { '': 1, '%': 0.01 }),
  clip: rectangleFlag("Draws only this rectangle, measured from the top left of the text's box"),
  path: stringFlag('DATA', 'SVG path data for the first baseline to follow, like "M0 80 Q150 0 300 80"'),
  pathOffset: lengthFlag('Pixels along --path before the text starts (0)'),
  pathRadius: lengthFlag('Centres the text on top of a circle, or under it when negative'),
};

export const PNG_FLAGS = {
  subpixel: switchFlag('Glyphs between pixels (on unless hinted across; --no-subpixel)'),
  gamma: numberFlag('N', '2.2 blends in linear light (1)'),
  compression: choiceFlag(['fast', 'best'], 'best makes a smaller file, and takes longer (fast)'),
  format: choiceFlag(['rgba', 'coverage', 'mono'], 'Colours, coverage as grey, or one bit a pixel (rgba)'),
};

export const SVG_FLAGS = {
  merge: switchFlag('Joins all outlines into one path without overlaps, for cutting'),
  offset: lengthFlag('The same, grown by this many pixels, or shrunk when negative (0)'),
  decimals: numberFlag('N', 'Digits after the decimal point (2)'),
  idPrefix: stringFlag('NAME', 'Starts every id, so that several pictures can be inline in one page'),
};

export const SECTIONS = {
  'Input and output': FILES,
  Fonts: FONTS,
  Lines: LINES,
  Paint: PAINT,
  Image: IMAGE_FLAGS,
  Placement: PLACEMENT,
  PNG: PNG_FLAGS,
  SVG: SVG_FLAGS,
};

export const FLAGS = {
  ...FILES,
  ...FONTS,
  ...LINES,
  ...PAINT,
  ...IMAGE_FLAGS,
  ...PLACEMENT,
  ...PNG_FLAGS,
  ...SVG_FLAGS,
};
export type Values = FlagValues<typeof FLAGS>;
