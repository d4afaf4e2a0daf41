// The binding's pixels and metrics equal those of FreeType called from C, exactly.
import { Library, Matrix, openFace } from 'freetype-napi';
import { describe, expect, test } from 'vitest';
import { debianFont } from '../support/extended.js';
import { fonts } from '../support/fonts.js';
import {
  bitmapAsC,
  FT_LOAD,
  FT_RENDER_MODE,
  glyphAsC,
  loadCommands,
  outlineAsC,
  reference,
  sizeAsC,
} from '../support/reference.js';

const OPTIONS = [
  {},
  ...['noHinting', 'noAutohint', 'forceAutohint', 'verticalLayout', 'linearDesign', 'computeMetrics', 'noBitmap'].map(
    (flag) => ({ [flag]: true }),
  ),
  { cropBitmap: true, ignoreGlobalAdvanceWidth: true, noSvg: true },
  { noScale: true, linearDesign: true },
  ...['normal', 'light', 'mono', 'lcd', 'lcdV'].map((target) => ({ target, render: true })),
  { render: true, monochrome: true },
  { render: true, noHinting: true },
  { render: true, forceAutohint: true },
  { render: 'lcd', target: 'light' },
];

/** Compares each glyph under each set of options, after `setup` has brought C to the face's state. */
function expectSameGlyphs(context, face, setup, glyphs, optionSets = OPTIONS) {
  const cases = glyphs.flatMap((glyph) => optionSets.map((options) => ({ glyph, options })));
  const answers = reference(context, [
    setup,
    'size',
    cases.map(({ glyph, options }) => [loadCommands(glyph, options), 'slot']),
  ]);
  // The BDF font's pixels per em are wrong in the file, and mended by the binding.
  const from = face.format === 'BDF' ? 2 : 0;
  expect(sizeAsC(face.sizeMetrics).slice(from)).toEqual(answers.shift().slice(from));
  cases.forEach(({ glyph, options }, i) => {
    const ours = JSON.stringify(glyphAsC(face.loadGlyph(glyph, options), options));
    expect(ours, `glyph ${glyph} with ${JSON.stringify(options)}`).toBe(JSON.stringify(answers[i]));
  });
}

const spread = (face, count) => Array.from({ length: count }, (_, i) => Math.floor((i * face.numGlyphs) / count));
const sized = (file, size, library = new Library()) => {
  const face = library.openFace(file);
  face.setPixelSize(size);
  return [face, [`open 0 ${file}`, `char-size 0 ${size * 64} 72`]];
};

describe('glyphs', () => {
  const scalable = ['dejavu', 'variable', 'cff', 'cff2', 'thaiWoff', 'thaiWoff2', 'japanese', 'type1', 'collection'];
  test.for(scalable.flatMap((name) => [9, 16, 23.5].map((size) => [name, size])))(
    'of %s at %d px',
    ([name, size], context) => {
      const [face, setup] = sized(fonts[name] ?? debianFont(context, name), size);
      expectSameGlyphs(context, face, setup, spread(face, 9));
    },
  );

  test.for(['bdf', 'pcf', 'strikes', 'fnt', 'cbdt'])('of the bitmap font %s', (name, context) => {
    const file = fonts[name] ?? debianFont(context, name);
    using face = openFace(file);
    face.selectSize(0);
    const glyphs = [...face.getCodePoints().slice(40, 50)].map((code) => face.getCharIndex(code));
    expectSameGlyphs(context, face, [`open 0 ${file}`, 'select-size 0'], glyphs, [
      { color: true },
      { render: true },
      { sbitsOnly: true },
    ]);
  });

  test('as distance fields, with the spread of the library', (context) => {
    using library = new Library();
    library.setProperty('sdf', 'spread', 3);
    const [face, setup] = sized(fonts.dejavu, 12, library);
    expectSameGlyphs(context, face, ['property 3 sdf spread', setup], [36, 82], [{ render: 'sdf' }]);
  });

  test('in COLRv0 colours', (context) => {
    const [face, setup] = sized(fonts.colrV0, 20);
    expectSameGlyphs(
      context,
      face,
      setup,
      [face.getCharIndex('😀'), face.getCharIndex('🌈')],
      [{ color: true, render: true }],
    );
  });

  test('at a variation, set after the size', (context) => {
    const [face, [open, size]] = sized(fonts.variable, 17);
    face.setVariations({ wght: 650.5, opsz: 20 });
    const coordinates = face.axes.map((axis) => ({ wght: 650.5, opsz: 20 })[axis.tag] ?? axis.default);
    expectSameGlyphs(
      context,
      face,
      [open, `design ${coordinates.map((value) => value * 65536).join(' ')}`, size],
      spread(face, 5),
    );
  });

  test('at normalized coordinates and at a named instance', (context) => {
    const [face, [open, size]] = sized(fonts.cff2, 17);
    face.setNormalizedVariations({ wght: 0.25 });
    expectSameGlyphs(context, face, [open, 'blend 16384', size], [5, 30]);
    face.setNamedInstance(4);
    expectSameGlyphs(context, face, [`open ${5 << 16} ${fonts.cff2}`, size], [5, 30]);
  });

  test('under a transform', (context) => {
    const [face, setup] = sized(fonts.dejavu, 20);
    face.setTransform(new Matrix(0.75, -0.5, 0.5, 0.75), { x: 0.25, y: -3 });
    const options = [{}, { render: true }, { ignoreTransform: true }];
    expectSameGlyphs(context, face, [setup, 'transform 49152 -32768 32768 49152 16 -192'], [36, 74], options);
  });

  test.for([
    ['truetype', 'interpreterVersion', 35, '35 truetype interpreter-version', fonts.dejavu, {}],
    ['cff', 'noStemDarkening', false, '0 cff no-stem-darkening', fonts.cff, {}],
    ['autofitter', 'noStemDarkening', false, '0 autofitter no-stem-darkening', fonts.dejavu, { target: 'light' }],
  ])('with %s %s', ([module, name, value, command, file, options], context) => {
    using library = new Library();
    library.setProperty(module, name, value);
    const [face, setup] = sized(file, 11, library);
    expectSameGlyphs(context, face, [`property ${command}`, setup], [36, 74], [options]);
    expect(face.loadGlyph(36, options).outline.points).not.toEqual(
      sized(file, 11)[0].loadGlyph(36, options).outline.points,
    );
  });

  test('for a BGR screen', (context) => {
    using library = new Library();
    library.setLcdGeometry([
      { x: 1 / 3, y: 0 },
      { x: 0, y: 0 },
      { x: -1 / 3, y: 0 },
    ]);
    const [face, setup] = sized(fonts.dejavu, 14, library);
    expectSameGlyphs(context, face, ['lcd-geometry 21 0 0 0 -21 0', setup], [36], [{ render: 'lcd' }]);
  });

  test('in a batch', (context) => {
    const [face, setup] = sized(fonts.dejavu, 16);
    const glyphs = [3, ...spread(face, 60)];
    const answers = reference(context, [
      setup,
      glyphs.map((glyph) => [loadCommands(glyph, { render: true, target: 'lcd' }), 'slot']),
    ]);
    const batch = face.renderGlyphs(glyphs, { target: 'lcd' });
    expect([...batch].map((bitmap) => bitmapAsC(bitmap).bitmap)).toEqual(answers.map((answer) => answer.bitmap));
    expect([...batch.xAdvances]).toEqual(answers.map((answer) => answer.advance[0] / 64));
  });
});

describe('faces', () => {
  test.for(['dejavu', 'cff', 'thaiWoff2', 'japanese', 'type1'])('%s has the same fields', (name, context) => {
    const file = fonts[name] ?? debianFont(context, name);
    using face = openFace(file);
    const [fields] = reference(context, [`open 0 ${file}`, 'face']);
    const flags = fields.pop();
    const names =
      'numGlyphs unitsPerEm ascender descender height maxAdvanceWidth maxAdvanceHeight underlinePosition underlineThickness';
    expect([...names.split(' ').map((field) => face[field]), ...Object.values(face.bbox)]).toEqual(fields);
    const bits = {
      scalable: 0,
      fixedSizes: 1,
      fixedWidth: 2,
      sfnt: 3,
      horizontal: 4,
      vertical: 5,
      kerning: 6,
      glyphNames: 9,
      hinter: 11,
    };
    for (const [flag, bit] of Object.entries(bits)) expect(face.flags[flag], flag).toBe(Boolean(flags & (1 << bit)));
  });

  test('sizes of every type, and in points', (context) => {
    using face = openFace(fonts.cff);
    const requests = [
      [{ height: 20.25 }, '0 0 1296 0 0'],
      [{ type: 'realDim', height: 30 }, '1 0 1920 0 0'],
      [{ type: 'bbox', width: 40 }, '2 2560 0 0 0'],
      [{ type: 'cell', width: 9, height: 30 }, '3 576 1920 0 0'],
      [{ type: 'scales', width: 1 / 64, height: 1 / 32 }, '4 65536 131072 0 0'],
      [{ width: 10, height: 12, horiResolution: 300, vertResolution: 96 }, '0 640 768 300 96'],
    ];
    const answers = reference(context, [
      `open 0 ${fonts.cff}`,
      requests.map(([, c]) => [`request-size ${c}`, 'size']),
      'char-size 0 672 144',
      'size',
    ]);
    requests.forEach(([request], i) => {
      face.requestSize(request);
      expect(sizeAsC(face.sizeMetrics)).toEqual(answers[i]);
    });
    face.setCharSize(10.5, 144);
    expect(sizeAsC(face.sizeMetrics)).toEqual(answers.at(-1));
  });

  test.for(['dejavu', 'dejavuItalic'])('kerning and fast advances of %s', (name, context) => {
    const [face, setup] = sized(fonts[name], 40);
    const [a, v] = [face.getCharIndex('A'), face.getCharIndex('V')];
    const flags = [0, FT_LOAD.noHinting, FT_LOAD.noScale];
    const answers = reference(context, [
      setup,
      [0, 1, 2].map((mode) => `kerning ${a} ${v} ${mode}`),
      flags.map((word) => `advance ${a} ${word}`),
    ]);
    expect([
      [face.getKerning(a, v).x * 64, 0],
      [face.getKerning(a, v, 'unfitted').x * 64, 0],
      [face.getKerning(a, v, 'unscaled').x, 0],
      face.getAdvance(a) * 65536,
      face.getAdvances(a - 1, 3, { noHinting: true })[1] * 65536,
      face.getAdvance(a, { noScale: true }),
    ]).toEqual(answers);
    expect(answers[2][0]).toBeLessThan(0);
  });
});

describe.for(['dejavu', 'cff'])('operations on a kept glyph of %s', (name) => {
  const load = () => {
    const [face, setup] = sized(fonts[name], 48);
    const glyph = face.loadChar('g', { noHinting: true });
    face.library.dispose();
    return [glyph, [setup, `load-char 103 ${FT_LOAD.noHinting}`]];
  };

  test.for([
    ['embolden 96 -20', (outline) => outline.embolden(1.5, -20 / 64)],
    ['reverse', (outline) => outline.reverse()],
    ['slot-oblique', (outline) => outline.slant()],
    ['outline-transform 65536 0 0 65536 80 -7', (outline) => outline.translate(1.25, -7 / 64)],
    ['outline-transform 19661 -65536 45875 0 0 0', (outline) => outline.transform({ xx: 0.3, xy: -1, yx: 0.7, yy: 0 })],
  ])('%s', ([command, operate], context) => {
    const [glyph, setup] = load();
    const outline = operate(glyph.outline);
    const [slot, boxes] = reference(context, [setup, command, 'slot', 'boxes']);
    expect(slot).toMatchObject(outlineAsC(outline));
    const sides = [outline.getBBox(), outline.getCBox()].flatMap(Object.values).map((side) => side * 64);
    expect([...sides, ['truetype', 'postscript'].indexOf(outline.getOrientation())]).toEqual(boxes);
  });

  test('synthetic bold and italic', (context) => {
    const [glyph, setup] = load();
    const answers = reference(context, [setup, 'slot-embolden', 'slot', 'slot-oblique', 'slot']);
    const bold = glyph.embolden((48 * 0x0aaa) / 65536);
    expect([glyphAsC(bold), glyphAsC(bold.slant())]).toEqual(answers);
  });

  test('stroking', (context) => {
    const [glyph, setup] = load();
    const cases = ['round', 'bevel', 'miterVariable', 'miterFixed'].flatMap((lineJoin, join) =>
      ['both', 'inside', 'outside'].map((border, side) => [
        { radius: 1.5, lineJoin, border, miterLimit: 1.25 },
        `stroke 96 1 ${join} 81920 ${side}`,
      ]),
    );
    const answers = reference(context, [setup, cases.map(([, command]) => command)]);
    expect(cases.map(([options]) => outlineAsC(glyph.outline.stroke(options)))).toEqual(answers);
  });

  test('rendering later, in each mode, at a subpixel origin', (context) => {
    const [glyph, setup] = load();
    const answers = reference(context, [
      setup,
      Object.values(FT_RENDER_MODE).map((mode) => `render-copy ${mode} 21 -40`),
    ]);
    const origin = { x: 21 / 64, y: -40 / 64 };
    expect(Object.keys(FT_RENDER_MODE).map((mode) => bitmapAsC(glyph.render({ mode, origin })))).toEqual(answers);
  });
});

test('an embedded bitmap is emboldened as in C', (context) => {
  using face = openFace(fonts.bdf);
  face.selectSize(0);
  const answers = reference(context, [
    `open 0 ${fonts.bdf}`,
    'select-size 0',
    'load-char 65 0',
    'slot-embolden',
    'slot',
  ]);
  expect([glyphAsC(face.loadChar('A').embolden(face.sizeMetrics.yPpem / 24))]).toEqual(answers);
});
