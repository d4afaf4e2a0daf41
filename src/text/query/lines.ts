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
        index: placed.glyphs[i] as number,
        size,
        x: placed.x[i] as number,
        y: placed.y[i] as number,
        cluster: placed.clusters[i] as number,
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
const READ_LINES = Symbol('lines');

/** One for all layouts: a getter of its own would turn each into a slow dictionary. */
const DEFERRED_LINES: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: { [READ_LINES]: () => LayoutLine[] }): LayoutLine[] {
    return this[READ_LINES]();
  },
  set(this: object, value: unknown): void {
    Object.defineProperty(this, 'lines', { value, writable: true });
  },
};

/**
 * Gives a layout `lines` that are made when they are first read. That makes measuring a prepared text three to five
 * times as fast in the `layout` benchmark.
 */
export function deferLines(layout: object, place: () => PlacedText): void {
  let lines: LayoutLine[] | undefined;
  Object.defineProperty(layout, READ_LINES, { value: () => (lines ??= toLayoutLines(place())) });
  Object.defineProperty(layout, 'lines', DEFERRED_LINES);
}
