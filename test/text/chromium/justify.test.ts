// Justified lines that mix Japanese with other text, set here and in Chromium.
import path from 'node:path';
import { expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { layoutText } from 'freetype-napi/text';
import { openBrowser, serveFolders } from '../../support/browser.js';
import { fonts, ROOT } from '../../support/fonts.js';
import { loadFonts, measureParagraphs } from './page.js';

const FILES = { japanese: fonts.japanese, dejavu: fonts.dejavu };
const BOX = { box: { width: 15, height: 10 } };
const LINES = [
  ...['第1回', 'ABC猫DEF', '猫 a 猫', 'a猫', '猫a', '「a」b', 'コーヒー2杯', '猫\u3000a', 'a、b。c', '猫(a)猫'],
  ...[
    'a※b①c★d',
    '20℃だ',
    'aｱｲb',
    'l·l a',
    'a…b 猫',
    'aか\u3099b',
    'a\u200b猫b',
    '\u200b猫ab',
    'a😀b',
    '猫אב猫',
    'ＡＢa',
  ],
].map((line) => [line]);

test('each grapheme of a justified line has the box that it has in Chromium', async (context) => {
  const { page } = await openBrowser(context);
  const origin = await serveFolders(context, { '/': ROOT });
  await page.goto(`${origin}/test/text/chromium/blank.html`);
  const urlOf = (file) => `/${path.relative(ROOT, file).replaceAll(path.sep, '/')}`;
  await page.evaluate(
    loadFonts,
    Object.entries(FILES).map(([name, file]) => [name, urlOf(file), '400', 'normal']),
  );
  const font = Object.values(FILES).map((file) => openFace(file));

  const lines = [...LINES, ['猫', BOX, '猫'], ['a', BOX, '猫b'], ['a', { text: '猫', size: 30 }, 'b']];
  const paragraphs = lines.flatMap((line) => {
    const string = line.map((part) => (part.box ? '\ufffc' : (part.text ?? part))).join('');
    const graphemes = [...new Intl.Segmenter().segment(string)]
      // An invisible character has no box.
      .filter(({ segment }) => segment !== '\u200b')
      .map(({ index, segment }) => [index, index + segment.length]);
    // A box as long as a line ends the first one.
    const text = [...line, { box: { width: 290, height: 290 } }];
    return [undefined, 'vertical-rl'].map((writingMode) => ({
      string,
      text,
      graphemes,
      options: { font: Object.keys(FILES), size: 20, maxWidth: 300, align: 'justify', direction: 'ltr', writingMode },
    }));
  });
  const measured = await page.evaluate(measureParagraphs, [paragraphs, 16]);
  paragraphs.forEach(({ string, text, graphemes, options }, place) => {
    const layout = layoutText(text, { ...options, font });
    const along = options.writingMode ? 'y' : 'x';
    expect
      .soft(
        graphemes.map(([start, end]) => layout.getRects(start, end)[0][along]),
        `${string} along ${along}`,
      )
      .toEqual(measured[place].rects.map((rect) => expect.closeTo(rect[along], 0)));
  });
});
