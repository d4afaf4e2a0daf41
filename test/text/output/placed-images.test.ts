// What placement means for an image: its size, its fields, its formats, its limits and its memory.
import { Library, LimitError, openFace } from 'freetype-napi';
import { layoutText, renderPng, renderText } from 'freetype-napi/text';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { addon } from '../../../src/addon/addon.js';
import { HANDLE } from '../../../src/addon/handle.js';
import { fonts } from '../../support/fonts.js';
import { alphas, boundsOf, decode, difference, same, sum } from './pixels.js';

const font = [openFace(fonts.dejavu), openFace(fonts.arabic), openFace(fonts.colrV0)];
const draw = (text, options) => renderText(text, { font, size: 32, ...options });
const CARD = { width: 200, height: 100, maxWidth: Infinity };
const RICH = { color: 'gold', stroke: { width: 3, color: 'navy' }, shadow: { x: 3, y: 5, blur: 4, color: 'red' } };
const cropped = (image, { x, y, width, height } = boundsOf(image)) =>
  sharp(image.data, { raw: { width: image.width, height: image.height, channels: 4 } }).extract({
    left: x,
    top: y,
    width,
    height,
  });

describe('position', () => {
  test('x and y move the pixels, also past the edges', async () => {
    const whole = draw('Hag 🎉', { ...CARD, ...RICH, x: 30, y: 20 });
    const moved = draw('Hag 🎉', { ...CARD, ...RICH, x: -10, y: -15 });
    const part = (image, x, y) => cropped(image, { x, y, width: 160, height: 65 }).toBuffer();
    expect(difference(await part(whole, 40, 35), await part(moved, 0, 0)).largest).toBeLessThanOrEqual(2);
    expect([whole.textBox.x, moved.textBox.y, whole.clipped, moved.clipped]).toEqual([30, -15, false, true]);
  });

  test('tilted text moves by quarters of a pixel both ways', () => {
    const centreAt = (x, y) => {
      const levels = alphas(draw('o', { ...CARD, rotate: 30, x, y, hinting: 'normal' }));
      const mean = (of) => sum(Array.from(levels, (level, i) => level * of(i))) / sum(levels);
      return [mean((i) => i % CARD.width), mean((i) => Math.floor(i / CARD.width))];
    };
    const [from, to] = [centreAt(50, 30), centreAt(50.25, 30.5)];
    expect(to[0] - from[0]).toBeCloseTo(0.25, 1);
    expect(to[1] - from[1]).toBeCloseTo(0.5, 1);
  });

  test.for([90, 180, 270])('a turn of %d° keeps hinted pixels', async (rotate) => {
    const options = { hinting: 'mono', size: 14, underline: true };
    const turned = await cropped(draw('Hamlin', options)).toBuffer({ resolveWithObject: true });
    const expected = await sharp(turned.data, { raw: turned.info }).rotate(rotate).toBuffer();
    expect(same(await cropped(draw('Hamlin', { ...options, rotate })).toBuffer(), expected)).toBe(true);
  });

  test('scale multiplies every length', () => {
    const at = (factor) => ({
      size: 32 * factor,
      width: 150 * factor,
      height: 70 * factor,
      padding: 8 * factor,
      stroke: { width: 2 * factor, color: 'red' },
      shadow: { x: factor, y: 3 * factor, blur: 4 * factor },
    });
    const [scaled, large] = [draw('Hag', { ...at(1), scale: 2 }), draw('Hag', at(2))];
    expect([scaled.width, scaled.height, scaled.size]).toEqual([300, 140, 32]);
    expect(difference(scaled.data, large.data).mean).toBeLessThan(0.1);
  });

  test.for([{ rotate: 37 }, { path: { radius: 60 } }, { transform: [2, 0.5, -1, 1, -900, 400] }])(
    'an image without a size holds all of %j',
    (placement) => {
      const text = ['Hag ', { text: 'سلسل', underline: true }, ' 🎉'];
      const fitted = draw(text, { ...RICH, ...placement });
      const roomy = draw(text, { ...RICH, ...placement, padding: 40 });
      expect([roomy.width, roomy.height, fitted.clipped]).toEqual([fitted.width + 80, fitted.height + 80, false]);
      expect(sum(alphas(fitted))).toBe(sum(alphas(roomy)));
      expect(Math.max(fitted.width, fitted.height)).toBeLessThan(500);
    },
  );

  test('bent glyphs take their strokes as rigid ones do', () => {
    const stroke = [RICH.stroke, { width: 6, color: 'red' }];
    const options = { ...CARD, ...RICH, stroke, x: 40, y: 25, rotate: 10, background: '#fff' };
    const [bent, rigid] = [draw('سلسل', { ...options, path: { radius: 50_000 } }), draw('سلسل', options)];
    expect(difference(bent.data, rigid.data).far).toBeLessThan(0.003);
  });

  test('a tilted rule that goes far outside the image is right inside it', () => {
    const lineOf = (count) => {
      const text = { text: '\u00a0'.repeat(count), underline: { thickness: 6 } };
      return draw(text, { ...CARD, x: -count * 5, y: 0, transform: [0.96, 0.28, -0.28, 0.96, 0, 0] });
    };
    expect(sum(alphas(lineOf(100)))).toBeGreaterThan(255 * 6 * 200);
    expect(difference(lineOf(80_000).data, lineOf(100).data).largest).toBeLessThan(8);
  });

  test('renderPng gives an overlay that sharp composites as into would', async () => {
    const options = { font, size: 32, ...CARD, ...RICH, x: 40.5, y: 30, rotate: -20, opacity: 0.6 };
    const photo = Buffer.from(Array.from({ length: 200 * 100 * 4 }, (_, i) => (i % 4 === 3 ? 255 : (i * 7) % 251)));
    const raw = { width: 200, height: 100, channels: 4 };
    const input = await renderPng('Hag 🎉', options);
    const composed = await sharp(photo, { raw }).composite([{ input }]).toBuffer();
    expect(same(decode(input).data, renderText('Hag 🎉', options).data)).toBe(true);
    expect(difference(renderText('Hag 🎉', { ...options, into: photo }).data, composed).largest).toBeLessThanOrEqual(2);
  });
});

describe('opacity and clip', () => {
  test('opacity fades the text as one layer, and leaves the background', () => {
    const options = { ...CARD, ...RICH, x: 20, y: 20, background: 'teal' };
    const [solid, empty] = [draw('Hag 🎉', options), draw('', options)];
    const expected = solid.data.map((level, i) => Math.round(0.4 * level + 0.6 * empty.data[i]));
    expect(difference(draw('Hag 🎉', { ...options, opacity: 0.4 }).data, expected).largest).toBeLessThanOrEqual(2);
  });

  test('both apply to coverage', () => {
    const clip = { x: 10, y: 0, width: 25, height: 20 };
    const whole = draw('Hag', { ...CARD, format: 'coverage' }).data;
    const expected = whole.map((level, i) => (i % 200 >= 10 && i % 200 < 35 && i < 20 * 200 ? level / 2 : 0));
    const image = draw('Hag', { ...CARD, format: 'coverage', clip, opacity: 0.5 });
    expect(difference(image.data, expected).largest).toBeLessThanOrEqual(1);
  });
});

describe('fields', () => {
  test.for([
    ['text that fits', 'Hag', {}, false],
    ['a glyph across the edge', 'Hag', { x: 150 }, true],
    ['a line far below', `Hag${'\n'.repeat(40)}x`, {}, true],
    ['spaces far to the right', `Hag${'\u00a0'.repeat(400)}`, {}, false],
    ['a rule alone', { text: '\u00a0', underline: true }, { x: 900 }, true],
    ['what the clip hides', 'Hag '.repeat(90), { clip: { x: 0, y: 0, width: 100, height: 50 } }, false],
    ['what the clip lets through', `Hag${'\n'.repeat(40)}x`, { clip: { x: 0, y: 0, width: 100, height: 5000 } }, true],
  ])('clipped, for %s', ([, text, options, clipped]) => {
    expect(draw(text, { ...CARD, ...options }).clipped).toBe(clipped);
  });

  test('size and missingFamilies are those of the layout', () => {
    const options = {
      font,
      size: 90,
      family: ['Nowhere', 'DejaVu Sans'],
      maxWidth: 100,
      maxLines: 1,
      fit: { minSize: 4 },
    };
    const { size, missingFamilies } = renderText('Hagrid', options);
    expect([size, missingFamilies]).toEqual([layoutText('Hagrid', options).size, ['Nowhere']]);
    expect(size).toBeLessThan(40);
  });
});

describe("format: 'mono'", () => {
  const options = { font, size: 20, width: 61, height: 40, x: 3, y: 6, rotate: 8 };
  const covered = renderText('Hag', { ...options, format: 'coverage' }).data.map((level) => Number(level >= 128));
  const bitsOf = (data) =>
    covered.map((_, i) => (data[8 * Math.floor(i / 61) + ((i % 61) >> 3)] >> (7 - ((i % 61) & 7))) & 1);

  test('packs rows from the highest bit', () => {
    const { data } = renderText('Hag', { ...options, format: 'mono' });
    expect([data.length, sum(covered) > 50]).toEqual([8 * 40, true]);
    expect(bitsOf(data)).toEqual(covered);
  });

  test('is written as a PNG file of one bit', async () => {
    const mono = { ...options, format: 'mono' };
    for (const png of [renderText('Hag', mono).toPng({ compression: 'best' }), await renderPng('Hag', mono)]) {
      const { width, depth, data } = decode(png);
      expect([width, depth]).toEqual([61, 1]);
      expect(covered.map((_, i) => data[i * 4] / 255)).toEqual(covered);
    }
  });

  test('adds to the bits of into', () => {
    const { data } = renderText('Hag', { ...options, format: 'mono', into: new Uint8Array(8 * 40).fill(0x80) });
    expect(bitsOf(data)).toEqual(covered.map((bit, i) => bit | Number((i % 61) % 8 === 0)));
    expect(() => renderText('Hag', { ...options, format: 'mono', into: new Uint8Array(61 * 40) })).toThrow(/320/);
  });
});

describe('limits', () => {
  test.for([
    [{ scale: 1e6 }, /maxPixelSize/],
    [{ ...CARD, transform: [1e15, 0, 0, 1, 1e15, 0] }, /maxPixelSize/],
    [{ ...CARD, scale: 400 }, /maxImagePixels/],
    [{ scale: 400, rotate: 45 }, /maxImagePixels/],
  ])('%j is refused', ([options, limit]) => {
    expect(() => draw('Hag', options)).toThrow(LimitError);
    expect(() => draw('Hag', options)).toThrow(limit);
  });

  test('one glyph is counted at its transformed size', () => {
    const small = new Library({ limits: { maxBitmapPixels: 2000 } }).openFace(fonts.dejavu);
    expect(draw('H', { font: small, rotate: 30 }).ink).not.toBeNull();
    expect(() => draw('H', { font: small, rotate: 30, scale: 3 })).toThrow(/maxBitmapPixels/);
  });

  test('what no image can hold is named', () => {
    expect(() => draw('Hag', { x: 1e12 })).toThrow(/from the origin/);
    expect(() => draw('H', { shadow: { blur: 600 }, scale: 2 })).toThrow(/transformed blur/);
    expect(draw('Hag', { ...CARD, x: 1e12, rotate: 5, underline: true })).toMatchObject({ ink: null, clipped: true });
  });

  test.for([
    [[1, 2, 2, 4, 0, 0]],
    [[1e-200, 0, 0, 1e-200, 9, 9]],
    [[1e-9, 0, 0, 1e-9, 9, 9]],
    [[1e-3, 0, 0, 1e-3, 9, 9]],
    [[1, 1, 1, 1 + 1e-15, 0, 0]],
  ])('a transform of %j leaves less than a pixel of ink', ([transform]) =>
    expect(sum(alphas(draw('Hag 🎉', { ...CARD, transform })))).toBeLessThan(255),
  );
});

test('a rotation that changes in every frame fills the cache no further than its bound, and keeps other text in it', () => {
  const face = openFace(fonts.dejavu);
  const bytes = () => addon.glyphCacheBytes(face[HANDLE].id);
  const turn = (frame, size) => draw('W', { font: face, size, rotate: 1 + frame / 7 });
  draw('Upright', { font: face });
  for (let frame = 0; frame < 600; frame++) turn(frame, 8);
  const before = bytes();
  draw('Upright', { font: face });
  expect(bytes()).toBe(before);
  for (let frame = 0; frame < 600; frame++) turn(frame, 160);
  expect(bytes()).toBeGreaterThan(7 * 2 ** 20);
  expect(bytes()).toBeLessThanOrEqual(8 * 2 ** 20);
});
