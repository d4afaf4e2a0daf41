// Carets and hits around what layout adds to a text: hyphens and the ellipsis.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { layoutText } from 'freetype-napi/text';
import { fonts } from '../../support/fonts.js';
import { grid, near } from '../grid.js';

const font = openFace(fonts.dejavu);

test('a point beside the hyphen of a word in the other direction is at the end of that word', () => {
  const layout = layoutText('שלום inter\u00adnational', { font, size: 32, maxWidth: 190 });
  const { x } = layout.getCaret(11, 'upstream');
  for (const step of [-1, 1]) expect([10, 11]).toContain(layout.hitTest(x + step, 5).index);
});

test('a soft hyphen in a span of its own has its carets before the hyphen', () => {
  // From the left: a, b, the hyphen, the space and the Hebrew letter.
  const layout = grid(['א ab', { text: '\u00ad', size: 10, letterSpacing: 1e-9 }, 'cd'], { maxWidth: 30 });
  expect([layout.getCaret(4).x, layout.getCaret(5, 'upstream').x]).toEqual(near([12, 12]));
});

test.for([
  // From the left: the ellipsis, a, b, the space and the Hebrew letter.
  ['א abcdef', 3, 6, 18],
  ['a אבגדהו', 27, 24, 12],
])('the ellipsis of %j stands for the cut-off text, though it is apart from the cut', ([text, on, edge, cut]) => {
  const layout = grid(text, { maxWidth: 30, maxLines: 1 });
  expect(layout.hitTest(on, 5)).toEqual({ index: 4, affinity: 'downstream' });
  expect([layout.getCaret(4).x, layout.getCaret(7, 'upstream').x]).toEqual(near([edge, edge]));
  expect(layout.getCaret(4, 'upstream').x).toBeCloseTo(cut);
});

test('with any hyphens and ellipsis, a hit is the nearest caret of its line', () => {
  const words = fc.array(fc.constantFrom('inter', 'nal', 'שלום', 'עולם', '12', ' ', ' ', '\u00ad', '\u00ad'), {
    minLength: 4,
    maxLength: 14,
  });
  const options = fc.record({
    maxWidth: fc.integer({ min: 30, max: 140 }),
    maxLines: fc.constantFrom(1, 2, Infinity),
    ellipsis: fc.constantFrom('…', ' more', 'עוד…', ''),
    direction: fc.constantFrom('ltr', 'rtl'),
    align: fc.constantFrom('start', 'justify'),
    letterSpacing: fc.constantFrom(0, 2),
    hyphenate: fc.constantFrom(null, (word) => word.match(/..?/g)),
  });
  const property = fc.property(words, options, (parts, chosen) => {
    const text = parts.join('');
    const layout = layoutText(text, { font, ...chosen });
    const carets = Array.from({ length: text.length + 1 }, (_, index) =>
      ['upstream', 'downstream'].map((affinity) => layout.getCaret(index, affinity)),
    ).flat();
    for (const line of layout.lines) {
      const xs = carets.filter(({ y }) => y === line.y).map(({ x }) => x);
      // The spaces at a wrap have a caret at the line's end, which no point gives where a word ends elsewhere.
      const inner = xs.filter((x) => x > line.x + 1e-6 && x < line.x + line.width - 1e-6);
      for (let x = line.x + 0.3; x < line.x + line.width; x += 3) {
        const { index, affinity } = layout.hitTest(x, line.y + 1);
        const found = layout.getCaret(index, affinity);
        if (found.y === line.y && inner.every((other) => Math.abs(found.x - x) <= Math.abs(other - x) + 1e-6)) continue;
        expect.fail(`x = ${x} of the line at ${line.start} gives ${index} ${affinity}, at ${found.x}`);
      }
    }
  });
  fc.assert(property, { seed: 4, numRuns: 400 });
});
