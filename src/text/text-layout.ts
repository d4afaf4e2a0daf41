import { checkInteger, checkOptions } from '../check/arguments.js';
import type { SvgPathOptions } from '../core/glyph/outline.js';
import { checkSink, SvgPathWriter, type PathSink } from '../core/glyph/path.js';
import type { Frame } from './layout/frame-lines.js';
import { frameText, prepare } from './set-text.js';
import { placeText } from './layout/place-runs.js';
import { PLACED } from './layout/placed-of.js';
import type { LayoutBox, PlacedText, Rectangle } from './layout/placed-text.js';
import { toDisplayList } from './output/display-list.js';
import { inkBounds } from './output/ink.js';
import { MERGE_OPTIONS, mergePaths, resolveMerge, type MergeOptions } from './output/merge.js';
import { drawPaths } from './output/paths.js';
import { POLYGON_OPTIONS, toPolygons, type Polygon, type PolygonOptions } from './output/polygons.js';
import { toTextRuns, type TextRun } from './output/runs.js';
import { writeSvg, type SvgOptions } from './output/svg/document.js';
import { getCaret, getRects, hitTest, type Affinity, type TextPosition } from './query/carets.js';
import { deferLines, toLayoutLines, type LayoutLine } from './query/lines.js';
import { LAYOUT_OPTION_KEYS, type LayoutOptions, type RichText } from './style/options.js';
import { PAINT_KEYS, type PaintOptions } from './style/paint-options.js';
import { resolvePaint } from './style/call-paint.js';
import { resolveParagraphStyle } from './style/paragraph-style.js';
import {
  GEOMETRY_KEYS,
  PLACEMENT_KEYS,
  type GeometryOptions,
  type PlacementOptions,
} from './style/placement-options.js';
import { findMissingFamilies, styleText } from './style/styled-text.js';

/** What {@link TextLayout.draw} takes. Each option replaces that of the layout. */
export interface DrawOptions extends Omit<GeometryOptions, 'x' | 'y'>, MergeOptions {}

/** What {@link TextLayout.toSvgPath} takes. Each option replaces that of the layout. */
export interface TextSvgPathOptions extends GeometryOptions, MergeOptions, Pick<SvgPathOptions, 'decimals'> {}

const DRAW_KEYS = [...GEOMETRY_KEYS.filter((key) => key !== 'x' && key !== 'y'), ...MERGE_OPTIONS];

/** Past this many, making objects of all glyphs would take longer than the layout, in the `layout` benchmark's long texts. */
const MANY_GLYPHS = 4096;

/** Places a frame's glyphs at the first call, and then lets go of its shaped text. */
function placeOnce(frame: Frame | null): () => PlacedText {
  let placed: PlacedText | undefined;
  return () => {
    placed ??= placeText(frame as Frame);
    frame = null;
    return placed;
  };
}

/**
 * Text in lines, from {@link layoutText}. Lengths are unrounded pixels from the top left, with y down.
 * The fields are plain data. The methods that draw or measure ink read glyphs, and throw once a face has been disposed of.
 * In vertical writing the lines are columns, so `width` is the sum of theirs and `height` the longest.
 *
 * @example
 * ```js
 * const layout = layoutText('Two short lines', { font, size: 20, maxWidth: 120 });
 * console.log(layout.width, layout.height, layout.lines.length);
 * fs.writeFileSync('lines.svg', layout.toSvg({ color: 'teal' }));
 * ```
 */
export class TextLayout {
  /** The width of the widest line; or `maxWidth`, when that is given and some line is not aligned left. */
  readonly width: number;
  /** The sum of the lines' heights. */
  readonly height: number;
  /** From the top. Empty text has one, and a line break at the end of the text starts one more. */
  declare readonly lines: LayoutLine[];
  /** Whether `maxLines` cut off any text. */
  declare readonly truncated: boolean;
  /** The code points on these lines that no font has, ascending. Each is shown as glyph 0 of the first font. */
  declare readonly missing: number[];
  /** The names in `family`, the text's or a span's, that no font answers to. They were skipped. */
  declare readonly missingFamilies: string[];
  /** The text's own size in pixels per em: the `size` that was given, or the one that `fit` found. */
  declare readonly size: number;
  /** Where the boxes on these lines are, in the order of the text. */
  declare readonly boxes: LayoutBox[];

  readonly #place: () => PlacedText;

  /** @internal With `isDeferred`, glyphs are placed when they are first read or drawn. */
  constructor(frame: Frame, isDeferred: boolean) {
    this.#place = placeOnce(frame);
    this.width = frame.width;
    this.height = frame.height;
    if (isDeferred) deferLines(this, this.#place);
    else this.lines = toLayoutLines(this.#placed);
    this.truncated = frame.truncated;
    this.missing = frame.missing;
    this.missingFamilies = findMissingFamilies(frame.shaped.analysis.styled);
    this.size = frame.size;
    const boxes = frame.shaped.analysis.styled.hasBoxes ? this.#placed.boxes : [];
    this.boxes = boxes.map(({ index, x, y, width, height }) => ({ index, x, y, width, height }));
  }

  get #placed(): PlacedText {
    return this.#place();
  }

  /** @internal */
  get [PLACED](): PlacedText | null {
    return #placed in this ? this.#placed : null;
  }

  /**
   * The place for a caret that is nearest to a point, which may be outside the text. It is never inside a grapheme.
   *
   * @example
   * ```js
   * const layout = layoutText('Click here', { font, size: 20 });
   * const { index, affinity } = layout.hitTest(42, 10);
   * console.log(layout.getCaret(index, affinity), layout.getRects(0, index));
   * ```
   */
  hitTest(x: number, y: number): TextPosition {
    return hitTest(this.#placed, x, y);
  }

  /**
   * The caret before a string index: as tall as its line, with a width of 0, or the reverse in vertical writing.
   * An index inside a grapheme counts as the grapheme's start, and one in cut-off text as the place of the cut.
   *
   * @example
   * ```js
   * const layout = layoutText('Hello', { font, size: 32 });
   * console.log(layout.getCaret(2)); // { x: 43.75, y: 0, width: 0, height: 37.25 }
   * ```
   */
  getCaret(index: number, affinity: Affinity = 'downstream'): Rectangle {
    return getCaret(this.#placed, index, affinity);
  }

  /**
   * The boxes that show a selection from `start` up to `end`, widened to whole graphemes. Each is as tall as its line.
   * A line has several where the direction changes, and none where only a line break or the spaces at a wrap are selected.
   *
   * @example
   * ```js
   * const text = 'Highlight the match, wherever it wraps';
   * const layout = layoutText(text, { font, size: 20, maxWidth: 220 });
   * const boxes = layout.getRects(text.indexOf('match'), text.length);
   * console.log(boxes.length); // 2, one on each line
   * ```
   */
  getRects(start: number, end: number): Rectangle[] {
    return getRects(this.#placed, start, end);
  }

  /**
   * The glyphs in runs, line by line from the left, with all that it takes to draw them elsewhere, as in a PDF or a
   * game. Tabs and boxes have none. Placement, such as `rotate` and `path`, is not applied.
   *
   * @example
   * ```js
   * const layout = layoutText(['See ', { text: 'this', color: 'blue', data: { href: '/this' } }], { font, size: 20 });
   * for (const { face, size, data, glyphs } of layout.getRuns()) console.log(face.familyName, size, data, glyphs[0].x);
   * ```
   */
  getRuns(): TextRun[] {
    return toTextRuns(this.#placed);
  }

  /**
   * The smallest box round all that is painted, or `null` when nothing is: glyphs (`FT_Outline_Get_BBox`), and the
   * strokes, decorations, shadows, backgrounds and images that the layout was given, or that `options` replace.
   * It can reach outside `width` and `height`. A bitmap counts whole, and a COLRv1 glyph by its clip box.
   * With placement, such as `rotate`, it is the upright box round the placed text, within that round the `clip`.
   *
   * @example
   * ```js
   * const layout = layoutText('jump', { font, size: 64 });
   * console.log(layout.getInkBounds()?.x); // -1.15625: the j reaches left of the line
   * console.log(layout.getInkBounds({ shadow: { blur: 8, color: 'gray' } })?.x); // -13.15625
   * ```
   */
  getInkBounds(options?: PaintOptions & PlacementOptions): Rectangle | null {
    const given = checkOptions('the ink options', options, [...PAINT_KEYS, ...PLACEMENT_KEYS]);
    return inkBounds(toDisplayList(this.#placed, resolvePaint(given)));
  }

  /**
   * Adds the outlines of glyphs and decorations to a Canvas 2D context or a `Path2D`, with the layout's top left at
   * (x, y): by default the layout's own `x` and `y`, or 0. Outlines are whole, whatever the layout's `clip`.
   *
   * @example
   * ```js
   * import { createCanvas } from '@napi-rs/canvas';
   *
   * const context = createCanvas(200, 60).getContext('2d');
   * layoutText('Hello', { font, size: 40 }).draw(context, 10, 5);
   * context.fill();
   * ```
   */
  draw(context: PathSink, x?: number, y?: number, options?: DrawOptions): void {
    this.#drawOutlines(checkSink('context', context), {
      ...checkOptions('the draw options', options, DRAW_KEYS),
      x,
      y,
    });
  }

  #drawOutlines(sink: PathSink, given: Partial<Record<keyof TextSvgPathOptions, unknown>>): void {
    const merge = resolveMerge(given);
    const list = toDisplayList(this.#placed, resolvePaint(given));
    if (merge) mergePaths(list, merge, sink);
    else drawPaths(list, sink);
  }

  /**
   * The outlines of glyphs and decorations as the data of one SVG path.
   * A bitmap gives the edges of its pixels, and a colour glyph its plain outline or else its silhouette.
   *
   * @example
   * ```js
   * const layout = layoutText('Cut me', { font, size: 72 });
   * const d = layout.toSvgPath({ merge: true, decimals: 2 }); // no overlaps, as a cutter needs
   * fs.writeFileSync('cut.svg', `<svg xmlns="http://www.w3.org/2000/svg"><path d="${d}"/></svg>`);
   * ```
   */
  toSvgPath(options?: TextSvgPathOptions): string {
    const given = checkOptions('the SVG options', options, ['x', 'y', 'decimals', ...DRAW_KEYS]);
    const { decimals = 6 } = given;
    const writer = new SvgPathWriter(checkInteger('decimals', decimals, 0, 20));
    this.#drawOutlines(writer, given);
    return writer.toString();
  }

  /**
   * The outlines of glyphs and decorations as polygons with holes, ready to triangulate. No glyph overlaps itself, and
   * with `merge` none overlaps another.
   *
   * @example
   * ```js
   * const layout = layoutText('Solid', { font, size: 100 });
   * for (const { outer, holes, start } of layout.getPolygons()) console.log(start, outer.length / 2, holes.length);
   * ```
   */
  getPolygons(options?: PolygonOptions & GeometryOptions): Polygon[] {
    const given = checkOptions('the polygon options', options, [...POLYGON_OPTIONS, ...GEOMETRY_KEYS]);
    return toPolygons(toDisplayList(this.#placed, resolvePaint(given)), given);
  }

  /**
   * A whole SVG document that needs no font, large enough for the lines and the ink, with the text as its title.
   * Glyphs are paths and shadows are filters; colour and bitmap glyphs are embedded PNG images.
   *
   * @example
   * ```js
   * const layout = layoutText('Acme', { font, size: 64, weight: 700 });
   * fs.writeFileSync('logo.svg', layout.toSvg({ color: 'crimson' }));
   * ```
   */
  toSvg(options?: SvgOptions): string {
    return writeSvg(this.#placed, options);
  }
}

/**
 * Lays text out in lines: scripts, the bidi algorithm, font fallback, shaping, wrapping and alignment.
 * The faces' sizes and variations are left as they are.
 *
 * @example
 * ```js
 * const text = ['Ship it ', { text: 'today', weight: 700, color: 'crimson' }];
 * const layout = layoutText(text, { font, size: 32, maxWidth: 160 });
 * for (const { start, end, width, baseline } of layout.lines) console.log(start, end, width, baseline);
 * ```
 */
export function layoutText(text: RichText, options: LayoutOptions): TextLayout {
  const given = checkOptions('the layout options', options, LAYOUT_OPTION_KEYS);
  const styled = styleText(text, given);
  const style = resolveParagraphStyle(given);
  const frame = frameText(prepare(styled, style.maxLines), style);
  return new TextLayout(frame, frame.shaped.glyphCount > MANY_GLYPHS);
}
