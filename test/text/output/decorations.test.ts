// Whose font, colour and language a decoration follows, by CSS Text Decoration 3.
import { expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { layoutText, renderText } from 'freetype-napi/text';
import { debianFont } from '../../support/extended.js';
import { colrV1Emoji, fonts, inter } from '../../support/fonts.js';
import { boundsOf } from './pixels.js';

const font = openFace(inter());
const only = (image, ...color) =>
  boundsOf(image, (...pixel) => pixel[3] > 0 && color.every((level, i) => level === pixel[i]));

/** A red decoration's top below the baseline, and its thickness. */
function bandOf(text, options, kind = 'underline') {
  const layout = layoutText(text, { size: 40, color: '#0000', [kind]: { color: 'red' }, ...options });
  const image = renderText(layout);
  const { y, height } = only(image, 255, 0, 0);
  return [y - Math.round(image.textBox.y + layout.lines[0].baseline), height];
}

test.for(['cbdt', 'colrV0', 'colrV1'])('a %s emoji font before the text font moves no decoration', (name, context) => {
  const emoji = openFace({ colrV0: fonts.colrV0, colrV1: colrV1Emoji(9) }[name] ?? debianFont(context, 'cbdt'));
  for (const kind of ['underline', 'strikethrough']) {
    expect(bandOf('Hello', { font: [emoji, font] }, kind)).toEqual(bandOf('Hello', { font }, kind));
  }
});

test("an emoji font's own underline starts within its line", (context) => {
  const options = { font: openFace(debianFont(context, 'cbdt')), size: 40 };
  const [{ height, baseline }] = layoutText('😀', options).lines;
  expect(bandOf('😀', options)[0]).toBeLessThanOrEqual(Math.round(height - baseline));
});

test.for(['underline', 'strikethrough'])('%s has the colour of the span that set it', (kind) => {
  // Spaces, so that only the line is drawn.
  const inner = { text: '\xa0\xa0', color: 'blue' };
  const draw = (text, options) => renderText(text, { font, size: 40, ...options });
  const late = renderText(layoutText(['\xa0', inner], { font, size: 40 }), { color: 'red', [kind]: true });
  for (const image of [
    draw({ text: ['\xa0', inner], color: 'red', [kind]: true }),
    draw({ text: { text: ['\xa0', inner], [kind]: { thickness: 2 } }, color: 'red' }),
    draw(['\xa0', inner], { color: 'red', [kind]: true }),
    late,
  ]) {
    expect(only(image, 255, 0, 0)).toEqual(boundsOf(image));
    expect(only(image, 0, 0, 255)).toBeNull();
  }
  const again = draw(['\xa0', { ...inner, [kind]: true }], { color: 'red', [kind]: true });
  expect(only(again, 0, 0, 255).x).toBe(only(again, 255, 0, 0).width);
});

test.for([
  ['ja', 'right'],
  ['JA-jp', 'right'],
  ['ko-KR', 'right'],
  ['und-Hira', 'right'],
  ['zh', 'left'],
  ['zh-Hant-JP', 'left'],
  ['kok', 'left'],
])("a column's underline in the language %s is on the %s", ([language, side]) => {
  const column = { font: openFace(fonts.japanese), size: 40, lineHeight: 2, writingMode: 'vertical-rl' };
  const at = (text, options) => boundsOf(renderText(text, { ...column, color: '#0000', ...options }));
  const underline = { color: 'red' };
  const left = at('日本語', { underline });
  const expected = side === 'left' ? left : { ...left, x: 80 - left.x - left.width };
  expect(at('日本語', { underline, language })).toEqual(expected);
  expect(at({ text: ['日', { text: '本語', language: 'en' }], underline, language })).toEqual(expected);
});
