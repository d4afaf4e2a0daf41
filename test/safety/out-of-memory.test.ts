// maxMemory lets a font choose which of FreeType's allocations fails, so this has each fail in turn.
import fs from 'node:fs';
import { CacheManager, Library } from 'freetype-napi';
import { expect, test } from 'vitest';
import { colrV1Emoji, fonts } from '../support/fonts.js';
import { bdfFont, multipleMastersFont } from '../support/tiny-fonts.js';

const SOURCES = {
  TrueType: fs.readFileSync(fonts.hebrew),
  WOFF: fs.readFileSync(fonts.thaiWoff),
  'colour WOFF2': fs.readFileSync(colrV1Emoji(1)),
  CFF: fs.readFileSync(fonts.cff),
  CFF2: fs.readFileSync(fonts.cff2),
  'Type 1': multipleMastersFont(),
  BDF: bdfFont(),
};

/** Each step finds the memory as the ones before it left it. */
function work(library, source) {
  const face = library.openFace(source);
  if (face.axes.length > 0) face.setVariations({ [face.axes[0].tag]: face.axes[0].maximum });
  if (face.strikes.length > 0) face.selectSize(0);
  else face.setPixelSize(12);
  const index = face.getCharIndex('A') || Math.min(face.numGlyphs - 1, 9);
  face.getGlyphName(index);
  const { outline } = face.loadGlyph(index, { render: true });
  face.loadGlyph(index, { forceAutohint: true, render: 'mono' });
  outline.stroke({ radius: 1, library });
  const cache = new CacheManager({ library });
  cache.lookupBitmap(cache.addFont(face), face.sizeMetrics.yPpem, index);
}

/** Whether the work is done with this much room. */
function fits(source, room) {
  using library = new Library();
  library.maxMemory = library.memoryUsage + room;
  try {
    work(library, source);
    return true;
  } catch (error) {
    if (error.name !== 'FreeTypeError') throw error;
    return false;
  }
}

test.for(Object.keys(SOURCES))('running out of memory at any point is an error: %s', (name) => {
  const steps = Number(process.env.FREETYPE_NAPI_RUNS ?? 150);
  let enough = 2 ** 12;
  while (!fits(SOURCES[name], enough) && enough < 2 ** 24) enough = Math.ceil(enough * 1.25);
  const outcomes = Array.from({ length: steps + 1 }, (_, i) => fits(SOURCES[name], Math.ceil((enough * i) / steps)));
  expect([outcomes[0], outcomes.at(-1)]).toEqual([false, true]);
});
