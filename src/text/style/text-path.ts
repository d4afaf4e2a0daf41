// Checks the path that a text follows, and reads SVG path data.
import { checkInteger, checkNumber, checkOptions, checkString, rangeError } from '../../check/arguments.js';
import { MAX_COORDINATE } from '../../check/units.js';
import { lineAsCubic, quadraticAsCubic, type Cubic } from './cubic.js';
import type { TextCircle } from './placement-options.js';

/** A circle, or curves of which none is a point. One that starts away from the end of the last is a jump. */
export type TextPath = Readonly<TextCircle> | { readonly curves: readonly Cubic[]; readonly offset: number };

/** What is used of the package svgpath, whose own types leave out `err`. */
interface PathData {
  readonly err: string;
  abs(): PathData;
  unshort(): PathData;
  unarc(): PathData;
  iterate(visit: (segment: [string, ...number[]], index: number, x: number, y: number) => void): PathData;
}

const MAX_DATA_LENGTH = 65536;
const LEAST_RADIUS = 0.001;

let parse: ((data: string) => PathData) | undefined;

function readCurves(data: string): Cubic[] {
  checkInteger('the length of path.data', data.length, 0, MAX_DATA_LENGTH);
  parse ??= require('svgpath') as NonNullable<typeof parse>;
  const path = parse(data);
  const malformed = (cause: string): RangeError => new RangeError(`path.data is not SVG path data: ${cause}`);
  if (path.err) throw malformed(path.err.replace('SvgPath: ', '').replace('at pos', 'at index'));
  const checkRange = ([, ...numbers]: [string, ...number[]]): void => {
    for (const number of numbers) checkNumber('each number in path.data', number, -MAX_COORDINATE, MAX_COORDINATE);
  };
  const curves: Cubic[] = [];
  let [startX, startY] = [0, 0];
  const visit: Parameters<PathData['iterate']>[0] = (segment, _index, x, y) => {
    checkRange(segment);
    const [command, a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = segment;
    if (command === 'M') [startX, startY] = [a, b];
    else if (command === 'L') curves.push(lineAsCubic(x, y, a, b));
    else if (command === 'H') curves.push(lineAsCubic(x, y, a, y));
    else if (command === 'V') curves.push(lineAsCubic(x, y, x, a));
    else if (command === 'Z') curves.push(lineAsCubic(x, y, startX, startY));
    else if (command === 'Q') curves.push(quadraticAsCubic(x, y, a, b, c, d));
    else if (command === 'C') curves.push([x, y, a, b, c, d, e, f]);
    else throw malformed(`bad command ${command} (at index ${String(data.search(new RegExp(command, 'i')))})`);
  };
  path.iterate(checkRange).abs().unshort().unarc().iterate(visit);
  const drawn = curves.filter((curve) => curve.some((value, i) => Math.abs(value - (curve[i % 2] ?? 0)) > 1e-6));
  if (drawn.length === 0) throw rangeError('path.data', 'a path that has some length', data);
  return drawn;
}

export function checkTextPath(value: unknown): TextPath {
  const { data, offset, radius } = checkOptions('path', value, ['data', 'offset', 'radius']);
  if (radius === undefined) {
    return {
      curves: readCurves(checkString('path.data', data)),
      offset: checkNumber('path.offset', offset ?? 0, -MAX_COORDINATE, MAX_COORDINATE),
    };
  }
  if (data !== undefined || offset !== undefined) {
    throw new TypeError('Expected path to be { data, offset } or { radius }, but got some of both');
  }
  const checked = checkNumber('path.radius', radius, -MAX_COORDINATE, MAX_COORDINATE);
  if (Math.abs(checked) < LEAST_RADIUS)
    throw rangeError('path.radius', `at least ${String(LEAST_RADIUS)} away from 0`, checked);
  return { radius: checked };
}
