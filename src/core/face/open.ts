// Opening fonts, for the methods of Library.
import { addon, type Id } from '../../addon/addon.js';
import { HANDLE } from '../../addon/handle.js';
import { runJob } from '../../addon/job.js';
import { checkInteger, checkOptions } from '../../check/arguments.js';
import type { Library } from '../library/library.js';
import { Face } from './face.js';
import { checkSource, consumeSource, readFileSource, readSource } from './source.js';
import { decodeLegacyCharmap } from './unicode.js';

/** Which face of a file to open. */
export interface OpenOptions {
  /** The face's place in a collection, from 0. Default: 0. */
  index?: number | undefined;
  /** A named instance of a variable font: see {@link Face.setNamedInstance}. */
  instance?: string | number | undefined;
}

function checkOpenOptions(options: unknown): { index: number; instance: unknown } {
  const { index = 0, instance } = checkOptions('the open options', options, ['index', 'instance']);
  return { index: checkInteger('index', index, 0, 0xffff), instance };
}

function openUnpacked(library: Library, unpacked: Id, path: string | null, instance: unknown): Face {
  let face: Face | undefined;
  try {
    face = new Face(library, addon.openFace(library[HANDLE].id, unpacked), path);
    decodeLegacyCharmap(face[HANDLE]);
    if (instance !== undefined) face.setNamedInstance(instance as string | number);
    return face;
  } catch (error) {
    face?.dispose();
    throw error;
  } finally {
    addon.release(unpacked);
  }
}

export function openIn(library: Library, source: unknown, options: unknown): Face {
  const { index, instance } = checkOpenOptions(options);
  const read = readSource(checkSource('source', source), library.limits);
  const unpacked = consumeSource(read, (bytes, label) => addon.unpack(library[HANDLE].id, bytes, index, label));
  return openUnpacked(library, unpacked, read.path, instance);
}

export async function openAsyncIn(library: Library, source: unknown, options: unknown): Promise<Face> {
  const { index, instance } = checkOpenOptions(options);
  const checked = checkSource('source', source);
  const read =
    typeof checked === 'string' ? await readFileSource(checked, library.limits) : readSource(checked, library.limits);
  const unpacked = await runJob((control) =>
    consumeSource(read, (bytes, label) => addon.unpackAsync(control, library[HANDLE].id, bytes, index, label)),
  );
  return openUnpacked(library, unpacked, read.path, instance);
}

/** Frees a face's memory. Its next use opens it again from what `source` then gives, at its default size and variation. */
export function closeUntilUsed({ library, index, [HANDLE]: handle }: Face, source: () => string | Uint8Array): void {
  handle.sleep((resume) => {
    const { id } = library[HANDLE];
    const unpacked = consumeSource(readSource(source(), library.limits), (bytes, label) =>
      addon.unpack(id, bytes, index, label),
    );
    try {
      resume(addon.openFace(id, unpacked));
    } finally {
      addon.release(unpacked);
    }
    decodeLegacyCharmap(handle);
  });
}

/** Reads a number from a face that was opened only for that. */
export function countIn(face: Face, count: (face: Face) => number): number {
  try {
    return count(face);
  } finally {
    face.dispose();
  }
}
