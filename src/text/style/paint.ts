// Checks the paint of a call or a span, and hands it down to the spans inside.
import {
  checkChoice,
  checkInteger,
  checkList,
  checkNumber,
  checkObject,
  checkOptions,
  rangeError,
  typeError,
} from '../../check/arguments.js';
import { checkCssColor } from '../../check/css-color.js';
import { enforceLimit, type Limits } from '../../check/limits.js';
import { checkStroke, type ResolvedStroke } from '../../core/glyph/stroke.js';
import { typedArrayName } from '../../host/bytes.js';
import type { PaintOptions, SpanPaintOptions } from './paint-options.js';
import type { Placement } from './placement.js';

export interface ResolvedGradient {
  /** Degrees clockwise from the top. */
  readonly angle: number;
  /** At least one, in order of position. Colours are 0xRRGGBBAA. */
  readonly stops: readonly { readonly position: number; readonly color: number }[];
  readonly overSpan: boolean;
  /** What it is spread over, in the layout's pixels, or `null` for the text's box. The display list finds a span's. */
  readonly area: Readonly<Record<'x' | 'y' | 'width' | 'height', number>> | null;
}

/** A colour as 0xRRGGBBAA, or a gradient. */
export type Fill = number | ResolvedGradient;

/** `null` leaves a value to the text and its font. */
export interface ResolvedDecoration {
  readonly color: Fill | null;
  readonly thickness: number | null;
  readonly offset: number | null;
}

/** Pixels, and 0xRRGGBBAA. */
export type ResolvedShadow = Readonly<Record<'x' | 'y' | 'blur' | 'color', number>>;

/** The background of one span, which lies over that of the nearest span around it that has one. */
export interface Background {
  readonly fill: Fill;
  readonly padding: Readonly<Record<(typeof SIDES)[number], number>>;
  readonly radius: number;
  readonly outer: Background | null;
}

/** What a call or a span has set. A field that is absent is left to the call that draws. */
export interface PartialPaint {
  readonly color?: Fill;
  /** Outermost last, each wider than the one before, and none of no width. */
  readonly strokes?: readonly ResolvedStroke[];
  readonly underline?: ResolvedDecoration | null;
  readonly strikethrough?: ResolvedDecoration | null;
  readonly shadows?: readonly ResolvedShadow[];
  readonly background?: Background;
  /** Only a call has one. */
  readonly placement?: Placement;
}

/** Straight RGBA that is still the user's memory, and so may have been transferred away since it was checked. */
export interface ResolvedImage {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

export const NO_PAINT: PartialPaint = Object.freeze({});

const SIDES = ['top', 'right', 'bottom', 'left'] as const;
const MAX_STROKES = 8;
const MAX_STOPS = 256;
const MAX_SHADOWS = 16;
const MAX_BLUR = 1024;
/** For a shadow's offset, and a decoration's thickness and offset. */
const MAX_DISTANCE = 16384;

const checkDistance = (name: string, value: unknown): number => checkNumber(name, value, -MAX_DISTANCE, MAX_DISTANCE);

function checkGradient(name: string, value: unknown): ResolvedGradient {
  const { angle = 180, stops, over = 'text' } = checkOptions(name, value, ['angle', 'stops', 'over']);
  if (Array.isArray(stops)) checkInteger(`the length of ${name}.stops`, stops.length, 1, MAX_STOPS);
  else throw typeError(`${name}.stops`, 'a list of [position, colour] pairs', stops);
  let reached = 0;
  return {
    angle: checkNumber(`${name}.angle`, angle) % 360,
    stops: checkList(`${name}.stops`, stops, (path, stop) => {
      if (!Array.isArray(stop) || stop.length !== 2) throw typeError(path, 'a [position, colour] pair', stop);
      // As in CSS, a stop cannot lie before an earlier one.
      reached = Math.max(reached, checkNumber(`${path}[0]`, stop[0], 0, 1));
      return { position: reached, color: checkCssColor(`${path}[1]`, stop[1]) };
    }),
    overSpan: checkChoice(`${name}.over`, over, ['text', 'span']) === 'span',
    area: null,
  };
}

/** A user's colour or gradient. */
export function checkFill(name: string, value: unknown): Fill {
  const isGradient = typeof value === 'object' && value !== null && ('stops' in value || 'angle' in value);
  return isGradient ? checkGradient(name, value) : checkCssColor(name, value);
}

/** The fill of a whole image. Without one it is transparent. */
export const checkBackground = (value: unknown): Fill =>
  value === undefined || value === null ? 0 : checkFill('background', value);

/** Always a new object, by which the span that set a decoration is known. */
function checkDecoration(name: string, value: unknown): ResolvedDecoration | null {
  if (value === null || typeof value === 'boolean')
    return value ? { color: null, thickness: null, offset: null } : null;
  if (typeof value !== 'object') throw typeError(name, 'true, false or { color, thickness, offset }', value);
  const { color, thickness, offset } = checkOptions(name, value, ['color', 'thickness', 'offset']);
  return {
    color: color === undefined ? null : checkFill(`${name}.color`, color),
    thickness: thickness === undefined ? null : checkNumber(`${name}.thickness`, thickness, 0, MAX_DISTANCE),
    offset: offset === undefined ? null : checkDistance(`${name}.offset`, offset),
  };
}

function checkShadow(name: string, value: unknown): ResolvedShadow {
  const given = checkOptions(name, checkObject(name, value), ['x', 'y', 'blur', 'color']);
  return {
    x: checkDistance(`${name}.x`, given.x ?? 0),
    y: checkDistance(`${name}.y`, given.y ?? 0),
    blur: checkNumber(`${name}.blur`, given.blur ?? 0, 0, MAX_BLUR),
    color: checkCssColor(`${name}.color`, given.color ?? 'black'),
  };
}

/** A user's shadow, list of shadows, or `null`. */
export function checkShadows(name: string, value: unknown): ResolvedShadow[] {
  if (!Array.isArray(value)) return value === null ? [] : [checkShadow(name, value)];
  checkInteger(`the length of ${name}`, value.length, 0, MAX_SHADOWS);
  return checkList(name, value, checkShadow);
}

function checkStrokes(name: string, value: unknown): ResolvedStroke[] {
  if (!Array.isArray(value)) return [checkStroke(value, name)].filter(({ width }) => width > 0);
  checkInteger(`the length of ${name}`, value.length, 0, MAX_STROKES);
  let reached = 0;
  return checkList(name, value, (path, item) => {
    const stroke = checkStroke(checkObject(path, item), path);
    if (stroke.width > 0 && stroke.width <= reached) {
      throw rangeError(`${path}.width`, `more than ${String(reached)}, or the stroke before it hides it`, stroke.width);
    }
    reached = Math.max(reached, stroke.width);
    return stroke;
  }).filter(({ width }) => width > 0);
}

function checkSpanBackground(name: string, value: unknown, outer: Background | null): Background {
  const isBox =
    typeof value === 'object' && value !== null && ['color', 'padding', 'radius'].some((key) => key in value);
  const {
    color,
    padding = 0,
    radius = 0,
  } = isBox ? checkOptions(name, value, ['color', 'padding', 'radius']) : { color: value };
  const sides = typeof padding === 'object' ? checkOptions(`${name}.padding`, padding, SIDES) : null;
  const side = (key: (typeof SIDES)[number]): number =>
    sides ? checkDistance(`${name}.padding.${key}`, sides[key] ?? 0) : checkDistance(`${name}.padding`, padding);
  return {
    fill: checkFill(isBox ? `${name}.color` : name, color),
    padding: { top: side('top'), right: side('right'), bottom: side('bottom'), left: side('left') },
    radius: checkNumber(`${name}.radius`, radius, 0),
    outer,
  };
}

/**
 * What a call's options or a span set, over `inherited`, which is itself returned when they set nothing.
 * `prefix` goes before an option's name in errors.
 */
export function inheritPaint(
  given: Partial<Record<keyof PaintOptions, unknown>>,
  inherited: PartialPaint,
  prefix: string,
): PartialPaint {
  const { color, stroke, underline, strikethrough, shadow } = given;
  let paint = inherited;
  if (color !== undefined && color !== null) paint = { ...paint, color: checkFill(`${prefix}color`, color) };
  if (stroke !== undefined) paint = { ...paint, strokes: checkStrokes(`${prefix}stroke`, stroke) };
  if (underline !== undefined) paint = { ...paint, underline: checkDecoration(`${prefix}underline`, underline) };
  if (strikethrough !== undefined) {
    paint = { ...paint, strikethrough: checkDecoration(`${prefix}strikethrough`, strikethrough) };
  }
  if (shadow !== undefined) paint = { ...paint, shadows: checkShadows(`${prefix}shadow`, shadow) };
  return paint;
}

/** The paint of the span at a path such as `text[2]`. An outermost span inherits {@link NO_PAINT}. */
export function resolveSpanPaint(
  given: Partial<Record<keyof SpanPaintOptions, unknown>>,
  inherited: PartialPaint,
  path: string,
): PartialPaint {
  const paint = inheritPaint(given, inherited, `${path}.`);
  if (given.background === undefined || given.background === null) return paint;
  return {
    ...paint,
    background: checkSpanBackground(`${path}.background`, given.background, inherited.background ?? null),
  };
}

/** A box's image, within `maxImagePixels`. It may be an `ImageData`, or any other object with more fields. */
export function checkBoxImage(name: string, value: unknown, limits: Limits): ResolvedImage {
  const { width: givenWidth, height: givenHeight, data } = checkObject(name, value);
  const width = checkInteger(`${name}.width`, givenWidth, 1);
  const height = checkInteger(`${name}.height`, givenHeight, 1);
  const size = `${String(width)} by ${String(height)} pixels`;
  enforceLimit(limits, 'maxImagePixels', width * height, () => `${name} has ${size}`);
  if (!ArrayBuffer.isView(data) || !typedArrayName(data)?.startsWith('Uint8')) {
    throw typeError(`${name}.data`, 'a Uint8Array or Uint8ClampedArray', data);
  }
  if (data.byteLength === width * height * 4) return { width, height, data: data as ResolvedImage['data'] };
  throw rangeError(`the length of ${name}.data`, `${String(width * height * 4)}, for ${size} of RGBA`, data.byteLength);
}

/** A checked image, at the time when it is drawn. */
export function checkStillThere(image: ResolvedImage): ResolvedImage {
  if (image.data.byteLength === image.width * image.height * 4) return image;
  throw new TypeError("The pixels of a box's image have been transferred away or resized since the text was laid out");
}
