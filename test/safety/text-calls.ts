// The calls of text, atlases and the autohinter with arguments that make sense, for sequences.test.ts to mix and spoil.
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { buildAtlas, buildGlyphRange, DynamicAtlas } from 'freetype-napi/atlas';
import { autohint } from 'freetype-napi/autohint';
import { FontSet, layoutText, prepareText, renderPng, renderText, shape } from 'freetype-napi/text';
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
import { callback, FILES, FONTS, Late, some } from './world.js';

const text = oneOf('AVfi', 'שָׁלוֹם (1)', 'น้ำ a\u0301\n\tb', '\u{1F6DD}\uFE0F \ud800', 'abc\u00addef ghij', '');
const font = fc.oneof(face, fc.tuple(face, face));
const fontSet = some('FontSet');
const textFont = fc.oneof(font, font, fontSet);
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
const gradient = fc.record({
  angle: between(0, 360),
  stops: fc.tuple(fc.tuple(oneOf(0), cssColor), fc.tuple(between(0, 1), cssColor)),
});
const fill = fc.oneof(cssColor, gradient);
const spanFill = fc.oneof(
  fill,
  gradient.map((own) => ({ ...own, over: 'span' })),
);
const oneShadow = options({ x: between(-4, 4), y: between(-4, 4), blur: between(0, 6), color: cssColor });
const shadow = fc.oneof(oneShadow, fc.array(oneShadow, { maxLength: 2 }));
const decoration = fc.oneof(yes, options({ color: fill, thickness: between(1, 3), offset: between(-3, 3) }));
const strokes = fc.oneof(stroke, fc.array(stroke, { maxLength: 3 }));
const PAINT = { color: spanFill, stroke: strokes, underline: decoration, strikethrough: decoration, shadow };
const entry = between(-2, 2);
const GEOMETRY = {
  x: between(-9, 9),
  y: between(-9, 9),
  rotate: fc.oneof(oneOf(90, 180), between(-360, 360)),
  transform: fc.tuple(entry, entry, entry, entry, between(-9, 9), between(-9, 9)),
  scale: oneOf(0.5, 1.5, 2),
  path: fc.oneof(
    fc.record({ radius: fc.oneof(between(1, 40), between(-40, -1)) }),
    options({ data: oneOf('M0 20Q20 0 40 20', 'M0 0h3v3z m9 9l1 1', 'M9 9a5 4 30 1 0 1 0'), offset: between(-9, 9) }, [
      'data',
    ]),
  ),
};
const clip = fc.record({ x: between(-9, 9), y: between(-9, 9), width: size, height: size });
const PLACEMENT = { ...GEOMETRY, clip, opacity: between(0, 1) };
const MERGE = { merge: yes, offset: between(-2, 4) };
const STYLE = {
  family: oneOf('a', 'b, serif'),
  weight: oneOf(300, 700),
  italic: yes,
  opticalSize: oneOf('auto'),
  lineHeight: between(0, 2),
  letterSpacing: between(-3, 3),
  wordSpacing: between(-3, 3),
  bold: yes,
  slant: between(-1, 1),
};
const SPAN = {
  ...STYLE,
  ...PAINT,
  font: textFont,
  size,
  language: SHAPING.language,
  baselineShift: between(-9, 9),
  background: fc.oneof(
    spanFill,
    options({ color: spanFill, padding: between(0, 4), radius: between(0, 20) }, ['color']),
  ),
  wrap: oneOf('nowrap'),
  data: fc.record({ id: fc.nat(9) }),
};
const pixels = fc.constant(new Late('an image', (world) => world.lend(FONTS[0].subarray(0, 900))));
const box = options(
  {
    width: size,
    height: size,
    baseline: size,
    image: fc.record({ width: oneOf(15), height: oneOf(15), data: pixels }),
  },
  ['width', 'height'],
);
const listOf = (part) =>
  fc.array(fc.oneof(text, fewOf(SPAN, { text: part }), fewOf(SPAN, { box }), fewOf(SPAN, { glyph: fc.nat(9) })), {
    minLength: 1,
    maxLength: 3,
  });
const richText = fc.oneof(text, listOf(text), listOf(listOf(text)));
const hyphenate = callback.map(
  (prank) =>
    new Late(`a hyphenator with ${fc.stringify(prank)}`, (world) => {
      const play = prank.make(world);
      return (word) => (play(), play(), [...word]);
    }),
);
const PARAGRAPH = {
  maxWidth: between(0, 60),
  maxLines: oneOf(1, 2),
  align: oneOf('center', 'justify'),
  direction: oneOf('rtl'),
  tabSize: fc.nat(4),
  writingMode: oneOf('vertical-rl'),
  indent: between(-9, 9),
  wrap: oneOf('balance'),
  wordBreak: oneOf('keep-all', 'break-all'),
  fit: options({ minSize: oneOf(1), maxSize: oneOf(48), maxHeight: size, bounds: oneOf('ink') }),
};
const LAYOUT = { ...SHAPING, ...STYLE, ...PARAGRAPH, ...PAINT, ...PLACEMENT };
const WRAPPED = { font, size, maxWidth: PARAGRAPH.maxWidth };
const side = fc.integer({ min: 1, max: 64 });
const CANVAS = {
  width: side,
  height: side,
  padding: fc.nat(3),
  background: fill,
  palette: fc.nat(1),
  subpixel: fc.boolean(),
  gamma: between(1, 2),
  format: oneOf('coverage', 'mono'),
};
const RENDER = { ...LAYOUT, ...CANVAS };
const layout = some('TextLayout');
const index = fc.nat(2);
const padding = fc.oneof(fc.nat(3), options({ top: fc.nat(3), left: fc.nat(3) }));
const fieldType = oneOf('sdf', 'psdf', 'msdf', 'mtsdf');
const BITMAP_LOOK = { hinting, stroke, color: fc.oneof(color, gradient), shadow, background: cssColor };
const PAGES = { width: oneOf(24, 64), height: oneOf(24, 64), maxPages: oneOf(1, 2) };
const atlasFonts = fc.oneof(
  font,
  fc.tuple(
    face,
    options({ face, unicodes: oneOf('20-7E'), scale: between(1, 2), map: fc.record({ 65: oneOf(0xe000) }) }, ['face']),
  ),
);
const ATLAS = {
  variations,
  padding,
  spacing: fc.nat(3),
  maxWidth: oneOf(64),
  kerning: yes,
  square: yes,
  powerOfTwo: yes,
  shaped: yes,
  presentation: yes,
  features: fc.record({ kern: fc.boolean(), zero: yes }),
  bold: yes,
  slant: yes,
  grid: yes,
  maxPages: oneOf(1),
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
  into: pixels,
};

const DESCRIPTORS = {
  family: oneOf('a', 'b'),
  weight: fc.oneof(oneOf(700), fc.tuple(oneOf(100), oneOf(900))),
  italic: yes,
  unicodes: oneOf('U+0-7F, U+5D0'),
  language: SHAPING.language,
};
const fontBytes = fc.nat(FONTS.length - 1).map((n) => new Late(`font ${n}`, (world) => world.lend(FONTS[n])));
const fontFace = (file) => `@font-face { font-family: a; src: url("${pathToFileURL(file)}"); unicode-range: U+0-5FF }`;

/** As CORE_CALLS. */
export const TEXT_CALLS = {
  shape: call(
    shape,
    face,
    text,
    fewOf({ ...SHAPING, direction: oneOf('rtl', 'ttb'), script: oneOf('Arab') }, { size }),
  ),
  layoutText: call(layoutText, richText, fewOf(LAYOUT, { font: textFont, size })),
  'layoutText, wrapped': call(layoutText, richText, fewOf({ ...PARAGRAPH, hyphenate }, WRAPPED)),
  prepareText: call(prepareText, richText, fewOf({ ...LAYOUT, hyphenate }, { font: textFont, size })),
  renderText: call(renderText, richText, fewOf(RENDER, { font: textFont, size })),
  'renderText into': call(renderText, richText, fewOf(LAYOUT, { font, size, ...image })),
  'renderText of a layout': call(renderText, layout, fewOf({ ...CANVAS, ...PAINT })),
  'renderText, placed': call(
    renderText,
    richText,
    fewOf({ ...PLACEMENT, ...CANVAS }, { font, size, rotate: GEOMETRY.rotate }),
  ),
  'renderText on a path': call(
    renderText,
    richText,
    fewOf({ ...PLACEMENT, ...PAINT }, { font, size, path: GEOMETRY.path }),
  ),
  renderPng: call(renderPng, richText, fewOf(RENDER, { font: textFont, size, signal })),
  'renderPng of a layout': call(renderPng, layout, fewOf({ ...CANVAS, ...PAINT, ...PLACEMENT }, { signal })),
  'buildAtlas of bitmaps': call(buildAtlas, atlasFonts, fewOf({ ...ATLAS, ...BITMAP_LOOK }, atlasJob)),
  'buildAtlas of fields': call(
    buildAtlas,
    atlasFonts,
    fewOf({ ...ATLAS, range: between(1, 6) }, { ...atlasJob, type: fieldType }),
  ),
  'new DynamicAtlas': call(
    (given) => new DynamicAtlas(given),
    fc.oneof(
      fewOf({ ...BITMAP_LOOK, padding, size }, PAGES),
      fewOf({ padding }, { ...PAGES, size: oneOf(12), type: fieldType }),
    ),
  ),
  ...methods('DynamicAtlas', { place: [layout] }),
  ...methods('PreparedText', { layout: [fewOf({ ...PARAGRAPH, hyphenate }, { maxWidth: PARAGRAPH.maxWidth })] }),
  buildGlyphRange: call(
    buildGlyphRange,
    font,
    fewOf({ variations, align: oneOf('ascender') }, { start: oneOf(0x2000, 0x2100), threads, signal }),
  ),
  ...methods('TextLayout', {
    draw: [sink, size, size, fewOf({ ...MERGE, rotate: GEOMETRY.rotate, path: GEOMETRY.path })],
    getInkBounds: [fewOf({ ...GEOMETRY, clip })],
    getRuns: [],
    getPolygons: [fewOf({ ...GEOMETRY, ...MERGE, tolerance: oneOf(0.05, 1) })],
    toSvgPath: [fewOf({ ...GEOMETRY, ...MERGE })],
    hitTest: [size, size],
    getCaret: [index, oneOf('upstream', 'downstream')],
    getRects: [oneOf(0), index],
    toSvg: [
      fewOf({
        ...PAINT,
        ...PLACEMENT,
        ...MERGE,
        width: side,
        height: side,
        padding: fc.oneof(size, padding),
        decimals: fc.nat(4),
      }),
    ],
  }),
  ...methods('Outline', { removeOverlaps: [] }),
  'new FontSet': call(
    (given) => new FontSet(given),
    options({ library: some('Library'), maxMemory: oneOf(1, 2 ** 20) }),
  ),
  ...methods('FontSet', {
    add: [fc.oneof(face, fontBytes, oneOf(...FILES)), fewOf(DESCRIPTORS)],
    addCss: [fc.record({ css: oneOf(...FILES).map(fontFace), base: oneOf(import.meta.url) }), fewOf(DESCRIPTORS)],
    load: [text, fewOf(STYLE)],
    list: [options({ has: text })],
    dispose: [],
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
};
