// Fills slices with groups of characters, the commonest first.
import type { Face } from '../../../core/face/face.js';
import { describeFace } from '../../../core/find/describe.js';
import { uint16At, uint32At } from '../../../host/bytes.js';
import { rankCharacters } from './commonness.js';
import { findGroups, type Group } from './groups.js';
import { decompose, isHangulSyllable, isJamo } from './roles.js';

export interface SplitSettings {
  readonly sliceBytes: number;
  readonly commonText: string;
  /** Empty for the font's own. */
  readonly language: string;
}

export interface Slice {
  /** The characters and variation selectors that its file keeps. */
  readonly codes: number[];
  /** The characters that a browser is to take from it. */
  readonly range: number[];
  /** The most characters among them that could not be parted. */
  readonly largestGroup: number;
}

/** Slices grow past `sliceBytes` rather than become more than about this many. */
const MOST_SLICES = 500;
/** A slice that is less full than this takes the next group even if that overfills it. */
const LEAST_FILL = 0.25;
const GLYPH_TABLES = ['glyf', 'gvar', 'CFF ', 'CFF2', 'COLR', 'CBDT', 'sbix', 'SVG ', 'hmtx', 'vmtx'];
/** What the shaper makes from a plain space or hyphen where a font lacks it. */
const MADE_UP = [0xa0, ...Array.from({ length: 11 }, (_, step) => 0x2000 + step), 0x202f, 0x205f, 0x3000];

/** A glyph's bytes: those of its TrueType outline, and an equal share of all else, such as colour layers. */
function glyphWeigher(face: Face, glyphs: readonly number[]): (glyph: number) => number {
  const lengths = face.getSfntTableInfo();
  const loca = face.loadSfntTable('loca') ?? new Uint8Array(0);
  const isLong = loca.length >= 4 * (face.numGlyphs + 1);
  const start = (glyph: number): number => (isLong ? uint32At(loca, 4 * glyph) : 2 * uint16At(loca, 2 * glyph));
  const outline = (glyph: number): number => Math.max(start(glyph + 1) - start(glyph), 0);
  const total = GLYPH_TABLES.reduce((sum, tag) => sum + (lengths.get(tag) ?? 0), 0);
  const others = glyphs.reduce((left, glyph) => left - outline(glyph), total);
  return (glyph) => outline(glyph) + Math.max(others, 0) / glyphs.length;
}

/** The groups of each slice. The first has all leading groups, and the last any jamo. */
function fill(face: Face, groups: readonly Group[], settings: SplitSettings): Group[][] {
  const languages = [settings.language, ...describeFace(face).languages].filter(Boolean);
  const codes = groups.flatMap((group) => group.codes);
  const rankOf = rankCharacters(codes, languages, settings.commonText);
  const glyphs = [...new Set(groups.flatMap((group) => [...group.glyphs]))];
  const weigh = glyphWeigher(face, glyphs);
  const queue = groups.map((group) => {
    const rank = group.codes.reduce((least, code) => Math.min(least, rankOf(code)), Number.MAX_SAFE_INTEGER);
    // A slice with jamo would spell out the syllables of any slice after it.
    const stage = group.isLeading ? 0 : group.codes.some(isJamo) ? 2 : 1;
    return { group, stage, rank, bytes: [...group.glyphs].reduce((sum, glyph) => sum + weigh(glyph), 0) };
  });
  queue.sort((a, b) => a.stage - b.stage || a.rank - b.rank);

  const total = queue.reduce((sum, { bytes }) => sum + bytes, 0);
  const size = Math.max(settings.sliceBytes, total / MOST_SLICES);
  const slices: Group[][] = [[]];
  let [filled, left] = [0, total];
  for (const { group, stage, bytes } of queue) {
    const isFull = filled + bytes > size && filled >= LEAST_FILL * size && left >= LEAST_FILL * size;
    if (stage > 0 && isFull) {
      slices.push([]);
      filled = 0;
    }
    slices.at(-1)?.push(group);
    filled += bytes;
    left -= bytes;
  }
  return slices;
}

/** The `unicode-range` of a file that keeps `codes`: those that have glyphs, and what the shaper makes of them. */
export function rangeOf(face: Face, codes: readonly number[], isFirst: boolean): number[] {
  const has = (code: number): boolean => face.getCharIndex(code) !== 0;
  // Decomposed text has to reach the slice that can compose it.
  const jamo = codes.filter(isHangulSyllable).flatMap(decompose);
  const madeUp = isFirst ? [...(has(0x20) ? MADE_UP : []), ...(has(0x2010) ? [0x2011] : [])] : [];
  return [...codes.filter(has), ...jamo, ...madeUp];
}

/** The slices of a font, in the order in which a browser must try them. */
export function planSlices(face: Face, settings: SplitSettings): Slice[] {
  const { groups, shared } = findGroups(face);
  // Jamo that the font's rules tie to the first slice can spell any syllable, so then all syllables belong there.
  if (groups.some(({ isLeading, codes }) => isLeading && codes.some(isJamo))) {
    for (const group of groups) group.isLeading ||= group.codes.some(isHangulSyllable);
  }
  return fill(face, groups, settings).map((members, place) => {
    const codes = [...new Set([...shared, ...members.flatMap((group) => [...group.codes, ...group.joiners])])];
    const largestGroup = members.reduce((most, group) => Math.max(most, group.codes.length), 0);
    // Lines take their height from the first font whose range has the space, even if it has no glyph for it.
    const range = place === 0 ? [0x20, ...rangeOf(face, codes, true)] : rangeOf(face, codes, false);
    return { codes, range, largestGroup };
  });
}
