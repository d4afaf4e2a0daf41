import { HANDLE } from '../../addon/handle.js';
import {
  checkBoolean,
  checkInstance,
  checkList,
  checkOptions,
  checkString,
  rangeError,
} from '../../check/arguments.js';
import { fontFolders, warn } from '../../host/host.js';
import type { Face } from '../face/face.js';
import { checkPath } from '../face/source.js';
import { unicodeCodePoints } from '../face/unicode.js';
import { defaultLibrary } from '../library/default-library.js';
import { Library } from '../library/library.js';
import { coverageOf, covers } from '../sfnt/coverage.js';
import { OBLIQUE_ANGLE } from '../sfnt/style.js';
import { searchFolders } from './folders.js';
import { searchFontconfig } from './fontconfig.js';
import { foldName, parsePattern, withoutNames, withSuffixAsStyle, type FontPattern, type Match } from './pattern.js';

/** What {@link findFace} takes. */
export interface FindOptions {
  /** Gives the nearest font, and not `null`, when none of the pattern's families is installed. Default: `false`. */
  fallback?: boolean | undefined;
  /** Searches only these folders and those below them, without Fontconfig: paths or file URLs. */
  folders?: readonly (string | URL)[] | undefined;
  /** The library to open the face in. Default: the {@link defaultLibrary}. */
  library?: Library | undefined;
}

const MAX_PATTERN_LENGTH = 4096;

/** Through Fontconfig where there is one, unless folders are given. */
function search(text: string, folders: string[] | undefined): Match | null {
  const match = folders ? undefined : searchFontconfig(text);
  if (match !== undefined) return match;
  const pattern = parsePattern(text);
  if (pattern.others.length > 0) warn(`findFace ignores "${pattern.others.join(':')}", which needs Fontconfig`);
  return searchFolders(folders ?? fontFolders(), pattern);
}

/** Moves a variable font to the style that is asked for, which its file's names do not tell. */
function chooseInstance(face: Face, { style, weight, width, italic }: FontPattern): void {
  const named = face.namedInstances.find(({ name }) => name !== null && foldName(name) === style);
  if (named) {
    face.setNamedInstance(named.index);
  } else if (face.axes.length > 0) {
    const slant = italic && !face.axes.some(({ tag }) => tag === 'ital') ? { slnt: OBLIQUE_ANGLE } : {};
    const wanted = Object.entries({ wght: weight, wdth: width, ital: Number(italic), ...slant });
    face.setVariations(Object.fromEntries(wanted.filter(([tag]) => face.axes.some((axis) => axis.tag === tag))));
  }
}

/** `null` if the face lacks some of the pattern's characters, which to Fontconfig count less than its family. */
function openMatch(library: Library, { path, index, instance, by }: Match, pattern: FontPattern): Face | null {
  const face = library.openFace(path, { index, instance });
  const coverage = coverageOf(pattern.charset.length > 0 ? unicodeCodePoints(face[HANDLE]) : []);
  if (!pattern.charset.every(([first, last]) => covers(coverage, first, last))) {
    face.dispose();
    return null;
  }
  if (instance === undefined && by !== 'name') chooseInstance(face, pattern);
  return face;
}

/**
 * Opens the installed font that best fits a Fontconfig pattern, like `'DejaVu Serif:bold:italic'`, or that has a full
 * or PostScript name. The face's `path` tells the file.
 * It asks `fc-match` where that is installed, and otherwise searches the platform's font folders for
 * TrueType, OpenType, WOFF and WOFF2 fonts by family and style. It blocks while it searches, so keep the face or its path.
 *
 * @returns `null` when the pattern names families and none is installed, unless `fallback` is set; and always
 * when no font has its `charset` or `lang`.
 *
 * @example
 * ```js
 * const found = findFace('DejaVu Sans:bold');
 * console.log(found?.path ?? 'It is not installed');
 * ```
 */
export function findFace(pattern: string, options?: FindOptions): Face | null {
  if (checkString('pattern', pattern).includes('\0') || pattern.length > MAX_PATTERN_LENGTH) {
    throw rangeError('pattern', `at most ${String(MAX_PATTERN_LENGTH)} characters, none of them NUL`, pattern);
  }
  const given = checkOptions('the find options', options, ['fallback', 'folders', 'library']);
  const fallback = checkBoolean('fallback', given.fallback ?? false);
  const folders = given.folders === undefined ? undefined : checkList('folders', given.folders, checkPath);
  const library = checkInstance('library', given.library ?? defaultLibrary(), Library, 'a Library');

  const byName = [...new Set([pattern, withSuffixAsStyle(pattern)])].map((text) => ({ text, needsName: true }));
  const nearest = fallback ? [pattern, withoutNames(pattern)].map((text) => ({ text, needsName: false })) : [];
  for (const { text, needsName } of [...byName, ...nearest]) {
    const match = search(text, folders);
    if (match === null || (needsName && match.by === null)) continue;
    const face = openMatch(library, match, parsePattern(text));
    if (face) return face;
  }
  return null;
}
