import { expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';
import { layoutText } from 'freetype-napi/text';
import { fonts } from '../../support/fonts.js';

// Source Code Pro's glyphs are 0.6 em wide.
test.for([
  [true, 12],
  [0.1, 14],
])('with bold: %s a glyph of a fixed-pitch font advances by %d, in atlases as in text', async ([bold, advance]) => {
  using font = openFace(fonts.cff);
  expect(layoutText('H', { font, size: 20, bold }).width).toBeCloseTo(advance, 1);
  for (const look of [{ hinting: 'none' }, { type: 'msdf' }]) {
    const { glyphs } = await buildAtlas(font, { text: 'H', size: 20, bold, ...look });
    expect(glyphs.at(-1).advance).toBeCloseTo(advance, 1);
  }
});
