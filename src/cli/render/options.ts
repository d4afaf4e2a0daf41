// From the flags of `render` to the options of layout and drawing.
import type { Face } from '../../core/index.js';
import type {
  LayoutImageOptions,
  LayoutOptions,
  Padding,
  PaintOptions,
  PlacementOptions,
  SvgOptions,
} from '../../text/index.js';
import { UsageError } from '../command.js';
import { readStroke, readSwitchOrParts, readSynthetic } from '../drawing-flags.js';
import { pick } from '../flags.js';
import { matchAxes } from '../font-flags.js';
import type { Fonts } from '../fonts/chosen.js';
import { matchFeatures } from '../values/features.js';
import type { IMAGE_FLAGS, Values } from './flags.js';
import { readHyphenation } from './hyphenation.js';

function paddingOf({ padding = 0 }: Values): Record<keyof Padding, number> {
  const side = (name: keyof Padding): number => (typeof padding === 'number' ? padding : (padding[name] ?? 0));
  return { top: side('top'), right: side('right'), bottom: side('bottom'), left: side('left') };
}

/** The room inside the padding of an image, along its lines and across them. A layout does not know its image. */
function roomInImage(values: Values): [number | undefined, number | undefined] {
  const { width, height, writingMode } = values;
  const { top, right, bottom, left } = paddingOf(values);
  const inner = (size: number | undefined, margins: number): number | undefined =>
    size === undefined ? undefined : Math.max(0, size - margins);
  const [across, down] = [inner(width, left + right), inner(height, top + bottom)];
  return writingMode === 'vertical-rl' ? [down, across] : [across, down];
}

/** The options whose tags are spelt as the faces have them. */
export const matchFontOptions = (values: Values, faces: Face[]): Pick<LayoutOptions, 'variations' | 'features'> => ({
  variations: matchAxes(values.variations, faces),
  features: matchFeatures(values.features, faces),
});

export async function readLayoutOptions(values: Values, font: Fonts): Promise<LayoutOptions> {
  const { fitMinSize: minSize, fitMaxSize: maxSize, fitBounds: bounds, fitMaxHeight, hyphenate, encoding } = values;
  const [maxWidth, maxHeight] = roomInImage(values);
  const fits = readSwitchOrParts(values.fit, { minSize, maxSize, bounds, fitMaxHeight });
  if (
    fits &&
    [maxWidth, maxHeight, fitMaxHeight, values.maxWidth, values.maxLines].every((bound) => bound === undefined)
  ) {
    throw new UsageError('--fit needs something to fit: --width, --height, --max-width or --fit-max-height');
  }
  return {
    font,
    maxWidth,
    ...pick(values, [
      'size',
      'family',
      'weight',
      'italic',
      'synthesize',
      'opticalSize',
      'language',
      'script',
      'hinting',
    ]),
    ...pick(values, ['direction', 'writingMode', 'maxWidth', 'maxLines', 'ellipsis', 'wrap', 'wordBreak', 'align']),
    ...pick(values, ['indent', 'lineHeight', 'lineMetrics', 'letterSpacing', 'wordSpacing', 'tabSize']),
    ...readSynthetic(values),
    hyphenate: hyphenate === undefined ? undefined : await readHyphenation(hyphenate, encoding),
    fit: fits ? { minSize, maxSize, bounds, maxHeight: fitMaxHeight ?? maxHeight } : undefined,
    // Fitting by ink counts them.
    ...(bounds === 'ink' && readPaint(values)),
  };
}

function readStrokes(values: Values): PaintOptions['stroke'] {
  const { stroke, strokeWidth, strokeColor, strokeLineJoin } = values;
  if (stroke === undefined) return readStroke(values);
  if ((strokeWidth ?? strokeColor ?? strokeLineJoin) === undefined) return stroke;
  throw new UsageError('Give each stroke whole, like --stroke "4px white round", or one by --stroke-width, not both');
}

export function readPaint(values: Values): PaintOptions {
  const decoration = (name: 'underline' | 'strikethrough'): PaintOptions['underline'] =>
    readSwitchOrParts(values[name], {
      color: values[`${name}Color`],
      thickness: values[`${name}Thickness`],
      offset: values[`${name}Offset`],
    });
  return {
    ...pick(values, ['color', 'shadow']),
    stroke: readStrokes(values),
    underline: decoration('underline'),
    strikethrough: decoration('strikethrough'),
  };
}

function readPath({ path: data, pathOffset: offset, pathRadius: radius }: Values): PlacementOptions['path'] {
  if (data !== undefined && radius !== undefined) throw new UsageError('Give either --path or --path-radius');
  if (data !== undefined) return { data, offset };
  return radius === undefined ? undefined : { radius };
}

/** The image's size, and where the text goes in it. */
export const readPlacement = (
  values: Values,
): Pick<LayoutImageOptions & SvgOptions, keyof typeof IMAGE_FLAGS> & PlacementOptions => ({
  ...pick(values, ['width', 'height', 'verticalAlign', 'padding']),
  ...pick(values, ['x', 'y', 'rotate', 'transform', 'scale', 'opacity', 'clip']),
  path: readPath(values),
});

export const merges = ({ merge, offset = 0 }: Values): boolean => merge ?? offset !== 0;

/** What PNG and SVG take alike. */
export function readDrawing(values: Values): LayoutImageOptions & SvgOptions {
  const { background } = values;
  return {
    ...readPaint(values),
    ...readPlacement(values),
    ...pick(values, ['colorGlyphs', 'palette']),
    background: typeof background === 'object' && 'file' in background ? undefined : background,
  };
}
