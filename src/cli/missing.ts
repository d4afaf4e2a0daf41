// The characters that no font could draw, and why.
import type { Face } from '../core/index.js';
import { warn } from './command.js';
import { listCodePoints } from './values/code-points.js';

/** A sentence for those that no font has, and one for each font that has some only as SVG glyphs. */
export function describeMissing(missing: readonly number[], faces: readonly Face[]): string[] {
  const svgFaces = faces.filter(({ flags }) => flags.svg);
  const holders = missing.map((code) => svgFaces.find((face) => face.getCharIndex(code) !== 0));
  return [undefined, ...svgFaces].flatMap((face) => {
    const codes = missing.filter((_, place) => holders[place] === face);
    if (codes.length === 0) return [];
    if (face === undefined) return `no font has ${listCodePoints(codes)}`;
    return (
      `${face.path ?? 'a font'} has ${listCodePoints(codes)} only as SVG glyphs, which cannot be drawn; ` +
      "use the font's COLR or bitmap edition, which Fontsource has as .woff"
    );
  });
}

export function warnOfMissing(missing: readonly number[], faces: readonly Face[]): void {
  for (const sentence of describeMissing(missing, faces)) warn(sentence);
}
