// Random texts, set here and in Chromium from the same style sheets of real packages.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { FontSet, layoutText } from 'freetype-napi/text';
import { placedOf } from '../../../src/text/layout/placed-of.js';
import { openBrowser, serveFolders } from '../../support/browser.js';
import { ROOT } from '../../support/fonts.js';
import { randomFrom } from './paragraphs.js';
import { addSheets, measureTexts } from './sheet-page.js';

const TEXTS = 400;
/** Large, since Chromium rounds each width to a 64th of a pixel. */
const SIZE = 500;
/** How much larger each rule's glyphs are than those of the rule before, on the page that tells rules apart. */
const STEP = 0.002;

/** Each family's package, sheets and language, in the order of adding. */
const FAMILIES = {
  Poppins: ['@fontsource/poppins', '200 500 800 400-italic'],
  Inter: ['@fontsource/inter', '300 400 700 700-italic'],
  'Fira Code': ['@fontsource/fira-code', '400 600'],
  'Inter Variable': ['@fontsource-variable/inter', 'wght wght-italic'],
  'Recursive Variable': ['@fontsource-variable/recursive', 'slnt'],
  'Noto Sans JP': ['@fontsource/noto-sans-jp', '400', 'ja'],
  'Noto Sans SC': ['@fontsource/noto-sans-sc', '400 700', 'zh-Hans'],
  'Noto Sans KR': ['@fontsource/noto-sans-kr', '400', 'ko'],
  'Noto Sans Arabic': ['@fontsource/noto-sans-arabic', '400 700', 'ar'],
  'Noto Sans Thai': ['@fontsource/noto-sans-thai', '300 600', 'th'],
  'Noto Sans Devanagari Variable': ['@fontsource-variable/noto-sans-devanagari', 'wght', 'hi'],
  'Noto Color Emoji': ['@fontsource/noto-color-emoji', '400'],
};
const NAMES = Object.keys(FAMILIES);

const WORDS = {
  en: 'The Wave AVATAR To (really) it’s 2024 “quoted” €5 3.14 naïve — Łódź Příliš Việt người cafe\u0301 Привет Україна Ελλάδα → 😀 👍🏽 🇯🇵 👩‍💻 ❤️ 🎉',
  'zh-Hans': '我们 今天 直接 骨头 发布 新版本， 字体 渲染。 饕餮 龟 《标题》 价格：１２ 鑫 魑魅 🚀',
  ja: '吾輩は 猫である。 直す 骨 「東京」 カタカナ コーヒー 日本語の 峠 働く （例） 薔薇',
  ko: '안녕하세요 세계 글꼴 한국어 똠방각하 서울, 漢字 뷁',
  ar: 'مرحبا بالعالم هذا نص عربي كِتَاب ١٢٣ پژوهش الجميلة، ٹھیک',
  th: 'สวัสดี ภาษาไทย น้ำ ที่นี่ ฿๑๒',
  hi: 'नमस्ते दुनिया यह हिन्दी है। क्या ₹१२',
};
const LANGUAGES = Object.keys(WORDS);

const sheets = Object.values(FAMILIES).flatMap(([name, files, language]) =>
  files.split(' ').map((file) => {
    const folder = `/node_modules/${name}`;
    const sheet = path.join(ROOT, folder, `${file}.css`);
    return { sheet, folder, language, css: fs.readFileSync(sheet, 'utf8') };
  }),
);
/** The first file of every rule. */
const files = sheets.flatMap(({ css, folder }) =>
  Array.from(css.matchAll(/src: url\((.*?)\)/g), ([, url]) => path.join(ROOT, folder, url)),
);

function randomText(seed) {
  const random = randomFrom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const some = (most, make) => Array.from({ length: 1 + Math.floor(random() * most) }, make);
  const own = pick(LANGUAGES);
  const text = some(6, () => pick(WORDS[random() < 0.7 ? own : pick(LANGUAGES)].split(' '))).join(
    pick([' ', ' ', '/']),
  );
  // Named before a font for text, the emoji font would supply digits in Chromium, which it never does here.
  const named = some(3, () => pick([...NAMES, 'No Such Family']));
  const family = named.flatMap((name) => (name === 'Noto Color Emoji' ? ['Inter', name] : name));
  const language = pick([own, own, pick(LANGUAGES), undefined]);
  // Chromium would go on to the installed fonts, so it is told the order in which a set tries its other families.
  const families = [...family, ...NAMES.filter((name) => language && FAMILIES[name][2] === language), ...NAMES];
  const graphemes = Array.from(new Intl.Segmenter().segment(text), (it) => [it.index, it.index + it.segment.length]);
  const weight = pick([100, 300, 400, 400, 450, 500, 550, 600, 700, 900]);
  return { text, graphemes, family, families, language, weight, italic: random() < 0.3, size: SIZE };
}

/** The first way in which a layout is not Chromium's, or `null`. */
function differenceOf(font, { text, graphemes, family, language, weight, italic }, widths, markedWidths) {
  // A synthetic bold is wider here, as in FreeType, and in Chromium it is not.
  const style = { family, language, weight, italic, synthesize: false };
  const layout = layoutText(text, { font, ...style, size: SIZE, direction: 'ltr' });
  const [{ runs }] = placedOf(layout).lines;
  for (const [i, [start, end]] of graphemes.entries()) {
    const file = files[Math.round((markedWidths[i] / widths[i] - 1) / STEP) - 1];
    const ours = runs.find((run) => run.start <= start && start < run.end).font.face.path;
    // The emoji's WOFF2 files have SVG glyphs, so each gives way to the WOFF file of its rule.
    if (ours.replace(/(emoji-.*\.woff)$/, '$12') === file) continue;
    return `"${text.slice(start, end)}" is from ${path.basename(ours)}, not ${path.basename(file ?? 'none')}`;
  }
  const width = widths.reduce((sum, one) => sum + one);
  // That is 0.1 pixels at a size of 16.
  return Math.abs(layout.width - width) <= SIZE / 160 ? null : `the width is ${layout.width}, not ${width}`;
}

test('at least 99% of random texts have the width, and each character the file, that Chromium gives', async (context) => {
  const { page } = await openBrowser(context);
  const origin = await serveFolders(context, { '/': ROOT });
  const texts = Array.from({ length: TEXTS }, (_, seed) => randomText(seed));
  const measure = async (change) => {
    await page.goto(`${origin}/test/text/chromium/blank.html`);
    await page.evaluate(
      addSheets,
      sheets.map(({ css, folder }) => [change(css), folder]),
    );
    return page.evaluate(measureTexts, texts);
  };
  const widths = await measure((css) => css);
  // Chromium does not say which file it used. With a scale for each rule, a character's width does.
  let rule = 0;
  const marked = await measure((css) => css.replace(/src:/g, () => `size-adjust: ${100 * (1 + STEP * ++rule)}%; src:`));

  const font = new FontSet();
  context.onTestFinished(() => font.dispose());
  for (const { sheet, language } of sheets) font.addCss(sheet, { language });
  const differences = texts.flatMap((one, i) => {
    const difference = differenceOf(font, one, widths[i], marked[i]);
    const { text, family, language, weight, italic } = one;
    return difference === null ? [] : [`${difference}: ${JSON.stringify([text, family, language, weight, italic])}`];
  });
  console.info([`${TEXTS - differences.length} of ${TEXTS} agree.`, ...differences].join('\n'));
  expect(differences.length).toBeLessThanOrEqual(0.01 * TEXTS);
});
