// The calls of the core API with arguments that make sense, for sequences.test.ts to mix and spoil.
import fc from 'fast-check';
import * as core from 'freetype-napi';
import { LOAD_FLAGS } from '../../src/core/glyph/load-options.js';
import {
  between,
  call,
  color,
  face,
  fewOf,
  methods,
  oneOf,
  options,
  sink,
  size,
  variations,
  yes,
} from './arguments.js';
import { FONTS, Late, some, TIGHT_LIMITS } from './world.js';

const library = some('Library');
const bitmap = some('Bitmap');
const cachedFont = some('CachedFont');
const glyphIndex = fc.nat(40);
const point = fc.record({ x: between(-9, 9), y: between(-9, 9) });
const matrix = fc.record({ xx: between(-2, 2), xy: between(-2, 2), yx: between(-2, 2), yy: between(-2, 2) });
const mode = oneOf('normal', 'light', 'mono', 'lcd', 'lcdV', 'sdf');
const moduleName = oneOf(...new core.Library().modules);
const target = oneOf('light', 'mono', 'lcd', 'lcdV');
// Faults hide where colour, target and mode meet, so each of them comes in half of the calls.
const loadOptions = fc
  .tuple(
    fewOf(Object.fromEntries(Object.keys(LOAD_FLAGS).map((flag) => [flag, yes]))),
    options({ color: yes, target, render: fc.oneof(yes, mode) }),
  )
  .map((parts) => Object.assign({}, ...parts));

/** A font's bytes, now and then with a few of them changed. */
const fontBytes = fc
  .tuple(fc.nat(FONTS.length - 1), fc.oneof(fc.constant([]), fc.array(fc.nat(), { maxLength: 40 })))
  .map(
    ([n, damage]) =>
      new Late(`font ${n} damaged at [${damage}]`, (world) => {
        const bytes = world.lend(FONTS[n]);
        for (const place of damage) bytes[place % bytes.length] ^= 1 << (place % 7);
        return bytes;
      }),
  );
const bitmapInit = options(
  {
    width: fc.nat(8),
    height: fc.nat(8),
    pixelMode: oneOf('mono', 'gray', 'gray2', 'gray4', 'lcd', 'lcdV', 'bgra'),
    pitch: fc.integer({ min: 32, max: 35 }),
    left: fc.integer({ min: -9, max: 9 }),
    top: fc.integer({ min: -9, max: 9 }),
    data: fc.constant(new Late('pixels', (world) => world.lend(FONTS[0].subarray(0, 900)))),
  },
  ['width', 'height', 'pixelMode', 'data'],
);
const outlineInit = fc.integer({ min: 1, max: 6 }).chain((count) =>
  fc.record({
    points: fc.array(between(-9, 9), { minLength: 2 * count, maxLength: 2 * count }),
    tags: fc.array(oneOf(1, 1, 0, 2), { minLength: count, maxLength: count }),
    contours: fc.constant([count - 1]),
    flags: options({ evenOddFill: yes, overlap: yes }),
  }),
);

/** By name: `owner` and `args` are arbitraries, and `run(owner, args)` makes the call. */
export const CORE_CALLS = {
  'new Library': call(
    (given) => new core.Library(given),
    options({ modules: fc.array(moduleName, { minLength: 9 }), maxMemory: fc.integer({ min: 1, max: 200_000 }) }).map(
      (given) => ({ ...given, limits: new Late('limits', () => TIGHT_LIMITS) }),
    ),
  ),
  'Bitmap.from': call((init) => core.Bitmap.from(init), bitmapInit),
  'Outline.from': call((init) => core.Outline.from(init), outlineInit),
  // Allocations then fail in the middle of FreeType's work.
  'starve a library': call(
    (given, bytes) => {
      if (given instanceof core.Library && typeof bytes === 'number') given.maxMemory = given.memoryUsage + bytes;
    },
    library,
    fc.nat(30_000),
  ),
  ...methods('CacheManager', {
    addFont: [fc.oneof(fontBytes, face)],
    removeFont: [cachedFont],
    lookupCharIndex: [cachedFont, oneOf('A', 'א'), oneOf(undefined, 0)],
    lookupBitmap: [cachedFont, size, glyphIndex, fewOf({ target, monochrome: yes, color: yes, forceAutohint: yes })],
    lookupGlyph: [cachedFont, size, glyphIndex, fewOf({ render: yes, noHinting: yes, color: yes, target })],
    lookupSize: [cachedFont, size],
    lookupFace: [cachedFont],
    dispose: [],
  }),
  ...methods('Library', {
    openFace: [fontBytes, fewOf({ index: fc.nat(1), instance: fc.nat(2) })],
    openFaceAsync: [fontBytes],
    addModule: [moduleName],
    removeModule: [moduleName],
    setRenderer: [oneOf('smooth', 'raster1', 'sdf', 'bsdf')],
    setLcdGeometry: [fc.array(fc.record({ x: between(-1, 1), y: between(-1, 1) }), { minLength: 3, maxLength: 3 })],
    dispose: [],
  }),
  ...methods('Face', {
    setPixelSize: [size],
    requestSize: [
      options({ type: oneOf('realDim', 'bbox', 'cell', 'scales'), width: size, height: size, horiResolution: size }, [
        'height',
      ]),
    ],
    newSize: [],
    setTransform: [matrix, point],
    setVariations: [variations],
    setProperties: [options({ stemDarkening: fc.boolean(), randomSeed: fc.nat(), increaseXHeight: fc.nat(30) })],
    setCharmap: [fc.nat(2)],
    loadGlyph: [glyphIndex, loadOptions],
    loadChar: [oneOf('A', 'א', 0xe01), loadOptions],
    renderGlyphs: [fc.array(glyphIndex, { maxLength: 3 }), loadOptions],
    getAdvances: [glyphIndex, fc.nat(5), loadOptions],
    getKerning: [glyphIndex, glyphIndex],
    getFeatures: [],
    getScripts: [],
    getLineMetrics: [],
    getColorGlyphPaint: [glyphIndex],
    selectPalette: [fc.nat(1), fc.record({ 0: color })],
    dispose: [],
  }),
  ...methods('Size', { activate: [], dispose: [] }),
  ...methods('Glyph', {
    embolden: [between(0, 3), between(0, 3)],
    render: [options({ mode, origin: point, library })],
  }),
  ...methods('Outline', {
    decompose: [sink],
    draw: [sink, size, size],
    transform: [matrix, point],
    embolden: [between(-2, 3), between(-2, 3)],
    stroke: [
      options(
        {
          radius: between(0, 3),
          lineCap: oneOf('butt', 'round', 'square'),
          lineJoin: oneOf('round', 'bevel', 'miterVariable', 'miterFixed'),
          miterLimit: between(1, 9),
          border: oneOf('inside', 'outside'),
          open: yes,
          library,
        },
        ['radius'],
      ),
    ],
    render: [options({ mode, origin: point, library })],
    renderInto: [bitmap, options({ origin: point, library })],
  }),
  ...methods('Bitmap', {
    toPng: [options({ color, background: color })],
    convert: [options({ alignment: oneOf(1, 3, 4), library })],
    embolden: [between(0, 9), between(0, 3), options({ library })],
    blend: [fc.option(bitmap, { freq: 2 }), color, options({ library })],
  }),
};
