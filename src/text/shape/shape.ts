// One run through HarfBuzz, with none of the stages around it.
import { result } from '../../addon/results.js';
import { checkInstance, checkOptions, choiceIndex } from '../../check/arguments.js';
import { Face } from '../../core/face/face.js';
import { resolveFonts } from '../../core/face/font-list.js';
import {
  checkScript,
  checkText,
  resolveShapingStyle,
  SHAPING_OPTION_KEYS,
  type ShapingOptions,
} from '../style/shaping-options.js';
import { enforceGlyphLimit, MAX_RUN_LENGTH } from './shaped-glyphs.js';
import { shapeSegment } from './harfbuzz.js';
import { layoutContext } from './layout-context.js';

/** The way that a run goes (`hb_direction_t`): left to right, right to left, top to bottom or bottom to top. */
export type RunDirection = 'ltr' | 'rtl' | 'ttb' | 'btt';

/** What {@link shape} takes. */
export interface ShapeOptions extends ShapingOptions {
  /** Pixels per em. `face.unitsPerEm` gives results in font units. Default: 16. */
  size?: number | undefined;
  /** Default: `'auto'`, the horizontal direction of the script. */
  direction?: RunDirection | 'auto' | undefined;
}

/**
 * Glyphs in visual order, from the left or from the top (`hb_glyph_info_t`, `hb_glyph_position_t`).
 * Lengths are pixels with y up. The arrays are equally long, and may be views of a larger buffer.
 */
export interface GlyphRun {
  /** Glyph indices. 0 stands for a character that the font lacks. */
  readonly glyphs: Uint32Array;
  /** The string index at which each glyph's cluster starts. */
  readonly clusters: Uint32Array;
  /** How far the pen moves to the right after each glyph. */
  readonly xAdvances: Float64Array;
  /** How far the pen moves up after each glyph: negative in vertical text, otherwise 0. */
  readonly yAdvances: Float64Array;
  /** How far each glyph's origin is to the right of the pen. */
  readonly xOffsets: Float64Array;
  /** How far each glyph's origin is above the pen. */
  readonly yOffsets: Float64Array;
  /** The direction that was given or found. */
  readonly direction: RunDirection;
}

const KEYS = ['size', 'direction', ...SHAPING_OPTION_KEYS] as const;
const DIRECTIONS = ['auto', 'ltr', 'rtl', 'ttb', 'btt'] as const;

/** Four doubles and two 32-bit words. */
const NUMBERS_OF_GLYPH = 5;
/** For what the cuts of a trial have changed. */
const SPARE_GLYPHS = 256;
const NO_ROOM = new ArrayBuffer(0);

function toGlyphRun(buffer: ArrayBuffer, offset: number, count: number, direction: RunDirection): GlyphRun {
  return {
    glyphs: new Uint32Array(buffer, offset + 32 * count, count),
    clusters: new Uint32Array(buffer, offset + 36 * count, count),
    xAdvances: new Float64Array(buffer, offset, count),
    yAdvances: new Float64Array(buffer, offset + 8 * count, count),
    xOffsets: new Float64Array(buffer, offset + 16 * count, count),
    yOffsets: new Float64Array(buffer, offset + 24 * count, count),
    direction,
  };
}

/**
 * Turns one run of text, in one font, script and direction, into positioned glyphs (`hb_shape`).
 * The face's size and variation are left as they are. For mixed scripts or several lines use {@link layoutText}.
 *
 * @example
 * ```js
 * const run = shape(face, 'office', { size: 32 });
 * console.log(run.glyphs.length, run.xAdvances[0]); // 4 glyphs, since "ffi" is one ligature
 * ```
 */
export function shape(face: Face, text: string, options?: ShapeOptions): GlyphRun {
  const { limits } = checkInstance('face', face, Face, 'a Face').library;
  checkText(text, limits);
  const given = checkOptions('the shaping options', options, KEYS);
  const style = resolveShapingStyle(given, limits);
  const script = checkScript(given.script);
  const direction = choiceIndex('direction', given.direction ?? 'auto', DIRECTIONS);
  const font = resolveFonts([face], given.variations)[0];
  // A trial in parts refuses a font that multiplies glyphs, before HarfBuzz allocates for the whole text.
  let tried = 0;
  for (let start = 0; text.length > MAX_RUN_LENGTH && start < text.length; start += MAX_RUN_LENGTH) {
    const part = { start, end: Math.min(start + MAX_RUN_LENGTH, text.length), script };
    tried += shapeSegment(font, style, text, part, direction, false, NO_ROOM, 0);
    enforceGlyphLimit(limits, tried);
  }
  // Some fonts draw a letter as two glyphs. With too little room the text is shaped again.
  let expected = tried > 0 ? tried + SPARE_GLYPHS : Math.ceil(1.5 * text.length);
  const whole = { start: 0, end: text.length, script };
  for (;;) {
    const room = layoutContext.reserve(NUMBERS_OF_GLYPH * expected);
    const { buffer, numbers, offset } = room;
    const count = shapeSegment(font, style, text, whole, direction, false, buffer, offset);
    const end = offset + NUMBERS_OF_GLYPH * count;
    if (end <= numbers.length) {
      room.offset = end;
      return toGlyphRun(buffer, 8 * offset, count, DIRECTIONS[result(0)] as RunDirection);
    }
    enforceGlyphLimit(limits, count);
    expected = count;
  }
}
