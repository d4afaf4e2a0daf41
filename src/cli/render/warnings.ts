// Pictures that are written, but that are not what was asked for.
// eslint-disable-next-line no-restricted-imports -- Only the command has a use for it, so it is not public.
import { explainMissing } from '../../atlas/select/missing.js';
import type { Face } from '../../core/index.js';
import type { LayoutOptions, TextLayout } from '../../text/index.js';
import { warn } from '../command.js';
import { glyphRules, warnOfIdleFlags, type IdleRule } from '../idle-flags.js';
import { warnOfOverflow } from './cuts.js';
import { DEFAULT_SIZE, type Values } from './flags.js';
import { merges } from './options.js';

/** From this weight up, a lighter font is emboldened. */
const SEMIBOLD = 600;

const hasAxis = (faces: readonly Face[], ...tags: string[]): boolean =>
  faces.some(({ axes }) => axes.some(({ tag }) => tags.includes(tag)));

/** Whether the fonts have one weight, which is another, and which is not made bolder. */
function lacksWeight(weight: number | undefined, synthesizes: boolean, faces: readonly Face[]): boolean {
  if (weight === undefined || hasAxis(faces, 'wght')) return false;
  const weights = faces.map((face) => face.getSfntTable('OS/2')?.usWeightClass ?? (face.styleFlags.bold ? 700 : 400));
  const [own = weight] = weights;
  // Thin and ExtraLight often have one weight class, and differ only in their names.
  if (weights.some((other) => other !== own) || (own < 300 && faces.length > 1)) return false;
  return own !== weight && !(synthesizes && weight >= SEMIBOLD && own < SEMIBOLD);
}

function hasOneColor(values: Values, faces: readonly Face[]): boolean {
  const others = [
    'background',
    'spans',
    'strokeWidth',
    'stroke',
    'shadow',
    'underlineColor',
    'strikethroughColor',
  ] as const;
  return others.every((name) => values[name] === undefined) && !faces.some(({ flags }) => flags.color);
}

/** For a list of faces. A set has others than those that it chose. */
function styleRules(values: Values, { variations = {} }: LayoutOptions, faces: readonly Face[]): IdleRule<Values>[] {
  const { weight, italic, synthesize } = values;
  const synthesizes = synthesize !== false;
  const hasItalic = hasAxis(faces, 'ital', 'slnt') || faces.some(({ styleFlags }) => styleFlags.italic);
  const isUpright = hasAxis(faces, 'ital', 'slnt') || faces.some(({ styleFlags }) => !styleFlags.italic);
  return [
    [['weight'], 'wght' in variations && faces.length === 1, 'with --variations wght'],
    [
      ['weight'],
      lacksWeight(weight, synthesizes, faces),
      "since the fonts have one weight; name that weight's file, or a variable font",
    ],
    [
      ['italic'],
      italic === true && !synthesizes && !hasItalic,
      'since no font is italic, and none is slanted by synthesis',
    ],
    [['italic'], italic === false && !isUpright, 'since every font is italic'],
  ];
}

function fontRules(values: Values, { variations = {} }: LayoutOptions, faces: readonly Face[]): IdleRule<Values>[] {
  const { weight, italic, opticalSize, spans } = values;
  const hasOutlines = faces.some(({ flags }) => flags.scalable);
  return [
    [['synthesize'], [weight, italic, spans].every((given) => given === undefined), 'without --weight or --italic'],
    [['opticalSize'], opticalSize === 'auto' && 'opsz' in variations, 'with --variations opsz'],
    [['opticalSize'], opticalSize === 'auto' && !hasAxis(faces, 'opsz'), 'since no font has the axis opsz'],
    [['subpixel'], !hasOutlines, 'on fonts without outlines'],
    [['lineMetrics'], faces.every(({ flags }) => !flags.sfnt), 'on fonts that are not TrueType or OpenType'],
  ];
}

function lineRules(values: Values, { maxWidth, maxLines }: LayoutOptions, layout: TextLayout): IdleRule<Values>[] {
  const [along, across] =
    values.writingMode === 'vertical-rl' ? (['height', 'width'] as const) : (['width', 'height'] as const);
  const unbounded = `without --max-width or --${along}`;
  return [
    [['wrap', 'wordBreak', 'hyphenate'], maxWidth === undefined, unbounded],
    [['align'], maxWidth === undefined && (values.align === 'justify' || layout.lines.length === 1), unbounded],
    [['ellipsis'], maxLines === undefined, 'without --max-lines'],
    [['verticalAlign'], values[across] === undefined, `without --${across}`],
    [
      ['fit', 'fitMinSize', 'fitMaxHeight', 'fitBounds'],
      values.fit !== false && (values.size ?? values.fitMaxSize) === undefined && layout.size === DEFAULT_SIZE,
      `without --size or --fit-max-size, since fitting only shrinks the text, and it fits at ${DEFAULT_SIZE} px; give the largest size, like --fit-max-size 200`,
    ],
  ];
}

function placementRules(values: Values): IdleRule<Values>[] {
  const { x, y, width, height, path, writingMode } = values;
  const isVertical = writingMode === 'vertical-rl';
  return [
    [['pathOffset'], path === undefined, 'without --path'],
    [['palette'], merges(values), 'on merged outlines, where emoji are silhouettes'],
    [['x'], width === undefined, 'without --width, since the image fits the text'],
    [['y'], height === undefined, 'without --height, since the image fits the text'],
    [['verticalAlign'], (isVertical ? x : y) !== undefined, `with --${isVertical ? 'x' : 'y'}`],
  ];
}

/** A missing character that a font does map is one whose glyph is only SVG. */
function warnOfMissing(missing: readonly number[], faces: readonly Face[]): void {
  const onlySvg = missing.filter((code) => faces.some((face) => face.flags.svg && face.getCharIndex(code) !== 0));
  const undrawn = new Map(onlySvg.map((code) => [code, 'svg'] as const));
  for (const sentence of explainMissing(missing, { undrawn, indexed: false })) warn(sentence);
}

/** `faces` are the command's fonts and those of spans; of sets, those that the text uses. */
export function warnOfFaults(
  layout: TextLayout,
  options: LayoutOptions,
  values: Values,
  faces: readonly Face[],
  hasSets: boolean,
): void {
  warnOfMissing(layout.missing, faces);
  warnOfOverflow(layout, options, values);
  const paints = ['color', 'background', 'strokeColor', 'underlineColor', 'strikethroughColor', 'palette'] as const;
  warnOfIdleFlags<Values>(values, [
    [[...paints, 'gamma'], (values.format ?? 'rgba') !== 'rgba', `with --format ${values.format}`],
    [['gamma'], hasOneColor(values, faces), 'without --background, since nothing is blended'],
    ...glyphRules(values, faces),
    ...(hasSets ? [] : styleRules(values, options, faces)),
    ...fontRules(values, options, faces),
    ...placementRules(values),
    ...lineRules(values, options, layout),
  ]);
}
