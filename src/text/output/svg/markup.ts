// The pieces of an SVG document: numbers, colours, and the definitions that its elements refer to.
import { SvgPathWriter, type PathSink } from '../../../core/glyph/path.js';
import { fingerprint } from '../../../host/bytes.js';
import type { Rectangle } from '../../layout/placed-text.js';
import type { Fill, ResolvedGradient } from '../../style/paint.js';
import { OPAQUE } from '../glyph-runs.js';
import { directionOf } from '../pack-paints.js';

/** What XML cannot hold, even as a reference. */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const BOX_KEYS = ['x', 'y', 'width', 'height'] as const;
const STEPS_IN_FADE = 16;
/** By `FT_Stroker_LineJoin`. Both limit a miter to four widths. */
export const LINE_JOINS = ['round', 'bevel', 'miter', 'miter'];

export const escapeXml = (text: string): string =>
  text.replace(NOT_XML, '\ufffd').replace(/[&<>"']/g, (character) => `&#${String(character.charCodeAt(0))};`);

export const formatNumber = (value: number, decimals: number): string => String(Number(value.toFixed(decimals)));

export const degreesOf = (radians: number): string => formatNumber((radians * 180) / Math.PI, 4);

export const alphaOf = (rgba: number): string => formatNumber((rgba & OPAQUE) / OPAQUE, 3);

/** Without the alpha, which not every reader of SVG knows in a colour. */
export const hexOf = (rgba: number): string => `#${(rgba >>> 8).toString(16).padStart(6, '0')}`;

/** An attribute with a colour's alpha, after a space, or nothing for an opaque one. */
export const opacity = (name: string, rgba: number): string =>
  (rgba & OPAQUE) === OPAQUE ? '' : ` ${name}="${alphaOf(rgba)}"`;

/** The colour a share of the way between two, mixed as in CSS: each counts by its alpha. */
function mixColors(from: number, to: number, share: number): number {
  const weights = [(from & OPAQUE) * (1 - share), (to & OPAQUE) * share] as const;
  const alpha = weights[0] + weights[1];
  if (alpha === 0) return ((share === 0 ? to : from) & ~OPAQUE) >>> 0;
  const channel = (shift: number): number =>
    Math.round((((from >>> shift) & 0xff) * weights[0] + ((to >>> shift) & 0xff) * weights[1]) / alpha) << shift;
  return (channel(24) | channel(16) | channel(8) | Math.round(alpha)) >>> 0;
}

/** SVG mixes colour and alpha apart, so stops that differ in both get others between them. */
function stopsOf({ stops }: ResolvedGradient): ResolvedGradient['stops'] {
  return stops.flatMap((stop, place) => {
    const next = stops[place + 1];
    if (!next || (stop.color & OPAQUE) === (next.color & OPAQUE) || stop.color >>> 8 === next.color >>> 8) return stop;
    const between = Array.from({ length: STEPS_IN_FADE + 1 }, (_, step) => ({
      position: stop.position + ((next.position - stop.position) * step) / STEPS_IN_FADE,
      color: mixColors(stop.color, next.color, step / STEPS_IN_FADE),
    }));
    return [stop, ...between];
  });
}

export class Markup {
  readonly decimals: number;
  readonly #idPrefix: string;
  readonly #definitions = new Map<string, string>();

  constructor(decimals: number, idPrefix: string) {
    this.decimals = decimals;
    this.#idPrefix = idPrefix;
  }

  number(value: number): string {
    return formatNumber(value, this.decimals);
  }

  box(rectangle: Rectangle): string {
    return BOX_KEYS.map((key) => `${key}="${this.number(rectangle[key])}"`).join(' ');
  }

  /** The attribute `d` of what `draw` plays. */
  path(draw: (sink: PathSink) => void): string {
    const writer = new SvgPathWriter(this.decimals);
    draw(writer);
    return `d="${writer.toString()}"`;
  }

  /** Defines an element once, and gives its id. That comes from what it draws, so documents can share a page. */
  define(name: string, attributes: string, children?: string): string {
    const id = `${this.#idPrefix}g${fingerprint(`${name} ${attributes}${children ?? ''}`)}`;
    const rest = children === undefined ? '/>' : `>\n${children}</${name}>`;
    this.#definitions.set(id, `<${name} ${attributes}${attributes && ' '}id="${id}"${rest}\n`);
    return id;
  }

  get definitions(): string {
    return `<defs>\n${[...this.#definitions.values()].join('')}</defs>\n`;
  }

  /** The attributes of a colour or a gradient. One that has no area of its own spans `area`. */
  fill(fill: Fill, area: Rectangle): string {
    return typeof fill === 'number'
      ? `fill="${hexOf(fill)}"${opacity('fill-opacity', fill)}`
      : `fill="url(#${this.#defineGradient(fill, fill.area ?? area)})"`;
  }

  rectangle(rectangle: Rectangle, fill: Fill, area: Rectangle, attributes = ''): string {
    return `<rect ${this.box(rectangle)} ${this.fill(fill, area)}${attributes}/>\n`;
  }

  #defineGradient(gradient: ResolvedGradient, area: Rectangle): string {
    const { x, y } = directionOf(gradient);
    const half = (Math.abs(area.width * x) + Math.abs(area.height * y)) / 2;
    const end = (name: string, reach: number): string =>
      `x${name}="${this.number(area.x + area.width / 2 + x * reach)}" y${name}="${this.number(area.y + area.height / 2 + y * reach)}"`;
    const stops = stopsOf(gradient).map(
      ({ position, color }) =>
        `<stop offset="${formatNumber(position, 5)}" stop-color="${hexOf(color)}"${opacity('stop-opacity', color)}/>\n`,
    );
    const line = `gradientUnits="userSpaceOnUse" ${end('1', -half)} ${end('2', half)}`;
    return this.define('linearGradient', line, stops.join(''));
  }
}
