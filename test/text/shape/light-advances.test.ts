import { openFace } from 'freetype-napi';
import { shape } from 'freetype-napi/text';
import { expect, test } from 'vitest';
import { fonts } from '../../support/fonts.js';

test.each([fonts.variable, fonts.cff2])('light hinting keeps the advance of the first glyph too, in %s', (file) => {
  using face = openFace(file);
  const advanceOf = (hinting) => shape(face, 'R', { size: 13, hinting, variations: { wght: 650 } }).xAdvances[0];
  expect(Math.abs(advanceOf('light') - advanceOf('none'))).toBeLessThan(1 / 64);
});
