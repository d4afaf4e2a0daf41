// Each kind of glyph, in each style, in each output: the table in docs/drawing.md.
import { createCanvas } from '@napi-rs/canvas';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { openFace } from 'freetype-napi';
import { layoutText, renderPng, renderText } from 'freetype-napi/text';
import { colrV1Emoji, fonts, fontsource } from '../../support/fonts.js';
import { readTables, withTables } from '../../support/sfnt.js';
import { iconsWith, sbixTables, strikeTables } from '../../support/strike-fonts.js';
import { bdfFont } from '../../support/tiny-fonts.js';
import { colrV0Font } from './color-fonts.js';
import { alphas, boundsOf, decode, difference, pixelAt, same, sum } from './pixels.js';

const ICON = String.fromCodePoint(0xf101);
/** The icon font with a blank outline for every glyph. */
const hollow = (tables) => iconsWith(tables, { loca: Buffer.alloc(readTables(fonts.icons).loca.length) });

const KINDS = {
  outline: ['outline', fonts.dejavu, 'g'],
  COLRv0: ['color', fonts.colrV0, '🎉'],
  COLRv1: ['color', colrV1Emoji(9), '😀'],
  CBDT: ['color', hollow(strikeTables(32)), ICON],
  sbix: ['color', hollow(sbixTables()), ICON],
  BDF: ['bitmap', fonts.bdf, 'g'],
  EBDT: ['bitmap', fonts.strikes, '한'],
  'EBDT beside a blank outline': ['bitmap', hollow(strikeTables(1)), ICON],
};
const FADE = {
  angle: 90,
  stops: [
    [0, '#f00'],
    [1, '#00f0'],
  ],
};
const ALL = ['outline', 'bitmap', 'color'];
/** Each style, the kinds whose pixels it changes, and whether it is a shape too. */
const STYLES = {
  bold: [{ bold: true }, ['outline', 'bitmap'], true],
  weight: [{ weight: 900 }, ['outline', 'bitmap'], true],
  slant: [{ slant: true }, ALL, true],
  underline: [{ underline: { offset: 14 } }, ALL, true],
  strikethrough: [{ strikethrough: true, letterSpacing: 9 }, ALL, true],
  stroke: [{ stroke: { width: 3, color: 'red' } }, ['outline', 'bitmap'], false],
  'a hollow stroke': [{ stroke: { width: 3 }, color: '#0004' }, ALL, false],
  shadow: [{ shadow: { x: 4, y: 4, blur: 2 }, stroke: { width: 2 } }, ALL, false],
  alpha: [{ color: '#0006' }, ALL, false],
  gradient: [{ color: FADE }, ALL, false],
};

const rasterize = async (svg) => ({ data: await sharp(Buffer.from(svg)).ensureAlpha().raw().toBuffer() });
const inkOf = (image) => sum(alphas(image));

function fillPaths(layout) {
  const context = createCanvas(120, 120).getContext('2d');
  layout.draw(context, 20, 20);
  context.fill();
  return context.getImageData(0, 0, 120, 120);
}

describe.for(Object.keys(KINDS))('a glyph of the kind %s', (name) => {
  const [kind, source, text] = KINDS[name];
  const font = openFace(source);
  const lay = (style) => layoutText(text, { font, size: 40, ...style });
  const plain = renderText(lay());

  test.for(Object.keys(STYLES))('with %s', async (styleName) => {
    const [style, changed, isShape] = STYLES[styleName];
    const layout = lay(style);
    const image = renderText(layout);
    const [styled, unstyled] = [layout, lay()].map((one) => renderText(one, { width: 90, height: 90 }).data);
    expect(!same(styled, unstyled)).toBe(changed.includes(kind));
    expect(difference(decode(await renderPng(layout)).data, image.data).largest).toBe(0);
    expect(inkOf(await rasterize(layout.toSvg())) / inkOf(image)).toBeCloseTo(1, 0.8);
    expect(renderText(layout, { format: 'coverage' }).ink).toEqual(image.ink);
    const [bounds, drawn] = [layout.getInkBounds(), boundsOf(image)];
    expect(Math.min(bounds.width - drawn.width, bounds.height - drawn.height)).toBeGreaterThan(-2.01);
    if (isShape) expect(inkOf(fillPaths(layout)) / inkOf(image)).toBeCloseTo(1, 0.8);
  });

  test.for(['none', 'light', 'normal', 'mono', 'auto'])('is drawn with hinting %s', async (hinting) => {
    const layout = lay({ hinting });
    for (const image of [renderText(layout), await rasterize(layout.toSvg()), fillPaths(layout)]) {
      expect(inkOf(image) / inkOf(plain)).toBeCloseTo(1, 0.4);
    }
  });

  test('is drawn sideways or upright in a column', async () => {
    const layout = lay({ writingMode: 'vertical-rl', stroke: { width: 2 } });
    const expected = inkOf(renderText(lay({ stroke: { width: 2 } })));
    for (const image of [renderText(layout), await rasterize(layout.toSvg())]) {
      expect(inkOf(image) / expected).toBeCloseTo(1, 0.8);
    }
  });

  test('is drawn in the colour of the text without colour glyphs', async () => {
    const options = { colorGlyphs: false, color: 'blue' };
    for (const image of [renderText(lay(), options), await rasterize(lay().toSvg(options))]) {
      expect(inkOf(image) / inkOf(plain)).toBeGreaterThan(0.25);
      expect(boundsOf({ ...image, width: 1 }, (red, green, blue, alpha) => alpha > 0 && red + green > 0)).toBeNull();
    }
  });

  test('takes the alpha of the colour once, and casts a whole shadow', async () => {
    const faded = { color: 'rgba(0,0,0,.4)' };
    expect(Math.max(...alphas(renderText(lay(), faded)))).toBe(102);
    expect(Math.max(...alphas(await rasterize(lay().toSvg(faded))))).toBe(102);
    const shadow = { color: 'transparent', shadow: { x: 50 } };
    expect(inkOf(renderText(lay(), shadow))).toBe(inkOf(plain));
    expect(inkOf(await rasterize(lay().toSvg(shadow))) / inkOf(plain)).toBeCloseTo(1, 1);
    expect(same(renderText(lay(), { ...faded, format: 'coverage' }).data, alphas(plain))).toBe(true);
  });
});

test('a glyph that is only SVG is drawn by the next font, or is missing', () => {
  const svgOnly = openFace(fontsource('noto-color-emoji', '9-400-normal.woff2'));
  const emoji = openFace(fonts.colrV0);
  expect(inkOf(renderText('😀', { font: [svgOnly, emoji] }))).toBe(inkOf(renderText('😀', { font: emoji })));
  expect(renderText('😀', { font: svgOnly }).missing).toEqual([0x1f600]);
});

test("a layer in the text's colour is faded with the glyph, and hides the layers under it", async () => {
  const layout = layoutText('A', { font: openFace(colrV0Font()), size: 60, color: '#00ff0066' });
  for (const { data } of [renderText(layout), await rasterize(layout.toSvg())]) {
    const count = (...color) => boundsOf({ data, width: 1 }, (...pixel) => pixel.join() === color.join());
    expect([count(0, 255, 0, 102), count(255, 0, 0, 102)]).not.toContain(null);
    expect(Math.max(...alphas({ data }))).toBe(102);
  }
});

test('a gradient fades a colour glyph as it fades an outline', () => {
  const draw = (font, text) => renderText(text, { font: openFace(font), size: 60, color: FADE, width: 60 });
  const [colored, { width }] = [draw(colrV0Font(), 'A'), layoutText('A', { font: openFace(fonts.dejavu), size: 60 })];
  for (const x of [5, 20, 35]) expect(pixelAt(colored, x, 30)[3]).toBeCloseTo(255 * (1 - (x + 0.5) / width), -0.5);
});

test("a box's image is not faded with the text", () => {
  const image = { width: 1, height: 1, data: Uint8Array.of(9, 9, 9, 255) };
  const drawn = renderText({ box: { width: 4, height: 4, image } }, { font: openFace(fonts.dejavu), color: '#0001' });
  expect(Math.max(...alphas(drawn))).toBe(255);
});

describe('a plain bitmap', () => {
  const rowsOf = (image) => {
    const { x, y, width, height } = boundsOf(image);
    const mark = ([red, , , alpha]) => (alpha === 0 ? '.' : alpha < 255 ? '?' : red === 255 ? 'o' : '#');
    return Array.from({ length: height }, (_, row) =>
      Array.from({ length: width }, (_, column) => mark(pixelAt(image, x + column, y + row))).join(''),
    );
  };
  const draw = (rows, style) => rowsOf(renderText('A', { font: openFace(bdfFont({ rows })), size: 8, ...style }));

  test('has a mitred stroke of one pixel on each pixel that touches it', () => {
    const stroke = { width: 1, color: 'red', lineJoin: 'miterFixed' };
    expect(draw(['90', '60'], { stroke })).toEqual(['oooooo', 'o#oo#o', 'oo##oo', '.oooo.']);
    expect(draw(['E0', 'A0', 'E0'], { stroke })).toEqual(['ooooo', 'o###o', 'o#o#o', 'o###o', 'ooooo']);
  });

  test('stays sharp when it is bold or slanted', () => {
    expect(draw(['90', '40'], { bold: true })).toEqual(['##.##', '.##..']);
    expect(draw(['80', '80', '80', '80'], { slant: 0.5 })).toEqual(['..#', '.#.', '.#.', '#..']);
  });

  test.for([1, 2, 5, 12])('has a round stroke of %i on the pixels within that distance', (width) => {
    const options = { font: openFace(fonts.bdf), size: 20, width: 130, height: 70, padding: 20 };
    const [plain, stroked] = [{}, { stroke: { width } }].map((more) =>
      alphas(renderText('한i.%', { ...options, ...more })),
    );
    const place = (i) => [i % 130, Math.floor(i / 130)];
    const inked = [...plain.keys()].filter((i) => plain[i] > 0).map(place);
    const wrong = [...stroked.keys()].filter((i) => {
      const [x, y] = place(i);
      const gap = (from, to) => Math.max(Math.abs(from - to) - 0.5, 0);
      const distance = Math.min(...inked.map(([inkX, inkY]) => Math.hypot(gap(x, inkX), gap(y, inkY))));
      return distance < width - 0.75 ? stroked[i] < 250 : distance > width + 0.75 && stroked[i] > 0;
    });
    expect(wrong).toEqual([]);
  });
});

test("a glyph that a damaged font's shaping asks for, but the font lacks, is a FreeTypeError in every output", async () => {
  // Shaping turns any other glyph that is out of range into glyph 0.
  const { maxp } = readTables(fonts.dejavu);
  maxp.writeUInt16BE(0, 4);
  const font = openFace(withTables(fonts.dejavu, { maxp }));
  const error = expect.objectContaining({ name: 'FreeTypeError', message: expect.stringMatching(/glyph 0.*damaged/) });
  for (const underline of [false, true]) {
    const layout = layoutText('A', { font, underline });
    expect(() => renderText(layout)).toThrow(error);
    await expect(renderPng(layout)).rejects.toThrow(error);
    for (const method of ['toSvg', 'toSvgPath', 'getInkBounds']) expect(() => layout[method]()).toThrow(error);
    expect(() => fillPaths(layout)).toThrow(error);
  }
});
