import { addon } from '../../addon/addon.js';
import type { PackedOutline } from '../../addon/calls/glyphs.js';
import { result } from '../../addon/results.js';
import {
  checkBoolean,
  checkChoice,
  checkInstance,
  checkInteger,
  checkNumber,
  checkOptions,
  choiceIndex,
} from '../../check/arguments.js';
import { from26Dot6, to16Dot16, to26Dot6, toFixedPoint } from '../../check/units.js';
import { libraryId, type LibraryOption } from './library-handle.js';
import { Bitmap, bitmapFromResults, fieldsOf } from './bitmap.js';
import { Matrix, ORIGIN, toFixedTransform, type Box, type MatrixFields, type Point } from './geometry.js';
import { RENDER_MODES, type RenderMode } from './load-options.js';
import {
  packOutline,
  unpackOutline,
  type OutlineArrays,
  type OutlineFlags,
  type OutlineInit,
} from './packed-outline.js';
import { checkSink, play, SvgPathWriter, type PathSink } from './path.js';
import { Union } from './union.js';

/** Which way filled contours run, with y up (`FT_Orientation`): clockwise in TrueType, the other way in PostScript. */
export type Orientation = 'truetype' | 'postscript' | 'none';

/** How a stroke ends (`FT_Stroker_LineCap`). */
export type LineCap = 'butt' | 'round' | 'square';

/**
 * How a stroke turns a corner (`FT_Stroker_LineJoin`). Past the miter limit `'miterFixed'` becomes a bevel,
 * as in SVG and Canvas, and `'miterVariable'` is cut off at the limit.
 */
export type LineJoin = 'round' | 'bevel' | 'miterVariable' | 'miterFixed';

/** What {@link Outline.stroke} takes. */
export interface StrokeOptions extends LibraryOption {
  /** Half the pen's width, in the outline's unit. */
  radius: number;
  /** Default: `'round'`. */
  lineCap?: LineCap | undefined;
  /** Default: `'round'`. */
  lineJoin?: LineJoin | undefined;
  /** How far a miter may reach, in radii. Default: 4. */
  miterLimit?: number | undefined;
  /** `'outside'` gives the shape grown by the radius, and `'inside'` shrunk by it. Default: `'both'`, the band between. */
  border?: 'both' | 'inside' | 'outside' | undefined;
  /** Takes each contour as an open path, with caps at its ends. Default: `false`. */
  open?: boolean | undefined;
}

/** What {@link Outline.render} and {@link Glyph.render} take. */
export interface RenderOptions extends LibraryOption {
  /** Default: `'normal'`. */
  mode?: RenderMode | undefined;
  /** Where the origin lies, in pixels with y up, kept to 1/64: the way to subpixel positions. Default: 0, 0. */
  origin?: Point | undefined;
}

/** What {@link Outline.toSvgPath} takes. */
export interface SvgPathOptions {
  /** Where the origin goes, to the right. Default: 0. */
  x?: number | undefined;
  /** Where the origin goes, downwards. Default: 0. */
  y?: number | undefined;
  /** The most digits after the point. Default: 6, which loses nothing of 1/64. */
  decimals?: number | undefined;
}

/** The tangent of about 12°, by which `FT_GlyphSlot_Oblique` slants. */
export const OBLIQUE_SLANT = 0x0366a / 65536;

const ORIENTATIONS: readonly Orientation[] = ['truetype', 'postscript', 'none'];
const LINE_CAPS: readonly LineCap[] = ['butt', 'round', 'square'];
export const LINE_JOINS: readonly LineJoin[] = ['round', 'bevel', 'miterVariable', 'miterFixed'];

/**
 * A glyph's shape (`FT_Outline`), as immutable plain data that outlives its face. Operations return a new one.
 * Coordinates are pixels, or font units after a `noScale` load, with y up, and are kept to 1/64 as in FreeType.
 *
 * @example
 * ```js
 * face.setPixelSize(100);
 * const { outline } = face.loadChar('R', { noHinting: true });
 * console.log(`<path d="${outline.stroke({ radius: 2 }).toSvgPath({ y: 100 })}"/>`);
 * ```
 */
export class Outline {
  readonly #words: Int32Array;
  readonly #start: number;
  readonly #length: number;
  #arrays: OutlineArrays | undefined;

  /** @internal Takes a packed outline, or its place in a pool. */
  constructor(words: Int32Array, start = 0, length: number = words.length) {
    this.#words = words;
    this.#start = start;
    this.#length = length;
  }

  /**
   * An outline from its arrays (`FT_Outline_New`, `FT_Outline_Check`). {@link OutlineBuilder} makes one from segments.
   *
   * @example
   * ```js
   * const triangle = Outline.from({ points: [0, 0, 8, 16, 16, 0], tags: [1, 1, 1], contours: [2] });
   * console.log(triangle.toSvgPath()); // M0 0L8 -16L16 0Z
   * ```
   */
  static from(init: OutlineInit): Outline {
    const packed = packOutline(init);
    // Decomposing finds tags in an order that makes no curve.
    addon.decomposeOutline(packed);
    return new Outline(packed);
  }

  get #packed(): PackedOutline {
    return this.#words.subarray(this.#start, this.#start + this.#length);
  }

  get #unpacked(): OutlineArrays {
    return (this.#arrays ??= unpackOutline(this.#packed));
  }

  /** Whether there are no points, as for a space or an embedded bitmap. */
  get isEmpty(): boolean {
    return this.#words[this.#start] === 0;
  }

  /** x and y of each point in turn. A copy: writing to it does not change the shape. */
  get points(): Float64Array {
    return this.#unpacked.points;
  }

  /** A byte a point. `tag & 3` is 1 on the curve, 0 for a quadratic control point and 2 for a cubic one. */
  get tags(): Uint8Array {
    return this.#unpacked.tags;
  }

  /** The index of each contour's last point. */
  get contours(): Uint16Array {
    return this.#unpacked.contours;
  }

  /** How the outline is filled. */
  get flags(): OutlineFlags {
    return this.#unpacked.flags;
  }

  /**
   * Plays the segments to `sink`, with y up (`FT_Outline_Decompose`).
   *
   * @example
   * ```js
   * face.loadChar('D', { noScale: true }).outline.decompose({
   *   moveTo: (x, y) => console.log('move', x, y),
   *   lineTo: (x, y) => console.log('line', x, y),
   *   quadraticCurveTo: (...points) => console.log('quadratic', ...points),
   *   bezierCurveTo: (...points) => console.log('cubic', ...points),
   *   closePath: () => console.log('close'),
   * });
   * ```
   */
  decompose(sink: PathSink): void {
    play(addon.decomposeOutline(this.#packed), checkSink('sink', sink), 0, 0, 1);
  }

  /**
   * Adds the contours to a Canvas 2D context's path or to a `Path2D`, with y down and the origin at x, y. Fill it yourself.
   *
   * @example
   * ```js
   * import { createCanvas } from '@napi-rs/canvas';
   *
   * const context = createCanvas(100, 100).getContext('2d');
   * face.setPixelSize(80);
   * face.loadChar('g').outline.draw(context, 20, 70); // the baseline is at y = 70
   * context.fill();
   * ```
   */
  draw(context: PathSink, x = 0, y = 0): void {
    const sink = checkSink('context', context);
    play(addon.decomposeOutline(this.#packed), sink, checkNumber('x', x), checkNumber('y', y), -1);
  }

  /**
   * The value of an SVG path's `d` attribute, with y down.
   *
   * @example
   * ```js
   * face.setPixelSize(24);
   * console.log(face.loadChar('I').outline.toSvgPath({ y: 24, decimals: 1 })); // M2.4 6L4.7 6L4.7 24L2.4 24Z
   * ```
   */
  toSvgPath(options?: SvgPathOptions): string {
    const { x = 0, y = 0, decimals = 6 } = checkOptions('the SVG options', options, ['x', 'y', 'decimals']);
    const writer = new SvgPathWriter(checkInteger('decimals', decimals, 0, 20));
    this.draw(writer, checkNumber('x', x), checkNumber('y', y));
    return writer.toString();
  }

  /** The arrays as plain ones, which {@link Outline.from} takes back. */
  toJSON(): OutlineInit {
    const { points, tags, contours, flags } = unpackOutline(this.#packed);
    return { points: [...points], tags: [...tags], contours: [...contours], flags };
  }

  /**
   * The exact bounds of the curves (`FT_Outline_Get_BBox`). All zero for an empty outline.
   *
   * @example
   * ```js
   * const { outline } = face.loadChar('g', { noScale: true });
   * console.log(outline.getBBox()); // { xMin: 113, yMin: -426, xMax: 1114, yMax: 1147 }
   * ```
   */
  getBBox(): Box {
    return this.#box(true);
  }

  /**
   * The bounds of the points, control points included (`FT_Outline_Get_CBox`). Quicker, and never smaller.
   *
   * @example
   * ```js
   * face.setPixelSize(32);
   * const { xMin, xMax } = face.loadChar('O').outline.getCBox();
   * console.log(Math.ceil(xMax) - Math.floor(xMin)); // 23, the width of its bitmap
   * ```
   */
  getCBox(): Box {
    return this.#box(false);
  }

  #box(exact: boolean): Box {
    addon.outlineBox(this.#packed, exact);
    const side = (place: number): number => from26Dot6(result(place));
    return { xMin: side(0), yMin: side(1), xMax: side(2), yMax: side(3) };
  }

  /**
   * Which way the filled contours run (`FT_Outline_Get_Orientation`).
   *
   * @example
   * ```js
   * const mono = openFace('SourceCodePro-Regular.otf');
   * console.log(mono.loadChar('O', { noScale: true }).outline.getOrientation()); // postscript
   * ```
   */
  getOrientation(): Orientation {
    return ORIENTATIONS[addon.outlineOrientation(this.#packed)] ?? 'none';
  }

  /**
   * The outline with each contour running the other way (`FT_Outline_Reverse`).
   *
   * @example
   * ```js
   * const { outline } = face.loadChar('O', { noScale: true });
   * const counterClockwise = outline.getOrientation() === 'truetype' ? outline.reverse() : outline;
   * ```
   */
  reverse(): Outline {
    return new Outline(addon.reverseOutline(this.#packed));
  }

  /**
   * The outline moved right by x and up by y (`FT_Outline_Translate`).
   *
   * @example
   * ```js
   * const { outline } = face.loadChar('g', { noScale: true });
   * const { xMin, yMin, xMax, yMax } = outline.getBBox();
   * const centred = outline.translate(-(xMin + xMax) / 2, -(yMin + yMax) / 2);
   * ```
   */
  translate(x: number, y: number): Outline {
    return this.transform(Matrix.identity, { x: checkNumber('x', x), y: checkNumber('y', y) });
  }

  /**
   * The outline with the matrix applied, kept to 1/65536, and then moved by `delta` (`FT_Outline_Transform`).
   *
   * @example
   * ```js
   * face.setPixelSize(64);
   * const { outline, advance } = face.loadChar('R');
   * const mirrored = outline.transform(Matrix.scaling(-1, 1), advance); // and back into its own cell
   * ```
   */
  transform(matrix: MatrixFields, delta: Point = ORIGIN): Outline {
    return new Outline(addon.transformOutline(this.#packed, toFixedTransform(matrix, delta)));
  }

  /**
   * The outline with stems wider by `xStrength` and taller by `yStrength`, in its own unit; negative thins them
   * (`FT_Outline_EmboldenXY`).
   *
   * @example
   * ```js
   * face.setPixelSize(64);
   * const { outline } = face.loadChar('H', { noHinting: true });
   * fs.writeFileSync('heavy.png', outline.embolden(4, 0).render().toPng()); // only the upright stems grow
   * ```
   */
  embolden(xStrength: number, yStrength: number = xStrength): Outline {
    const [x, y] = [to26Dot6('xStrength', xStrength, -65535, 65535), to26Dot6('yStrength', yStrength, -65535, 65535)];
    return new Outline(addon.emboldenOutline(this.#packed, x, y));
  }

  /**
   * The outline slanted clockwise (`FT_GlyphSlot_Slant`).
   *
   * @param xSlant The tangent of the angle of upright stems. Default: that of 12°, as in `FT_GlyphSlot_Oblique`.
   * @param ySlant The tangent of the angle of level stems, for vertical text.
   * @example
   * ```js
   * const { outline } = face.loadChar('H', { noScale: true });
   * const oblique = outline.slant(Math.tan((20 * Math.PI) / 180)); // by 20°
   * ```
   */
  slant(xSlant: number = OBLIQUE_SLANT, ySlant = 0): Outline {
    return this.transform({ xx: 1, xy: checkNumber('xSlant', xSlant), yx: -checkNumber('ySlant', ySlant), yy: 1 });
  }

  /**
   * The shape that a round pen covers as it follows the contours (`FT_Stroker`, `FT_Glyph_Stroke`, `FT_Glyph_StrokeBorder`).
   *
   * @example
   * ```js
   * face.setPixelSize(96);
   * const hollow = face.loadChar('S').outline.stroke({ radius: 1.5 }); // a line 3 pixels wide
   * fs.writeFileSync('hollow.png', hollow.render().toPng());
   * ```
   */
  stroke(options: StrokeOptions): Outline {
    const known = ['radius', 'lineCap', 'lineJoin', 'miterLimit', 'border', 'open', 'library'] as const;
    const given = checkOptions('the stroke options', options, known);
    const stroked = addon.strokeOutline(
      libraryId(given.library),
      this.#packed,
      to26Dot6('radius', given.radius, 0, 65535),
      choiceIndex('lineCap', given.lineCap ?? 'round', LINE_CAPS),
      choiceIndex('lineJoin', given.lineJoin ?? 'round', LINE_JOINS),
      to16Dot16('miterLimit', given.miterLimit ?? 4, 1),
      choiceIndex('border', given.border ?? 'both', ['both', 'inside', 'outside']),
      checkBoolean('open', given.open ?? false),
    );
    return new Outline(stroked);
  }

  /**
   * The same filled shape with no contour crossing or overlapping another, so that both fill rules fill it alike.
   * Curves stay curves, and filled contours run as {@link Outline.getOrientation} said. FreeType has no such call.
   *
   * @example
   * ```js
   * const { outline } = face.loadChar('A', { noScale: true });
   * console.log(outline.removeOverlaps().toSvgPath());
   * ```
   */
  removeOverlaps(): Outline {
    const union = new Union();
    this.decompose(union.begin(0));
    const arrays = union.toArrays({ evenOdd: this.flags.evenOddFill });
    // The union runs as PostScript does, and reversing turns that flag over.
    const merged = Outline.from({
      ...arrays,
      flags: { ...this.flags, evenOddFill: false, overlap: false, reverseFill: true },
    });
    return this.getOrientation() === 'truetype' ? merged.reverse() : merged;
  }

  /**
   * A new bitmap that just holds the outline, a pixel to the unit (`FT_Glyph_To_Bitmap`).
   *
   * @example
   * ```js
   * face.setPixelSize(32);
   * const { outline } = face.loadChar('A');
   * console.log(outline.render().width, outline.render({ mode: 'sdf' }).width); // 22 38: a field has a margin
   * ```
   */
  render(options?: RenderOptions): Bitmap {
    return this.renderAs('the outline', options);
  }

  /** @internal `name` says in an error what was rendered. */
  renderAs(name: string, options: unknown): Bitmap {
    const {
      mode = 'normal',
      origin = ORIGIN,
      library,
    } = checkOptions('the render options', options, ['mode', 'origin', 'library']);
    const [x, y] = toFixedPoint('origin', origin);
    const index = choiceIndex('mode', mode, RENDER_MODES);
    return bitmapFromResults(addon.renderOutline(libraryId(library), this.#packed, index, x, y, name));
  }

  /**
   * Renders into the pixels of a `'gray'` or `'mono'` bitmap, clipped to it (`FT_Outline_Get_Bitmap`).
   * The bitmap lies where its `left` and `top` say. Covered pixels are overwritten, and the others left alone.
   *
   * @example
   * ```js
   * const line = Bitmap.from({ width: 64, height: 32 });
   * face.setPixelSize(32);
   * face.loadChar('O').outline.renderInto(line, { origin: { x: 4, y: 4 } });
   * face.loadChar('K').outline.renderInto(line, { origin: { x: 30, y: 4 } });
   * fs.writeFileSync('ok.png', line.toPng());
   * ```
   */
  renderInto(target: Bitmap, options?: Omit<RenderOptions, 'mode'>): void {
    const bitmap = checkInstance('target', target, Bitmap, 'a Bitmap (see Bitmap.from)');
    checkChoice('target.pixelMode', bitmap.pixelMode, ['gray', 'mono']);
    const { origin = ORIGIN, library } = checkOptions('the render options', options, ['origin', 'library']);
    const [x, y] = toFixedPoint('origin', origin);
    const placed = this.translate(from26Dot6(x) - bitmap.left, from26Dot6(y) + bitmap.height - bitmap.top);
    addon.renderOutlineInto(libraryId(library), placed.#packed, fieldsOf(bitmap), bitmap.data);
  }
}
