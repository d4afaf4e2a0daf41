import { addon } from '../../addon/addon.js';
import { HANDLE, Resource, type Handle } from '../../addon/handle.js';
import { Snapshot } from '../../addon/records/glyph.js';
import { result } from '../../addon/results.js';
import { checkCharacter, checkInstance, checkInteger, checkOptions } from '../../check/arguments.js';
import { from26Dot6 } from '../../check/units.js';
import { Face } from '../face/face.js';
import { decodeSizeMetrics, type SizeMetrics } from '../face/size.js';
import type { FontSource } from '../face/source.js';
import type { Point } from '../glyph/geometry.js';
import { takeBitmap, takeOutline } from '../glyph/snapshot.js';
import { defaultLibrary } from '../library/default-library.js';
import { Library } from '../library/library.js';
import { CachedFont, type CachedFontOptions } from './font.js';
import {
  checkCacheSize,
  fetchGlyph,
  parseCacheOptions,
  type CachedBitmap,
  type CachedGlyph,
  type CacheLoadOptions,
} from './glyphs.js';

/** What a {@link CacheManager} is made with. Past each limit, what was used least recently goes first. */
export interface CacheOptions {
  /** Faces that are open at once. Default: 8. */
  maxFaces?: number | undefined;
  /** Sizes, with their hinting state, over all faces. Default: 32. */
  maxSizes?: number | undefined;
  /** Bytes of cached glyphs and character codes. Faces, sizes and the fonts' own bytes come on top. Default: 8 MiB. */
  maxBytes?: number | undefined;
  /** The library whose modules, properties, limits and memory are used. Default: the {@link defaultLibrary}. */
  library?: Library | undefined;
}

const MAX_COUNT = 2 ** 31 - 1;

function resetCache(this: Handle): void {
  addon.resetCache(this.id);
}

const advanceFromResults = (): Point => ({
  x: from26Dot6(result(Snapshot.AdvanceX)),
  y: from26Dot6(result(Snapshot.AdvanceY)),
});

/**
 * FreeType's cache of faces, sizes, character codes and glyphs (`FTC_Manager` with its three caches), for drawing
 * from many fonts in bounded memory. It empties itself when its library's modules, properties or limits change.
 *
 * @example
 * ```js
 * const cache = new CacheManager({ maxBytes: 2 ** 20 });
 * const sans = cache.addFont('DejaVuSans.ttf');
 * const { bitmap, advance } = cache.lookupBitmap(sans, 16, cache.lookupCharIndex(sans, 'A'));
 * console.log(bitmap.width, advance.x);
 * cache.dispose();
 * ```
 */
export class CacheManager extends Resource {
  readonly #library: Library;

  /** Makes an empty cache (`FTC_Manager_New`). */
  constructor(options?: CacheOptions) {
    const given = checkOptions('the cache options', options, ['maxFaces', 'maxSizes', 'maxBytes', 'library']);
    const maxFaces = checkInteger('maxFaces', given.maxFaces ?? 8, 1, MAX_COUNT);
    const maxSizes = checkInteger('maxSizes', given.maxSizes ?? 32, 1, MAX_COUNT);
    const maxBytes = checkInteger('maxBytes', given.maxBytes ?? 2 ** 23, 1, MAX_COUNT);
    const library = checkInstance('library', given.library ?? defaultLibrary(), Library, 'a Library');
    super('cache', addon.createCache(library[HANDLE].id, maxFaces, maxSizes, maxBytes), library[HANDLE]);
    this[HANDLE].beforeModuleRemoval = resetCache;
    this.#library = library;
  }

  /** The library that the cache belongs to. */
  get library(): Library {
    return this[HANDLE].guard(this.#library);
  }

  /**
   * Registers a font. A file is read when a look-up first needs it, and again after its face was evicted, so that is
   * when its errors come. Bytes are checked and copied now, and held until the font is removed.
   *
   * @example
   * ```js
   * const cache = new CacheManager();
   * const bold = cache.addFont('CalSansVF.ttf', { variations: { wght: 700 } });
   * const { bitmap } = cache.lookupBitmap(bold, 24, cache.lookupCharIndex(bold, 'A'));
   * ```
   */
  addFont(source: FontSource, options?: CachedFontOptions): CachedFont;
  /** Registers a face's font with its present variation, charmap and attached metrics. The face may then be disposed of. */
  addFont(face: Face): CachedFont;
  addFont(source: FontSource | Face, options?: CachedFontOptions): CachedFont {
    return new CachedFont(this[HANDLE], this.library, source, options);
  }

  /**
   * Forgets a font and all that was cached of it (`FTC_Manager_RemoveFaceID`). Removing it again is harmless.
   *
   * @example
   * ```js
   * const cache = new CacheManager();
   * const upload = cache.addFont(fs.readFileSync('DejaVuSans.ttf'));
   * const { height } = cache.lookupSize(upload, 16);
   * cache.removeFont(upload); // frees the cache's copy of the bytes
   * ```
   */
  removeFont(font: CachedFont): void {
    checkInstance('font', this[HANDLE].guard(font), CachedFont, 'a CachedFont from addFont').remove(this[HANDLE]);
  }

  /**
   * Closes all faces and forgets all glyphs (`FTC_Manager_Reset`). The fonts stay registered.
   *
   * @example
   * ```js
   * const cache = new CacheManager();
   * const sans = cache.addFont('DejaVuSans.ttf');
   * cache.lookupSize(sans, 16);
   * cache.reset(); // gives the memory back; the next look-up reads the file again
   * ```
   */
  reset(): void {
    addon.resetCache(this[HANDLE].id);
  }

  /**
   * The glyph of a code or of a string of one code point, or 0 when the font lacks it (`FTC_CMapCache_Lookup`).
   *
   * @param charmap An index into the face's `charmaps`. Default: the one that {@link Face.getCharIndex} would use.
   * @example
   * ```js
   * const cache = new CacheManager();
   * const fonts = [cache.addFont('DejaVuSans.ttf'), cache.addFont('BIZUDPGothic-Regular.ttf')];
   * console.log(fonts.findIndex((one) => cache.lookupCharIndex(one, '語') !== 0)); // 1
   * ```
   */
  lookupCharIndex(font: CachedFont, character: number | string, charmap?: number): number {
    const code = checkCharacter('character', character);
    const chosen = charmap === undefined ? -1 : checkInteger('charmap', charmap, 0, 0xffff);
    const cache = this[HANDLE];
    for (;;) {
      const index = addon.cachedCharIndex(
        cache.id,
        CachedFont.numberIn(cache, font),
        chosen,
        code,
        typeof character === 'string',
      );
      if (index !== null) return index;
      font.load();
    }
  }

  /**
   * A rendered glyph of any size. Small ones are stored compactly (`FTC_SBitCache_LookupScaler`), and the others as
   * {@link lookupGlyph} stores them.
   *
   * @param size Pixels per em, 1 or more, kept to 1/64.
   * @example
   * ```js
   * const cache = new CacheManager();
   * const sans = cache.addFont('DejaVuSans.ttf');
   * const { bitmap, advance } = cache.lookupBitmap(sans, 16, cache.lookupCharIndex(sans, 'A'), { target: 'mono' });
   * console.log(bitmap.pixelMode, advance.x); // mono 11
   * ```
   */
  lookupBitmap(
    font: CachedFont,
    size: number,
    index: number,
    options?: Omit<CacheLoadOptions, 'render'>,
  ): CachedBitmap {
    fetchGlyph(addon.cachedBitmap, this[HANDLE], font, size, index, parseCacheOptions(options, true));
    return { advance: advanceFromResults(), bitmap: takeBitmap(result(Snapshot.BitmapLength) | 0) };
  }

  /** A glyph's pixels, with its advance unrounded (`FTC_ImageCache_LookupScaler`). */
  lookupGlyph(
    font: CachedFont,
    size: number,
    index: number,
    options: CacheLoadOptions & { /** Gives pixels. */ render: true },
  ): CachedGlyph & CachedBitmap;
  /**
   * A glyph's outline, or its pixels (`FTC_ImageCache_LookupScaler`).
   *
   * @param size Pixels per em, 1 or more, kept to 1/64.
   * @example
   * ```js
   * const cache = new CacheManager();
   * const sans = cache.addFont('DejaVuSans.ttf');
   * const { outline } = cache.lookupGlyph(sans, 64, cache.lookupCharIndex(sans, 'A'));
   * console.log(outline.toSvgPath({ y: 64 }));
   * ```
   */
  lookupGlyph(font: CachedFont, size: number, index: number, options?: CacheLoadOptions): CachedGlyph;
  lookupGlyph(font: CachedFont, size: number, index: number, options?: CacheLoadOptions): CachedGlyph {
    fetchGlyph(addon.cachedGlyph, this[HANDLE], font, size, index, parseCacheOptions(options, false));
    const bitmapLength = result(Snapshot.BitmapLength);
    return {
      advance: advanceFromResults(),
      outline: takeOutline(result(Snapshot.OutlineLength) | 0),
      bitmap: bitmapLength < 0 ? null : takeBitmap(bitmapLength),
    };
  }

  /**
   * A font's metrics at a size in pixels per em (`FTC_Manager_LookupSize`).
   *
   * @example
   * ```js
   * const cache = new CacheManager();
   * const { ascender, height } = cache.lookupSize(cache.addFont('DejaVuSans.ttf'), 16);
   * console.log(ascender, height); // 15 19
   * ```
   */
  lookupSize(font: CachedFont, size: number): SizeMetrics {
    const cache = this[HANDLE];
    for (;;) {
      const values = addon.cachedSize(cache.id, CachedFont.numberIn(cache, font), checkCacheSize(size));
      if (values !== null) return decodeSizeMetrics(values);
      font.load();
    }
  }

  /**
   * A face of the font, for all that the cache does not answer (`FTC_Manager_LookupFace`). Each call gives a new one
   * over the cache's copy of the bytes. It is the caller's to change and to dispose of, and no eviction touches it.
   *
   * @example
   * ```js
   * const cache = new CacheManager();
   * const sans = cache.lookupFace(cache.addFont('DejaVuSans.ttf'));
   * console.log(sans.familyName); // DejaVu Sans
   * sans.dispose();
   * ```
   */
  lookupFace(font: CachedFont): Face {
    const cache = this[HANDLE];
    for (;;) {
      const id = addon.cachedFace(cache.id, CachedFont.numberIn(cache, font));
      if (id !== null) return new Face(this.#library, id, font.path);
      font.load();
    }
  }
}
