import type { Box, MatrixFields, Point } from '../../addon/records/geometry.js';
import { checkNumber, checkObject } from '../../check/arguments.js';
import { to16Dot16, toFixedPoint } from '../../check/units.js';

export type { Box, MatrixFields, Point };

function checkPoint(name: string, value: unknown): Point {
  const { x, y } = checkObject(name, value);
  return { x: checkNumber(`${name}.x`, x), y: checkNumber(`${name}.y`, y) };
}

/**
 * An immutable point or distance (`FT_Vector`), in full floating-point precision. Angles are in radians.
 *
 * @example
 * ```js
 * face.setPixelSize(32);
 * let pen = new Vector(10, 0);
 * for (const character of 'Hi') pen = pen.add(face.loadChar(character).advance);
 * console.log(pen.x); // 43
 * ```
 */
export class Vector implements Point {
  /** To the right. */
  readonly x: number;
  /** Upwards. */
  readonly y: number;

  /** Both must be finite. */
  constructor(x: number, y: number) {
    this.x = checkNumber('x', x);
    this.y = checkNumber('y', y);
    Object.freeze(this);
  }

  /**
   * The vector of a length and an angle in radians, counter-clockwise from the x axis (`FT_Vector_From_Polar`).
   *
   * @example
   * ```js
   * const twoOClock = Vector.fromPolar(100, Math.PI / 6); // on a dial with a radius of 100
   * console.log(Math.round(twoOClock.x), Math.round(twoOClock.y)); // 87 50
   * ```
   */
  static fromPolar(length: number, angle: number): Vector {
    return new Vector(checkNumber('length', length), 0).rotate(angle);
  }

  /** The distance from the origin (`FT_Vector_Length`). */
  get length(): number {
    return Math.hypot(this.x, this.y);
  }

  /** The angle counter-clockwise from the x axis, from -π to π (`FT_Vector_Polarize`). */
  get angle(): number {
    return Math.atan2(this.y, this.x);
  }

  /** The sum of the two. */
  add(other: Point): Vector {
    const { x, y } = checkPoint('other', other);
    return new Vector(this.x + x, this.y + y);
  }

  /** This vector less the other. */
  subtract(other: Point): Vector {
    const { x, y } = checkPoint('other', other);
    return new Vector(this.x - x, this.y - y);
  }

  /** The vector times a number. */
  scale(factor: number): Vector {
    return this.transform(Matrix.scaling(factor));
  }

  /**
   * The vector turned counter-clockwise, in radians (`FT_Vector_Rotate`).
   *
   * @example
   * ```js
   * const { x, y } = new Vector(20, 0).rotate(Math.PI / 2); // a step along a baseline that runs upwards
   * console.log(Math.round(x), y); // 0 20
   * ```
   */
  rotate(angle: number): Vector {
    return this.transform(Matrix.rotation(angle));
  }

  /**
   * The matrix applied to the vector (`FT_Vector_Transform`).
   *
   * @example
   * ```js
   * const shear = new Matrix(1, 0.25, 0, 1);
   * console.log(new Vector(0, 40).transform(shear).x); // 10: how far a stem of 40 leans
   * ```
   */
  transform(matrix: MatrixFields): Vector {
    const { xx, xy, yx, yy } = checkMatrix('matrix', matrix);
    return new Vector(xx * this.x + xy * this.y, yx * this.x + yy * this.y);
  }
}

function checkMatrix(name: string, value: unknown): MatrixFields {
  const fields = checkObject(name, value);
  const field = (key: keyof MatrixFields): number => checkNumber(`${name}.${key}`, fields[key]);
  return { xx: field('xx'), xy: field('xy'), yx: field('yx'), yy: field('yy') };
}

/**
 * An immutable linear map with y up (`FT_Matrix`): x′ = xx·x + xy·y and y′ = yx·x + yy·y. Angles are in radians.
 *
 * @example
 * ```js
 * face.setPixelSize(32);
 * face.setTransform(Matrix.rotation(Math.PI / 2));
 * console.log(face.loadChar('A').advance); // upwards
 * ```
 */
export class Matrix implements MatrixFields {
  /** The matrix that changes nothing. */
  static readonly identity: Matrix = new Matrix(1, 0, 0, 1);

  /** How much of x goes into the new x. */
  readonly xx: number;
  /** How much of y goes into the new x. */
  readonly xy: number;
  /** How much of x goes into the new y. */
  readonly yx: number;
  /** How much of y goes into the new y. */
  readonly yy: number;

  /** Row by row. All must be finite. */
  constructor(xx: number, xy: number, yx: number, yy: number) {
    this.xx = checkNumber('xx', xx);
    this.xy = checkNumber('xy', xy);
    this.yx = checkNumber('yx', yx);
    this.yy = checkNumber('yy', yy);
    Object.freeze(this);
  }

  /**
   * A counter-clockwise turn, in radians.
   *
   * @example
   * ```js
   * face.setPixelSize(32);
   * face.setTransform(Matrix.rotation((30 * Math.PI) / 180));
   * fs.writeFileSync('tilted.png', face.loadChar('A', { render: true }).bitmap.toPng());
   * ```
   */
  static rotation(angle: number): Matrix {
    const [cos, sin] = [Math.cos(checkNumber('angle', angle)), Math.sin(angle)];
    return new Matrix(cos, -sin, sin, cos);
  }

  /**
   * A stretch along each axis.
   *
   * @example
   * ```js
   * const { outline } = face.loadChar('A', { noScale: true });
   * const inThousandths = outline.transform(Matrix.scaling(1000 / face.unitsPerEm)); // as PDF measures glyphs
   * ```
   */
  static scaling(x: number, y: number = x): Matrix {
    return new Matrix(checkNumber('x', x), 0, 0, checkNumber('y', y));
  }

  /** The factor by which areas grow; negative for a mirror image. */
  get determinant(): number {
    return this.xx * this.yy - this.xy * this.yx;
  }

  /**
   * The product this × other, which applies `other` first (`FT_Matrix_Multiply`).
   *
   * @example
   * ```js
   * const shear = new Matrix(1, 0.25, 0, 1);
   * face.setTransform(shear.multiply(Matrix.scaling(0.8, 1))); // condensed, and then slanted
   * ```
   */
  multiply(other: MatrixFields): Matrix {
    const { xx, xy, yx, yy } = checkMatrix('other', other);
    return new Matrix(
      this.xx * xx + this.xy * yx,
      this.xx * xy + this.xy * yy,
      this.yx * xx + this.yy * yx,
      this.yx * xy + this.yy * yy,
    );
  }

  /**
   * The matrix that undoes this one (`FT_Matrix_Invert`). Throws a `RangeError` when there is none.
   *
   * @example
   * ```js
   * const matrix = Matrix.scaling(2, 4);
   * const { x, y } = new Vector(30, 40).transform(matrix.invert()); // from the screen back to the glyph
   * console.log(x, y); // 15 10
   * ```
   */
  invert(): Matrix {
    const scale = 1 / this.determinant;
    if (!Number.isFinite(scale)) throw new RangeError('The matrix has no inverse: its determinant is 0');
    // Subtracting from zero gives 0 where a minus sign would give -0.
    return new Matrix(this.yy * scale, 0 - this.xy * scale, 0 - this.yx * scale, this.xx * scale);
  }

  /**
   * This matrix followed by a counter-clockwise turn, in radians.
   *
   * @example
   * ```js
   * face.setTransform(Matrix.scaling(0.8, 1).rotate(Math.PI / 2)); // condensed, and then turned to read upwards
   * ```
   */
  rotate(angle: number): Matrix {
    return Matrix.rotation(angle).multiply(this);
  }
}

/** A user's matrix in 16.16, then a shift in 26.6. */
export function toFixedTransform(matrix: unknown, delta: unknown): Int32Array {
  const fields = Object.entries(checkMatrix('matrix', matrix)).map(([key, value]) => to16Dot16(`matrix.${key}`, value));
  return Int32Array.of(...fields, ...toFixedPoint('delta', delta));
}

export const ORIGIN: Point = { x: 0, y: 0 };
