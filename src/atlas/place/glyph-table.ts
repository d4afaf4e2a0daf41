// The glyphs that a dynamic atlas knows, by font, with the order in which they give way.
import { HANDLE } from '../../addon/handle.js';
import type { Face } from '../../core/face/face.js';
import type { ResolvedFont } from '../../core/face/font-list.js';
import type { Pen } from '../draw/records.js';
import type { AtlasType } from '../types.js';
import type { Lease } from './page-space.js';
import type { Tile } from './quads.js';

/** A face at one variation, drawn in one way. It does not keep the face alive. */
export interface KnownFont {
  readonly key: string;
  readonly glyphs: Map<number, KnownGlyph>;
}

export interface KnownGlyph extends Mutable<Tile> {
  readonly font: KnownFont;
  readonly index: number;
  type: AtlasType;
  /** Absent for a blank glyph, and until it has a place. */
  lease: Lease | null;
  /** The number of the last placement that had it. */
  used: number;
}

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** Blank glyphs take no room, so nothing else would make them give way. */
const MAX_BLANKS = 4096;

const serials = new WeakMap<Face, number>();
let lastSerial = 0;

/** A face's handle would not do, since it changes when a font set closes the face and opens it again. */
function serialOf(face: Face): number {
  let serial = serials.get(face);
  if (serial === undefined) serials.set(face, (serial = ++lastSerial));
  return face[HANDLE].guard(serial);
}

export class GlyphTable {
  readonly #fonts = new Map<string, KnownFont>();
  /** The glyphs with a place as they were when this was last empty, the longest unused at the end. */
  #queue: { glyph: KnownGlyph; used: number }[] = [];
  #blanks = 0;

  /** A font stays only while it has glyphs, so add one at once if it has none. */
  font({ face, coordinates }: ResolvedFont, pen: Omit<Pen, 'line'>): KnownFont {
    const { size, loadFlags, bold, boldAdvance, slant, sideways } = pen;
    const varied = coordinates.length > 0 ? coordinates.join() : '';
    const key = `${serialOf(face)} ${size} ${loadFlags} ${Math.fround(bold)} ${Number(boldAdvance > 0)} ${slant} ${Number(sideways)} ${varied}`;
    let font = this.#fonts.get(key);
    if (font === undefined) this.#fonts.set(key, (font = { key, glyphs: new Map() }));
    return font;
  }

  /** A glyph that is blank until it has been drawn. */
  add(font: KnownFont, index: number, size: number): KnownGlyph {
    // prettier-ignore
    const glyph: KnownGlyph = {
      font, index, size, type: 'bitmap', colored: false, left: 0, top: 0, width: 0, height: 0, page: 0, x: 0, y: 0, lease: null, used: 0,
    };
    font.glyphs.set(index, glyph);
    return glyph;
  }

  remove(glyph: KnownGlyph): void {
    const { font, index } = glyph;
    font.glyphs.delete(index);
    if (font.glyphs.size === 0) this.#fonts.delete(font.key);
    glyph.lease = null;
  }

  all(): KnownGlyph[] {
    const glyphs: KnownGlyph[] = [];
    for (const font of this.#fonts.values()) for (const glyph of font.glyphs.values()) glyphs.push(glyph);
    return glyphs;
  }

  /** Counts new blank glyphs, and forgets them all when there are too many. */
  noteBlanks(count: number): void {
    this.#blanks += count;
    if (this.#blanks <= MAX_BLANKS) return;
    for (const glyph of this.all()) if (glyph.width === 0) this.remove(glyph);
    this.#blanks = 0;
  }

  /**
   * The glyph with a place that has been unused for longest, but none of placement `now`. The queue is sorted only
   * when it runs out, which leaves a placement of known glyphs nothing to do but stamp them.
   */
  oldest(now: number): KnownGlyph | null {
    for (let refilled = false; ; refilled = true) {
      for (let next = this.#queue.pop(); next; next = this.#queue.pop()) {
        if (next.glyph.lease && next.glyph.used === next.used) return next.glyph;
      }
      if (refilled) return null;
      this.#queue = this.all()
        .filter(({ lease, used }) => lease && used < now)
        .map((glyph) => ({ glyph, used: glyph.used }))
        .sort((a, b) => b.used - a.used);
    }
  }
}
