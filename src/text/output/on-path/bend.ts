// Bends outlines along a track. Curves stay curves.
import type { Point } from '../../../core/glyph/geometry.js';
import type { PathSink } from '../../../core/glyph/path.js';
import { cubicAt, lineAsCubic, quadraticAsCubic, type Cubic } from '../../style/cubic.js';
import type { DrawOutline } from '../paths.js';
import { recordPath } from '../shape.js';
import type { Track } from './track.js';

/** Pixels by which a bent curve may stray before it is halved. */
const TOLERANCE = 0.02;
const MOST_HALVINGS = 4;
const MOST_PIECES = 1024;
/** In all the bent outlines of one text. */
const MOST_CURVES = 500_000;

/** The first control point of the cubic that goes through four points at even steps. */
const controlOf = (a: number, b: number, c: number, d: number): number => (-5 * a + 18 * b - 9 * c + 2 * d) / 6;

export class Bender {
  readonly #track: Track;
  #curves = 0;

  constructor(track: Track) {
    this.#track = track;
  }

  /** The path of an outline, bent along the subpath that has the distance `anchor`. */
  bend(draw: DrawOutline, anchor: number): number[] {
    return recordPath((sink) => {
      let [penX, penY] = [0, 0];
      const add = (curve: Cubic): void => {
        this.#addCurve(curve, anchor, sink);
        [penX, penY] = [curve[6], curve[7]];
      };
      draw({
        moveTo: (x, y) => {
          [penX, penY] = [x, y];
          const start = this.#track.bend(x, y, anchor);
          sink.moveTo(start.x, start.y);
        },
        lineTo: (x, y) => {
          add(lineAsCubic(penX, penY, x, y));
        },
        quadraticCurveTo: (x1, y1, x, y) => {
          add(quadraticAsCubic(penX, penY, x1, y1, x, y));
        },
        bezierCurveTo: (x1, y1, x2, y2, x, y) => {
          add([penX, penY, x1, y1, x2, y2, x, y]);
        },
        closePath: () => null,
      });
    });
  }

  #addCurve(curve: Cubic, anchor: number, sink: PathSink): void {
    const track = this.#track;
    const at = (t: number): Point => track.bend(cubicAt(curve, 0, t), cubicAt(curve, 1, t), anchor);
    const fit = (from: number, to: number, halvings: number): void => {
      const span = to - from;
      const [a, b, c, d] = [at(from), at(from + span / 3), at(to - span / 3), at(to)];
      const [x1, y1] = [controlOf(a.x, b.x, c.x, d.x), controlOf(a.y, b.y, c.y, d.y)];
      const [x2, y2] = [controlOf(d.x, c.x, b.x, a.x), controlOf(d.y, c.y, b.y, a.y)];
      const fitted: Cubic = [a.x, a.y, x1, y1, x2, y2, d.x, d.y];
      const strays = (t: number): boolean => {
        const { x, y } = at(from + span * t);
        return Math.hypot(x - cubicAt(fitted, 0, t), y - cubicAt(fitted, 1, t)) > TOLERANCE;
      };
      if (halvings < MOST_HALVINGS && (strays(1 / 6) || strays(5 / 6))) {
        fit(from, from + span / 2, halvings + 1);
        fit(from + span / 2, to, halvings + 1);
      } else if (++this.#curves > MOST_CURVES) {
        throw new RangeError(
          `The text is too long to follow a path: it bends into more than ${String(MOST_CURVES)} curves`,
        );
      } else sink.bezierCurveTo(x1, y1, x2, y2, d.x, d.y);
    };
    const length = Math.abs(track.vertical ? curve[7] - curve[1] : curve[6] - curve[0]);
    const pieces = Math.min(Math.ceil(length / track.course.step) || 1, MOST_PIECES);
    for (let piece = 0; piece < pieces; piece++) fit(piece / pieces, (piece + 1) / pieces, 0);
  }
}
