// A hit in the cache, beside rendering the glyph again in this package and in the freetype2 package.
import freetype2 from 'freetype2';
import { CacheManager, openFace } from '../dist/core/index.js';
import { compare, DEJAVU, duration, printTable } from './measure.mjs';

const SIZE = 16;
const RENDER = { render: true };

const cache = new CacheManager();
const font = cache.addFont(DEJAVU);
const face = openFace(DEJAVU);
face.setPixelSize(SIZE);
const peer = freetype2.NewFace(DEJAVU);
peer.setPixelSizes(0, SIZE);
const glyphs = Array.from({ length: 95 }, (_, i) => face.getCharIndex(32 + i));

// The results go here, so that the compiler cannot leave out building them.
const kept = new Array(glyphs.length);

const times = await compare({
  'lookupBitmap, a hit'() {
    for (let i = 0; i < glyphs.length; i++) kept[i] = cache.lookupBitmap(font, SIZE, glyphs[i]);
  },
  'lookupGlyph with render, a hit'() {
    for (let i = 0; i < glyphs.length; i++) kept[i] = cache.lookupGlyph(font, SIZE, glyphs[i], RENDER);
  },
  'lookupCharIndex, a hit'() {
    for (let i = 0; i < glyphs.length; i++) kept[i] = cache.lookupCharIndex(font, 32 + i);
  },
  'Rendering again'() {
    for (let i = 0; i < glyphs.length; i++) kept[i] = face.loadGlyph(glyphs[i], RENDER);
  },
  'Rendering again in freetype2'() {
    for (let i = 0; i < glyphs.length; i++) kept[i] = peer.loadGlyph(glyphs[i], RENDER);
  },
});

printTable(
  `A glyph of DejaVu Sans, printable ASCII, ${SIZE} px`,
  Object.entries(times).map(([work, time], row) => ({
    Work: work,
    Time: duration(time / glyphs.length),
    'Times as fast as freetype2': (times['Rendering again in freetype2'] / time).toFixed(1),
    Target: row === 0 ? '30' : '',
  })),
);
