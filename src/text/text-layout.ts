import { checkInteger, checkNumber, checkOptions } from '../core/check.js';
import type { Face } from '../core/face.js';
import type { SvgPathOptions } from '../core/outline.js';
import { checkSink, SvgPathWriter, type PathSink } from '../core/path.js';
import { inkBounds } from './ink.js';
import { LAYOUT_OPTION_KEYS, resolveLayoutOptions, type LayoutOptions, type ResolvedLayout } from './layout-options.js';
import { placeText } from './place-text.js';
import type { LineBox, PlacedLine, PlacedText, Rectangle } from './placed-text.js';
import { drawLayout, writeSvg, type SvgOptions } from './svg.js';

/** A glyph in its place. */
export interface LayoutGlyph {
  /** The one of the given fonts that it comes from. */
  readonly face: Face;
  /** Its index in that face. */
  readonly index: number;
  /** Pixels from the layout's left edge to its origin. */
  readonly x: number;
  /** Pixels from the layout's top down to its origin. */
  readonly y: number;
  /** The string index at which its cluster starts. For an ellipsis, the index at which the text is cut. */
  readonly cluster: number;
}

/** One line of a {@link TextLayout}. */
export interface LayoutLine extends LineBox {
  /** From left to right. Tabs, invisible characters and the spaces at a wrap have none. */
  readonly glyphs: LayoutGlyph[];
}

function toGlyphs(line: PlacedLine, placed: PlacedText, { fonts }: ResolvedLayout): LayoutGlyph[] {
  const glyphs = new Array<LayoutGlyph>(line.endGlyph - line.firstGlyph);
  for (let i = line.firstGlyph; i < line.endGlyph; i++) {
    glyphs[i - line.firstGlyph] = {
      face: (fonts[placed.slots[i] ?? 0] ?? fonts[0]).face,
      index: placed.glyphs[i] ?? 0,
      x: placed.x[i] ?? 0,
      y: placed.y[i] ?? 0,
      cluster: placed.clusters[i] ?? 0,
    };
  }
  return glyphs;
}

/** Past this many, glyphs become objects on demand: collecting so many would cost more than the layout. */
const MANY_GLYPHS = 4096;

/** Gives a line its `glyphs` on first use, as an own property, so that it still copies and prints as plain data. */
class LazyLine {
  /** One for all lines: a getter of its own would turn each line into a slow dictionary. */
  static readonly #GLYPHS: PropertyDescriptor = {
    enumerable: true,
    get(this: LazyLine): LayoutGlyph[] {
      if (typeof this.#glyphs === 'function') this.#glyphs = this.#glyphs();
      return this.#glyphs;
    },
  };

  #glyphs: LayoutGlyph[] | (() => LayoutGlyph[]);

  constructor(makeGlyphs: () => LayoutGlyph[]) {
    this.#glyphs = makeGlyphs;
    Object.defineProperty(this, 'glyphs', LazyLine.#GLYPHS);
  }
}

function toLine(line: PlacedLine, placed: PlacedText, options: ResolvedLayout): LayoutLine {
  const { start, end, x, y, width, height, baseline, direction } = line;
  if (line.endGlyph <= MANY_GLYPHS) {
    return { start, end, x, y, width, height, baseline, direction, glyphs: toGlyphs(line, placed, options) };
  }
  const lazy = new LazyLine(() => toGlyphs(line, placed, options)) as LazyLine & Pick<LayoutLine, 'glyphs'>;
  return Object.assign(lazy, { start, end, x, y, width, height, baseline, direction });
}

/**
 * Text in lines, from {@link layoutText}. Lengths are unrounded pixels from the top left, with y down.
 * The fields are plain data. The methods read glyphs, and throw once a face has been disposed of.
 */
export class TextLayout {
  /** The width of the widest line; or `maxWidth`, when that is given and some line is not aligned left. */
  readonly width: number;
  /** The sum of the lines' heights. */
  readonly height: number;
  /** From the top. Empty text has one, and a line break at the end of the text starts one more. */
  readonly lines: LayoutLine[];
  /** Whether `maxLines` cut off any text. */
  readonly truncated: boolean;
  /** The code points on these lines that no font has, ascending. Each is shown as glyph 0 of the first font. */
  readonly missing: number[];

  readonly #text: string;
  readonly #placed: PlacedText;
  readonly #options: ResolvedLayout;

  /** @internal */
  constructor(text: string, placed: PlacedText, options: ResolvedLayout) {
    this.width = placed.width;
    this.height = placed.height;
    this.lines = placed.lines.map((line) => toLine(line, placed, options));
    this.truncated = placed.truncated;
    this.missing = placed.missing;
    this.#text = text;
    this.#placed = placed;
    this.#options = options;
  }

  /**
   * The smallest box round all that the glyphs cover, or `null` when they cover nothing (`FT_Outline_Get_BBox`).
   * It can reach outside `width` and `height`. A bitmap counts whole, and a COLRv1 glyph by its clip box.
   */
  getInkBounds(): Rectangle | null {
    return inkBounds(this.#placed, this.#options);
  }

  /** Adds the glyphs' outlines to a Canvas 2D context or a `Path2D`, with the layout's top left at (x, y). */
  draw(context: PathSink, x = 0, y = 0): void {
    drawLayout(this.#placed, this.#options, checkSink('context', context), checkNumber('x', x), checkNumber('y', y));
  }

  /** The glyphs' outlines as the data of one SVG path. A colour glyph gives its plain outline, if it has one. */
  toSvgPath(options?: SvgPathOptions): string {
    const { x = 0, y = 0, decimals = 6 } = checkOptions('the SVG options', options, ['x', 'y', 'decimals']);
    const writer = new SvgPathWriter(checkInteger('decimals', decimals, 0, 20));
    this.draw(writer, checkNumber('x', x), checkNumber('y', y));
    return writer.toString();
  }

  /**
   * A whole SVG document that needs no font, large enough for the lines and the ink, with the text as its title.
   * Glyphs are paths; colour and bitmap glyphs are embedded PNG images.
   */
  toSvg(options?: SvgOptions): string {
    return writeSvg(this.#text, this.#placed, this.#options, options);
  }
}

/**
 * Lays text out in lines: scripts, the bidi algorithm, font fallback, shaping, wrapping and alignment.
 * The faces' sizes and variations are left as they are.
 */
export function layoutText(text: string, options: LayoutOptions): TextLayout {
  const resolved = resolveLayoutOptions(checkOptions('the layout options', options, LAYOUT_OPTION_KEYS));
  return new TextLayout(text, placeText(text, resolved), resolved);
}
