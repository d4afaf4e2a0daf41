import { expect, test } from 'vitest';
import { openFace } from '../../src/core/index.js';
import { coverageOf, readCoverage } from '../../src/core/sfnt/coverage.js';
import { fontsource } from '../support/fonts.js';

// Inter's digits have a delta, and the segment right after them lists its glyphs.
test('a cmap with both kinds of segment covers what FreeType finds', () => {
  const face = openFace(fontsource('inter', 'latin-400-normal.woff'));
  expect(readCoverage(face.loadSfntTable('cmap')!)).toEqual(coverageOf(face.getCodePoints()));
});
