// The pages of examples/animated-text, in their engines.
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { layoutText, renderText } from 'freetype-napi/text';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { fonts, ROOT } from '../support/fonts.js';
import { openExample } from './example.js';

const spans = JSON.parse(fs.readFileSync(path.join(ROOT, 'examples', 'animated-text', 'spans.json'), 'utf8'));
const text = spans.map((span) => span.text).join('');
const serif = fonts.dejavu.replace('Sans', 'Serif');
const font = [serif, fonts.arabic, fonts.thaiWoff2, fonts.colrV0].map((file) => openFace(file));
const layout = layoutText(spans, { font, size: 44, lineHeight: 1.8 });
const [WIDTH, HEIGHT, MARGIN, REACH] = [800, 280, 20, 6];

/** Where a part of the text is on the canvas, in whole pixels. */
function areaOf(part, start = text.indexOf(part)) {
  const rectangles = layout.getRects(start, start + part.length);
  const [{ x, y, width, height }] = rectangles;
  expect(rectangles).toHaveLength(1);
  const [left, top] = [Math.ceil(MARGIN + x), Math.ceil(MARGIN + y)];
  return { left, top, right: left + Math.floor(width) - 1, bottom: top + Math.floor(height) };
}

/** How much an area of `actual`, `drop` pixels further down, differs from `expected`, as a share of the ink. */
function difference(actual, expected, { left, top, right, bottom }, drop = 0) {
  let [wrong, ink] = [0, 0];
  for (let y = top; y < bottom; y++) {
    for (let at = 4 * (y * WIDTH + left); at < 4 * (y * WIDTH + right); at++) {
      if (at % 4 === 3) continue;
      wrong += Math.abs(actual[at + 4 * WIDTH * drop] - expected[at]);
      ink += expected[at];
    }
  }
  return wrong / ink;
}

/** The distance by which a part has moved, as one piece. */
function dropOf(moving, still, part, tolerance) {
  const drops = Array.from({ length: 2 * REACH + 1 }, (_, at) => at - REACH);
  const differences = drops.map((drop) => difference(moving, still, areaOf(part), drop));
  const least = Math.min(...differences);
  expect(least, `${part} is in one piece`).toBeLessThan(tolerance);
  return drops[differences.indexOf(least)];
}

/** Runs in the page. Frames are then drawn only on request, and at one time, so that each run sees the same wave. */
function holdFrames() {
  const waiting = [];
  let time = 1e7;
  globalThis.requestAnimationFrame = (draw) => waiting.push(draw);
  globalThis.drawFrame = (checked) => {
    document.querySelector('input').checked = checked;
    for (const draw of waiting.splice(0)) draw((time += 1e-3));
  };
}

// Distance fields move by fractions of a pixel, and are not rasterized as outlines are.
test.for([
  ['three', {}, { still: 0.15, moving: 0.25 }],
  ['pixi', { subpixel: false }, { still: 0.02, moving: 0.06 }],
])('the %s page looks as renderText draws it, and its letters move', async ([name, options, tolerance], context) => {
  const { page, errors } = await openExample(context, `animated-text/${name}`, { width: WIDTH, height: HEIGHT + 40 });
  const image = { width: WIDTH, height: HEIGHT, padding: MARGIN, color: '#fff', background: '#000' };
  const expected = renderText(layout, { ...image, ...options }).data;
  const look = async (isMoving) => {
    await page.evaluate((checked) => drawFrame(checked), isMoving);
    return PNG.sync.read(await page.screenshot()).data;
  };
  await page.evaluate(holdFrames);
  const hasInk = async () => difference(await look(false), expected, areaOf('Take')) !== 1;
  await expect.poll(hasInk, { timeout: 60_000, interval: 300 }).toBe(true);
  const [still, moving] = [await look(false), await look(true)];

  expect(difference(still, expected, { left: 0, top: 0, right: WIDTH, bottom: HEIGHT })).toBeLessThan(tolerance.still);
  for (const part of spans.map((span) => span.text.trim()).filter(Boolean)) {
    expect(difference(still, expected, areaOf(part)), part).toBeLessThan(tolerance.still);
  }

  // Letters go their own ways, and take their marks and the rest of an Arabic word along.
  const dropsOf = (...parts) => new Set(parts.map((part) => dropOf(moving, still, part, tolerance.moving)));
  expect(dropsOf('a', 'k', 'e', 'h').size).toBeGreaterThan(2);
  expect(dropsOf('ห', 'ยิ', 'บ').size).toBeGreaterThan(1);
  expect(dropsOf('خُذِ', 'بِسُرْعَةٍ').size).toBe(2);
  expect(errors).toEqual([]);
});
