// How common each character is. National standards put the common Han characters and Hangul syllables in a first level.
import { suitsLanguage } from '../../../core/find/languages.js';

/** The first and the last two-byte code. */
type Level = readonly [first: number, last: number];

interface Standard {
  readonly language: string;
  readonly encoding: string;
  readonly levels: readonly [common: Level, lessCommon: Level];
}

/** JIS X 0208, GB 2312, Big5 and KS X 1001, whose second part is its Han characters. */
// prettier-ignore
const STANDARDS: readonly Standard[] = [
  { language: 'ja', encoding: 'euc-jp', levels: [[0xb0a1, 0xcfd3], [0xd0a1, 0xf4a6]] },
  { language: 'zh-Hans', encoding: 'gbk', levels: [[0xb0a1, 0xd7f9], [0xd8a1, 0xf7fe]] },
  { language: 'zh-Hant', encoding: 'big5', levels: [[0xa440, 0xc67e], [0xc940, 0xf9d5]] },
  { language: 'ko', encoding: 'euc-kr', levels: [[0xb0a1, 0xc8fe], [0xcaa1, 0xfdfe]] },
];

/** Latin-1, and the dashes, quotes and signs of running text. */
const EVERYDAY = /[ -~\u00a0-\u00ff\u2010-\u2026\u20ac\u2122]/;
const CJK_PUNCTUATION = /[\u3000-\u301f\u30fb\uff01-\uff20\uff5e]/;
const KANA = /[\u3041-\u30ff]/;
const FIRST_CJK = 0x2e80;

const enum Tier {
  Everyday,
  /** A character is one tier later for each other standard whose first level lacks it. */
  FirstLevel,
  SecondLevel = 5,
  Other,
}
const CODES_IN_TIER = 0x110000;

function decodeLevel(encoding: string, [first, last]: Level): Set<number> {
  const bytes: number[] = [];
  for (let code = first; code <= last; code++) {
    const low = code & 0xff;
    if ((low >= 0xa1 && low <= 0xfe) || (encoding === 'big5' && low >= 0x40 && low <= 0x7e)) bytes.push(code >> 8, low);
  }
  const text = new TextDecoder(encoding).decode(Uint8Array.from(bytes));
  return new Set(Array.from(text, (character) => character.codePointAt(0) ?? 0));
}

interface Levels {
  readonly language: string;
  readonly first: Set<number>;
  readonly second: Set<number>;
}

let decoded: Levels[] | undefined;

const allLevels = (): Levels[] =>
  (decoded ??= STANDARDS.map(({ language, encoding, levels }) => ({
    language,
    first: decodeLevel(encoding, levels[0]),
    second: decodeLevel(encoding, levels[1]),
  })));

/** The standard of the first language that has one, or else that whose first level the font has the most of. */
function chooseLevels(codes: readonly number[], languages: readonly string[]): Levels | undefined {
  const named = languages.flatMap((wanted) => allLevels().filter(({ language }) => suitsLanguage(language, wanted)));
  const share = ({ first }: Levels): number => codes.filter((code) => first.has(code)).length / first.size;
  return named[0] ?? allLevels().toSorted((a, b) => share(b) - share(a))[0];
}

/** Negative ranks, the most frequent lowest. */
function rankSample(sample: string): Map<number, number> {
  const counts = new Map<number, number>();
  for (const character of sample) {
    const code = character.codePointAt(0) ?? 0;
    counts.set(code, (counts.get(code) ?? 0) + 1);
  }
  const ordered = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  return new Map(ordered.map(([code], place) => [code, place - ordered.length]));
}

/** Gives each of a font's characters a rank of its own. Lower is commoner. */
export function rankCharacters(
  codes: readonly number[],
  languages: readonly string[],
  sample: string,
): (code: number) => number {
  const sampled = rankSample(sample);
  const levels = codes.some((code) => code >= 0x4e00 && code <= 0xd7a3) ? chooseLevels(codes, languages) : undefined;
  const tierOf = (code: number): number => {
    const character = String.fromCodePoint(code);
    if (EVERYDAY.test(character)) return Tier.Everyday;
    if (levels === undefined || code < FIRST_CJK) return Tier.Other;
    if (CJK_PUNCTUATION.test(character) || (levels.language === 'ja' && KANA.test(character))) return Tier.Everyday;
    if (levels.first.has(code)) return Tier.FirstLevel + allLevels().filter(({ first }) => !first.has(code)).length;
    return levels.second.has(code) ? Tier.SecondLevel : Tier.Other;
  };
  return (code) => sampled.get(code) ?? tierOf(code) * CODES_IN_TIER + code;
}
