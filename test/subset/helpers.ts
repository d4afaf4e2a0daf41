// Compares a subset with its source by what a user sees of both.
import { expect, onTestFinished } from 'vitest';
import { openFace } from '../../src/core/index.js';
import { subsetFont } from '../../src/subset/index.js';
import { renderText, shape } from '../../src/text/index.js';

/** A face that lasts for one test. */
export function open(source, options?) {
  const face = openFace(source, options);
  onTestFinished(() => face.dispose());
  return face;
}

export const codesOf = (text) => [...new Set(text)].map((each) => each.codePointAt(0)).sort((a, b) => a - b);

export const tablesOf = (source) => [...open(source).getSfntTableInfo().keys()].map((tag) => tag.trimEnd()).sort();

export function expectSameShaping(source, { data, glyphMap }, text, options = {}) {
  const [before, after] = [source, data].map((font) => shape(open(font), text, { size: 1000, ...options }));
  expect({ ...after, glyphs: [...after.glyphs] }).toEqual({
    ...before,
    glyphs: Array.from(before.glyphs, (glyph) => glyphMap.get(glyph)),
  });
}

export function expectSamePixels(source, data, text, options = {}) {
  const [before, after] = [source, data].map((font) => renderText(text, { font: open(font), size: 24, ...options }));
  expect(before.data.some((byte) => byte !== 0)).toBe(true);
  expect([after.width, after.height]).toEqual([before.width, before.height]);
  expect(Buffer.from(after.data).equals(Buffer.from(before.data))).toBe(true);
}

/** Cuts a font to a text, and checks that the text is shaped and drawn as before. */
export async function cutAndCompare(source, text, options = {}) {
  const subset = await subsetFont(source, { text, format: 'sfnt', ...options });
  expectSameShaping(source, subset, text);
  expectSamePixels(source, subset.data, text);
  return subset;
}
