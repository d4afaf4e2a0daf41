import { checkNumber, checkOptions, choiceIndex } from '../../check/arguments.js';
import { checkCssColor, type CssColor } from '../../check/css-color.js';
import { LINE_JOINS, type LineJoin } from './outline.js';

/** A border around the glyphs of a text or an atlas (`FT_Stroker`). Colour glyphs and bitmap fonts get none. */
export interface Stroke {
  /** The pixels that it adds outside the glyphs. It moves none of them. */
  width: number;
  /** Default: black. */
  color?: CssColor | undefined;
  /** How it turns corners. Default: `'round'`. */
  lineJoin?: LineJoin | undefined;
}

/** A checked {@link Stroke}: 0xRRGGBBAA, an `FT_Stroker_LineJoin`, and a width of 0 for none. */
export type ResolvedStroke = Readonly<Record<keyof Stroke, number>>;

const MAX_WIDTH = 4096;
export const NO_STROKE: ResolvedStroke = { width: 0, color: 0, lineJoin: 0 };
/** No miter reaches further from its corner than this many of its stroke's widths. */
export const MITER_LIMIT = 4;

export const isMitered = ({ lineJoin }: ResolvedStroke): boolean => LINE_JOINS[lineJoin]?.startsWith('miter') === true;

export function checkStroke(value: unknown, name = 'stroke'): ResolvedStroke {
  if (value === undefined || value === null) return NO_STROKE;
  const { width, color = 'black', lineJoin = 'round' } = checkOptions(name, value, ['width', 'color', 'lineJoin']);
  return {
    width: checkNumber(`${name}.width`, width, 0, MAX_WIDTH),
    color: checkCssColor(`${name}.color`, color),
    lineJoin: choiceIndex(`${name}.lineJoin`, lineJoin, LINE_JOINS),
  };
}
