import { addon } from '../../addon/addon.js';
import { HANDLE } from '../../addon/handle.js';
import { results } from '../../addon/results.js';
import type { ResolvedFont } from '../../core/face/font-list.js';
import { enforceLimit, type Limits } from '../../check/limits.js';
import { HINTING_FLAGS } from '../../core/glyph/hinting.js';
import type { ShapingStyle } from '../style/shaping-options.js';
import { shapeSegment, type Segment } from './harfbuzz.js';
import { layoutContext } from './layout-context.js';

/**
 * The numbers of one glyph.
 * @record ShapedGlyphRecord
 */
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
  TopToBottom,
  BottomToTop,
}

/** HarfBuzz lets a font turn each character into 256 glyphs before it stops, so an untried run is no longer than this. */
export const MAX_RUN_LENGTH = 8192;
/** Glyphs that one text may become, for each unit of `maxTextLength`. */
const GLYPHS_PER_UNIT = 4;
/** So many are allowed whatever the limit. */
const USUAL_GLYPHS = 4096;

/** Throws when fonts make more glyphs of a text than its limit allows. */
export function enforceGlyphLimit(limits: Limits, count: number): void {
  const excess = (): string => `The fonts make ${String(count)} glyphs of the text, four of which count as one unit`;
  if (count > USUAL_GLYPHS) enforceLimit(limits, 'maxTextLength', count / GLYPHS_PER_UNIT, excess);
}

/** What HarfBuzz has made of one segment, in logical order and without invisible characters. */
export class ShapedGlyphs {
  /** For what has no glyphs, such as a tab. */
  static readonly NONE = new ShapedGlyphs(new Float64Array(0), 0, 0);

  readonly length: number;
  /** Whether one of them is the glyph for a missing character. */
  hasMissing: boolean;
  readonly #numbers: Float64Array;
  readonly #offset: number;

  constructor(numbers: Float64Array, offset: number, length: number) {
    this.#numbers = numbers;
    this.#offset = offset;
    this.length = length;
    this.hasMissing = this.anyMissing(0, length);
  }

  get(glyph: number, field: Field): number {
    return this.#numbers[this.#offset + glyph * Field.Count + field] ?? 0;
  }

  set(glyph: number, field: Field, value: number): void {
    this.#numbers[this.#offset + glyph * Field.Count + field] = value;
  }

  add(glyph: number, field: Field, amount: number): void {
    this.set(glyph, field, this.get(glyph, field) + amount);
  }

  /** Puts the glyph for a missing character in the place of each. */
  makeMissing(): void {
    for (let glyph = 0; glyph < this.length; glyph++) this.set(glyph, Field.Glyph, 0);
    this.hasMissing = this.length > 0;
  }

  /** Whether the glyph for a missing character is among those from `first` up to `last`. */
  anyMissing(first: number, last: number): boolean {
    for (let glyph = first; glyph < last; glyph++) if (this.get(glyph, Field.Glyph) === 0) return true;
    return false;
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
}

/** Shapes a segment of `whole` for layout. Unless it `isKept`, the result shares its memory with other texts. */
export function shapeGlyphs(
  font: ResolvedFont,
  style: ShapingStyle,
  whole: string,
  segment: Segment,
  direction: Direction,
  isKept = false,
): ShapedGlyphs {
  // With too little room the text is shaped again.
  for (let count = segment.end - segment.start; ;) {
    const { numbers, offset } = layoutContext.reserve(count * Field.Count);
    count = shapeSegment(font, style, whole, segment, direction, true, numbers, offset);
    const end = offset + count * Field.Count;
    if (end > numbers.length) continue;
    if (isKept) return new ShapedGlyphs(numbers.slice(offset, end), 0, count);
    layoutContext.commit(numbers, end);
    return new ShapedGlyphs(numbers, offset, count);
  }
}

/** For questions that no style changes. */
export const PLAIN_SHAPING: ShapingStyle = {
  size: 16,
  loadFlags: HINTING_FLAGS.none,
  features: new Uint32Array(0),
  language: '',
};

/** Shapes one character or grapheme by itself. */
export const shapeAlone = (
  font: ResolvedFont,
  style: ShapingStyle,
  character: string,
  direction = Direction.LeftToRight,
): ShapedGlyphs => shapeGlyphs(font, style, character, { start: 0, end: character.length, script: 0 }, direction);

/** A glyph that the user chose, as the cluster at a string index. Even glyph 0 then stands for no missing character. */
export function chosenGlyph(
  { face, coordinates }: ResolvedFont,
  { size, loadFlags }: ShapingStyle,
  glyph: number,
  cluster: number,
  upright: boolean,
): ShapedGlyphs {
  addon.placeGlyph(face[HANDLE].id, coordinates, size, loadFlags, glyph, upright);
  const glyphs = new ShapedGlyphs(results.slice(0, Field.Count), 0, 1);
  glyphs.set(0, Field.Cluster, cluster);
  glyphs.hasMissing = false;
  return glyphs;
}
