// The styles that a font's rules declare.
import type { Face } from '../../core/face/face.js';
import { describeFace } from '../../core/find/describe.js';
import { NORMAL_WIDTH, type FaceStyle } from '../../core/sfnt/style.js';
import { cssRange, type Descriptors } from './css.js';

type Ends = readonly [number, number];

export interface RuleStyle {
  readonly weights: Ends;
  /** Per cent. */
  readonly widths: Ends;
  /** A value of `font-style`. */
  readonly slope: string;
}

/** The width classes are multiples of this, which {@link FaceStyle} rounds. */
const WIDTH_STEP = 12.5;

export const clamp = (value: number, [least, most]: Ends): number => Math.min(Math.max(value, least), most);

function axisOf(face: Face, wanted: string): Ends | undefined {
  const axis = face.axes.find(({ tag }) => tag === wanted);
  return axis && [axis.minimum, axis.maximum];
}

/** One style, or two for a font whose `ital` axis has both. */
export function stylesOf(face: Face, declared: Partial<FaceStyle>): RuleStyle[] {
  const { lightest, heaviest, width, upright, italic, italicAxis } = { ...describeFace(face), ...declared };
  const slant = declared.italic === undefined && italicAxis !== 'ital' ? axisOf(face, 'slnt') : undefined;
  // CSS measures the angle the other way.
  const slopes = slant
    ? [`oblique ${cssRange([-slant[1], -slant[0]], 'deg')}`]
    : [...(upright ? ['normal'] : []), ...(italic ? ['italic'] : [])];
  const ofClass = Math.round(width / WIDTH_STEP) * WIDTH_STEP;
  return slopes.map((slope) => ({
    weights: [clamp(lightest, [1, 1000]), clamp(heaviest, [1, 1000])],
    widths: axisOf(face, 'wdth') ?? [ofClass, ofClass],
    slope,
  }));
}

export const styleDescriptors = ({ weights, widths, slope }: RuleStyle): Descriptors => ({
  'font-style': slope,
  'font-weight': cssRange(weights),
  'font-stretch': widths.every((width) => width === NORMAL_WIDTH) ? null : cssRange(widths, '%'),
});
