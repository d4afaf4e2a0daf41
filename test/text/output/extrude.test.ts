// examples/extrude, with three.js's own triangulation and extrusion.
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { extrudeText } from '../../../examples/extrude/extrude.js';
import { openFace } from '../../../src/core/index.js';
import { layoutText } from '../../../src/text/index.js';
import { fonts } from '../../support/fonts.js';
import { filled } from './merge-fill.js';

const font = openFace(fonts.variable);
const DEPTH = 10;

test.for([400, 700])('overlapping glyphs of weight %d make a closed solid with the volume of their ink', (wght) => {
  const layout = layoutText('B&4', { font, size: 70, letterSpacing: -10, variations: { wght }, x: 4, y: 10 });
  const { position } = extrudeText(layout, { depth: DEPTH, bevelEnabled: false }).attributes;
  const edges = new Map<string, number>();
  let volume = 0;
  for (let first = 0; first < position.count; first += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => new Vector3().fromBufferAttribute(position, first + corner));
    volume += a.dot(b.clone().cross(c)) / 6;
    for (const [from, to] of [
      [a, b],
      [b, c],
      [c, a],
    ]) {
      const key = `${from.toArray()} ${to.toArray()}`;
      edges.set(key, (edges.get(key) ?? 0) + 1);
    }
  }
  const unpaired = [...edges].filter(
    ([key, count]) => count !== 1 || edges.get(key.split(' ').reverse().join(' ')) !== 1,
  );
  expect(unpaired).toEqual([]);
  const ink = filled(layout.toSvgPath()).reduce((sum, pixel) => sum + (pixel >>> 24) / 255, 0);
  expect(volume / DEPTH / ink).toBeCloseTo(1, 1.6);
});
