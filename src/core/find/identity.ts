// The one reader of a face's names and style, whether the face is open or in a file.
import { from16Dot16 } from '../../check/units.js';
import { uint16At, uint32At } from '../../host/bytes.js';
import { absolutePath, readParts } from '../../host/host.js';
import { readCoverage, type Coverage } from '../sfnt/coverage.js';
import { decodeNames } from '../sfnt/names.js';
import { widthOf, type FaceStyle } from '../sfnt/style.js';
import { familyOf, weightOf } from '../sfnt/weight-names.js';
import { facesIn, MAX_READ_BYTES, MAX_TABLE_BYTES, tagAt, type Tables } from './containers.js';
import { foldName, type Quality } from './pattern.js';

/** What FreeType tells of an open face, and what is read in the same way from the tables of a closed one. */
export interface StyleFacts {
  familyName: string | null;
  styleName: string | null;
  styleFlags: { bold: boolean; italic: boolean };
  axes: readonly { tag: string; minimum: number; maximum: number }[];
}

/** A face's place in its family. */
export interface FamilyStyle extends FaceStyle {
  /** For display, and without its words for weights. Empty when the face has no name. */
  family: string;
  style: string;
  /** The axis that makes it italic. */
  italicAxis: 'ital' | 'slnt' | null;
}

/** What a face is searched by. The lists of names are folded, and in all their languages. */
export interface Identity extends FamilyStyle {
  families: string[];
  styles: string[];
  /** Its full names and its PostScript name. */
  names: string[];
  qualities: Record<Quality, boolean>;
}

/** A face in a file. */
export interface Located {
  path: string;
  index: number;
  /** Read on first use, and kept. `null` if only opening the face can tell. */
  coverage: () => Coverage | null;
}

/** The texts for some name IDs, in that order, and for each ID in English first. */
export type Names = (...nameIds: number[]) => string[];

const NAME_IDS = [1, 2, 4, 6, 16, 17, 21, 22];
/** Entries can all point at the same long text. */
const MAX_NAME_BYTES = 2 ** 15;
/** A font of bitmaps often has an outline for its missing glyph alone. */
const MAX_PLACEHOLDER_BYTES = 256;
/** A language that is not looked up, which would take longer than all else. */
const NO_LANGUAGE = 0xffff;

export function namesIn(table: Uint8Array): Names {
  const entries = [];
  let room = MAX_NAME_BYTES;
  for (let at = 6; at < Math.min(6 + 12 * uint16At(table, 2), table.length); at += 12) {
    const word = (place: number): number => uint16At(table, at + 2 * place);
    const [platformId, nameId, length, start] = [word(0), word(3), word(4), uint16At(table, 4) + word(5)];
    if (!NAME_IDS.includes(nameId) || length === 0 || length > 1024) continue;
    if ((room -= length + 12) < 0) break;
    const isEnglish = platformId === 3 ? (word(2) & 0x3ff) === 9 : word(2) === 0;
    const rank = (isEnglish ? 0 : 2) + (platformId === 3 ? 0 : 1);
    const bytes = table.subarray(start, start + length);
    entries.push({ platformId, encodingId: word(1), languageId: NO_LANGUAGE, nameId, bytes, rank });
  }
  entries.sort((a, b) => a.rank - b.rank);
  const names = decodeNames(entries, () => null);
  return (...nameIds) => nameIds.flatMap((id) => names.flatMap(({ nameId, text }) => (nameId === id && text) || []));
}

export function readStyle({ familyName, styleName, styleFlags, axes }: StyleFacts, os2: Uint8Array): FamilyStyle {
  const weight = weightOf(uint16At(os2, 4), styleFlags.bold, familyName ?? '', styleName ?? '');
  const [wght, ital, slnt] = ['wght', 'ital', 'slnt'].map((tag) => axes.find((axis) => axis.tag === tag));
  const italicAxis = ital && ital.maximum > 0 ? 'ital' : slnt && slnt.minimum < 0 ? 'slnt' : null;
  const canStand = italicAxis === 'ital' ? ital?.minimum === 0 : (slnt?.maximum ?? 0) >= 0;
  return {
    family: familyOf(familyName ?? '', weight),
    style: styleName ?? '',
    width: widthOf(uint16At(os2, 6)),
    lightest: wght?.minimum ?? weight,
    heaviest: wght?.maximum ?? weight,
    upright: italicAxis === null ? !styleFlags.italic : canStand,
    italic: styleFlags.italic || italicAxis !== null,
    italicAxis,
  };
}

const folded = (names: string[]): string[] => [...new Set(names.map(foldName))].filter(Boolean);

export function identify(facts: StyleFacts, os2: Uint8Array, names: Names, qualities: Identity['qualities']): Identity {
  const style = readStyle(facts, os2);
  const families = [...new Set([facts.familyName ?? '', ...names(1, 16, 21)])];
  return {
    ...style,
    families: folded([style.family, ...families.flatMap((name) => [name, familyOf(name, style.lightest)])]),
    styles: folded([style.style, ...names(2, 17, 22)]),
    names: folded(names(4, 6)),
    qualities,
  };
}

function axesIn(fvar: Uint8Array): StyleFacts['axes'] {
  return Array.from({ length: Math.min(uint16At(fvar, 8), fvar.length / 20) }, (_, axis) => {
    const at = uint16At(fvar, 4) + 20 * axis;
    const fixed = (place: number): number => from16Dot16(uint32At(fvar, at + place) | 0);
    return { tag: tagAt(fvar, at), minimum: fixed(4), maximum: fixed(12) };
  });
}

/** Chooses among the names and flags as FreeType does. */
function identifyTables(tables: Tables, os2: Uint8Array): Identity {
  const has = (...tags: string[]): boolean => tags.some((tag) => (tables.places.get(tag)?.length ?? 0) > 0);
  const names = namesIn(tables.read('name'));
  const hasOutlines = has('glyf', 'CFF ', 'CFF2');
  const isPlaceholder = has('EBLC') && (tables.places.get('glyf')?.length ?? Infinity) <= MAX_PLACEHOLDER_BYTES;
  const selection = uint16At(os2, 62);
  const macStyle =
    hasOutlines && os2.length >= 64 ? null : uint16At(tables.read(has('head') ? 'head' : 'bhed', 54), 44);
  // This bit says that IDs 16 and 17 already go by weight, width and slope alone.
  const skip = selection & 0x100 ? 1 : 0;
  const facts = {
    familyName: names(...[21, 16, 1].slice(skip))[0] ?? null,
    styleName: names(...[22, 17, 2].slice(skip))[0] ?? null,
    styleFlags:
      macStyle === null
        ? { bold: (selection & 0x20) !== 0, italic: (selection & 0x201) !== 0 }
        : { bold: (macStyle & 1) !== 0, italic: (macStyle & 2) !== 0 },
    axes: axesIn(tables.read('fvar', 2048)),
  };
  return identify(facts, os2, names, {
    fixedPitch: uint32At(tables.read('post', 16), 12) !== 0,
    color: has('COLR', 'CBDT', 'sbix', 'SVG '),
    scalable: hasOutlines && !isPlaceholder,
    variable: has('fvar'),
  });
}

function lazyCoverage(file: string, index: number): Located['coverage'] {
  const read = (): Coverage | null => {
    try {
      const cmap = readParts(file, (readAt) => facesIn(readAt)?.[index]?.().read('cmap'));
      return cmap && cmap.length < MAX_TABLE_BYTES ? readCoverage(cmap) : null;
    } catch {
      // Opening the face will name the fault.
      return null;
    }
  };
  let coverage: Coverage | null | undefined;
  return () => (coverage === undefined ? (coverage = read()) : coverage);
}

/**
 * Each face of a file, with what `more` reads from its tables. `null` for a format that has to be opened.
 * @throws When the file is missing or damaged.
 */
export function identifyFile<More>(
  path: string,
  more: (identity: Identity, tables: Tables, os2: Uint8Array) => More,
): (Identity & Located & More)[] | null {
  // The faces of a collection often share a cmap.
  const coverages = new Map<string, Located['coverage']>();
  let room = MAX_READ_BYTES;
  const identifyFace = (readTables: () => Tables, index: number): Identity & Located & More => {
    const tables = readTables();
    const os2 = tables.read('OS/2', 100);
    const identity = identifyTables(tables, os2);
    const { offset = 0, length = 0 } = tables.places.get('cmap') ?? {};
    const place = [offset, length].join();
    let coverage = coverages.get(place);
    if (coverage === undefined) {
      if ((room -= length) < 0) throw new Error("The font's cmap tables are too large to search");
      coverages.set(place, (coverage = lazyCoverage(absolutePath(path), index)));
    }
    return { ...identity, path, index, coverage, ...more(identity, tables, os2) };
  };
  return readParts(path, (readAt) => facesIn(readAt)?.map(identifyFace) ?? null);
}
