import loadBmfontWithCallback from 'load-bmfont';
import { promisify } from 'node:util';

export const loadBmfont = promisify(loadBmfontWithCallback);

export const codes = (text) => Array.from(text as string, (character) => character.codePointAt(0)!);

export const glyphOf = (atlas, character) => atlas.glyphs.find(({ codePoint }) => codePoint === codes(character)[0]);

/** The RGBA pixels of a glyph's rectangle, row by row. */
export function pixelsOf(atlas, { page, x, y, width, height }): number[][] {
  const { data, width: stride } = atlas.pages[page];
  return Array.from({ length: width * height }, (_, at) => {
    const start = 4 * ((y + Math.floor(at / width)) * stride + x + (at % width));
    return [...data.subarray(start, start + 4)];
  });
}

export const alphaOf = (atlas, glyph) => pixelsOf(atlas, glyph).map((pixel) => pixel[3]);

export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** The first ideographs that a face has. */
export const ideographs = (face, count) =>
  face
    .getCodePoints()
    .filter((code) => code >= 0x4e00)
    .slice(0, count);
