// The native side of a library. Outlines and bitmaps need no more than this, and Library itself is built on them.
import { addon, type Id } from '../../addon/addon.js';
import { Handle, HANDLE, Resource } from '../../addon/handle.js';
import { typeError } from '../../check/arguments.js';
import { defaultLimits, type Limits } from '../../check/limits.js';
import type { Library } from '../library/library.js';

/** For operations on plain data, which belongs to no library. */
export interface LibraryOption {
  /** The library whose renderers, properties, limits and memory are used. Default: the {@link defaultLibrary}. */
  library?: Library | undefined;
}

export function sendLimits(library: Handle, limits: Limits, maxMemory: number): void {
  addon.setLimits(library.id, limits.maxFontBytes, limits.maxBitmapPixels, limits.maxPixelSize, maxMemory);
}

let current: Handle | undefined;

/** The handle of the default library, which lives until it is disposed of. */
export function defaultHandle(): Handle {
  if (current === undefined || current.disposed) {
    current = new Handle(defaultHandle, 'library', addon.createLibrary(null, Infinity));
    sendLimits(current, defaultLimits, Infinity);
  }
  return current;
}

/** The library that a user's `library` option means. */
export function libraryId(library: unknown): Id {
  if (library === undefined) return defaultHandle().id;
  if (library instanceof Resource && library[HANDLE].kind === 'library') return library[HANDLE].id;
  throw typeError('library', 'a Library', library);
}
