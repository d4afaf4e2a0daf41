import { Bitmap, openFace } from 'freetype-napi';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { fonts } from '../../support/fonts.js';
import { bdfFont } from '../../support/tiny-fonts.js';

const alphas = (rgba) => [...rgba].filter((_, i) => i % 4 === 3);
const WHITE = { red: 255, green: 255, blue: 255 };
const RED = { red: 255, green: 0, blue: 0 };

describe.for([
  ['mono', 1, ['A8', '50'], [1, 0, 1, 0, 1, 0, 1, 0, 1, 0]],
  ['gray2', 2, ['1BC0', 'E440'], [0, 1, 2, 3, 3, 3, 2, 1, 0, 1]],
  ['gray4', 4, ['05AF10', 'FE1230'], [0, 5, 10, 15, 1, 15, 14, 1, 2, 3]],
  ['gray', 8, ['00407F80FF', '0102030405'], [0, 64, 127, 128, 255, 1, 2, 3, 4, 5]],
])('a %s strike', ([pixelMode, depth, rows, levels]) => {
  const face = openFace(bdfFont({ width: 5, depth, rows }));
  face.selectSize(0);
  const { bitmap } = face.loadChar('A');
  const coverage = levels.map((level) => (level * 255) / (2 ** depth - 1));

  test('keeps its pitch and depth through RGBA, PNG and ImageData', () => {
    expect(bitmap).toMatchObject({ pixelMode, width: 5, height: 2, pitch: rows[0].length / 2, numGrays: 2 ** depth });
    expect(alphas(bitmap.toRgba())).toEqual(coverage);
    expect(alphas(PNG.sync.read(bitmap.toPng()).data)).toEqual(coverage);
    expect(bitmap.toImageData()).toEqual({ width: 5, height: 2, data: bitmap.toRgba(), colorSpace: 'srgb' });
  });

  test('converts to a byte a pixel', () => {
    const converted = bitmap.convert({ alignment: 4 });
    expect(converted).toMatchObject({ pixelMode: 'gray', pitch: 8, numGrays: 2 ** depth, top: bitmap.top });
    expect([...converted.data]).toEqual([...levels.slice(0, 5), 0, 0, 0, ...levels.slice(5), 0, 0, 0]);
    expect(alphas(converted.toRgba())).toEqual(coverage);
  });

  test('blends at its full strength', () => {
    expect(alphas(bitmap.blend(null, RED).data)).toEqual(coverage);
  });

  test('is emboldened to the right and upwards', () => {
    const bold = bitmap.embolden(2, 1);
    expect(bold).toMatchObject({ width: 7, height: 3, left: bitmap.left, top: bitmap.top + 1 });
    const grown = alphas(bold.toRgba());
    coverage.forEach((value, i) => expect(grown[7 * (1 + Math.floor(i / 5)) + (i % 5)]).toBeGreaterThanOrEqual(value));
  });
});

test('LCD bitmaps count pixels, and show their subpixels on a background', () => {
  const across = Bitmap.from({ width: 1, height: 1, pixelMode: 'lcd', data: Uint8Array.of(255, 55, 0) });
  const stacked = Bitmap.from({
    width: 1,
    height: 1,
    pixelMode: 'lcdV',
    pitch: 2,
    data: Uint8Array.of(255, 9, 55, 9, 0, 9),
  });
  for (const bitmap of [across, stacked]) {
    expect([...PNG.sync.read(bitmap.toPng({ background: WHITE })).data]).toEqual([0, 200, 255, 255]);
    expect([...bitmap.toRgba({ color: WHITE })]).toEqual([255, 55, 0, 255]);
    expect(bitmap.embolden(1)).toMatchObject({ width: 2, height: 2, top: 2 });
  }
});

test('BGRA is unpremultiplied and keeps its own colours', () => {
  const bitmap = Bitmap.from({
    width: 2,
    height: 1,
    pixelMode: 'bgra',
    data: Uint8Array.of(0, 17, 51, 51, 0, 0, 0, 0),
  });
  expect([...bitmap.toRgba({ color: WHITE })]).toEqual([255, 85, 0, 51, 0, 0, 0, 0]);
  expect([...bitmap.toRgba({ background: WHITE })]).toEqual([255, 221, 204, 255, 255, 255, 255, 255]);
});

test('blending lays one bitmap over another, each at its place', () => {
  const dot = (left, top) => Bitmap.from({ width: 1, height: 1, left, top, data: Uint8Array.of(255) });
  const first = dot(-1, 5).blend(null, RED);
  const both = dot(0, 4).blend(first, { red: 0, green: 0, blue: 255, alpha: 51 });
  expect(both).toMatchObject({ pixelMode: 'bgra', width: 2, height: 2, left: -1, top: 5 });
  expect([...both.data]).toEqual([0, 0, 255, 255, ...Array(8).fill(0), 51, 0, 0, 51]);
  expect(first.width).toBe(1);
  expect(() => dot(0, 0).blend(dot(0, 0), RED)).toThrow("target.pixelMode to be one of 'bgra'");
  expect(() => dot(1e6, 1e6).blend(first, RED)).toThrow('maxBitmapPixels');
});

test('a blank glyph gives a valid PNG', () => {
  using face = openFace(fonts.dejavu);
  face.setPixelSize(16);
  const { bitmap } = face.loadChar(' ', { render: true });
  expect(PNG.sync.read(bitmap.toPng())).toMatchObject({ width: 1, height: 1, data: Buffer.alloc(4) });
  expect([
    bitmap.toRgba().length,
    bitmap.convert().width,
    bitmap.embolden(1).width,
    bitmap.blend(null, RED).width,
  ]).toEqual([0, 0, 0, 0]);
});

test('data that is too short is refused, also when the fields are changed later', () => {
  expect(() => Bitmap.from({ width: 4, height: 4, data: new Uint8Array(15) })).toThrow('at least 16');
  const bitmap = Object.assign(Bitmap.from({ width: 4, height: 4 }), { height: 4000 });
  expect(() => bitmap.toRgba()).toThrow('shorter than');
});

test('a CSS colour is refused with the form that is wanted', () => {
  const bitmap = Bitmap.from({ width: 1, height: 1, pixelMode: 'gray', data: new Uint8Array(1) });
  expect(() => bitmap.toPng({ color: 'white' })).toThrow(/color to be an object like \{ red: .*"white"/);
});
