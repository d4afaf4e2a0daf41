// A font that is read and unpacked once, and can be cut many times side by side.
import { addon, type Id } from '../addon/addon.js';
import { runJob } from '../addon/job.js';
import { Face } from '../core/face/face.js';
import { checkSource, type FontSource } from '../core/face/source.js';
import { Library } from '../core/library/library.js';
import { decodeLatin1 } from '../host/bytes.js';
import type { SubsetFormat, SubsetSettings } from './options.js';
import { subsetter } from './subsetter.js';

export interface SubsetSource {
  /** A face of its own, at the default variation. */
  readonly face: Face;
  /** Names the font in messages. */
  readonly label: string;
  readonly format: SubsetFormat;
  /** The tags of its tables, with four characters each. */
  readonly tables: ReadonlySet<string>;
  /** In the subsetter's module. */
  readonly id: Id;
  /** Nothing else frees it. A job that is running keeps what it needs. */
  dispose(): void;
}

const SFNT_SIGNATURES = ['\0\x01\0\0', 'OTTO', 'true', 'ttcf'];

/** The unpacked file of a face, and the face's place there: unpacking a collection leaves only the one. */
function unpackedFile(face: Face, label: string): { sfnt: Buffer; index: number } {
  const sfnt = face.loadSfntTable();
  const signature = sfnt && decodeLatin1(sfnt.subarray(0, 4));
  if (sfnt === null || !SFNT_SIGNATURES.includes(signature ?? '')) {
    throw new TypeError(`Cannot subset ${label}: it is a ${face.format} font, and not a TrueType or OpenType file`);
  }
  return { sfnt, index: signature === 'ttcf' ? face.index : 0 };
}

const formatOf = ({ container }: Face): SubsetFormat =>
  container === null || container === 'gzip' ? 'sfnt' : container;

/** The user may change a face or dispose of it while we work, so we open its bytes again. */
function describeInput(
  source: FontSource | Face,
  index: number | null,
): { file: string | Uint8Array; index: number; known?: { label: string; format: SubsetFormat } } {
  if (!(source instanceof Face)) return { file: checkSource('source', source), index: index ?? 0 };
  const { label } = source.fields;
  if (index !== null && index !== source.index) {
    throw new RangeError(`The option index is ${index}, but the Face is number ${source.index} of ${label}`);
  }
  const unpacked = unpackedFile(source, label);
  return { file: unpacked.sfnt, index: unpacked.index, known: { label, format: formatOf(source) } };
}

/**
 * Opens a font, and has copied a user's bytes when it returns its promise. `manyCuts` spends the time of one cut of
 * everything (`hb_subset_preprocess`) to make each later cut quicker.
 */
export async function openSubsetSource(
  source: FontSource | Face,
  settings: Pick<SubsetSettings, 'index' | 'limits' | 'signal'>,
  { manyCuts = false }: { manyCuts?: boolean } = {},
): Promise<SubsetSource> {
  const { limits, signal } = settings;
  const input = describeInput(source, settings.index);
  signal?.throwIfAborted();
  const library = new Library({ limits });
  const opened: Id[] = [];
  const dispose = (): void => {
    library.dispose();
    for (const id of opened.splice(0)) subsetter.release(id);
  };
  try {
    const face = await library.openFaceAsync(input.file, { index: input.index });
    const { label, format } = input.known ?? { label: face.fields.label, format: formatOf(face) };
    const { sfnt, index } = unpackedFile(face, label);
    const open = async (job: Id): Promise<Id> => {
      const opening = subsetter.openSubsetSource(job, sfnt, index, label, manyCuts);
      addon.discard(sfnt.buffer);
      const id = await opening;
      opened.push(id);
      return id;
    };
    const id = await runJob(open, { module: subsetter, signal });
    const tables = new Set(Array.from(face.getSfntTableInfo().keys(), (tag) => tag.padEnd(4)));
    return { face, label, format, tables, id, dispose };
  } catch (error) {
    dispose();
    throw error;
  }
}
