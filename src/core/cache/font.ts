import { addon } from '../../addon/addon.js';
import { HANDLE, type Handle } from '../../addon/handle.js';
import { checkInteger, checkOptions, typeError } from '../../check/arguments.js';
import { absolutePath, fileStamp } from '../../host/host.js';
import { Face } from '../face/face.js';
import type { OpenOptions } from '../face/open.js';
import { checkSource } from '../face/source.js';
import { checkVariations, type Variations } from '../face/variations.js';
import type { Library } from '../library/library.js';

/** Which face of a file to register with {@link CacheManager.addFont}. */
export interface CachedFontOptions extends OpenOptions {
  /** Axis values of a variable font, in place of an `instance`. Other axes are at their default. */
  variations?: Variations | undefined;
}

function checkFontOptions(options: unknown): CachedFontOptions {
  const {
    index = 0,
    instance,
    variations,
  } = checkOptions('the font options', options, ['index', 'instance', 'variations']);
  if (instance !== undefined && typeof instance !== 'string' && typeof instance !== 'number') {
    throw typeError('instance', 'a name or an index', instance);
  }
  if (instance !== undefined && variations !== undefined)
    throw new TypeError('Give instance or variations, and not both');
  return {
    index: checkInteger('index', index, 0, 0xffff),
    instance,
    variations: variations === undefined ? undefined : Object.fromEntries(checkVariations(variations)),
  };
}

/**
 * A font that is registered with a {@link CacheManager} (`FTC_FaceID`). It stays so until it is removed.
 *
 * @example
 * ```js
 * const cache = new CacheManager();
 * const sans = cache.addFont('DejaVuSans.ttf'); // the file is not read yet
 * console.log(cache.lookupCharIndex(sans, 'A')); // 36
 * ```
 */
export class CachedFont {
  /** The file that the cache reads whenever it opens the font, or `null` when it holds the bytes. */
  readonly path: string | null;
  readonly #cache: Handle;
  readonly #library: Library;
  readonly #options: CachedFontOptions;
  #number: number | null;
  /** Tells a file that has been replaced since it was last read. */
  #stamp = '';

  /** @internal */
  constructor(cache: Handle, library: Library, source: unknown, options: unknown) {
    if (source instanceof Face && options !== undefined) {
      throw new TypeError('A Face is registered as it is, and takes no options');
    }
    this.#options = checkFontOptions(options);
    const checked = source instanceof Face ? source : checkSource('source', source);
    // Absolute, since the working folder may change before the file is read.
    this.path = typeof checked === 'string' ? absolutePath(checked) : null;
    this.#cache = cache;
    this.#library = library;
    this.#number = addon.addCachedFont(cache.id);
    try {
      if (checked instanceof Face) addon.supplyCachedFont(cache.id, this.#number, checked[HANDLE].id, false, false);
      else if (typeof checked !== 'string') this.#supply(checked, false);
    } catch (error) {
      this.remove(cache);
      throw error;
    }
  }

  /** @internal The number by which a cache knows a user's `font`. */
  static numberIn(cache: Handle, font: unknown): number {
    if (typeof font !== 'object' || font === null || !(#cache in font)) {
      throw typeError('font', 'a CachedFont from addFont', font);
    }
    if (font.#cache !== cache) throw new RangeError('The font belongs to another cache');
    if (font.#number === null) throw new RangeError('The font has been removed from the cache');
    return font.#number;
  }

  /** @internal Reads the file, after a look-up that needed it. */
  load(): void {
    if (this.path === null) throw new Error('The cache has lost a font that it holds');
    const stamp = fileStamp(this.path);
    this.#supply(this.path, stamp !== this.#stamp);
    this.#stamp = stamp;
  }

  #supply(source: string | Uint8Array, changed: boolean): void {
    const { index, instance, variations } = this.#options;
    const face = this.#library.openFace(source, { index, instance });
    try {
      if (variations) face.setVariations(variations);
      const number = CachedFont.numberIn(this.#cache, this);
      addon.supplyCachedFont(this.#cache.id, number, face[HANDLE].id, this.path !== null, changed);
    } finally {
      face.dispose();
    }
  }

  /** @internal */
  remove(cache: Handle): void {
    if (this.#cache === cache && this.#number === null) return;
    addon.removeCachedFont(cache.id, CachedFont.numberIn(cache, this));
    this.#number = null;
  }
}
