// Sorts a font's characters into groups that must not be parted, because they can shape together.
import { HANDLE } from '../../../addon/handle.js';
import type { Face } from '../../../core/face/face.js';
import { unicodeCharacters } from '../../../core/face/unicode.js';
import { lazyPattern } from '../../../text/analyze/pattern.js';
import { shape } from '../../../text/shape/shape.js';
import { GlyphTies } from './glyph-ties.js';
import { CARRIERS, decompose, isHangulSyllable, isJamo, isLeading, readCharacters, type Character } from './roles.js';

export interface Group {
  /** The characters that are in no other group. */
  readonly codes: number[];
  /** The joiners that they need beside them. */
  readonly joiners: Set<number>;
  /** The glyphs that they can become, as far as that matters to their size. */
  readonly glyphs: Set<number>;
  isLeading: boolean;
}

export interface Grouping {
  readonly groups: Group[];
  /** The characters that every slice has. */
  readonly shared: number[];
}

const MIRRORED = lazyPattern(String.raw`\p{Bidi_Mirrored}`);
const TAKES_SKIN_TONE = lazyPattern(String.raw`\p{Emoji_Modifier_Base}`);
const isSkinTone = (code: number): boolean => code >= 0x1f3fb && code <= 0x1f3ff;
const isZeroWidthJoiner = (code: number): boolean => code === 0x200c || code === 0x200d;

/** What all characters have in common that the shaper may compose, reorder or join, whatever the font's rules are. */
function kinOf({ code, complexScript }: Character): string | number {
  if (isJamo(code)) return 'jamo';
  if (code >= 0x1f1e6 && code <= 0x1f1ff) return 'flags';
  return complexScript ?? (isHangulSyllable(code) ? code : (decompose(code)[0] ?? code));
}

function tieByUnicode(face: Face, bases: readonly Character[], ties: GlyphTies): void {
  const firstOfKin = new Map<string | number, number>();
  for (const character of bases) {
    const { code, glyph } = character;
    const kin = kinOf(character);
    if (!firstOfKin.has(kin)) firstOfKin.set(kin, glyph);
    ties.tie(glyph, firstOfKin.get(kin) ?? glyph);
    const text = String.fromCodePoint(code);
    if (MIRRORED().test(text)) ties.tie(glyph, shape(face, text, { direction: 'rtl' }).glyphs[0] || glyph);
  }
}

/** The variation selectors that each character has a sequence with. */
function selectorsOf(face: Face): Map<number, number[]> {
  const selectors = new Map<number, number[]>();
  for (const selector of face.getVariantSelectors()) {
    for (const code of face.getCharsOfVariant(selector))
      selectors.set(code, [...(selectors.get(code) ?? []), selector]);
  }
  return selectors;
}

export function findGroups(face: Face): Grouping {
  const characters = readCharacters(unicodeCharacters(face[HANDLE]), face.flags.color);
  const [bases = [], marks = [], joiners = []] = ['base', 'mark', 'joiner'].map((wanted) =>
    characters.filter(({ role }) => role === wanted),
  );
  const selectors = selectorsOf(face);
  const variants = bases.flatMap(({ code, glyph }) =>
    (selectors.get(code) ?? []).map((selector) => [glyph, face.getCharVariantIndex(code, selector)] as const),
  );
  const ties = new GlyphTies(face, characters, variants);
  tieByUnicode(face, bases, ties);

  const groups = new Map<number, Group>();
  const groupOf = (glyph: number): Group => {
    const root = ties.rootOf(glyph);
    const group = groups.get(root) ?? { codes: [], joiners: new Set(), glyphs: new Set(), isLeading: false };
    groups.set(root, group);
    return group;
  };
  const joinerCodes = joiners.map(({ code }) => code);
  const [skinTones, zeroWidth] = [joinerCodes.filter(isSkinTone), joinerCodes.filter(isZeroWidthJoiner)];
  for (const character of bases) {
    const { code, glyph, complexScript } = character;
    const group = groupOf(glyph);
    group.codes.push(code);
    group.isLeading ||= isLeading(character);
    const needed = [
      ...(selectors.get(code) ?? []),
      ...(complexScript === null ? [] : zeroWidth),
      ...(TAKES_SKIN_TONE().test(String.fromCodePoint(code)) ? skinTones : []),
    ];
    for (const joiner of needed) group.joiners.add(joiner);
  }
  for (const [glyph, needed] of ties.joiners) for (const joiner of needed) groupOf(glyph).joiners.add(joiner);
  for (const [glyph, origin] of ties.origins) {
    for (const one of [glyph, ...(ties.results.get(glyph) ?? [])]) groupOf(origin).glyphs.add(one);
  }

  // A joiner that stands alone is drawn from the first slice, with its selectors.
  const alone = joinerCodes.flatMap((code) => [code, ...(selectors.get(code) ?? [])]);
  const carriers = bases.filter(({ code }) => CARRIERS.includes(code));
  return {
    groups: [...groups.values(), { codes: [], joiners: new Set(alone), glyphs: new Set(), isLeading: true }],
    shared: [...marks, ...carriers].map(({ code }) => code),
  };
}
