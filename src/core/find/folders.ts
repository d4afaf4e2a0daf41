// Finds a face without Fontconfig. Only the naming tables of each file are read, since a system has gigabytes of fonts.
import { decodeLatin1, uint32At, viewOf } from '../../host/bytes.js';
import { filesUnder, readParts } from '../../host/host.js';
import type { ReadAt } from '../../host/types.js';
import { covers, readCoverage, type Coverage } from '../sfnt/coverage.js';
import { decodeNames } from '../sfnt/names.js';
import { styleRank, widthOf, type FaceStyle } from '../sfnt/style.js';
import { familyOf, weightOf } from '../sfnt/weight-names.js';
import { lettersOf } from './languages.js';
import { foldName, type FontPattern, type Match, type Quality } from './pattern.js';

/** A face in a file, as its tables describe it. Names are folded, and in all their languages. */
interface Candidate extends FaceStyle {
  path: string;
  index: number;
  families: string[];
  styles: string[];
  /** Its full names and its PostScript name. */
  names: string[];
  qualities: Record<Quality, boolean>;
  /** Read only when it is asked for. */
  coverage: Coverage | null;
}

const MAX_READ = 2 ** 20;
const MAX_FACES = 256;

function namesIn(table: Uint8Array, nameIds: number[]): string[] {
  const view = viewOf(table);
  const names = Array.from({ length: view.getUint16(2) }).flatMap((_, index) => {
    const word = (place: number): number => view.getUint16(6 + 12 * index + 2 * place);
    if (!nameIds.includes(word(3)) || word(4) > 1024) return [];
    const bytes = table.subarray(view.getUint16(4) + word(5)).subarray(0, word(4));
    return [{ platformId: word(0), encodingId: word(1), languageId: word(2), nameId: word(3), bytes }];
  });
  return decodeNames(names, () => table).flatMap(({ text }) => (text === null ? [] : [text]));
}

function describeFace(readAt: ReadAt, start: number, withCoverage: boolean): Omit<Candidate, 'path' | 'index'> {
  const directory = readAt(start + 12, 16 * viewOf(readAt(start + 4, 2)).getUint16(0));
  const entries = viewOf(directory);
  const places = new Map<string, number>();
  for (let at = 0; at < directory.length; at += 16) places.set(decodeLatin1(directory.subarray(at, at + 4)), at);
  const has = (...tags: string[]): boolean => tags.some((tag) => places.has(tag));
  const table = (tag: string, most = MAX_READ): Uint8Array => {
    const entry = places.get(tag);
    if (entry === undefined) return new Uint8Array(0);
    return readAt(entries.getUint32(entry + 8), Math.min(entries.getUint32(entry + 12), most));
  };
  const [names, os2] = [table('name'), viewOf(table('OS/2'))];
  const macStyle = table('head').at(45) ?? 0;
  const hasOs2 = os2.byteLength >= 64;
  const [families, styles] = [namesIn(names, [1, 16, 21]), namesIn(names, [2, 17, 22])];
  const weight = weightOf(hasOs2 ? os2.getUint16(4) : 0, (macStyle & 1) !== 0, families[0] ?? '', styles.join(' '));
  // The bits for italic and for oblique.
  const italic = hasOs2 ? (os2.getUint16(62) & 0x201) !== 0 : (macStyle & 2) !== 0;
  return {
    families: families.flatMap((name) => [name, familyOf(name, weight)]).map(foldName),
    styles: styles.map(foldName),
    names: namesIn(names, [4, 6]).map(foldName),
    lightest: weight,
    heaviest: weight,
    width: widthOf(hasOs2 ? os2.getUint16(6) : 0),
    upright: !italic,
    italic,
    qualities: {
      fixedPitch: uint32At(table('post', 16), 12) !== 0,
      color: has('COLR', 'CBDT', 'sbix', 'SVG '),
      scalable: has('glyf', 'CFF ', 'CFF2'),
      variable: has('fvar'),
    },
    coverage: withCoverage ? readCoverage(table('cmap')) : null,
  };
}

/** Where each face's directory starts; nowhere in a file that is no TrueType or OpenType font. */
function faceStarts(readAt: ReadAt): number[] {
  const header = readAt(0, 12 + 4 * MAX_FACES);
  const signature = decodeLatin1(header.subarray(0, 4));
  if (signature !== 'ttcf') return ['\0\x01\0\0', 'OTTO', 'true'].includes(signature) ? [0] : [];
  const view = viewOf(header);
  return Array.from({ length: Math.min(view.getUint32(8), MAX_FACES) }, (_, index) => view.getUint32(12 + 4 * index));
}

function candidatesIn(path: string, withCoverage: boolean): Candidate[] {
  try {
    return readParts(path, (readAt) =>
      faceStarts(readAt).map((start, index) => ({ path, index, ...describeFace(readAt, start, withCoverage) })),
    );
  } catch {
    // Whatever cannot be read is no candidate, and must not hide the others.
    return [];
  }
}

/** The place of the first of the pattern's names that the face goes by, and whether that is its family's. */
function nameMatch({ families, names }: Candidate, pattern: FontPattern): [place: number, isFamily: boolean] {
  const place = pattern.names.findIndex((name) => families.includes(name) || names.includes(name));
  return [place < 0 ? pattern.names.length : place, families.includes(pattern.names[place] ?? '')];
}

/** Lower is nearer. The name counts most, then the qualities, the style's name and the style itself. */
function distances(candidate: Candidate, pattern: FontPattern): number[] {
  const [place, isFamily] = nameMatch(candidate, pattern);
  return [
    place,
    Number(!isFamily),
    [...pattern.qualities].filter(([quality, wanted]) => candidate.qualities[quality] !== wanted).length,
    Number(pattern.style !== null && !candidate.styles.includes(pattern.style)),
    styleRank(candidate, pattern.weight, pattern.italic, pattern.width),
  ];
}

/** The ranges that a face must have, or `null` when a language is not known. */
function neededRanges({ charset, languages }: FontPattern): FontPattern['charset'] | null {
  const letters = languages.map(lettersOf);
  if (!letters.every((some) => some !== null)) return null;
  return [...charset, ...letters.flat().map((code): [number, number] => [code, code])];
}

/** The nearest face that has the pattern's characters and languages, of whatever family. */
export function searchFolders(folders: string[], pattern: FontPattern): Match | null {
  const needed = neededRanges(pattern);
  if (needed === null) return null;
  const ranked = filesUnder(folders)
    .flatMap((path) => candidatesIn(path, needed.length > 0))
    .filter(({ coverage }) => needed.every(([first, last]) => coverage !== null && covers(coverage, first, last)))
    .map((candidate) => ({ candidate, rank: distances(candidate, pattern) }));
  ranked.sort((a, b) => a.rank.map((distance, at) => distance - (b.rank[at] ?? 0)).find(Boolean) ?? 0);
  const best = ranked[0]?.candidate;
  if (best === undefined) return null;
  const [place, isFamily] = nameMatch(best, pattern);
  const by = isFamily || pattern.names.length === 0 ? 'family' : place < pattern.names.length ? 'name' : null;
  return { path: best.path, index: best.index, instance: undefined, by };
}
