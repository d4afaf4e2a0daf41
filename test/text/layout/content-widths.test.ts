import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { prepareText } from 'freetype-napi/text';
import { fonts } from '../../support/fonts.js';

const font = [openFace(fonts.dejavu), openFace(fonts.japanese)];
const box = (width) => ({ box: { width, height: 5 } });

test('boxes that a negative indent pulls back need no more room than their one line', () => {
  const { minWidth, maxWidth } = prepareText([box(6), box(19)], { font, indent: -20 });
  expect([minWidth, maxWidth]).toEqual([5, 5]);
});

test('minWidth is never above maxWidth; nothing overflows at the first, and nothing wraps at the second', () => {
  const piece = fc.oneof(
    fc.constantFrom('AV', 'i', 'office', 'To', ' ', ' ', '\t', '\n', '\u00ad', '-', '猫', 'אב', 'لا', '\u200b'),
    fc.integer({ min: 0, max: 40 }).map(box),
  );
  const options = fc.record({
    indent: fc.constantFrom(0, -60, -20, 15),
    letterSpacing: fc.constantFrom(0, 0, -2, 3),
    wordSpacing: fc.constantFrom(0, -12, 5),
    tabSize: fc.constantFrom(0, 1, 8),
    wordBreak: fc.constantFrom('normal', 'break-all', 'keep-all'),
    hyphenate: fc.constantFrom(null, (word) => [...word]),
    direction: fc.constantFrom('ltr', 'rtl'),
    writingMode: fc.constantFrom('horizontal-tb', 'horizontal-tb', 'vertical-rl'),
  });
  const property = fc.property(fc.array(piece, { maxLength: 8 }), options, (text, chosen) => {
    const prepared = prepareText(text, { font, ...chosen });
    const { minWidth, maxWidth } = prepared;
    expect(minWidth).toBeGreaterThanOrEqual(0);
    expect(minWidth).toBeLessThanOrEqual(maxWidth);
    expect(prepared.layout({ maxWidth }).lines).toHaveLength(text.filter((one) => one === '\n').length + 1);
    const string = text.map((one) => (one.box ? '\ufffc' : one)).join('');
    for (const { start, end, width, height } of prepared.layout({ maxWidth: minWidth }).lines) {
      const indent = start === 0 || string[start - 1] === '\n' ? chosen.indent : 0;
      const length = chosen.writingMode === 'vertical-rl' ? height : width;
      if (start < end) expect(indent + length).toBeLessThanOrEqual(minWidth + 1e-5);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});
