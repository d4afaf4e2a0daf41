// The limits of the outputs that are not pixels.
import { expect, test } from 'vitest';
import { Library } from 'freetype-napi';
import { layoutText, renderText } from 'freetype-napi/text';
import { fonts } from '../../support/fonts.js';
import { BLOCK, colrV1Font, inside, moved, solid } from './color-fonts.js';

const open = (source, limits = {}) => new Library({ limits }).openFace(source);
const past = (limit) => expect.objectContaining({ name: 'LimitError', limit });
const emoji = (count, first, step) => Array.from({ length: count }, (_, i) => ({ text: '😀', size: first + step * i }));

test.for([
  ['maxImagePixels', 'huge emoji', fonts.colrV0, emoji(60, 4000, 1), {}],
  ['maxDrawPixels', 'emoji of many sizes', fonts.colrV0, emoji(100, 50, 1), { maxDrawPixels: 1e6 }],
  ['maxDrawPixels', 'one emoji many times', fonts.colrV0, emoji(100, 100, 0), { maxDrawPixels: 1e6 }],
  ['maxDrawPixels', 'bitmaps', fonts.bdf, { text: '한'.repeat(100), size: 200 }, { maxDrawPixels: 1e6 }],
])('toSvg adds up %s over %s, as renderText does', ([limit, , source, text, limits]) => {
  const layout = layoutText(text, { font: open(source, limits) });
  expect(() => layout.toSvg()).toThrow(past(limit));
  expect(() => renderText(layout)).toThrow(past(limit));
});

test('toSvg adds up the images of boxes', () => {
  const box = () => ({
    box: { width: 1, height: 1, image: { width: 100, height: 100, data: new Uint8Array(40_000) } },
  });
  const font = open(fonts.dejavu, { maxDrawPixels: 1e5 });
  expect(layoutText(Array(20).fill(box()), { font }).toSvg()).toContain('<image');
  expect(() => layoutText(Array.from({ length: 20 }, box), { font }).toSvg()).toThrow(past('maxDrawPixels'));
});

test('outlines cost no pixels at any size', () => {
  const font = open(fonts.dejavu, { maxDrawPixels: 1, maxImagePixels: 1 });
  expect(layoutText('Huge', { font, size: 16_000 }).toSvg()).toContain('<path');
});

test.for(['toSvg', 'getInkBounds'])("%s keeps to the limits on a glyph's paints", (method) => {
  const font = open(colrV1Font(moved(moved(inside(BLOCK, solid(0))))), { maxPaintDepth: 2 });
  expect(() => layoutText('A', { font })[method]()).toThrow(past('maxPaintDepth'));
});

test('a silhouette keeps to them too', () => {
  const font = open(fonts.colrV0, { maxPaintNodes: 1 });
  expect(() => layoutText('😀', { font }).toSvgPath()).toThrow(past('maxPaintNodes'));
});
