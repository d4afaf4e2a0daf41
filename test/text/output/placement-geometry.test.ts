// Placement and paths, against arithmetic on the outlines of the same text unplaced.
import { createCanvas, Path2D } from '@napi-rs/canvas';
import { describe, expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { layoutText, prepareText } from 'freetype-napi/text';
import { placedOf } from '../../../src/text/layout/placed-of.js';
import { toDisplayList } from '../../../src/text/output/display-list.js';
import { fonts } from '../../support/fonts.js';

const font = openFace(fonts.dejavu);
const arabic = openFace(fonts.arabic);
const lay = (text, options = {}) => layoutText(text, { font, size: 40, ...options });
const listOf = (text, options = {}) => toDisplayList(placedOf(lay(text, options))!);

/** Each contour as points: the ends of its segments, and `steps` - 1 more inside each curve. */
function contoursOf(layout, options = {}, steps = 1) {
  const contours: number[][][] = [];
  const through = (...numbers) => {
    const contour = contours.at(-1)!;
    const controls = [contour.at(-1)!, ...numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]))];
    for (let step = 1; step <= steps; step++) {
      let points = controls;
      const t = step / steps;
      while (points.length > 1)
        points = points.slice(1).map((to, i) => to.map((v, k) => v * t + points[i][k] * (1 - t)));
      contour.push(points[0]);
    }
  };
  const { x, y, ...rest } = options as Record<string, any>;
  const moveTo = (...point) => contours.push([point]);
  layout.draw(
    { moveTo, lineTo: through, quadraticCurveTo: through, bezierCurveTo: through, closePath() {} },
    x,
    y,
    rest,
  );
  return contours;
}
const pointsOf = (...given: Parameters<typeof contoursOf>) => contoursOf(...given).flat();

function boxOf(points) {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

function expectPoints(actual, expected, tolerance = 1e-6) {
  expect(actual).toHaveLength(expected.length);
  expect(Math.max(...actual.map(([x, y], i) => Math.hypot(x - expected[i][0], y - expected[i][1])))).toBeLessThan(
    tolerance,
  );
}
function expectBox(actual, expected, tolerance = 0.03) {
  for (const key of ['x', 'y', 'width', 'height'])
    expect(Math.abs(actual[key] - expected[key]), key).toBeLessThan(tolerance);
}

const turn = ([x, y], angle) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];

/** How many separate pieces of ink Skia draws of a path. */
function countPieces(data, size = 500) {
  const context = createCanvas(size, size).getContext('2d');
  context.fill(new Path2D(data));
  const inked = context
    .getImageData(0, 0, size, size)
    .data.filter((_, i) => i % 4 === 3)
    .map((alpha) => +(alpha > 127));
  let pieces = 0;
  for (let start = inked.indexOf(1); start >= 0; start = inked.indexOf(1, start), pieces++) {
    for (const open = [start]; open.length > 0;) {
      const at = open.pop()!;
      if (inked[at] === 1) open.push(at - 1, at + 1, at - size, at + size);
      inked[at] = 0;
    }
  }
  return pieces;
}

describe('the matrix', () => {
  const options = { rotate: 33, x: 10.5, y: -4, transform: [1, 0.2, -0.5, 2, 7, 9], scale: 1.5 };
  const layout = lay('Quay\njog', { underline: true });

  test('rotates about the centre, moves, transforms and scales, in that order', () => {
    const [cx, cy] = [layout.width / 2, layout.height / 2];
    const expected = pointsOf(layout).map(([px, py]) => {
      const [u, v] = turn([px - cx, py - cy], (33 * Math.PI) / 180);
      const [x, y] = [u + cx + 10.5, v + cy - 4];
      return [1.5 * (x - 0.5 * y + 7), 1.5 * (0.2 * x + 2 * y + 9)];
    });
    expectPoints(pointsOf(layout, options), expected);
  });

  test("a layout's placement is a default, which a call replaces option by option", () => {
    const placed = prepareText('Quay\njog', { font, size: 40, underline: true, ...options }).layout();
    expect(placed.lines).toEqual(layout.lines);
    expect(placed.toSvgPath()).toBe(layout.toSvgPath(options));
    expect(placed.toSvgPath({ rotate: 0, transform: null })).toBe(layout.toSvgPath({ x: 10.5, y: -4, scale: 1.5 }));
  });

  test('placement does not change what fits', () => {
    const fitted = { maxWidth: 100, maxLines: 1, fit: { bounds: 'ink' }, stroke: { width: 4 } };
    expect(lay('Headline', { ...fitted, ...options, path: { radius: 20 } }).size).toBe(lay('Headline', fitted).size);
  });

  test.for([options, { rotate: 90 }, { scale: 3 }, { path: { radius: 60 }, rotate: 10 }])(
    'ink bounds are tight with %j',
    (placement) => {
      expectBox(layout.getInkBounds(placement), boxOf(pointsOf(layout, placement, 32)), 0.06);
    },
  );

  test("a stroke grows the ink by its scaled width, and a shadow's offset turns", () => {
    const plain = lay('Quay');
    const { x, y, width, height } = plain.getInkBounds({ rotate: 90, scale: 2 })!;
    const ink = plain.getInkBounds({ rotate: 90, scale: 2, stroke: [{ width: 1 }, { width: 3 }], shadow: { x: 5 } });
    expectBox(ink, { x: x - 6, y: y - 6, width: width + 12, height: height + 22 });
  });

  test('ink bounds end at the clip', () => {
    const clip = { x: 10, y: 20, width: 50, height: 5 };
    expectBox(lay('MMMM').getInkBounds({ clip, x: 100 }), { ...clip, x: 110 });
    expect(layout.getInkBounds({ clip: { ...clip, y: -50 } })).toBeNull();
  });

  test('a singular transform draws nothing, and a huge one gives finite numbers', () => {
    expect(layout.toSvgPath({ transform: [1, 2, 2, 4, 0, 0], rotate: 17, scale: 1.1 })).toBe('');
    expect(layout.getInkBounds({ transform: [0, 0, 0, 0, 0, 0] })).toBeNull();
    expect(layout.toSvgPath({ transform: [1e15, 0, 0, 1e15, 0, 0], scale: 1e15 })).not.toMatch(/NaN|Infinity/);
  });
});

describe('a path', () => {
  const layout = lay('HI\nLT');
  const { baseline } = layout.lines[0];
  const flat = pointsOf(layout);

  test('that is straight turns all lines as one, and text goes on past both its ends', () => {
    const expected = flat
      .map(([x, y]) => turn([x - 8, y - baseline], Math.atan2(4, 3)))
      .map(([x, y]) => [x + 50, y + 60]);
    expectPoints(pointsOf(layout, { path: { data: 'M50 60l3 4', offset: -8 } }), expected);
  });

  test.for([100, -100])('of radius %d stands each glyph on the circle by its middle', (radius) => {
    const { glyphs } = lay('HILT').lines[0];
    const line = lay('HILT');
    const ends = [...glyphs.slice(1).map(({ x }) => x), line.width];
    const expected = contoursOf(line).flatMap((contour, i) => {
      const middle = (glyphs[i].x + ends[i]) / 2;
      const turned = contour.map(([x, y]) =>
        turn([x - middle, y - baseline - radius], (middle - line.width / 2) / radius),
      );
      return turned.map(([x, y]) => [x + line.width / 2, y + baseline + radius]);
    });
    expectPoints(pointsOf(line, { path: { radius } }), expected);
  });

  test('with an arc agrees with the circle', () => {
    const path = {
      data: `M${layout.width / 2 - 100} ${baseline + 100}a100 100 0 0 1 200 0`,
      offset: 50 * Math.PI - layout.width / 2,
    };
    expectPoints(pointsOf(layout, { path }), pointsOf(layout, { path: { radius: 100 } }), 0.2);
  });

  test.for([
    ['M0 0H30V30h-30z', 'M0 0L30 0L30 30L0 30L0 0'],
    ['m0 0q15-15 30 0t30 0', 'M0 0C10-10 20-10 30 0S50 10 60 0'],
    ['\ufeff M 0,0\r\n 9,9 9,9 M5 5M9 9 90,9', 'M0 0L9 9H90'],
  ])('%j is the same as %j', ([data, other]) => {
    expectPoints(pointsOf(layout, { path: { data } }), pointsOf(layout, { path: { data: other } }), 0.01);
  });

  test('with a gap takes each glyph whole to one side, and parts the underline', () => {
    const line = lay('HH', { underline: true });
    const path = { data: `M0 0h${line.width / 2}m0 100h200` };
    const boxes = contoursOf(line, { path }).map(boxOf);
    expect(boxes.map(({ y }) => y > 50).sort()).toEqual([false, false, true, true]);
    expect(Math.max(...boxes.map(({ height }) => height))).toBeLessThan(40);
  });

  test('takes a column down its length', () => {
    const column = lay('日本', { font: openFace(fonts.japanese), writingMode: 'vertical-rl' });
    const data = `M${column.lines[0].baseline} 0v10`;
    expectPoints(pointsOf(column, { path: { data } }), pointsOf(column));
    expectPoints(pointsOf(column, { path: { radius: 1e7 } }), pointsOf(column), 0.01);
  });

  test('turns a mark with its base', () => {
    const { turns, glyphs } = listOf('x\u0323\u0301x', { path: { radius: 30 } });
    expect(glyphs).toHaveLength(4);
    expect(Array.from(turns!, (angle) => angle === turns![0])).toEqual([true, true, true, false]);
  });

  test('bends an underline into a ring at its own distance from the centre', () => {
    const ring = lay('I        I', { underline: { offset: 5, thickness: 2 } });
    const points = contoursOf(ring, { path: { radius: 40 } }, 8).at(-1)!;
    const radii = points.map(([x, y]) => Math.hypot(x - ring.width / 2, y - baseline - 40));
    expect(radii.filter((radius) => Math.abs(radius - 35) < 0.03).length).toBeGreaterThan(24);
    expect(Math.min(...radii)).toBeCloseTo(33, 1);
    expect(Math.max(...radii)).toBeCloseTo(35, 1);
  });

  test.for([90, -90])('of radius %d keeps Arabic joined', (radius) => {
    const word = lay('سلسلـــسلمـــه', { font: arabic, size: 64 });
    const place = { x: 100, y: 200 };
    expect(countPieces(word.toSvgPath(place))).toBe(1);
    expect(countPieces(word.toSvgPath({ ...place, path: { radius } }))).toBe(1);
    expect(listOf('سلس', { font: arabic, path: { radius } }).runs).toEqual([]);
  });

  test('turns a box about the point where it stands', () => {
    const image = { width: 1, height: 1, data: new Uint8Array(4) };
    const [box] = listOf([{ box: { width: 20, height: 10, image } }], { path: { data: 'M100 0V50' } }).images;
    expectBox(box, { x: 110, y: 0, width: 20, height: 10 });
    expect(box.turn).toBeCloseTo(Math.PI / 2);
  });

  test('of the greatest length is read, and a text that bends into too many curves is refused', () => {
    expect(layout.toSvgPath({ path: { data: `M0 0q9 9 9 0${'t9 0'.repeat(16000)}` } })).not.toMatch(/NaN/);
    const long = lay('سلسل '.repeat(8000), { font: arabic });
    expect(() => long.getInkBounds({ path: { radius: 1e5 } })).toThrow(/too long to follow a path/);
  });
});

describe('spans', () => {
  const stops = [
    [0, 'red'],
    [1, 'blue'],
  ];

  test('padding grows a background by side, and moves no glyph', () => {
    const { x, y, width, height } = lay([{ text: 'ace', background: 'red' }]).getInkBounds()!;
    const padded = lay([
      { text: 'ace', background: { color: 'red', padding: { left: 3, top: 1, bottom: 2 }, radius: 1e6 } },
    ]);
    expectBox(padded.getInkBounds(), { x: x - 3, y: y - 1, width: width + 3, height: height + 3 });
    expect(padded.lines).toEqual(lay('ace').lines);
  });

  test('a square background stays over the rounded one around it', () => {
    const { rules, shapes } = listOf([
      { text: ['a', { text: 'b', background: 'blue' }], background: { color: 'red', radius: 4 } },
    ]);
    expect([rules, shapes.map(({ paint }) => paint.color)]).toEqual([[], [0xff0000ff, 0x0000ffff]]);
  });

  test('a gradient over a span covers the spans inside it, and one over the text has no area', () => {
    const text = [
      'ab',
      { text: ['cd', { text: 'ef', color: 'red' }], color: { stops, over: 'span' } },
      { text: 'g', color: { stops } },
    ];
    const [, span, , whole] = listOf(text).runs.map(({ paint }) => paint.color as any);
    expectBox(span.area, lay(text).getRects(2, 6)[0]);
    expect(whole.area).toBeNull();
  });
});

test.for([
  [{ rotate: NaN }, /rotate/],
  [{ transform: [1, 0, 0, Infinity, 0, 0] }, /transform\[3\]/],
  [{ transform: [1, 0, 0, 1] }, /length of transform/],
  [{ scale: 0 }, /scale/],
  [{ opacity: 1.5 }, /opacity/],
  [{ clip: { x: 0, y: 0, width: -1, height: 1 } }, /clip\.width/],
  [{ path: {} }, /path\.data/],
  [{ path: { data: '' } }, /some length/],
  [{ path: { data: 'M5 5L5 5Z' } }, /some length/],
  [{ path: { data: 'M0 0L10 x' } }, /at index 8/],
  [{ path: { data: 'M0 0R1 1 2 2' } }, /at index 4/],
  [{ path: { data: 'L1 1' } }, /start with/],
  [{ path: { data: 'M0 0A1e999 1 0 0 0 5 5' } }, /number in path\.data/],
  [{ path: { data: 'M0 0'.padEnd(65537) } }, /length of path\.data/],
  [{ path: { radius: 0 } }, /path\.radius/],
  [{ path: { radius: 9, offset: 1 } }, /some of both/],
  [{ stroke: [{ width: 4 }, { width: 2 }] }, /stroke\[1\]\.width.*hides/],
  [{ color: { stops: [[0, 'red']], over: 'word' } }, /color\.over/],
] as const)('bad options %# are refused by name', ([options, message]) => {
  expect(() => lay('a', options)).toThrow(message);
  expect(() => lay('a').getInkBounds(options as any)).toThrow(message);
});

test('a span takes no placement, and its background needs a colour', () => {
  expect(() => lay([{ text: 'a', rotate: 3 }])).toThrow(/Unknown option "rotate"/);
  expect(() => lay([{ text: 'a', background: { radius: 3 } }])).toThrow(/background\.color/);
});
