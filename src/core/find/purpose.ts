// What a font is for: its generic family, and the languages that it was designed for.
import { decodeLatin1, uint32At } from '../../host/bytes.js';
import { tagAt } from './containers.js';
import type { Identity } from './identity.js';

/** One of CSS's generic families. */
export type Generic = 'serif' | 'sans-serif' | 'monospace' | 'emoji' | 'math' | 'cursive' | 'fantasy';

export interface Purpose {
  generic: Generic | null;
  /** What it says it was designed for, as BCP 47 tags. A script alone is like "und-Arab". */
  languages: string[];
}

/** The first that fits counts, so that "Noto Sans Mono" is monospaced. */
const GENERIC_WORDS: [Generic, RegExp][] = [
  ['emoji', /emoji|\b(twemoji|openmoji)/],
  ['math', /\bmath\b/],
  ['monospace', /\b(mono|monospace|code|courier|console|consolas|menlo)\b/],
  ['sans-serif', /\b(sans|gothic|grotesk|grotesque|hei|heiti|arial|helvetica)\b/],
  ['serif', /\b(serif|slab|mincho|[pu]?ming|song|songti|myeongjo|batang|times)\b/],
  ['cursive', /\b(script|handwriting)\b/],
];

/** In capitals, as in "Noto Sans JP". A bare "SC" mostly means small capitals, as in "Playfair Display SC". */
const REGION_WORDS: [string, RegExp][] = [
  ['ja', /\b(JP|Japanese)\b/],
  ['ko', /\b(KR|Korean)\b/],
  ['zh-HK', /\b(HK|HC)$|\bHK (?!Grotesk)/],
  ['zh-Hant', /\b(TC|TW)\b/],
  ['zh-Hans', /\b(CN|GB)\b|\b(Noto|Han|CJK|Plex|Ping ?Fang|Sarasa|Harmony ?OS|\w+ti)\b.* SC\b/],
];

const SCRIPT_WORDS = new Map(
  Object.entries({
    arabic: 'und-Arab',
    armenian: 'und-Armn',
    bengali: 'und-Beng',
    devanagari: 'und-Deva',
    ethiopic: 'und-Ethi',
    georgian: 'und-Geor',
    gujarati: 'und-Gujr',
    gurmukhi: 'und-Guru',
    hebrew: 'und-Hebr',
    kannada: 'und-Knda',
    khmer: 'und-Khmr',
    lao: 'und-Laoo',
    malayalam: 'und-Mlym',
    mongolian: 'und-Mong',
    myanmar: 'und-Mymr',
    oriya: 'und-Orya',
    sinhala: 'und-Sinh',
    tamil: 'und-Taml',
    telugu: 'und-Telu',
    thai: 'und-Thai',
    tibetan: 'und-Tibt',
    urdu: 'ur',
  }),
);

/** What a family's name tells, as "Noto Sans JP" and "Fira Code" do. */
export function guessFromName(family: string): Purpose {
  const spaced = family.replace(/(?<=[a-z])(?=[A-Z])|[_-]/g, ' ');
  const lower = spaced.toLowerCase();
  const region = REGION_WORDS.find(([, words]) => words.test(spaced.slice(0, 256)))?.[0];
  return {
    generic: GENERIC_WORDS.find(([, words]) => words.test(lower))?.[0] ?? null,
    languages: region ? [region] : lower.split(' ').flatMap((word) => SCRIPT_WORDS.get(word) ?? []),
  };
}

/** Nearly any font will do for the first three, and the rest do not tell the languages of East Asia apart. */
const SHARED_SCRIPTS = /^(Latn|Grek|Cyrl|Hani|Hira|Kana|Hrkt|Hang|Bopo)$/i;

/** The `dlng` entry. */
function designLanguages(meta: Uint8Array): string[] {
  for (let at = 16; at < Math.min(16 + 12 * uint32At(meta, 12), meta.length); at += 12) {
    if (tagAt(meta, at) !== 'dlng') continue;
    const text = decodeLatin1(meta.subarray(uint32At(meta, at + 4)).subarray(0, uint32At(meta, at + 8)));
    return (text.match(/[a-z][a-z\d-]+/gi) ?? [])
      .filter((tag) => !SHARED_SCRIPTS.test(tag))
      .map((tag) => (/^[a-z]{4}(-|$)/i.test(tag) ? `und-${tag}` : tag));
  }
  return [];
}

/** Chinese character sets hold kana, so Chinese fonts often claim Japanese too; the reverse is rare. */
function codePageLanguages(os2: Uint8Array): string[] {
  const claimed = (bits: Record<string, number>): string[] =>
    Object.entries(bits).flatMap(([language, mask]) => (uint32At(os2, 78) & mask ? language : []));
  const chinese = claimed({ 'zh-Hans': 1 << 18, 'zh-Hant': 1 << 20 });
  return chinese.length > 0 ? chinese : claimed({ ja: 1 << 17, ko: (1 << 19) | (1 << 21) });
}

/** From PANOSE's kind of family and style of serif. */
function panoseGeneric(os2: Uint8Array): Generic | null {
  const [kind, serifs = 0] = os2.subarray(32, 34);
  if (kind === 2 && serifs >= 2) return serifs <= 10 ? 'serif' : 'sans-serif';
  return kind === 3 ? 'cursive' : kind === 4 ? 'fantasy' : null;
}

export function readPurpose({ family, qualities }: Identity, os2: Uint8Array, meta: Uint8Array): Purpose {
  const named = guessFromName(family);
  const isFixed = qualities.fixedPitch && named.generic !== 'emoji';
  return {
    generic: isFixed ? 'monospace' : (named.generic ?? panoseGeneric(os2)),
    languages: [designLanguages(meta), named.languages].find((some) => some.length > 0) ?? codePageLanguages(os2),
  };
}
