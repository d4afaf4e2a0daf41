// Seeded random styled paragraphs, and the font files that both sides set them in.
import { fonts } from '../../support/fonts.js';

const bolder = (file) => file.replaceAll('400Regular', '700Bold').replace('Regular', 'Bold');
const dejavu = (style) => fonts.dejavu.replace(/\.ttf$/, `${style}.ttf`);

/** Each family's files, with their CSS weight, style and variations. */
export const FAMILIES = {
  dejavu: [
    [dejavu('-BoldOblique'), '700', 'italic'],
    [dejavu(''), '400', 'normal'],
    [dejavu('-Oblique'), '400', 'italic'],
    [dejavu('-Bold'), '700', 'normal'],
  ],
  variable: [
    [fonts.variable, '400 700', 'normal'],
    [fonts.variable, '400 700', 'italic', '"ital" 1'],
  ],
  arabic: [
    [fonts.arabic, '400', 'normal'],
    [bolder(fonts.arabic), '700', 'normal'],
  ],
  hebrew: [
    [fonts.hebrew, '400', 'normal'],
    [bolder(fonts.hebrew), '700', 'normal'],
  ],
  devanagari: [[fonts.devanagari, '100 900', 'normal']],
  japanese: [
    [fonts.japanese, '400', 'normal'],
    [bolder(fonts.japanese), '700', 'normal'],
  ],
};

const WORDS = {
  latin:
    'The office staff waved, AVATAR To Wave fjord well-known (really) it’s 2024 café naïve a of typography “quoted” flight. Yes! 3.14',
  arabic: 'مرحبا بالعالم هذا نص عربي للاختبار السلام عليكم، كِتَاب لا في ١٢٣ (مدرسة) الجميلة. 42',
  hebrew: 'שלום עולם זהו טקסט בעברית לבדיקה, שָׁלוֹם של (ספר) ירושלים. 1948 בית-ספר',
  devanagari: 'नमस्ते दुनिया यह हिन्दी परीक्षण पाठ है। क्या सम्बन्धी विद्यालय राष्ट्र की १२३',
  japanese:
    '吾輩は 猫である。 名前は まだ無い、 「東京」 カタカナ コーヒー ちょっと 日本語の 文章（例） です。 ２０２４年',
};

export const SCRIPTS = Object.keys(WORDS);

/** A linear congruential generator, from 0 to 1. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** A text and its options, in which `font` is a list of names from {@link FAMILIES}. */
export function randomParagraph(script, seed) {
  const random = randomFrom(seed);
  const chance = (share) => random() < share;
  const pick = (list) => list[Math.floor(random() * list.length)];
  const between = (low, high) => low + Math.floor(random() * (high - low + 1));
  const maybe = (share, key, make) => (chance(share) ? { [key]: make() } : {});
  const others = ['arabic', 'hebrew', 'devanagari', 'japanese'];
  const fontList = () => [
    ...new Set([pick(['dejavu', 'variable', script === 'latin' ? 'dejavu' : script]), 'dejavu', ...others]),
  ];

  const word = () => {
    const own = chance(0.85) ? script : pick(SCRIPTS);
    return pick(WORDS[own].split(' ')) + (own === 'japanese' && script === 'japanese' ? '' : ' ');
  };
  const style = () => ({
    ...maybe(0.35, 'size', () => between(10, 36)),
    ...maybe(0.3, 'weight', () => pick([400, 500, 600, 700])),
    ...maybe(0.15, 'italic', () => chance(0.8)),
    ...maybe(0.1, 'font', fontList),
    ...maybe(0.1, 'lineHeight', () => pick([1, 1.25, 2])),
    ...maybe(0.08, 'baselineShift', () => between(-6, 8)),
    ...maybe(0.05, 'wordSpacing', () => between(1, 6)),
    ...maybe(0.3, 'color', () => 'red'),
  });
  /** A word that a span starts in the middle of. */
  const splitWord = () => {
    const graphemes = [...new Intl.Segmenter().segment(word())].map(({ segment }) => segment);
    const cut = script === 'devanagari' ? 0 : between(0, graphemes.length - 1);
    return [graphemes.slice(0, cut).join(''), { text: graphemes.slice(cut).join(''), color: 'blue' }];
  };
  const parts = (depth, count) =>
    Array.from({ length: count }, () => {
      if (depth < 3 && chance(0.22)) return { text: parts(depth + 1, between(1, 3)), ...style() };
      if (chance(0.03)) return { box: { width: between(8, 40), height: between(8, 40) } };
      if (chance(0.02)) return `${word().trim()}\n`;
      return chance(0.06) ? splitWord() : word();
    });

  // Chromium balances no more than six lines.
  const balanced = chance(0.15);
  const text = [...parts(0, balanced ? between(5, 9) : between(6, 22)), word().trim()];
  const hasJapanese = /[\u3000-\u9fff\uff00-\uffef]/.test(JSON.stringify(text));
  const rightToLeft = script === 'arabic' || script === 'hebrew';
  const options = {
    font: fontList(),
    size: between(12, 24),
    weight: 400,
    italic: false,
    maxWidth: between(180, 480) + 0.5,
    direction: chance(0.9) === rightToLeft ? 'rtl' : 'ltr',
    align: pick(['start', 'start', 'center', 'end', hasJapanese ? 'start' : 'justify']),
    ...maybe(0.3, 'lineHeight', () => pick([1.2, 1.5])),
    ...maybe(0.15, 'indent', () => between(10, 40)),
    ...(balanced && { wrap: 'balance' }),
    ...maybe(0.06, 'wordBreak', () => pick(['break-all', 'keep-all'])),
    ...maybe(script === 'japanese' ? 0.4 : 0, 'writingMode', () => 'vertical-rl'),
  };
  return { text, options };
}
