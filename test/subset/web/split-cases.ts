// Fonts to split, each with seeded random texts. WEB_FONT_TEXTS sets how many, for a long run.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { openFace } from '../../../src/core/index.js';
import { fonts, fontsource, ROOT } from '../../support/fonts.js';

const TEXTS = Number(process.env.WEB_FONT_TEXTS ?? 40);
const dejavu = (name) => path.join(ROOT, `node_modules/dejavu-fonts-ttf/ttf/DejaVu${name}.ttf`);
const words = (text) => text.split('|');

const LATIN = words(
  'AVATAR|office|Ta, To.|Г, Т.|«Уж»|ΑΥΤΟ|e\u0301|a\u0323\u0302|и\u0306|α\u0313\u0301|Ж\u0301|1⁄2|->|A\u2003V|T\u00adA',
);
const ARABIC = words('السَّلَامُ|لا|الله|بـَـب|ب\u200d|ب\u200cب|ا\u0653|(ب ≤ ت)|١٢٣،|ب◌َ|ب \u064e');

/** `letters` are drawn at random from what the font has, and mixed with `sequences`. */
export const SPLIT_CASES = [
  {
    name: 'Latin, Cyrillic and Greek',
    font: dejavu('Serif-Italic'),
    letters: /[\p{sc=Latn}\p{sc=Cyrl}\p{sc=Grek}]/u,
    sequences: LATIN,
    sliceBytes: 8192,
  },
  { name: 'a variable font', font: fonts.variable, letters: /[\p{L}\p{N}\p{S}]/u, sequences: LATIN, sliceBytes: 8192 },
  {
    name: 'Arabic and Hebrew among other scripts',
    font: dejavu('SansCondensed'),
    letters: /[\u0621-\u064a\u067e-\u06d2\u05d0-\u05ea]/u,
    sequences: [...ARABIC, 'שָׁלוֹם', 'ນ້ຳ'],
    sliceBytes: 32768,
  },
  {
    name: 'Arabic with many contexts',
    font: fontsource('amiri', 'arabic-400-normal.woff2'),
    letters: /[\u0621-\u064a]/u,
    sequences: ARABIC,
    sliceBytes: 4096,
    isOneGroup: true,
  },
  {
    name: 'Devanagari',
    font: fonts.devanagari,
    letters: /[\u0905-\u0939]/u,
    sequences: words('क्षत्रिय|र्कि|हिन्दी।|क्\u200dष|क्\u200cष|क\u093c|द्ध्र्य|१२₹|कु\u0952'),
    sliceBytes: 4096,
    isOneGroup: true,
  },
  {
    name: 'Japanese',
    font: fonts.japanese,
    letters: /[\p{sc=Hani}\p{sc=Hira}\p{sc=Kana}]/u,
    sequences: words('「ト、」。|か\u3099|ハ\u309a|か\u309a|葛\u{e0100}|辻\u{e0100}|ｶﾞ|AVA|漢\u3000字|株式会社|ノート'),
    sliceBytes: 262144,
  },
  {
    name: 'Korean',
    font: fontsource('noto-sans-kr', 'korean-400-normal.woff2'),
    // Its calt ties all syllables together, and is turned off for the source too.
    features: ['ccmp', 'kern', 'liga', 'locl'],
    letters: /[가-힣]/u,
    sequences: ['한국어'.normalize('NFD'), '뷁'.normalize('NFD'), '하\u11ab'],
    sliceBytes: 262144,
  },
  {
    name: 'emoji',
    font: fonts.colrV0,
    letters: /(?!\p{Emoji_Component})\p{Emoji_Presentation}/u,
    sequences: words('👨‍👩‍👧‍👦|👩🏽‍🚀|🏃🏿‍♀️|🤷‍♂️|👍🏻|🇯🇵|🇧🇷|1️⃣|#️⃣|❤️‍🔥|🏳️‍🌈|🐻‍❄️|😮‍💨|☺️|♀️|🏴󠁧󠁢󠁳󠁣󠁴󠁿|🫱🏻‍🫲🏿'),
    sliceBytes: 65536,
  },
];

export function textsOf({ font, letters, sequences }) {
  using face = openFace(font);
  const has = (text) => [...text.normalize('NFC')].every((one) => /\p{DI}/u.test(one) || face.getCharIndex(one) !== 0);
  const all = Array.from(face.getCodePoints(), (code) => String.fromCodePoint(code)).filter((one) => letters.test(one));
  const pick = (list) => fc.noBias(fc.nat(list.length - 1)).map((place) => list[place]);
  const [known, punctuation] = [sequences, [...' .,-"()AT']].map((list) => list.filter(has));
  const piece = fc.oneof(...[all, all, known, punctuation].filter((list) => list.length > 0).map(pick));
  const texts = fc.sample(fc.array(piece, { minLength: 4, maxLength: 8 }), { seed: 23, numRuns: TEXTS });
  return [...known, ...texts.map((pieces) => pieces.join(''))];
}

/** A folder that lasts until the test ends. */
export function temporaryFolder(context) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'web-fonts-')));
  context.onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}
