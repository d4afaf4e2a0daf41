// What `place` gives beside the glyphs' rectangles and colours.
import { openFace } from 'freetype-napi';
import { buildAtlas, DynamicAtlas } from 'freetype-napi/atlas';
import { layoutText, renderText } from 'freetype-napi/text';
import { describe, expect, test } from 'vitest';
import { fonts } from '../../support/fonts.js';

const font = [fonts.dejavu, fonts.thaiWoff2, fonts.colrV0].map((file) => openFace(file));
const lay = (text, options = {}) => layoutText(text, { font, size: 40, ...options });
const rgba = (red, green, blue, alpha = 255) => ({ red, green, blue, alpha });
const built = await buildAtlas(font, { text: 'abcfgijpy ที่นำبَت🍎', shaped: true });
const gradient = {
  stops: [
    [0, 'red'],
    [1, 'blue'],
  ],
};

describe.for([
  ['a DynamicAtlas', new DynamicAtlas({ type: 'msdf' })],
  ['a shaped atlas', built],
])('%s', ([, atlas]) => {
  test.for([
    ['a b', [0, 2]],
    ['fig', [0, 2]],
    ['🍎a', [0, 2]],
    ['ที่นำ', [0, 0, 0, 3, 3, 3]],
    ['a بَت', [0, 4, 2, 2]],
    [' ', []],
  ])('the quads of "%s" have the clusters %j', ([text, clusters]) => {
    expect([...atlas.place(lay(text)).clusters]).toEqual(clusters);
  });

  test("a quad has its span's stroke or the layout's, but for an emoji", () => {
    const spans = ['a ', { text: 'b🍎', stroke: { width: 1.5, color: '#ff000080' } }, { text: 'c', stroke: null }];
    const { strokes, quads } = atlas.place(lay(spans, { stroke: { width: 2 } }));
    expect([...strokes.widths]).toEqual([2, 1.5, 0, 0]);
    expect([...strokes.colors]).toEqual([0, 0, 0, 255, 255, 0, 0, 128, 0, 0, 0, 0, 0, 0, 0, 0]);
    expect(quads).toEqual(atlas.place(lay('a b🍎c')).quads);
  });

  test('of a list of strokes it has the outermost', () => {
    const { strokes } = atlas.place(
      lay('a', {
        stroke: [
          { width: 1, color: 'red' },
          { width: 3, color: 'blue' },
        ],
      }),
    );
    expect([...strokes.widths, ...strokes.colors]).toEqual([3, 0, 0, 255, 255]);
  });

  test("rules come from the bottom up, in the colours of their text or a gradient's first", () => {
    const layout = lay([
      { text: 'a', underline: true },
      { text: 'b', color: 'lime', strikethrough: true },
      { text: 'c', background: gradient },
    ]);
    const { rules } = atlas.place(layout);
    expect(rules.map(({ color, inFront, radius }) => [color, inFront, radius])).toEqual([
      [rgba(255, 0, 0), false, 0],
      [rgba(255, 255, 255), false, 0],
      [rgba(0, 255, 0), true, 0],
    ]);
    const [{ x, width }] = layout.getRects(2, 3);
    expect([rules[0].x, rules[0].width]).toEqual([expect.closeTo(x), expect.closeTo(width)]);
    expect(atlas.place(lay('abc')).rules).toEqual([]);
  });

  test('a background has its padding and its radius', () => {
    const ruleOf = (background) => atlas.place(lay(['a', { text: 'bc', background }])).rules[0];
    const { x, y, width, height, ...rest } = ruleOf('red');
    const padded = { x: x - 4, y: y - 4, width: width + 8, height: height + 8 };
    const near = Object.fromEntries(Object.entries(padded).map(([name, value]) => [name, expect.closeTo(value)]));
    expect(ruleOf({ color: 'red', padding: 4, radius: 6 })).toEqual({ ...rest, ...near, radius: 6 });
    const pill = ruleOf({ color: 'red', radius: 999 });
    expect(pill.radius).toBe(Math.min(pill.width, pill.height) / 2);
  });

  test('an underline covers the pixels that renderText gives it, with the gaps', () => {
    const layout = lay('a gap by jig', { color: 'transparent', underline: { color: 'red' } });
    const { rules } = atlas.place(layout);
    const { data, width } = renderText(layout, { width: 300, height: 60, padding: 0 });
    const row = Math.floor(rules[0].y + rules[0].height / 2);
    expect(rules.length).toBeGreaterThan(3);
    for (let column = 0; column < width; column++) {
      const shares = rules.map(({ x, width }) => Math.max(Math.min(x + width, column + 1) - Math.max(x, column), 0));
      const covered = shares.reduce((sum, share) => sum + share);
      if (covered === 0 || covered === 1)
        expect(data[4 * (row * width + column) + 3], `x ${column}`).toBe(255 * covered);
    }
  });

  test('changing one result does not change the next', () => {
    const layout = lay('abc', { underline: true });
    const { rules } = atlas.place(layout);
    const before = structuredClone(rules);
    rules[0].x = rules[0].color.red = -1;
    rules.length = 0;
    expect(atlas.place(layout).rules).toEqual(before);
  });

  test("a layout's placement options move nothing", () => {
    const plain = atlas.place(lay('abc', { underline: true }));
    const placement = { x: 9, rotate: 30, scale: 2, opacity: 0.5, path: { radius: 80 } };
    expect({ ...atlas.place(lay('abc', { underline: true, ...placement })), changed: [] }).toEqual({
      ...plain,
      changed: [],
    });
  });
});

test('a bitmap font has no stroke', () => {
  const layout = layoutText('a', { font: openFace(fonts.bdf), stroke: { width: 2 } });
  expect([...new DynamicAtlas().place(layout).strokes.widths]).toEqual([0]);
});
