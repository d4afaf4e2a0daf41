// A font of each kind that the subsetter takes.
import path from 'node:path';
import { debianFont, publicSuite } from '../../support/extended.js';
import { colrV1Emoji, fonts } from '../../support/fonts.js';
import { buildCollection } from '../../support/sfnt.js';
import { iconsWith, sbixTables } from '../../support/strike-fonts.js';

interface Source {
  font: (context) => string | Uint8Array;
  /** Words that take shaping, which random characters would seldom spell. */
  words: string;
  index?: number;
  /** The axes that are not tried. */
  fixedAxes?: RegExp;
  /** The characters that are not tried. */
  avoided?: RegExp;
}

const LATIN = 'office AVATAR Tj 1/2 => != a\u0323\u0302 ǻ ı\u0301 fi l·l íj́ Şş бгд ΐ';
const EMOJI = '👩🏽‍🚀 👨‍👩‍👧 🇳🇴 🇧🇷 1️⃣ ❤️ ❤︎ 🏳️‍🌈 🏴󠁧󠁢󠁳󠁣󠁴󠁿';
const ARABIC = 'لا الله بِسْمِ مرحبا أَ ا\u0654 ۱۲۳ (ک‌ی)';
const THAI = 'น้ำ ปู่ ญู กำ ฎุ ป่า';
const suite = (name, file) => (context) => path.join(publicSuite(context, name), file);
const rendering = (file) => suite('text-rendering-tests', `fonts/${file}`);

export const SOURCES: Record<string, Source> = {
  TrueType: { font: () => fonts.dejavu, words: `${LATIN} ${ARABIC} שָׁלוֹם` },
  'italic TrueType': { font: () => fonts.dejavuItalic, words: LATIN },
  'variable TrueType': { font: () => fonts.variable, words: LATIN },
  CFF: { font: () => fonts.cff, words: LATIN },
  CFF2: { font: () => fonts.cff2, words: LATIN },
  collection: { font: () => buildCollection(fonts.icons, fonts.hebrew), words: 'שָׁלוֹם בְּרֵאשִׁית שׁ וּ', index: 1 },
  WOFF: { font: () => fonts.thaiWoff, words: THAI },
  WOFF2: { font: () => fonts.thaiWoff2, words: THAI },
  Arabic: { font: () => fonts.arabic, words: ARABIC },
  Devanagari: { font: () => fonts.devanagari, words: 'क्षत्रिय हिंदी र्कि द्ध्य ि र्‍य अा क\u093c' },
  Japanese: { font: () => fonts.japanese, words: '「葛\u{e0100}城」、 か\u3099 が ｶﾞ ー… （株） 神 \ufa19' },
  icons: { font: () => fonts.icons, words: '\uf101\uf103' },
  COLRv0: { font: () => fonts.colrV0, words: EMOJI },
  COLRv1: { font: () => fonts.colrV1, words: ARABIC },
  'COLRv1 emoji': { font: () => colrV1Emoji(0), words: '🇳🇴 🇧🇷 🇲🇽' },
  'variable COLRv1': {
    font: suite('color-fonts', 'test_glyphs-glyf_colr_1_variable.ttf'),
    words: '\u{f0100}\u{f0200}\u{f0500}',
    // HarfBuzz writes deltas from 32768 to 65535 in 16 bits, which turns their sign. Those of lengths are smaller.
    fixedAxes: /^(?!GR[XYR]|TLD)/,
    // Their paints form a cycle, so the source does not draw them either.
    avoided: /[\u{f1100}\u{f1101}]/u,
  },
  CBDT: { font: (context) => debianFont(context, 'cbdt'), words: EMOJI },
  sbix: { font: () => iconsWith(sbixTables(40)), words: '\uf101\uf103' },
  'Chinese collection': {
    font: (context) => debianFont(context, 'collection'),
    words: '你好， 한글 \u1112\u1161\u11ab AV',
    index: 1,
  },
  'CID-keyed CFF': { font: rendering('FDArrayTest257.otf'), words: 'Aℝ🥝' },
  Kannada: { font: rendering('NotoSerifKannada-Regular.ttf'), words: 'ಲ್ಲಿ ಕೋ ರ್ಕೊ ಕೇ' },
  Balinese: { font: rendering('NotoSansBalinese-Regular.ttf'), words: 'ᬓᬸᬀ ᬕ᭄ᬖᬂ ᬓᭀ ᬆ' },
};
