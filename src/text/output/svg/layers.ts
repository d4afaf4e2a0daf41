// Paints marks in layers, whose order is that of pixels. Each is faded as a group, so overlaps show no seam.
import { addon } from '../../../addon/addon.js';
import type { LayerKind } from '../../../addon/calls/painting.js';
import { NO_STROKE, type ResolvedStroke } from '../../../core/glyph/stroke.js';
import type { Rectangle } from '../../layout/placed-text.js';
import type { Fill, ResolvedShadow } from '../../style/paint.js';
import { isTranslucent, OPAQUE } from '../glyph-runs.js';
import { Bounds, spreadOf } from '../ink.js';
import { gradientKey } from '../pack-paints.js';
import { Level } from '../rule.js';
import { writeMarks, type Mark } from './marks.js';
import { formatNumber, hexOf, LINE_JOINS, opacity, type Markup } from './markup.js';

const WHITE = 0xffffffff;

/** Writes each group of marks for which `select` gives alike values, in the order of their first marks. */
function inGroups<T>(
  marks: readonly Mark[],
  select: (mark: Mark) => T | null | undefined,
  keyOf: (value: T, mark: Mark) => unknown,
  write: (value: T, marks: Mark[]) => string,
): string {
  const groups = new Map<unknown, [T, Mark[]]>();
  for (const mark of marks) {
    const value = select(mark);
    if (value === null || value === undefined) continue;
    const key = keyOf(value, mark);
    const group = groups.get(key) ?? [value, []];
    groups.set(key, group);
    group[1].push(mark);
  }
  return Array.from(groups.values(), (group) => write(...group)).join('');
}

/** Whole pixels round marks, with a margin. */
function regionOf(marks: readonly Mark[], margin = 0): Rectangle {
  const bounds = new Bounds();
  for (const { box } of marks) bounds.add(box, 0, 0, margin + 1);
  const { x, y, width, height } = bounds.rectangle ?? { x: 0, y: 0, width: 0, height: 0 };
  return { x: Math.floor(x), y: Math.floor(y), width: Math.ceil(width) + 1, height: Math.ceil(height) + 1 };
}

const group = (attributes: string, children: string): string =>
  attributes === '' ? children : `<g${attributes}>\n${children}</g>\n`;

/** `place` counts a mark's strokes from the innermost, and -1 is the outermost. */
const tracksOf = (marks: readonly Mark[], place: number): string =>
  marks.map(({ tracks }) => tracks.at(place)?.elements).join('');

/** Writes a layer for each place in the marks' lists, with the first on top. */
function inLayers(marks: readonly Mark[], list: 'shadows' | 'tracks', write: (place: number) => string): string {
  const most = marks.reduce((count, mark) => Math.max(count, mark[list].length), 0);
  return Array.from({ length: most }, (_, place) => write(place))
    .reverse()
    .join('');
}

export class LayerWriter {
  readonly #markup: Markup;
  readonly #textBox: Rectangle;
  /** The colour that elements inherit. */
  readonly #inherited: string;

  constructor(markup: Markup, textBox: Rectangle, inherited: number) {
    this.#markup = markup;
    this.#textBox = textBox;
    this.#inherited = hexOf(inherited);
  }

  /** `backgrounds` and `images` are elements already. */
  write(backgrounds: string, marks: readonly Mark[], images: string): string {
    const layers: Record<LayerKind, string> = {
      backgrounds,
      shadows: this.#shadows(marks),
      underlines: this.#fills(marks, Level.Underline),
      strokes: inLayers(marks, 'tracks', (place) => this.#strokes(marks, place)),
      fills: this.#fills(marks, Level.Text),
      pictures: marks.flatMap((mark) => (mark.colored ? this.#colored(mark) : [])).join('') + images,
      strikethroughs: this.#fills(marks, Level.Strikethrough),
    };
    return addon
      .layerOrder()
      .map((kind) => layers[kind])
      .join('');
  }

  /** A colour glyph, with the alpha of the text's colour or gradient. */
  #colored(mark: Mark): string {
    const { fill } = mark;
    const element = writeMarks(this.#markup, [mark], OPAQUE);
    if (!isTranslucent(fill)) return element;
    if (typeof fill === 'number') return group(opacity('opacity', fill), element);
    const stops = fill.stops.map(({ position, color }) => ({ position, color: (color | ~OPAQUE) >>> 0 }));
    const region = regionOf([mark]);
    return group(this.#mask(region, this.#markup.rectangle(region, { ...fill, stops }, this.#textBox)), element);
  }

  #shadows(marks: readonly Mark[]): string {
    return inLayers(marks, 'shadows', (place) =>
      inGroups(
        marks,
        ({ shadows }) => shadows[place],
        ({ x, y, blur, color }) => [x, y, blur, color].join(),
        (shadow, casters) => this.#shadow(shadow, casters),
      ),
    );
  }

  #shadow(shadow: ResolvedShadow, casters: readonly Mark[]): string {
    const markup = this.#markup;
    const shapes = inGroups(
      casters,
      ({ tracks }) => tracks.at(-1)?.stroke ?? NO_STROKE,
      ({ width, lineJoin }) => [width, lineJoin].join(),
      (stroke, alike) =>
        stroke.width > 0
          ? group(this.#pen({ ...stroke, color: OPAQUE }), tracksOf(alike, -1))
          : writeMarks(markup, alike, OPAQUE),
    );
    // The matrix keeps the alpha and replaces the colour, so that pictures cast shadows too.
    const rows = [24, 16, 8].map((shift) => `0 0 0 0 ${formatNumber(((shadow.color >>> shift) & 0xff) / 0xff, 4)}`);
    const blur = shadow.blur > 0 ? `<feGaussianBlur stdDeviation="${formatNumber(shadow.blur / 2, 4)}"/>\n` : '';
    const filter = markup.define(
      'filter',
      `filterUnits="userSpaceOnUse" ${markup.box(regionOf(casters, spreadOf(shadow)))} color-interpolation-filters="sRGB"`,
      `${blur}<feColorMatrix values="${rows.join(' ')} 0 0 0 1 0"/>\n`,
    );
    const shift = `translate(${markup.number(shadow.x)} ${markup.number(shadow.y)})`;
    const attributes = ` transform="${shift}" filter="url(#${filter})"${opacity('opacity', shadow.color)}`;
    return group(attributes, `<use xlink:href="#${markup.define('g', '', shapes)}"/>\n`);
  }

  /** SVG centres a stroke on the outline, and ours adds its whole width outside. */
  #pen({ width, color, lineJoin }: ResolvedStroke): string {
    const pen = `stroke-width="${formatNumber(2 * width, 4)}" stroke-linejoin="${LINE_JOINS[lineJoin] ?? ''}"`;
    return ` fill="${hexOf(color)}" stroke="${hexOf(color)}" ${pen}`;
  }

  #strokes(marks: readonly Mark[], place: number): string {
    const showsThrough = ({ fill }: Mark): boolean => isTranslucent(fill);
    return inGroups(
      marks,
      ({ tracks }) => tracks[place]?.stroke,
      ({ width, color, lineJoin }, mark) => [width, color, lineJoin, showsThrough(mark)].join(),
      (stroke, stroked) => {
        const region = regionOf(stroked);
        // A stroke must not show through a translucent fill.
        const outside = (): string =>
          this.#markup.rectangle(region, WHITE, region) +
          group(' fill="#000"', writeMarks(this.#markup, stroked, OPAQUE));
        const mask = stroked.some(showsThrough) ? this.#mask(region, outside()) : '';
        return group(this.#pen(stroke) + opacity('opacity', stroke.color) + mask, tracksOf(stroked, place));
      },
    );
  }

  #mask(region: Rectangle, children: string): string {
    const id = this.#markup.define('mask', `maskUnits="userSpaceOnUse" ${this.#markup.box(region)}`, children);
    return ` mask="url(#${id})"`;
  }

  #fills(marks: readonly Mark[], level: Level): string {
    return inGroups(
      marks,
      (mark) => (mark.level === level && !mark.colored ? mark.fill : null),
      (fill) => (typeof fill === 'number' ? fill : gradientKey(fill)),
      (fill, filled) => this.#fill(fill, filled),
    );
  }

  #fill(fill: Fill, marks: readonly Mark[]): string {
    const markup = this.#markup;
    if (typeof fill === 'number') {
      const color = hexOf(fill) === this.#inherited ? '' : ` fill="${hexOf(fill)}"`;
      return group(color + opacity('opacity', fill), writeMarks(markup, marks, fill));
    }
    // A gradient on the glyphs themselves would start anew in each.
    const region = regionOf(marks);
    const mask = this.#mask(region, group(' fill="#fff"', writeMarks(markup, marks, WHITE)));
    return markup.rectangle(region, fill, this.#textBox, mask);
  }
}
