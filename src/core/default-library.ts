import type { Id } from './addon.js';
import { checkInstance } from './check.js';
import type { Face } from './face.js';
import type { FontSource } from './source.js';
import { HANDLE } from './handle.js';
import { Library, type OpenOptions } from './library.js';

let current: Library | undefined;

/**
 * The library behind {@link openFace}, made on first use in each thread. After its disposal the next use makes another.
 * Use it to change the limits or the properties for all faces that are opened without a library of their own.
 */
export function defaultLibrary(): Library {
  if (current === undefined || current.disposed) current = new Library();
  return current;
}

/** Opens a font in the {@link defaultLibrary}: see {@link Library.openFace}. */
export function openFace(source: FontSource, options?: OpenOptions): Face {
  return defaultLibrary().openFace(source, options);
}

/** Opens a font in the {@link defaultLibrary} without blocking: see {@link Library.openFaceAsync}. */
export async function openFaceAsync(source: FontSource, options?: OpenOptions): Promise<Face> {
  return defaultLibrary().openFaceAsync(source, options);
}

/** For operations on plain data, which belongs to no library. */
export interface LibraryOption {
  /** The library whose renderers, properties, limits and memory are used. Default: the {@link defaultLibrary}. */
  library?: Library | undefined;
}

/** The library that a user's `library` option means. */
export function libraryId(library: unknown): Id {
  return (library === undefined ? defaultLibrary() : checkInstance('library', library, Library, 'a Library'))[HANDLE]
    .id;
}
