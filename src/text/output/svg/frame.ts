// The part of the plane that an SVG document shows, and the way from the layout into it.
import { mapRectangle, matrixOf, tidy } from '../affine.js';
import type { Rectangle } from '../../layout/placed-text.js';
import type { DisplayList } from '../display-list.js';
import { inkBounds } from '../ink.js';
import type { Canvas } from '../render-options.js';
import { formatNumber, type Markup } from './markup.js';

/** In the image's pixels. A side that is not given holds both the lines' box and the ink. */
export function frameOf(list: DisplayList, canvas: Canvas): Rectangle {
  const [{ scale }, { padding }] = [list, canvas];
  const box = mapRectangle(matrixOf(list), list.box);
  const ink = inkBounds(list) ?? box;
  const side = (axis: 'x' | 'y', length: 'width' | 'height', before: number, after: number): [number, number] => {
    const given = canvas[length];
    if (given !== null) return [0, Math.max(Math.round(given * scale), 1)];
    const start = Math.floor(Math.min(box[axis], ink[axis]) - before * scale);
    const end = Math.ceil(Math.max(box[axis] + box[length], ink[axis] + ink[length]) + after * scale);
    return [start, Math.max(end - start, 1)];
  };
  const [x, width] = side('x', 'width', padding.left, padding.right);
  const [y, height] = side('y', 'height', padding.top, padding.bottom);
  return { x, y, width, height };
}

/** The attributes that place, clip and fade the text as one layer, each after a space. */
export function placementOf(markup: Markup, list: DisplayList): string {
  const { clip, opacity } = list;
  const matrix = matrixOf(list).map(tidy).join(' ');
  return [
    matrix === '1 0 0 1 0 0' ? '' : ` transform="matrix(${matrix})"`,
    clip === null ? '' : ` clip-path="url(#${markup.define('clipPath', '', `<rect ${markup.box(clip)}/>\n`)})"`,
    opacity === 1 ? '' : ` opacity="${formatNumber(opacity, 4)}"`,
  ].join('');
}
