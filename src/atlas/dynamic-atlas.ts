import { checkInteger, checkNumber, checkOptions } from '../check/arguments.js';
import { enforceLimit, type Limits } from '../check/limits.js';
import { checkPixelSize } from '../core/face/size.js';
import { HINTING_FLAGS } from '../core/glyph/hinting.js';
import type { PlacedText } from '../text/layout/placed-text.js';
import type { GlyphRuns } from '../text/output/glyph-runs.js';
import type { TextLayout } from '../text/text-layout.js';
import { boldAdvanceOf } from '../text/shape/synthetic-bold.js';
import { checkLook, LOOK_OPTIONS, MAX_SIDE, type AtlasDrawingOptions, type AtlasLook } from './draw/look.js';
import { LooseDrawer, type LooseFont } from './draw/loose-glyphs.js';
import { atlasFull, checkRoom, countPages } from './pack/arrange.js';
import { GlyphTable, type KnownFont, type KnownGlyph } from './place/glyph-table.js';
import { PagePixels, type DynamicAtlasPage, type PageRectangle } from './place/page-pixels.js';
import { PageSpace, tallestFirst, type Lease, type SpaceRules } from './place/page-space.js';
import { nameGlyph, readLayout, toQuads, type TextQuads } from './place/quads.js';
import type { AtlasType } from './types.js';

/** What {@link DynamicAtlas} takes. Fonts, variations, features and synthetic styles are those of each layout. */
export interface DynamicAtlasOptions extends AtlasDrawingOptions {
  /**
   * The pixels per em at which glyphs are drawn; quads scale them to their size in the layout.
   * Default: 32 for distance fields, and for bitmaps each glyph's own size.
   */
  size?: number | undefined;
  /** Of each page, in pixels. Default: 1,024. */
  width?: number | undefined;
  /** Of each page, in pixels. Default: 1,024. */
  height?: number | undefined;
  /** How many pages there may be before glyphs give way. Default: 4. */
  maxPages?: number | undefined;
}

/** What {@link DynamicAtlas.place} gives. */
export interface Placement extends TextQuads {
  /** The parts of the pages to upload before the quads are drawn. A page that is new, or of a new type, is listed whole. */
  readonly changed: PageRectangle[];
}

/** The glyphs of one placement that are still to be drawn, and the fonts that they are of. */
interface Order {
  readonly glyphs: KnownGlyph[];
  readonly fonts: Map<KnownFont, LooseFont & { place: number }>;
}

/** Where the pixels of a glyph are while it waits for its place. */
type Pictures = Map<KnownGlyph, { words: Uint32Array; start: number }>;

const OPTIONS = [...LOOK_OPTIONS, 'size', 'width', 'height', 'maxPages'] as const;
const MAX_PAGES = 0xffff;

const distinctInked = (glyphs: readonly KnownGlyph[]): KnownGlyph[] =>
  [...new Set(glyphs)].filter(({ width }) => width > 0);

/**
 * An atlas that draws glyphs when a text first needs them, for chat, players' names and large scripts. It takes
 * glyphs of any face, variation and size, and holds nothing that needs disposing of.
 *
 * @example
 * ```js
 * const atlas = new DynamicAtlas({ type: 'msdf', size: 42, width: 512, height: 512 });
 * const { quads, changed } = atlas.place(layoutText('Hello', { font, size: 20 }));
 * for (const { page, x, y, width, height } of changed) console.log(atlas.pages[page].data.length, x, y, width, height);
 * console.log(quads.length / 9); // 5
 * ```
 */
export class DynamicAtlas {
  /** What the pixels hold. */
  readonly type: AtlasType;
  /** The pixels per em at which glyphs are drawn, or `null` when each is drawn at its own size. */
  readonly size: number | null;
  /** The pixels between the bytes 0 and 255 of a distance field, whose edge is at 127.5; `null` for bitmaps. */
  readonly range: number | null;

  readonly #look: AtlasLook;
  readonly #rules: SpaceRules;
  readonly #table = new GlyphTable();
  readonly #drawer: LooseDrawer;
  readonly #pixels: PagePixels;
  #space: PageSpace;
  #placements = 0;
  #generation = 0;

  /** It takes no memory for a page until a glyph goes there. */
  constructor(options?: DynamicAtlasOptions) {
    const given = checkOptions('the atlas options', options, OPTIONS);
    const look = checkLook(given, true);
    const size = given.size ?? (look.type === 'bitmap' ? null : 32);
    this.type = look.type;
    this.size = size === null ? null : checkNumber('size', size, 1 / 64, 0xffff);
    this.range = look.type === 'bitmap' ? null : look.range;
    this.#look = look;
    this.#rules = {
      width: checkInteger('width', given.width ?? 1024, 1, MAX_SIDE),
      height: checkInteger('height', given.height ?? 1024, 1, MAX_SIDE),
      maxPages: checkInteger('maxPages', given.maxPages ?? 4, 1, MAX_PAGES),
      spacing: look.spacing,
    };
    this.#space = new PageSpace(this.#rules);
    this.#drawer = new LooseDrawer(look);
    this.#pixels = new PagePixels(look, this.#rules.width, this.#rules.height);
  }

  /** The pages so far, which {@link place} adds to and draws on. Their pixels are for reading. */
  get pages(): readonly DynamicAtlasPage[] {
    return this.#pixels.pages;
  }

  /** Goes up when glyphs have given way or moved. Quads from an earlier generation are stale: place their layouts again. */
  get generation(): number {
    return this.#generation;
  }

  /**
   * The quads of a layout's glyphs, of which those that the atlas lacks are drawn now. When all pages are full, the
   * glyphs that have been unused for longest give way.
   *
   * A text that would not fit even into empty pages is a `RangeError` whose `code` is `'ATLAS_FULL'`. After any
   * error the atlas is as it was. The library of the layout's first font sets the limits.
   *
   * @example
   * ```js
   * const atlas = new DynamicAtlas({ size: 32 });
   * atlas.place(layoutText('listen', { font, size: 32 }));
   * const { changed } = atlas.place(layoutText('silent', { font, size: 32 }));
   * console.log(changed.length); // 0: the same letters, so there is nothing to upload
   * ```
   */
  place(layout: TextLayout): Placement {
    const read = readLayout(layout);
    const { placed, list } = read;
    const order: Order = { glyphs: [], fonts: new Map() };
    const tiles: KnownGlyph[] = [];
    this.#placements++;
    try {
      this.#find(list, placed.styled.limits, tiles, order);
      if (order.glyphs.length > 0) this.#settle(this.#draw(order, tiles, placed, list), tiles, placed.styled.limits);
    } catch (error) {
      for (const glyph of order.glyphs) {
        if (glyph.lease) this.#space.release(glyph.lease);
        this.#table.remove(glyph);
      }
      throw error;
    }
    const { quads, colors, clusters, strokes, rules } = toQuads(read, tiles, this.#rules.width, this.#rules.height);
    if (order.glyphs.length > 0) this.#table.noteBlanks(order.glyphs.filter(({ width }) => width === 0).length);
    return { quads, colors, clusters, strokes, rules, changed: this.#pixels.takeChanges() };
  }

  /** Adds each glyph of the list to `tiles`, and those that are new to `order`. */
  #find({ runs, glyphs }: GlyphRuns, limits: Limits, tiles: KnownGlyph[], order: Order): void {
    const { type, hinting } = this.#look;
    const now = this.#placements;
    for (const { look, first, last } of runs) {
      const { font, style } = look;
      const size = this.size === null ? style.size : checkPixelSize('size', this.size, limits);
      const loadFlags = type === 'bitmap' ? (hinting ? HINTING_FLAGS[hinting] : style.hinting) : HINTING_FLAGS.none;
      const boldAdvance = boldAdvanceOf(font, font.style) / style.size;
      const pen = {
        size,
        loadFlags,
        bold: style.bold / style.size,
        boldAdvance,
        slant: style.slant,
        sideways: style.sideways,
      };
      const known = this.#table.font(font, pen);
      for (let place = first; place < last; place++) {
        const index = glyphs[place] ?? 0;
        let glyph = known.glyphs.get(index);
        if (glyph === undefined) {
          order.glyphs.push((glyph = this.#table.add(known, index, size)));
          if (!order.fonts.has(known)) order.fonts.set(known, { key: known.key, font, pen, place: order.fonts.size });
        }
        glyph.used = now;
        tiles.push(glyph);
      }
    }
  }

  /** Gives the new glyphs their sizes, and returns the pictures of those with ink. */
  #draw(order: Order, tiles: readonly KnownGlyph[], placed: PlacedText, list: GlyphRuns): Pictures {
    const { width, height, maxPages, spacing } = this.#rules;
    const refs = order.glyphs.map(({ font, index }) => ({ font: order.fonts.get(font)?.place ?? 0, index }));
    const drawn = this.#drawer.draw([...order.fonts.values()], refs, placed.styled.limits, maxPages * width * height);
    const { words } = drawn;
    const pictures: Pictures = new Map();
    let start = 0;
    order.glyphs.forEach((glyph, place) => {
      const measured = drawn.measured[place];
      if (!measured?.width) return;
      const name = (): string => `Glyph ${nameGlyph(placed, list, tiles.indexOf(glyph))}`;
      checkRoom(name, measured.width + spacing, measured.height + spacing, width, height);
      glyph.left = measured.left;
      glyph.top = measured.top;
      glyph.width = measured.width;
      glyph.height = measured.height;
      glyph.colored = measured.colored === 1;
      glyph.type = measured.isField ? this.type : 'bitmap';
      if (words) pictures.set(glyph, { words, start });
      start += glyph.width * glyph.height;
    });
    if (words === null) throw this.#full();
    return pictures;
  }

  #full(): RangeError {
    const { width, height, maxPages } = this.#rules;
    return atlasFull(
      `The text's glyphs do not fit into ${countPages(maxPages, width, height)}; ` +
        'choose a smaller size, larger pages or a higher maxPages, or place less text at once',
    );
  }

  /** Finds places for new pictures and copies them there. Nothing gives way until nothing more can fail. */
  #settle(pictures: Pictures, tiles: readonly KnownGlyph[], limits: Limits): void {
    const { width, height, maxPages } = this.#rules;
    const waiting = tallestFirst([...pictures.keys()]).filter((glyph) => !(glyph.lease = this.#space.take(glyph)));
    let count = waiting.length > 0 ? maxPages : 0;
    for (const { lease } of pictures.keys()) count = Math.max(count, (lease?.page ?? 0) + 1);
    const excess = (): string => `The atlas needs ${count} × ${width} × ${height} pixels`;
    if (count > this.pages.length) enforceLimit(limits, 'maxAtlasPixels', count * width * height, excess);
    if (waiting.length > 0) {
      const all = distinctInked(tiles);
      if (!PageSpace.holds(this.#rules, all)) throw this.#full();
      const stale = this.pages.length > 0;
      if (!waiting.every((glyph) => (glyph.lease = this.#space.take(glyph) ?? this.#evictFor(glyph)))) {
        this.#repack(tallestFirst(all), pictures);
      }
      if (stale) this.#generation++;
    }
    for (const [glyph, { words, start }] of pictures) {
      const { page, slot } = glyph.lease as Lease;
      glyph.page = page;
      glyph.x = slot.x;
      glyph.y = slot.y;
      this.#pixels.write(glyph, glyph.type, words, start);
    }
  }

  #evictFor(glyph: KnownGlyph): Lease | null {
    for (let old; (old = this.#table.oldest(this.#placements));) {
      const freed = old.lease as Lease;
      this.#space.release(freed);
      this.#table.remove(old);
      const lease = this.#space.takeOn(freed.page, glyph);
      if (lease) return lease;
    }
    return null;
  }

  /** The last resort, when only the text's own glyphs are left and they lie in each other's way. */
  #repack(tallest: readonly KnownGlyph[], pictures: Pictures): void {
    const { space, leases } = PageSpace.pack(this.#rules, tallest) as { space: PageSpace; leases: Lease[] };
    this.#space = space;
    tallest.forEach((glyph, place) => {
      if (!pictures.has(glyph)) pictures.set(glyph, { words: this.#pixels.read(glyph), start: 0 });
      glyph.lease = leases[place] ?? null;
    });
  }
}
