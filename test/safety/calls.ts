// The calls of the public API with arguments that make sense, for sequences.test.ts to mix and spoil.
import fc from 'fast-check';
import * as core from 'freetype-napi';
import { buildAtlas, buildGlyphRange } from 'freetype-napi/atlas';
import { autohint } from 'freetype-napi/autohint';
import { layoutText, renderPng, renderText, shape } from 'freetype-napi/text';
import { callback, FONTS, Late, some, TIGHT_LIMITS } from './world.js';

const oneOf = fc.constantFrom;
const options = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys });
/** Options of which few are given at a time, since many exclude each other. */
const fewOf = (fields, required = {}) =>
  fc
    .tuple(
      fc.record(required),
      fc.subarray(Object.keys(fields), { maxLength: Math.min(3, Object.keys(fields).length) }),
      fc.record(fields),
    )
    .map(([always, keys, values]) => ({ ...always, ...Object.fromEntries(keys.map((key) => [key, values[key]])) }));
const between = (min, max) => fc.integer({ min: min * 8, max: max * 8 }).map((eighths) => eighths / 8);
const yes = fc.constant(true);

const face = some('Face');
const library = some('Library');
const bitmap = some('Bitmap');
const cachedFont = some('CachedFont');
const glyphIndex = fc.nat(40);
const size = fc.oneof(fc.constant(10), between(1, 40));
const point = fc.record({ x: between(-9, 9), y: between(-9, 9) });
const matrix = fc.record({ xx: between(-2, 2), xy: between(-2, 2), yx: between(-2, 2), yy: between(-2, 2) });
const color = fc.oneof(oneOf('#f008', '#123'), fc.record({ red: fc.nat(255), green: fc.nat(255), blue: fc.nat(255) }));
const mode = oneOf('normal', 'light', 'mono', 'lcd', 'lcdV', 'sdf');
const variations = fc.record({ wght: fc.nat(1000) });
const moduleName = oneOf(...new core.Library().modules);
const FLAGS = 'noScale noHinting noBitmap forceAutohint verticalLayout pedantic noRecurse color bitmapMetricsOnly';
const loadOptions = fewOf({
  ...Object.fromEntries(FLAGS.split(' ').map((flag) => [flag, yes])),
  render: mode,
  target: oneOf('light', 'mono', 'lcd'),
});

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
const sink = callback.map((call) =>
  Object.fromEntries(
    ['moveTo', 'lineTo', 'quadraticCurveTo', 'bezierCurveTo', 'closePath'].map((name) => [name, call]),
  ),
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

const text = oneOf('AVfi', 'שָׁלוֹם (1)', 'น้ำ a\u0301\n\tb', '\u{1F6DD}\uFE0F \ud800', '');
const font = fc.oneof(face, fc.tuple(face, face));
const signal = some('AbortSignal');
const cssColor = oneOf('#f008', 'teal');
const hinting = oneOf('none', 'light', 'normal', 'mono', 'auto');
const stroke = options({ width: between(1, 3), color: cssColor, lineJoin: oneOf('round', 'miterFixed') }, ['width']);
const threads = oneOf(1, 2, 3);
const SHAPING = {
  variations,
  hinting,
  features: fc.oneof(
    fc.record({ liga: fc.boolean() }),
    fc.tuple(fc.record({ tag: oneOf('kern'), start: fc.nat(2), end: oneOf(3) })),
  ),
  language: oneOf('tr', 'zh-Hant'),
};
const LAYOUT = {
  ...SHAPING,
  maxWidth: between(0, 60),
  maxLines: oneOf(1, 2),
  align: oneOf('center', 'justify'),
  direction: oneOf('rtl'),
  lineHeight: between(0, 2),
  letterSpacing: between(-3, 3),
  tabSize: fc.nat(4),
  bold: yes,
  slant: between(-1, 1),
};
const side = fc.integer({ min: 1, max: 64 });
const RENDER = {
  ...LAYOUT,
  width: side,
  height: side,
  padding: fc.nat(3),
  color: cssColor,
  background: cssColor,
  stroke,
  palette: fc.nat(1),
  subpixel: fc.boolean(),
  gamma: between(1, 2),
  format: oneOf('coverage'),
};
const ATLAS = {
  variations,
  padding: fc.nat(3),
  spacing: fc.nat(3),
  maxWidth: oneOf(64),
  kerning: yes,
  square: yes,
  powerOfTwo: yes,
};
const atlasJob = {
  size: between(8, 16),
  text,
  threads,
  signal,
  onProgress: callback,
};
const image = {
  width: oneOf(15),
  height: oneOf(15),
  into: fc.constant(new Late('an image', (world) => world.lend(FONTS[0].subarray(0, 900)))),
};

const call = (run, ...args) => ({
  run: (_, values) => run(...values),
  args: fc.tuple(...args),
  owner: fc.constant(null),
});
const methods = (kind, table) =>
  Object.fromEntries(
    Object.entries(table).map(([name, args]) => [
      `${kind}.${name}`,
      { run: (owner, values) => owner[name](...values), args: fc.tuple(...args), owner: some(kind) },
    ]),
  );

/** By name: `owner` and `args` are arbitraries, and `run(owner, args)` makes the call. */
export const CALLS = {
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
  shape: call(
    shape,
    face,
    text,
    fewOf({ ...SHAPING, direction: oneOf('rtl', 'ttb'), script: oneOf('Arab') }, { size }),
  ),
  layoutText: call(layoutText, text, fewOf(LAYOUT, { font, size })),
  renderText: call(renderText, text, fewOf(RENDER, { font, size })),
  'renderText into': call(renderText, text, fewOf({ ...LAYOUT, stroke }, { font, size, ...image })),
  renderPng: call(renderPng, text, fewOf(RENDER, { font, size, signal })),
  'buildAtlas of bitmaps': call(buildAtlas, font, fewOf({ ...ATLAS, hinting, stroke, color }, atlasJob)),
  'buildAtlas of fields': call(
    buildAtlas,
    font,
    fewOf({ ...ATLAS, range: between(1, 6) }, { ...atlasJob, type: oneOf('sdf', 'psdf', 'msdf', 'mtsdf') }),
  ),
  buildGlyphRange: call(
    buildGlyphRange,
    font,
    fewOf({ variations, align: oneOf('ascender') }, { start: oneOf(0x2000, 0x2100), threads, signal }),
  ),
  ...methods('TextLayout', {
    draw: [sink, size, size],
    getInkBounds: [],
    toSvg: [options({ color: cssColor, padding: size, decimals: fc.nat(4) })],
  }),
  // Whole fonts only: the package makes no promise about damaged ones here.
  autohint: call(
    autohint,
    fc.constant(new Late('icons', (world) => world.lend(FONTS[1]))),
    fewOf(
      {
        hintingRangeMin: oneOf(8),
        hintingLimit: oneOf(99),
        fallbackStemWidth: side,
        epoch: fc.nat(),
        dehint: yes,
        ttfaTable: yes,
        familySuffix: text,
      },
      { symbol: yes, hintingRangeMax: oneOf(9), signal, onProgress: callback },
    ),
  ),
  ...methods('CacheManager', {
    addFont: [fc.oneof(fontBytes, face)],
    removeFont: [cachedFont],
    lookupCharIndex: [cachedFont, oneOf('A', 'א'), oneOf(undefined, 0)],
    lookupBitmap: [
      cachedFont,
      size,
      glyphIndex,
      fewOf({ target: oneOf('mono', 'lcd'), color: yes, forceAutohint: yes }),
    ],
    lookupGlyph: [cachedFont, size, glyphIndex, fewOf({ render: yes, noHinting: yes })],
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
