// Describes faces, files and folders for a set of fonts, which chooses among them before it opens any.
import { HANDLE } from '../../addon/handle.js';
import { filesUnder } from '../../host/host.js';
import type { Face } from '../face/face.js';
import { unicodeCodePoints } from '../face/unicode.js';
import type { Library } from '../library/library.js';
import { coverageOf, type Coverage } from '../sfnt/coverage.js';
import { identify, identifyFile, namesIn, readStyle, type FamilyStyle, type Identity } from './identity.js';
import { foldName } from './pattern.js';
import { readPurpose, type Purpose } from './purpose.js';

export { guessFromName } from './purpose.js';

/** All that a face is chosen by. */
export interface FaceDescription extends Identity, Purpose {
  path: string | null;
  index: number;
  /** Read on first use, and kept. `null` if only opening the face can tell. */
  coverage: () => Coverage | null;
}

/** The faces of some files, and the files that could not be read. */
export interface DescribedFiles {
  faces: FaceDescription[];
  skipped: { path: string; reason: string }[];
}

/** A file with such a name is a font or is damaged. Any other is a font only if it starts as an SFNT or WOFF does. */
const FONT_FILE = /\.([ot]t[fc]|otb|woff2?|dfont|pf[abr]|t42|bdf|pcf|fon)(\.gz)?$/i;
const MAX_META_BYTES = 4096;

const tableOf = (face: Face, tag: string): Uint8Array => face.loadSfntTable(tag) ?? new Uint8Array(0);

/** The part of {@link describeFace} that a list of faces needs, for much less work. */
export const describeStyle = (face: Face): FamilyStyle => readStyle(face, tableOf(face, 'OS/2'));

/** Its `coverage` needs the face to be open at the first call. */
export function describeFace(face: Face): FaceDescription {
  const { flags, path, index, postscriptName } = face;
  const os2 = tableOf(face, 'OS/2');
  const identity = identify(face, os2, namesIn(tableOf(face, 'name')), {
    fixedPitch: flags.fixedWidth,
    color: flags.color,
    scalable: flags.scalable,
    variable: flags.multipleMasters,
  });
  if (identity.names.length === 0) {
    identity.names = [face.getPsFontInfo()?.fullName, postscriptName].flatMap((name) => (name ? foldName(name) : []));
  }
  let coverage: Coverage | undefined;
  return {
    ...identity,
    ...readPurpose(identity, os2, tableOf(face, 'meta').subarray(0, MAX_META_BYTES)),
    path,
    index,
    coverage: () => (coverage ??= coverageOf(unicodeCodePoints(face[HANDLE]))),
  };
}

function describeByOpening(path: string, library: Library): FaceDescription[] {
  const faces: FaceDescription[] = [];
  for (let index = 0, count = 1; index < count; index++) {
    const face = library.openFace(path, { index });
    try {
      const description = describeFace(face);
      const coverage = description.coverage();
      faces.push({ ...description, coverage: () => coverage });
      count = face.numFaces;
    } finally {
      face.dispose();
    }
  }
  return faces;
}

/** A symbol font lists only U+F000 to U+F0FF, and answers to other codes once it is open. */
const unlessSymbols = (coverage: Coverage | null): Coverage | null =>
  coverage?.every((edge) => edge >= 0xf000 && edge <= 0xf100) ? null : coverage;

/** `null` for a format that has to be opened. */
export const describeByTables = (path: string): FaceDescription[] | null =>
  identifyFile(path, (identity, tables, os2) => readPurpose(identity, os2, tables.read('meta', MAX_META_BYTES)))?.map(
    (face) => ({ ...face, coverage: () => unlessSymbols(face.coverage()) }),
  ) ?? null;

/**
 * Each face of a file. TrueType, OpenType and WOFF files are not read whole.
 * @throws As `openFace` does, for a file that is missing or damaged.
 */
export function describeFile(path: string, library: Library): FaceDescription[] {
  try {
    const faces = describeByTables(path);
    if (faces) return faces;
  } catch (error) {
    // FreeType has the last word on a file that was asked for by name, but a pipe cannot be read a second time.
    if ((error as { code?: string }).code === 'ESPIPE') throw error;
  }
  return describeByOpening(path, library);
}

/** Describes each file with `describe`, and notes those for which it throws. */
export function describeEach(paths: string[], describe: (path: string) => FaceDescription[] | null): DescribedFiles {
  const skipped: DescribedFiles['skipped'] = [];
  const faces = paths.flatMap((path) => {
    try {
      return describe(path) ?? [];
    } catch (error) {
      skipped.push({ path, reason: (error as Error).message });
      return [];
    }
  });
  return { faces, skipped };
}

/** macOS leaves a "._" file of attributes beside each file that it copies to another system. */
export const isNamedAsFont = (path: string): boolean => FONT_FILE.test(path) && !/[/\\]\._[^/\\]*$/.test(path);

/** Files that are plainly no fonts are passed over in silence. */
export const describeFiles = (paths: string[], library: Library): DescribedFiles =>
  describeEach(
    paths,
    (path) => describeByTables(path) ?? (isNamedAsFont(path) ? describeByOpening(path, library) : null),
  );

/** The fonts in some folders and in those below them, but for the files whose paths match `except`. */
export function describeFolders(folders: string[], library: Library, except?: RegExp): DescribedFiles {
  const unread: DescribedFiles['skipped'] = [];
  const paths = filesUnder(folders, (path, reason) => unread.push({ path, reason }));
  const { faces, skipped } = describeFiles(
    paths.filter((path) => !except?.test(path)),
    library,
  );
  return { faces, skipped: [...unread, ...skipped] };
}
