// How near a face is to a style, by section 5.2 of CSS Fonts 4. Lists of faces and searches for fonts all go by it.

/** The styles that a face can show. */
export interface FaceStyle {
  /** Its weights, from 1 to 1000. They differ in a variable font. */
  readonly lightest: number;
  readonly heaviest: number;
  /** Per cent of the normal width. */
  readonly width: number;
  readonly upright: boolean;
  readonly italic: boolean;
}

export const [REGULAR, MEDIUM, SEMIBOLD, BOLD] = [400, 500, 600, 700];
export const NORMAL_WIDTH = 100;
/** The `slnt` of CSS's `oblique`. */
export const OBLIQUE_ANGLE = -14;

/** In the order of `usWidthClass`, from 1. */
export const WIDTHS = new Map([
  ['ultracondensed', 50],
  ['extracondensed', 63],
  ['condensed', 75],
  ['semicondensed', 87],
  ['normal', 100],
  ['semiexpanded', 113],
  ['expanded', 125],
  ['extraexpanded', 150],
  ['ultraexpanded', 200],
]);

export const widthOf = (widthClass: number): number =>
  [...WIDTHS.values()][Math.min(widthClass, 9) - 1] ?? NORMAL_WIDTH;

/** Bold looks among heavier faces first, and light among lighter ones. Regular tries up to medium, and then as light does. */
function weightRank(wanted: number, { lightest, heaviest }: FaceStyle): number {
  const nearest = Math.min(Math.max(wanted, lightest), heaviest);
  const distance = Math.abs(nearest - wanted);
  if (distance === 0) return 0;
  if (nearest < wanted) return wanted < REGULAR ? distance : 1000 + distance;
  return wanted > MEDIUM || (wanted >= REGULAR && nearest <= MEDIUM) ? distance : 2000 + distance;
}

/** Lower is nearer. The width counts most, then the slope, and then the weight. */
export function styleRank(style: FaceStyle, weight: number, italic: boolean, width = NORMAL_WIDTH): number {
  const isOtherSide = width > NORMAL_WIDTH ? style.width < width : style.width > width;
  const widthRank = Math.abs(style.width - width) + (isOtherSide ? 1000 : 0);
  return 1e6 * widthRank + ((italic ? style.italic : style.upright) ? 0 : 1e4) + weightRank(weight, style);
}
