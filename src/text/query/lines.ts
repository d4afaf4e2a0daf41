// Placed text as the objects that users read.
import type { Face } from '../../core/face/face.js';
import type { LineBox, PlacedGlyphs, PlacedLine, PlacedText } from '../layout/placed-text.js';

/** A glyph in its place. */
export interface LayoutGlyph {
  /** The one of the given fonts that it comes from. */
  readonly face: Face;
  /** Its index in that face. */
  readonly index: number;
  /** Pixels per em. */
  readonly size: number;
  /** Pixels from the layout's left edge to its origin. */
  readonly x: number;
  /** Pixels from the layout's top down to its origin. */
  readonly y: number;
  /** The string index at which its cluster starts. For an ellipsis, the index at which the text is cut. */
  readonly cluster: number;
  /** Set only in vertical writing, for a glyph that is turned a quarter clockwise about its origin. */
  readonly sideways?: true;
}

/** One line of a {@link TextLayout}. */
export interface LayoutLine extends LineBox {
  /** From left to right, or from the top. Tabs, boxes, invisible characters and the spaces at a wrap have none. */
  readonly glyphs: LayoutGlyph[];
}

const SIDEWAYS = { sideways: true } as const;

function toGlyphs({ runs, firstGlyph, endGlyph }: PlacedLine, placed: PlacedGlyphs): LayoutGlyph[] {
  const glyphs = new Array<LayoutGlyph>(endGlyph - firstGlyph);
  for (const run of runs) {
    const {
      face,
      style: { size },
    } = run.font;
    for (let i = run.firstGlyph; i < run.endGlyph; i++) {
      glyphs[i - firstGlyph] = {
        face,
        index: placed.glyphs[i] ?? 0,
        size,
        x: placed.x[i] ?? 0,
        y: placed.y[i] ?? 0,
        cluster: placed.clusters[i] ?? 0,
      };
      if (run.sideways) Object.assign(glyphs[i - firstGlyph] as LayoutGlyph, SIDEWAYS);
    }
  }
  return glyphs;
}

export function toLayoutLines(placed: PlacedText): LayoutLine[] {
  return placed.lines.map((line) => {
    const { start, end, x, y, width, height, baseline, direction } = line;
    return { start, end, x, y, width, height, baseline, direction, glyphs: toGlyphs(line, placed) };
  });
}

/** A hidden property and not a private field, so that it is found through a Proxy, as Vue puts round its state. */
const READ_GLYPHS = Symbol('glyphs');

/** One for all lines: a getter of its own would turn each line into a slow dictionary. */
const DEFERRED_GLYPHS: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: { [READ_GLYPHS]: () => LayoutGlyph[] }): LayoutGlyph[] {
    return this[READ_GLYPHS]();
  },
  set(this: LayoutLine, value: unknown): void {
    Object.defineProperty(this, 'glyphs', { value, writable: true });
  },
};

/**
 * Lines whose glyphs are made when they are first read, and which copy, compare and change as the plain ones do.
 * That makes wrapping a prepared text three to five times as fast in the `layout` benchmark.
 */
export function toDeferredLines(lines: readonly LineBox[], place: () => PlacedText): LayoutLine[] {
  return lines.map(({ start, end, x, y, width, height, baseline, direction }, index) => {
    let glyphs: LayoutGlyph[] | undefined;
    const value = (): LayoutGlyph[] => (glyphs ??= toGlyphs(place().lines[index] as PlacedLine, place()));
    const line = { start, end, x, y, width, height, baseline, direction };
    Object.defineProperty(line, READ_GLYPHS, { value });
    return Object.defineProperty(line, 'glyphs', DEFERRED_GLYPHS) as LayoutLine;
  });
}
