// Matrices and rectangles.
import type { Rectangle } from '../../text/index.js';
import { refuseValue, type Flag } from '../flags.js';
import { parseLength, parseNumber, splitNumbers } from './quantities.js';

type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

/** Six numbers, bare or as CSS's `matrix()`. */
export const matrixFlag = (help: string): Flag<Matrix> => ({
  help,
  placeholder: 'A,B,C,D,E,F',
  parse(text, flag) {
    const entries = splitNumbers(/^\s*(?:matrix\s*\(|\[)(.*)[)\]]\s*$/is.exec(text)?.[1] ?? text);
    if (entries.length !== 6)
      refuseValue(flag, 'six numbers, like 1,0,-0.2,1,0,0 or "matrix(1, 0, -0.2, 1, 0, 0)"', text);
    return entries.map((entry) => parseNumber(entry, flag)) as Matrix;
  },
});

export const rectangleFlag = (help: string): Flag<Rectangle> => ({
  help,
  placeholder: 'X,Y,WIDTH,HEIGHT',
  parse(text, flag, _, given) {
    const entries = splitNumbers(text);
    if (entries.length !== 4) refuseValue(flag, 'x, y, a width and a height, like 0,0,120,40', text);
    const [x = 0, y = 0, width = 0, height = 0] = entries.map((entry) => parseLength(entry, flag, given));
    return { x, y, width, height };
  },
});
