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

/** The {@link Field}s of glyphs, end to end. Short runs share one, so that each is a single object to the collector. */
export type GlyphRecords = Float64Array;

/** What HarfBuzz has made of one segment, in logical order and without invisible characters. */
export interface ShapedGlyphs {
  readonly glyphs: GlyphRecords;
  /** Its share of `glyphs`, without `last`. Tabs, boxes and invisible characters have none. */
  readonly first: number;
  readonly last: number;
  /** Whether shaping gave the glyph for a missing character. A part of a run goes by the whole. */
  readonly hasMissing: boolean;
}

export const NO_GLYPHS: ShapedGlyphs = { glyphs: new Float64Array(0), first: 0, last: 0, hasMissing: false };

export const countGlyphs = ({ first, last }: ShapedGlyphs): number => last - first;

export const getField = (glyphs: GlyphRecords, glyph: number, field: Field): number =>
  glyphs[glyph * Field.Count + field] ?? 0;

export function setField(glyphs: GlyphRecords, glyph: number, field: Field, value: number): void {
  glyphs[glyph * Field.Count + field] = value;
}

export function addToField(glyphs: GlyphRecords, glyph: number, field: Field, amount: number): void {
  setField(glyphs, glyph, field, getField(glyphs, glyph, field) + amount);
}

// These two give integers: once a field has held a double, V8 allocates a box for it in every object of that shape.
export const glyphIndexOf = (glyphs: GlyphRecords, glyph: number): number => getField(glyphs, glyph, Field.Glyph) | 0;
export const clusterOf = (glyphs: GlyphRecords, glyph: number): number => getField(glyphs, glyph, Field.Cluster) | 0;

/** Whether the glyph for a missing character is among those from `first` up to `last`. */
export function anyMissing(glyphs: GlyphRecords, first: number, last: number): boolean {
  for (let glyph = first; glyph < last; glyph++) if (getField(glyphs, glyph, Field.Glyph) === 0) return true;
  return false;
}

/** Puts the glyph for a missing character in the place of each. */
export function makeMissing({ glyphs, first, last }: ShapedGlyphs): ShapedGlyphs {
  for (let glyph = first; glyph < last; glyph++) setField(glyphs, glyph, Field.Glyph, 0);
  return { glyphs, first, last, hasMissing: last > first };
}

/** The first glyph from `first` on whose cluster is at or after a string index, or else `last`. */
export function findGlyph(glyphs: GlyphRecords, first: number, last: number, index: number): number {
  while (first < last) {
    const middle = (first + last) >>> 1;
    if (clusterOf(glyphs, middle) < index) first = middle + 1;
    else last = middle;
  }
  return first;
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
    // One more, since the room may start in the middle of a record.
    const room = layoutContext.reserve((count + 1) * Field.Count);
    const { numbers, offset } = room;
    const first = Math.ceil(offset / Field.Count) | 0;
    count = shapeSegment(font, style, whole, segment, direction, true, numbers, first * Field.Count);
    const last = first + count;
    const end = last * Field.Count;
    if (end > numbers.length) continue;
    const hasMissing = anyMissing(numbers, first, last);
    if (isKept) return { glyphs: numbers.slice(first * Field.Count, end), first: 0, last: count, hasMissing };
    room.offset = end;
    return { glyphs: numbers, first, last, hasMissing };
  }
}

/** Lets the next run have the room of one that is of no use. */
export function discardGlyphs({ glyphs, first, last }: ShapedGlyphs): void {
  layoutContext.takeBack(glyphs, first * Field.Count, last * Field.Count);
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
  const glyphs = results.slice(0, Field.Count);
  setField(glyphs, 0, Field.Cluster, cluster);
  return { glyphs, first: 0, last: 1, hasMissing: false };
}
