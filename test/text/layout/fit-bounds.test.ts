import { expect, test } from 'vitest';
import { Library, openFace } from 'freetype-napi';
import { layoutText, prepareText } from 'freetype-napi/text';
import { fonts } from '../../support/fonts.js';
import { mono } from '../grid.js';

const italic = openFace(fonts.dejavuItalic);

// Each letter is 0.6 em wide.
test.for([
  [{ maxSize: 100 }, 40],
  [{ maxSize: 25.3 }, 25.3],
  [{ maxSize: 8 }, 8],
  [{ maxSize: 100, maxHeight: 30 }, 30],
  [{ maxSize: 100, minSize: 50 }, 50],
])('five letters in 120 px with %j get the size %d', ([fit, size]) => {
  const options = { font: mono, size: 10, lineHeight: 1, maxWidth: 120, fit };
  expect([layoutText('abcde', options).size, prepareText('abcde', options).layout().size]).toEqual([size, size]);
});

test('a size that cannot be is named', () => {
  expect(() => layoutText('a', { font: mono, fit: { minSize: 30, maxSize: 20 } })).toThrow(/at most fit.maxSize, 20/);
  const font = new Library({ limits: { maxPixelSize: 100 } }).openFace(fonts.cff);
  expect(() => layoutText({ text: 'a', size: 32 }, { font, fit: { maxSize: 60 } })).toThrow(
    expect.objectContaining({ limit: 'maxPixelSize' }),
  );
});

test.for([
  { stroke: { width: 9 } },
  { shadow: { x: 12, y: -7, blur: 6 }, align: 'right' },
  { lineHeight: 0.7, align: 'center' },
  { stroke: { width: 6 }, writingMode: 'vertical-rl' },
])("with bounds: 'ink' and %j the ink lies inside, and reaches an edge", (paint) => {
  const reach = (bounds) => {
    const fit = { maxSize: 300, maxHeight: 200, bounds };
    const { x, y, width, height } = layoutText('jiffy Åf', {
      font: italic,
      maxWidth: 200,
      fit,
      ...paint,
    }).getInkBounds();
    return Math.max(-x, -y, x + width - 200, y + height - 200);
  };
  expect(reach('lines')).toBeGreaterThan(0);
  expect(reach('ink')).toBeLessThanOrEqual(0);
  expect(reach('ink')).toBeGreaterThan(-8);
});
