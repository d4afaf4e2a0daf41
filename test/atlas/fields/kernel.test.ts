import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { openFace, Outline, OutlineBuilder } from 'freetype-napi';
import { describe, expect, test } from 'vitest';
import { fonts } from '../../support/fonts.js';
import { referenceDistances, renderField, toByte } from './reference.js';
import { ASCII, frameGlyph, median, someIdeographs, wrongArea } from './shapes.mjs';

const TYPES = ['sdf', 'psdf', 'msdf', 'mtsdf'];
const FRAME = { scale: 1, originX: 3.3, originY: 27.2, range: 4, width: 31, height: 31 };
/** Curves are followed to within two steps of a byte, rounding adds half a step, and the reference has chords too. */
const CURVE_TOLERANCE = 3.5;

/** Each polygon is x and y of its points in turn. */
function polygons(...all) {
  const builder = new OutlineBuilder();
  for (const [x, y, ...rest] of all) {
    builder.moveTo(x, y);
    for (let i = 0; i < rest.length; i += 2) builder.lineTo(rest[i], rest[i + 1]);
    builder.closePath();
  }
  return builder.toOutline();
}
const box = (left, bottom, right, top) => [left, bottom, left, top, right, top, right, bottom];
const backward = (points) => points.map((_, i) => points[points.length - 2 - i + 2 * (i % 2)]);
const largestDifference = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

function glyph(file, character, variations?) {
  using face = openFace(file);
  if (variations) face.setVariations(variations);
  const { outline } = face.loadChar(character, { noScale: true });
  return [outline, frameGlyph(outline, 32 / face.unitsPerEm, 4)] as const;
}

function expectTrueDistances(outline, frame, tolerance) {
  const reference = referenceDistances(outline, frame);
  const expected = reference.map(({ distance }) => toByte(distance, frame));
  expect(largestDifference(expected, renderField(outline, 'sdf', frame))).toBeLessThanOrEqual(tolerance);
  return reference;
}

function expectAllTypes(outline, frame, tolerance) {
  const reference = expectTrueDistances(outline, frame, tolerance);
  const [sdf, psdf, msdf, mtsdf] = TYPES.map((type) => renderField(outline, type, frame));
  const alpha = mtsdf.filter((_, i) => i % 4 === 3);
  const medians = psdf.map((_, i) => median(...msdf.subarray(3 * i, 3 * i + 3)));
  expect(largestDifference(sdf, alpha)).toBeLessThanOrEqual(1);
  expect(mtsdf.filter((_, i) => i % 4 < 3)).toEqual(msdf);

  // Mitres end 3.5 pixels from their corner. Where two edges are almost equally near, either may be taken.
  const near = reference.flatMap(({ distance }, i) => (Math.abs(distance) < 3.4 ? [i] : []));
  for (const field of [psdf, medians]) {
    const wrong = near.filter((i) => Math.abs(field[i] - toByte(reference[i].perpendicular, frame)) > tolerance);
    expect(wrong.length).toBeLessThanOrEqual(near.length / 200);
  }
}

describe('agrees with the plain version', () => {
  test.for([
    ['quadratic curves', fonts.dejavu, 'g&'],
    ['serifs and hairlines', fonts.dejavuItalic, 'Qk'],
    ['cubic curves', fonts.cff, 'S@'],
    ['overlapping cubic curves', fonts.cff2, 'e$', { wght: 900 }],
    ['overlapping quadratic curves', fonts.variable, 'R#e', { wght: 700 }],
    ['many strokes', fonts.japanese, '鬱'],
  ] as const)('on %s', ([, file, characters, variations]) => {
    for (const character of characters) expectAllTypes(...glyph(file, character, variations), CURVE_TOLERANCE);
  });

  test.for([
    ['a bow tie', polygons([0, 0, 24, 22, 24, 0, 0, 22])],
    ['a five-pointed star', polygons([4, 0, 12, 24, 20, 0, 0, 15, 24, 15])],
    ['squares that meet at a corner', polygons(box(0, 0, 12, 12), box(12, 12, 24, 24))],
    ['opposite contours that overlap', polygons(box(0, 0, 16, 16), backward(box(8, 8, 24, 24)))],
    ['a shape that leaves the image', polygons([-40, -9, 10, 20, 90, -3])],
  ])('on %s', ([, outline]) => expectAllTypes(outline, FRAME, 1));

  test('on cubic curves with a loop and a cusp', () => {
    const loop = new OutlineBuilder().moveTo(0, 0).bezierCurveTo(40, 30, -16, 30, 24, 0).toOutline();
    const cusp = new OutlineBuilder().moveTo(0, 0).bezierCurveTo(24, 28, 0, 28, 24, 0).toOutline();
    expectTrueDistances(loop, FRAME, CURVE_TOLERANCE);
    // The cusp's tip is far thinner than a pixel, so only its area can be compared.
    expect(wrongArea(renderField(cusp, 'msdf', FRAME), cusp, FRAME)).toBeLessThan(2.5);
  });

  test('with the even-odd rule', () => {
    const nested = polygons(box(0, 0, 24, 24), box(6, 6, 18, 18));
    const outline = Outline.from({ ...nested.toJSON(), flags: { evenOddFill: true } });
    expectAllTypes(outline, FRAME, 1);
    expect([outline, nested].map((shape) => renderField(shape, 'sdf', FRAME)[15 * 31 + 15])).toEqual([0, 255]);
  });

  test('with a range that is wide or off centre, in an image of many bands', () => {
    const outline = polygons([0, 0, 11, 24, 24, 3], box(9, 2, 13, 20));
    const large = { scale: 9, originX: 20, originY: 240, width: 261, height: 259 };
    expectTrueDistances(outline, { ...large, range: 40 }, 0.6);
    expectTrueDistances(outline, { ...large, range: 8, rangeMiddle: -3 }, 0.6);
  });

  test('on random polygons of a coarse grid, which are full of shared points and sides', () => {
    const point = fc.tuple(fc.nat(6), fc.nat(6)).map(([x, y]) => [4 * x, 4 * y]);
    const polygon = fc.array(point, { minLength: 3, maxLength: 7 }).map((points) => points.flat());
    fc.assert(
      fc.property(fc.array(polygon, { minLength: 1, maxLength: 4 }), (all) => {
        expectTrueDistances(polygons(...all), FRAME, 1);
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});

describe('draws the merged shape, with no seam, of', () => {
  const whole = polygons(box(0, 0, 24, 20));
  test.for([
    ['overlapping contours', polygons(box(0, 0, 15, 20), box(9, 0, 24, 20))],
    ['contours that abut', polygons(box(0, 0, 12, 20), box(12, 0, 24, 9), box(12, 9, 24, 20))],
    ['contours that abut along a slant', polygons([0, 0, 0, 20, 24, 20], [0, 0, 24, 20, 24, 0])],
    ['opposite contours that abut', polygons(box(0, 0, 12, 20), backward(box(12, 0, 24, 20)))],
    ['a contour given twice', polygons(box(0, 0, 24, 20), box(0, 0, 24, 20))],
    ['a buried contour', polygons(box(0, 0, 24, 20), box(5, 5, 15, 15))],
    ['a reversed contour', whole.reverse()],
    ['a contour with a loop at its corner', polygons([0, 0, 0, 20, 24, 20, 24, 0, 8, 0, 8, 8, 16, 8, 16, 0])],
    ['stray points and lines', polygons(box(0, 0, 24, 20), [5, 23], [2, 22, 20, 23], [3, 3, 26, 9, 3, 3])],
  ])('%s', ([, outline]) => {
    for (const type of ['sdf', 'psdf']) {
      expect(largestDifference(renderField(outline, type, FRAME), renderField(whole, type, FRAME))).toBeLessThan(2);
    }
    expect(wrongArea(renderField(outline, 'msdf', FRAME), whole, FRAME)).toBe(0);
  });

  test('a curved glyph that is given twice, or reversed', () => {
    const [outline, frame] = glyph(fonts.cff, '8');
    const builder = new OutlineBuilder();
    outline.decompose(builder);
    outline.decompose(builder);
    for (const same of [builder.toOutline(), outline.reverse()]) {
      expect(largestDifference(renderField(same, 'sdf', frame), renderField(outline, 'sdf', frame))).toBeLessThan(2);
    }
  });
});

test('a very sharp corner stays sharp with three channels, and not with one', () => {
  const spike = polygons([0, 9, 24, 12, 0, 13]);
  const sdf = renderField(spike, 'sdf', FRAME);
  const grey = Uint8Array.from({ length: sdf.length * 3 }, (_, i) => sdf[Math.floor(i / 3)]);
  expect(wrongArea(renderField(spike, 'msdf', FRAME), spike, FRAME)).toBeLessThan(0.3);
  expect(wrongArea(grey, spike, FRAME)).toBeGreaterThan(1.5);
});

test('a glyph of many strokes decodes to its plain raster', () => {
  using face = openFace(fonts.japanese);
  const { outline } = face.loadChar('鬱', { noScale: true });
  const frame = frameGlyph(outline, 48 / face.unitsPerEm, 4);
  expect(wrongArea(renderField(outline, 'msdf', frame), outline, frame)).toBeLessThan(0.01 * 48 * 48);
});

test("a gap or a sliver too thin to see leaves no speck where it covers a pixel's centre", () => {
  const frame = { ...FRAME, scale: 1 / 64, originX: 3.5 - 1 / 8192 };
  const inPixels = (...all) => polygons(...all.map((points) => points.map((value) => 64 * value)));
  const hair = 1 / 4096;
  const split = inPixels(box(0, 0, 12, 20), box(12 + hair, 0, 24, 20), box(26, 0, 26 + hair, 20));
  expect(
    largestDifference(renderField(split, 'sdf', frame), renderField(inPixels(box(0, 0, 24, 20)), 'sdf', frame)),
  ).toBeLessThan(2);
});

test('no edge is lost among curves that nearly coincide', () => {
  // The points lie on a coarse grid, give or take about the distance at which the kernel merges them.
  const coordinate = fc.tuple(fc.nat(3), fc.nat(2)).map(([cell, nudge]) => 2048 * cell + nudge);
  const point = fc.tuple(coordinate, coordinate);
  const contour = fc.tuple(
    point,
    fc.array(fc.array(point, { minLength: 1, maxLength: 2 }), { minLength: 3, maxLength: 5 }),
  );
  fc.assert(
    fc.property(fc.array(contour, { minLength: 2, maxLength: 3 }), (contours) => {
      const builder = new OutlineBuilder();
      for (const [start, curves] of contours) {
        builder.moveTo(...start);
        for (const points of curves) builder[points.length === 1 ? 'lineTo' : 'quadraticCurveTo'](...points.flat());
      }
      // A distance changes by a pixel at most from one pixel to the next. Across a lost edge it jumps.
      const field = renderField(builder.toOutline(), 'sdf', { ...FRAME, scale: 1 / 256 });
      return [1, FRAME.width].every((step) => largestDifference(field.subarray(step), field) <= 65);
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test('an empty outline is all outside', () => {
  for (const type of TYPES) expect(new Set(renderField(polygons(), type, FRAME))).toEqual(new Set([0]));
});

test('the bytes are the same with every set of vector instructions, and on every processor', () => {
  const digest = (baseline) => {
    const hash = createHash('sha256');
    for (const file of [fonts.dejavu, fonts.cff, fonts.variable, fonts.japanese]) {
      using face = openFace(file);
      for (const character of file === fonts.japanese ? someIdeographs(face, 40) : ASCII) {
        const { outline } = face.loadChar(character, { noScale: true });
        const frame = { ...frameGlyph(outline, 37 / face.unitsPerEm, 5), baseline };
        for (const type of TYPES) hash.update(renderField(outline, type, frame));
      }
    }
    return hash.digest('hex');
  };
  expect(digest(true)).toBe(digest(false));
  // Taken on x64, for other processors to match. It changes with the method.
  expect(digest(false)).toMatchInlineSnapshot(`"6d15cd8f88e39789a77d010df7059923a065279ddba2e8900c53383992eff519"`);
});

test.for([{ range: 0 }, { range: NaN }, { scale: -1 }, { scale: Infinity }, { originX: NaN }, { rangeMiddle: 1e300 }])(
  'refuses the placement %o',
  (change) => {
    expect(() => renderField(polygons(box(0, 0, 9, 9)), 'msdf', { ...FRAME, ...change })).toThrow(/distance field/);
  },
);
