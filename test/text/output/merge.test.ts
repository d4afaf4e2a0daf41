import { Path2D } from '@napi-rs/canvas';
import { ShapeUtils, Vector2 } from 'three';
import { describe, expect, test } from 'vitest';
import { openFace, OutlineBuilder } from '../../../src/core/index.js';
import { layoutText } from '../../../src/text/index.js';
import { fonts, fontsource, ROOT } from '../../support/fonts.js';
import { area, coverage, differing, filled } from './merge-fill.js';

const FONTS = {
  'Cal Sans': fonts.variable,
  Recursive: `${ROOT}/node_modules/@fontsource-variable/recursive/files/recursive-latin-full-normal.woff2`,
  'Source Code': fonts.cff2,
  Amiri: fontsource('amiri', 'arabic-400-normal.woff2'),
  'Aref Ruqaa': fonts.colrV1,
  Pacifico: fontsource('pacifico', 'latin-400-normal.woff2'),
  'BIZ UDPGothic': fonts.japanese,
};
const [sans, script, arabic] = [FONTS['Cal Sans'], FONTS.Pacifico, FONTS.Amiri].map((file) => openFace(file));

/** EVERY_GLYPH=1 checks them all, which takes minutes. */
const GLYPHS_OF_EACH = process.env.EVERY_GLYPH ? Infinity : 120;

function expectUnion(merged: string, original, name = '') {
  const evenOdd = filled(merged, 'evenodd');
  expect(differing(evenOdd, filled(merged)), `${name} under both rules`).toBe(0);
  expect(differing(evenOdd, original), `${name} beside the original`).toBe(0);
}

function outlineOf(rings: number[][], flags = {}) {
  const builder = new OutlineBuilder();
  for (const ring of rings) {
    builder.moveTo(ring[0], ring[1]);
    for (let i = 2; i < ring.length; i += 2) builder.lineTo(ring[i], ring[i + 1]);
  }
  return builder.toOutline(flags);
}
const square = (x, y, side) => [x, y, x + side, y, x + side, y + side, x, y + side];
const hole = (x, y, side) => [x, y, x, y + side, x + side, y + side, x + side, y];
const pathOf = (outline) => outline.toSvgPath({ y: 128 });

describe('removeOverlaps', () => {
  test.for(Object.entries(FONTS))('keeps the fill of the glyphs of %s', { timeout: 600_000 }, ([, file]) => {
    const face = openFace(file);
    for (let glyph = 0; glyph < face.numGlyphs; glyph += Math.max(1, Math.floor(face.numGlyphs / GLYPHS_OF_EACH))) {
      const { outline } = face.loadGlyph(glyph, { noScale: true });
      if (outline.isEmpty) continue;
      const { xMin, xMax, yMin, yMax } = outline.getCBox();
      const scale = 120 / Math.max(xMax - xMin, yMax - yMin);
      const fit = { xx: scale, xy: 0, yx: 0, yy: scale };
      const fitted = (shape) => pathOf(shape.transform(fit, { x: 4 - xMin * scale, y: 4 - yMin * scale }));
      expectUnion(fitted(outline.removeOverlaps()), filled(fitted(outline)), `glyph ${glyph}`);
    }
  });

  test.for([
    ['overlapping', [square(10, 10, 60), square(40, 40, 60)], 1],
    ['sharing a side', [square(10, 10, 40), square(50, 10, 40)], 1],
    ['sharing part of a side', [square(10, 10, 40), square(50, 30, 40)], 1],
    ['touching at a corner', [square(10, 10, 40), square(50, 50, 40)], 2],
    ['coincident', [square(10, 10, 60), square(10, 10, 60)], 1],
    ['cancelling', [square(10, 10, 60), hole(10, 10, 60)], 0],
    ['nested the same way', [square(10, 10, 100), square(30, 30, 40)], 1],
    ['an island in a hole', [square(10, 10, 100), hole(30, 30, 60), square(50, 50, 20)], 3],
    ['a bow tie', [[10, 10, 110, 110, 110, 10, 10, 110]], 2],
    ['a five-pointed star', [[64, 120, 97, 19, 11, 81, 117, 81, 31, 19]], 1],
    ['without area', [[10, 10, 100, 100]], 0],
  ] as [string, number[][], number][])('resolves contours: %s', ([, rings, contours]) => {
    const merged = outlineOf(rings).removeOverlaps();
    expect(merged.contours.length).toBe(contours);
    expectUnion(pathOf(merged), filled(pathOf(outlineOf(rings))));
    const evenOdd = outlineOf(rings, { evenOddFill: true });
    expectUnion(pathOf(evenOdd.removeOverlaps()), filled(pathOf(evenOdd), 'evenodd'));
  });

  test('cuts a curve that crosses itself into curves', () => {
    const loop = new OutlineBuilder().moveTo(20, 10).bezierCurveTo(200, 150, -70, 150, 110, 10).toOutline();
    const merged = pathOf(loop.removeOverlaps());
    expect(merged.match(/C/g)).toHaveLength(3);
    expectUnion(merged, filled(pathOf(loop)));
  });

  test.for([fonts.dejavu, fonts.cff])('keeps the curves and the orientation where nothing overlaps', (file) => {
    const { outline } = openFace(file).loadChar('O', { noScale: true });
    const merged = outline.removeOverlaps();
    expect(pathOf(merged).match(/[QCL]/g)).toEqual(pathOf(outline).match(/[QCL]/g));
    expect([merged.getBBox(), merged.getOrientation()]).toEqual([outline.getBBox(), outline.getOrientation()]);
  });

  test('refuses an outline with very many crossings', () => {
    const star = Array.from({ length: 20_001 }, (_, i) => (2 * Math.PI * i * 10_000) / 20_001);
    const outline = outlineOf([star.flatMap((angle) => [9000 * Math.cos(angle), 7000 * Math.sin(angle * 1.01)])]);
    expect(() => outline.removeOverlaps()).toThrow(/Cannot merge the outlines: .*too many edges that cross/);
  });
});

const TEXTS = {
  script: () => layoutText('Bold', { font: script, size: 44, x: 14, y: 24 }),
  arabic: () => layoutText('محبة', { font: arabic, size: 60, x: 16, y: 10 }),
  crowded: () => layoutText('B8&A', { font: sans, size: 60, letterSpacing: -18, x: 14, y: 24 }),
  turned: () =>
    layoutText('ago', { font: script, size: 50, underline: true, strikethrough: true, rotate: 30, x: 24, y: 14 }),
  mirrored: () => layoutText('B8', { font: sans, size: 60, transform: [-1, 0, 0, 1, 104, 24] }),
};

describe.for(Object.entries(TEXTS))('%s text', ([, make]) => {
  test('merges to the same fill, with curves', () => {
    const merged = make().toSvgPath({ merge: true });
    expect(merged).toMatch(/Q/);
    expectUnion(merged, filled(make().toSvgPath()));
  });

  test.for([-1, 0.5, 3, 12])('grows by %d as a round pen makes it', (offset) => {
    const merged = new Path2D(make().toSvgPath({ merge: true }));
    const stroked = coverage((context) => {
      context.fill(merged);
      Object.assign(context, { lineWidth: 2 * Math.abs(offset), lineCap: 'round' });
      context.globalCompositeOperation = offset < 0 ? 'destination-out' : 'source-over';
      // Side by side, since Skia leaves gaps in the stroke of a curve that is tighter than its pen.
      for (const { outer, holes } of make().getPolygons({ merge: true, tolerance: 0.02 })) {
        for (const ring of [outer, ...holes]) {
          for (let i = 0; i < ring.length; i += 2) {
            context.moveTo(ring.at(i - 2), ring.at(i - 1));
            context.lineTo(ring[i], ring[i + 1]);
          }
        }
      }
      context.stroke();
    });
    expectUnion(make().toSvgPath({ offset }), stroked);
  });

  test.for([{}, { merge: true }, { offset: 2 }])('gives polygons that triangulate, with %o', (options) => {
    const polygons = make().getPolygons({ ...options, tolerance: 0.02 });
    const points = (ring) =>
      Array.from({ length: ring.length / 2 }, (_, i) => new Vector2(ring[2 * i], ring[2 * i + 1]));
    let path = '';
    for (const { outer, holes } of polygons) {
      const all = [outer, ...holes].flatMap(points);
      const triangles = ShapeUtils.triangulateShape(points(outer), holes.map(points));
      const rings = triangles.map((corners) => corners.flatMap((corner) => all[corner].toArray()));
      const covered = rings.reduce((sum, ring) => sum + Math.abs(area(ring)), 0);
      expect(covered).toBeCloseTo(
        holes.reduce((sum, ring) => sum + area(ring), area(outer)),
        3,
      );
      path += [outer, ...holes].map((ring) => `M${ring.join(' ')}Z`).join('');
    }
    expect(differing(filled(path), filled(make().toSvgPath(options)))).toBe(0);
  });
});

test('glyphs that wind in opposite ways do not cancel', () => {
  const text = ['H', { text: 'H', font: openFace(fonts.cff) }];
  const layout = layoutText(text, { font: openFace(fonts.dejavu), size: 100, letterSpacing: -60 });
  const areaOf = (polygons) =>
    polygons.flatMap(({ outer, holes }) => [outer, ...holes]).reduce((sum, ring) => sum + area(ring), 0);
  const apart = layout.getPolygons().map(({ outer }) => new Path2D(`M${outer.join(' ')}Z`));
  expectUnion(
    layout.toSvgPath({ merge: true }),
    coverage((context) => apart.forEach((path) => context.fill(path))),
  );
  expect(areaOf(layout.getPolygons({ merge: true }))).toBeLessThan(areaOf(layout.getPolygons()));
});

test('polygons tell their place in the text', () => {
  const layout = layoutText('on on', { font: script, size: 40 });
  expect(layout.getPolygons().map(({ start }) => start)).toEqual([0, 1, 3, 4]);
  expect(layout.getPolygons({ merge: true }).map(({ start }) => start)).toEqual([0, 3]);
});

test('the union is the same at any size', () => {
  const shape = (size) =>
    layoutText('B8&A', { font: sans, size })
      .getPolygons({ merge: true, tolerance: size / 1000 })
      .map(({ holes }) => holes.length);
  expect([shape(1), shape(4000)]).toEqual([shape(100), shape(100)]);
});

test('a long line that is struck through is one polygon', () => {
  const layout = layoutText('minimum '.repeat(400), { font: script, size: 20, strikethrough: true });
  expect(layout.getPolygons({ offset: 3 })).toHaveLength(1);
});

test('text without ink, or shrunk away, gives nothing', () => {
  expect(layoutText(' ', { font: sans, size: 20 }).getPolygons({ offset: 4 })).toEqual([]);
  expect(layoutText('B8', { font: sans, size: 20 }).toSvgPath({ offset: -30 })).toBe('');
});

test('bad options are refused by name', () => {
  const layout = layoutText('a', { font: sans, size: 20 });
  expect(() => layout.toSvgPath({ offset: NaN })).toThrow(/offset/);
  expect(() => layout.toSvgPath({ offset: 2, merge: false })).toThrow(/offset to be 0 when merge is false/);
  expect(() => layout.getPolygons({ tolerance: 0 })).toThrow(/tolerance/);
});
