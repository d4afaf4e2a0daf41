// What Unicode and the shaper, rather than a font's rules, say of where a character must be.
import { addon } from '../../../addon/addon.js';
import { fromTag } from '../../../check/units.js';
import { lazyPattern } from '../../../text/analyze/pattern.js';

/**
 * A browser gives each grapheme to the first slice that has all of it. So a `'base'` has one slice, while what only
 * extends a grapheme can be copied: a `'mark'` to all slices, and a `'joiner'` to those with rules for it.
 */
export type Role = 'base' | 'mark' | 'joiner';

export interface Character {
  readonly code: number;
  readonly glyph: number;
  readonly role: Role;
  /** Its script, if the shaper joins or reorders that script's letters. */
  readonly complexScript: string | null;
}

const SIMPLE_SCRIPT = /^(Latn|Grek|Cyrl|Armn|Geor|Ethi|Cher|Cans|Yiii|Tang|Brai|Hani|Hira|Kana|Bopo|Hang)$/;
const NO_SCRIPT = /^(Zyyy|Zinh|Zzzz|\0*)$/;
/** Here each block belongs to a script, so a character of none, like the tatweel, goes with its neighbours. */
const isInScriptBlock = (code: number): boolean =>
  (code >= 0x590 && code < 0x1ab0) || (code >= 0xa800 && code < 0xab00);

const MARK = lazyPattern(String.raw`\p{M}|[\uff9e\uff9f]`);
const JOINER = lazyPattern(String.raw`[\u200c\u200d\ufe00-\ufe0f\u{1f3fb}-\u{1f3ff}\u{e0020}-\u{e01ef}]`);
/** The signs that end the sequences for gender and direction. As bases they would tie nearly all people together. */
const EMOJI_JOINER = /[\u2640\u2642\u27a1]/;
/**
 * ASCII, and what the shaper makes from ASCII or hides where a font lacks it: the first slice would take such a
 * character from any other. Likewise the shaper turns punctuation into vertical forms, and digits into fractions.
 */
const LEADING = lazyPattern(
  String.raw`[ -~\p{Zs}\p{DI}\u2010\u2011\u2013\u2014\u2025\u2026\u2044\u25cc\u3001\u3002\u3008-\u3011\u3014-\u3017\ufe10-\ufe19\ufe30-\ufe48]`,
);

const matches = (pattern: RegExp, code: number): boolean => pattern.test(String.fromCodePoint(code));

/** What a lone mark is shown on: the spaces and the dotted circle. */
export const CARRIERS = [0x20, 0xa0, 0x25cc];

/** Whether it must be in the first slice. */
export const isLeading = ({ code, role, complexScript }: Character): boolean =>
  role === 'base' && complexScript === null && matches(LEADING(), code);

/** `pairs` has each code point, ascending, followed by its glyph. */
export function readCharacters(pairs: Uint32Array, isColor: boolean): Character[] {
  const characters: Character[] = [];
  for (let at = 0; at < pairs.length; at += 2) {
    const [code, glyph] = [pairs[at] as number, pairs[at + 1] as number];
    const script = fromTag(addon.scriptRuns(String.fromCodePoint(code))[1] ?? 0);
    const previous = characters.at(-1);
    const neighbours = previous && isInScriptBlock(code) && previous.code >> 7 === code >> 7 ? previous : undefined;
    const own = SIMPLE_SCRIPT.test(script) ? null : script;
    const complexScript = NO_SCRIPT.test(script) ? (neighbours?.complexScript ?? null) : own;
    const isJoiner = matches(JOINER(), code) || (isColor && matches(EMOJI_JOINER, code));
    const role = isJoiner ? 'joiner' : complexScript === null && matches(MARK(), code) ? 'mark' : 'base';
    characters.push({ code, glyph, role, complexScript });
  }
  return characters;
}

export const isJamo = (code: number): boolean =>
  (code >= 0x1100 && code <= 0x11ff) || (code >= 0xa960 && code <= 0xa97f) || (code >= 0xd7b0 && code <= 0xd7ff);

export const isHangulSyllable = (code: number): boolean => code >= 0xac00 && code <= 0xd7a3;

export const decompose = (code: number): number[] =>
  Array.from(String.fromCodePoint(code).normalize('NFD'), (part) => part.codePointAt(0) ?? 0);
