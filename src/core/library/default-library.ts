import type { Face } from '../face/face.js';
import type { OpenOptions } from '../face/open.js';
import type { FontSource } from '../face/source.js';
import { defaultHandle } from '../glyph/library-handle.js';
import { Library } from './library.js';

let current: Library | undefined;

/**
 * The library behind {@link openFace}, made on first use in each thread. After its disposal the next use makes another.
 * Use it to change the limits or the properties for all faces that are opened without a library of their own.
 *
 * @example
 * ```js
 * defaultLibrary().setLimits({ maxTextLength: 280 });
 * ```
 */
export function defaultLibrary(): Library {
  if (current === undefined || current.disposed) current = new Library(defaultHandle());
  return current;
}

/**
 * Opens a font in the {@link defaultLibrary}: see {@link Library.openFace}.
 *
 * @example
 * ```js
 * const sans = openFace('DejaVuSans.ttf');
 * console.log(sans.familyName, sans.numGlyphs);
 * sans.dispose();
 * ```
 */
export function openFace(source: FontSource, options?: OpenOptions): Face {
  return defaultLibrary().openFace(source, options);
}

/**
 * Opens a font in the {@link defaultLibrary} without blocking: see {@link Library.openFaceAsync}.
 *
 * @example
 * ```js
 * const emoji = await openFaceAsync(fs.readFileSync('twemoji.woff2'));
 * console.log(emoji.colorFormats); // ['COLRv0']
 * ```
 */
export async function openFaceAsync(source: FontSource, options?: OpenOptions): Promise<Face> {
  return defaultLibrary().openFaceAsync(source, options);
}
