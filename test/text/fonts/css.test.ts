// What Chromium cannot be asked about. The rest is in ../chromium/style-sheets.test.ts.
import { expect, test } from 'vitest';
import { parseFamilyList } from '../../../src/text/style/family-list.js';
import { parseStyleSheet } from '../../../src/text/fonts/css/style-sheet.js';

const face = (more = '') => `@font-face{font-family:A;src:url(a.ttf);${more}}`;
const MANY = 200_000;

test('names the descriptors that would change the text and are not applied', () => {
  const [rule] = parseStyleSheet(
    face('font-display:swap;size-adjust:90%;SIZE-ADJUST:95%;ascent-override:80%;ascent-override:normal;color:red'),
  );
  expect(rule).toMatchObject({ ignored: ['size-adjust'] });
});

test('a byte order mark is no part of the first rule', () => {
  expect(parseStyleSheet(`\ufeff${face()}`)).toMatchObject([{ family: 'A' }]);
});

test.each([
  ['groups', '@media all{'.repeat(MANY) + face()],
  ['brackets', `${face()}@supports ${'('.repeat(MANY)}${')'.repeat(MANY)}{${face()}}`],
  ['spaces', face(`unicode-range${' '.repeat(MANY)};unicode-range:U+1,${' '.repeat(MANY)}x`)],
  ['digits', face(`font-style:oblique 1${'e'.repeat(MANY)}1`)],
  ['declarations', face('size-adjust:1%;unicode-range:U+1;'.repeat(MANY / 10))],
  ['bytes of a font', face(`src:url(data:font/ttf;base64,${'U+1a'.repeat(10 * MANY)})`)],
])('a great many %s neither hang nor overflow the stack', (_, css) => {
  const rules = parseStyleSheet(css);
  expect(rules).toMatchObject([{ family: 'A' }]);
  expect(rules[0].unicodes?.().length ?? 2).toBe(2);
});

test('a family list has quoted, plain and generic names', () => {
  const list = ` "Brand, Inc" ,Source  Sans 3,'it\\'s', SERIF, "serif", \\5fae\\8f6f, Amy's Hand `;
  expect(parseFamilyList('family', list).map(({ name, isGeneric }) => (isGeneric ? [name] : name))).toEqual([
    'Brand, Inc',
    'Source Sans 3',
    "it's",
    ['serif'],
    'serif',
    '微软',
    "Amy's Hand",
  ]);
});

test.each(['', ' ', 'A,', ',A', 'A,,B', '"A', "'A", '"A" B', 'A;'])('%j is no family list', (list) => {
  expect(() => parseFamilyList('family', list)).toThrow(/^family must be a list of families/);
});
