import { checkPath } from '../core/face/source.js';
import type { TextLayout } from '../text/text-layout.js';
import { checkFileOptions, type AtlasFileOptions } from './formats/file-options.js';
import { collectFiles, filesOfOne, writeBeside, type AtlasFile } from './formats/files.js';
import { placeFixed, type FixedGlyphs } from './place/fixed-glyphs.js';
import type { TextQuads } from './place/quads.js';
import type {
  AtlasContent,
  AtlasGlyph,
  AtlasGrid,
  AtlasMetrics,
  AtlasPage,
  AtlasStyle,
  AtlasType,
  KerningPair,
} from './types.js';

/**
 * Glyphs in textures, with what it takes to set text from them: plain data from {@link buildAtlas}.
 *
 * @example
 * ```js
 * const { pages, glyphs } = await buildAtlas(face, { text: 'AB' });
 * for (const { page, x, y, width, height } of glyphs) console.log(pages[page].width, x, y, width, height);
 * ```
 */
export class Atlas {
  /** What the pixels hold. */
  readonly type: AtlasType;
  /** Pixels per em. */
  readonly size: number;
  /** The pixels between the bytes 0 and 255 of a distance field, whose edge is at 127.5; `null` for bitmaps. */
  readonly range: number | null;
  /** The first font's family, if it has a name. */
  readonly familyName: string | null;
  /** The first font's line metrics. */
  readonly metrics: AtlasMetrics;
  /** At least one page. In a sheet they hold the other atlases' glyphs too. */
  readonly pages: readonly AtlasPage[];
  /** Ascending by id. Characters with one glyph share its rectangle. */
  readonly glyphs: readonly AtlasGlyph[];
  /** The glyph to draw for a character that the atlas lacks, or `null` without the option `notdef`. It is not in {@link glyphs}. */
  readonly notdef: AtlasGlyph | null;
  /** The pairs that are kerned, ascending. Both of a pair are from one font. */
  readonly kerning: readonly KerningPair[];
  /**
   * The code points that were asked for and that no font has in a form that this atlas can draw, ascending.
   * In an atlas of glyph indices they are indices.
   */
  readonly missing: readonly number[];
  /** The names in the option `family` that no font has. */
  readonly missingFamilies: readonly string[];
  /** The cells, or `null` without the option `grid`. */
  readonly grid: AtlasGrid | null;
  /** @internal */
  readonly style: AtlasStyle;
  readonly #fixed: FixedGlyphs;

  /** @internal */
  constructor(fields: AtlasContent, fixed: FixedGlyphs, missingFamilies: readonly string[]) {
    this.type = fields.type;
    this.size = fields.size;
    this.range = fields.range;
    this.familyName = fields.familyName;
    this.metrics = fields.metrics;
    this.pages = fields.pages;
    this.glyphs = fields.glyphs;
    this.notdef = fields.notdef;
    this.kerning = fields.kerning;
    this.missing = fields.missing;
    this.missingFamilies = missingFamilies;
    this.grid = fields.grid;
    this.style = fields.style;
    this.#fixed = fixed;
  }

  /** @internal */
  get fixed(): FixedGlyphs {
    return this.#fixed;
  }

  /**
   * The quads of a layout's glyphs, scaled to their sizes. The layout must have the atlas's fonts and variations.
   * Build the atlas with `shaped: true` and the same `features`, so that it has all that shaping makes, and with
   * `styles` for bold and italic spans.
   *
   * A glyph with ink that the atlas lacks is a `RangeError` that names it, and whose `code` is `'MISSING_GLYPH'`.
   * One that it was asked for and cannot draw is shown from the next font, or else is in {@link missing} and has no quad.
   *
   * @example
   * ```js
   * const atlas = await buildAtlas(font, { text: 'office', shaped: true });
   * const { quads } = atlas.place(layoutText('coffee', { font, size: 20 }));
   * const [x, y, width, height, u0, v0, u1, v1, page] = quads;
   * ```
   */
  place(layout: TextLayout): TextQuads {
    return placeFixed([this.#fixed], layout);
  }

  /**
   * The atlas's files in memory: a PNG a page, encoded off the main thread, and last the descriptor.
   * The formats `'lvgl'`, `'gfx'` and `'bdf'` hold their own pixels, and give one file.
   *
   * @param name The descriptor's file name, like `'title.fnt'`. The pages are `title.png`, or `title_0.png` and on.
   * @example
   * ```js
   * const atlas = await buildAtlas(face, { size: 32, text: 'Game over' });
   * const files = await atlas.toFiles('title.fnt');
   * console.log(files.map(({ name }) => name)); // ['title.png', 'title.fnt']
   * ```
   */
  async toFiles(name: string, options?: AtlasFileOptions): Promise<AtlasFile[]> {
    return collectFiles(filesOfOne(this, checkFileOptions(name, options)));
  }

  /**
   * Writes the files of {@link toFiles} and makes their folder. After a failure or an abort, earlier files of the
   * same names are as they were.
   *
   * @param file The descriptor's path or file URL.
   * @returns The paths that were written, the descriptor's last.
   * @example
   * ```js
   * const atlas = await buildAtlas(face, { size: 24, text: '0123456789' });
   * await atlas.write('out/score.xml'); // and out/score.png
   * ```
   */
  async write(file: string | URL, options?: AtlasFileOptions): Promise<string[]> {
    const target = checkPath('file', file);
    return writeBeside(target, filesOfOne(this, checkFileOptions(target, options)));
  }
}
