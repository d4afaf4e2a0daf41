import { checkChoice, checkInstance, checkOptions, choiceIndex } from '../core/check.js';
import { Face } from '../core/face.js';
import { resolveFonts } from '../core/font-list.js';
import { HINTING_FLAGS, HINTINGS } from '../core/hinting.js';
import { result } from '../core/results.js';
import { checkPixelSize } from '../core/size.js';
import { Field, GlyphStore, MAX_RUN_LENGTH } from './glyph-store.js';
import { checkText, DEFAULT_SIZE } from './layout-options.js';
import {
  checkFeatures,
  checkLanguage,
  checkScript,
  SHAPING_OPTION_KEYS,
  type ShapingOptions,
} from './shaping-options.js';
import { reserve } from './slab.js';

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

function toRun(store: GlyphStore, direction: RunDirection): GlyphRun {
  const count = store.length;
  const { buffer, offset } = reserve(40 * count);
  const xAdvances = new Float64Array(buffer, offset, count);
  const yAdvances = new Float64Array(buffer, offset + 8 * count, count);
  const xOffsets = new Float64Array(buffer, offset + 16 * count, count);
  const yOffsets = new Float64Array(buffer, offset + 24 * count, count);
  const glyphs = new Uint32Array(buffer, offset + 32 * count, count);
  const clusters = new Uint32Array(buffer, offset + 36 * count, count);
  for (let i = 0; i < count; i++) {
    glyphs[i] = store.get(i, Field.Glyph);
    clusters[i] = store.get(i, Field.Cluster);
    xAdvances[i] = store.get(i, Field.XAdvance);
    yAdvances[i] = store.get(i, Field.YAdvance);
    xOffsets[i] = store.get(i, Field.XOffset);
    yOffsets[i] = store.get(i, Field.YOffset);
  }
  return { glyphs, clusters, xAdvances, yAdvances, xOffsets, yOffsets, direction };
}

/**
 * Turns one run of text, in one font, script and direction, into positioned glyphs (`hb_shape`).
 * The face's size and variation are left as they are. For mixed scripts or several lines use {@link layoutText}.
 */
export function shape(face: Face, text: string, options?: ShapeOptions): GlyphRun {
  const { limits } = checkInstance('face', face, Face, 'a Face').library;
  checkText(text, limits);
  const given = checkOptions('the shaping options', options, KEYS);
  const style = {
    size: checkPixelSize('size', given.size ?? DEFAULT_SIZE, limits),
    loadFlags: HINTING_FLAGS[checkChoice('hinting', given.hinting ?? 'none', HINTINGS)],
    features: checkFeatures(given.features),
    language: checkLanguage(given.language),
    script: checkScript(given.script),
  };
  const direction = choiceIndex('direction', given.direction ?? 'auto', DIRECTIONS);
  const [font] = resolveFonts([face], given.variations);
  const store = new GlyphStore(limits, text.length);
  if (text.length > MAX_RUN_LENGTH) {
    // A trial in parts refuses a font that multiplies glyphs, before HarfBuzz allocates for the whole text.
    for (let start = 0; start < text.length; start += MAX_RUN_LENGTH) {
      const end = Math.min(start + MAX_RUN_LENGTH, text.length);
      store.shape(font, style, { text, start, end, script: style.script }, direction, false);
    }
    store.length = 0;
  }
  store.shape(font, style, { text, start: 0, end: text.length, script: style.script }, direction, false);
  return toRun(store, DIRECTIONS[result(0)] as RunDirection);
}
