import { addon } from '../core/addon.js';
import { HANDLE } from '../core/handle.js';
import type { ResolvedFont } from '../core/font-list.js';
import { enforceLimit, type Limits } from '../core/limits.js';
import type { ShapingStyle } from './shaping-options.js';

/** The numbers of one glyph. native/text/shaper.h is the other half. */
export const enum Field {
  Glyph,
  Cluster,
  UnsafeToBreak,
  XAdvance,
  YAdvance,
  XOffset,
  YOffset,
  Count,
}

export const enum Direction {
  Guess,
  LeftToRight,
  RightToLeft,
}

/** A part of a text that HarfBuzz takes at once. */
export interface Segment {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** 0 to find it from the characters. */
  readonly script: number;
}

/** HarfBuzz lets a font turn each character into 256 glyphs before it stops, so an untried run is no longer than this. */
export const MAX_RUN_LENGTH = 8192;
/** HarfBuzz looks at five characters on each side of a run. */
const CONTEXT_UNITS = 10;
/** Glyphs that one text may become, for each unit of `maxTextLength`. */
const GLYPHS_PER_UNIT = 4;
const SHARED_GLYPHS = 4096;

// No user's code runs while a store is in use, so all stores can start in the same array.
let shared: Float64Array | undefined;

/** Where the addon writes the glyphs of one call's runs. Only the latest store is valid. */
export class GlyphStore {
  #data = (shared ??= new Float64Array(SHARED_GLYPHS * Field.Count));
  readonly #limits: Limits;
  /** Glyphs held. Lowering it drops the last ones. */
  length = 0;

  /** @param textLength Room is made for the text and for shaping its lines again: unused pages cost less than copying. */
  constructor(limits: Limits, textLength: number) {
    this.#limits = limits;
    this.#makeRoom(Math.ceil(textLength * 1.5));
  }

  get(glyph: number, field: Field): number {
    return this.#data[glyph * Field.Count + field] ?? 0;
  }

  add(glyph: number, field: Field, amount: number): void {
    this.#data[glyph * Field.Count + field] = this.get(glyph, field) + amount;
  }

  /** The first glyph from `first` on whose cluster is at or after a string index, or else `last`. */
  find(first: number, last: number, index: number): number {
    while (first < last) {
      const middle = (first + last) >>> 1;
      if (this.get(middle, Field.Cluster) < index) first = middle + 1;
      else last = middle;
    }
    return first;
  }

  /** Appends a segment's glyphs; for layout in logical order and without invisible characters. */
  shape(font: ResolvedFont, style: ShapingStyle, segment: Segment, direction: number, forLayout: boolean): void {
    const { start, end, script } = segment;
    const offset = Math.max(start - CONTEXT_UNITS, 0);
    const text = segment.text.slice(offset, end + CONTEXT_UNITS);
    for (let count = end - start; ;) {
      this.#makeRoom(count);
      count = addon.shapeRun(
        font.face[HANDLE].id,
        font.coordinates,
        style.size,
        style.loadFlags,
        text,
        offset,
        start - offset,
        end - offset,
        direction,
        script,
        style.language,
        style.features,
        forLayout,
        this.#data,
        this.length * Field.Count,
      );
      if ((this.length + count) * Field.Count > this.#data.length) continue;
      this.length += count;
      return;
    }
  }

  #makeRoom(count: number): void {
    const needed = this.length + count;
    if (needed * Field.Count <= this.#data.length) return;
    const excess = (): string => `The fonts make ${String(needed)} glyphs of the text, four of which count as one unit`;
    enforceLimit(this.#limits, 'maxTextLength', needed / GLYPHS_PER_UNIT, excess);
    const larger = new Float64Array(Math.ceil(needed * 1.5) * Field.Count);
    larger.set(this.#data.subarray(0, this.length * Field.Count));
    this.#data = larger;
  }
}
