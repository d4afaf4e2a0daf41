// What a face offers to text: its features, its scripts, and the metrics that layout takes from it.
import { addon } from '../../addon/addon.js';
import { FlatRecord } from '../../addon/flat-record.js';
import type { Handle } from '../../addon/handle.js';
import { LineMetric, type DecorationMetricsRecord } from '../../addon/records/shaping.js';
import { result, results } from '../../addon/results.js';
import { fromTag } from '../../check/units.js';
import { LOAD_FLAGS } from '../glyph/load-options.js';
import { nameLookup } from '../sfnt/names.js';
import { readNames } from './tables.js';
import { unicodeCodePoints } from './unicode.js';

/** An OpenType feature of a font. */
export interface FontFeature {
  /** Such as "liga" or "ss01", as the option `features` takes it. */
  readonly tag: string;
  /** The font's own name for a stylistic set or a character variant, or else `null`. */
  readonly name: string | null;
  /** The ISO 15924 tags of the scripts that have it, in any language. "Zyyy" is the font's default script. */
  readonly scripts: string[];
}

/** A script that a font has characters or layout rules for. */
export interface FontScript {
  /** An ISO 15924 tag such as "Latn", as the option `script` takes it. */
  readonly script: string;
  /** How many of the font's characters belong to it. */
  readonly count: number;
  /** The BCP 47 tags of the languages that have rules of their own, as the option `language` takes them. */
  readonly languages: string[];
}

/** The heights by which text is laid out, in font units up from the baseline. */
export interface FontLineMetrics {
  /** The top of a line. */
  readonly ascender: number;
  /** The bottom of a line; negative. */
  readonly descender: number;
  /** The room between one line's bottom and the next one's top. */
  readonly lineGap: number;
  /** The height of small letters. */
  readonly xHeight: number;
  /** The height of capitals. */
  readonly capHeight: number;
}

const DECORATION_METRICS = new FlatRecord<DecorationMetricsRecord>('DecorationMetricsRecord');

/** `hasKerning` tells of pairs outside GPOS too, which shaping applies as `kern`. */
export function readFeatures(face: Handle, hasKerning: boolean): FontFeature[] {
  const raw = addon.fontFeatures(face.id);
  const nameOf = nameLookup(raw.some(({ nameId }) => nameId !== null) ? readNames(face) : []);
  const features = raw.map(({ tag, nameId, scripts }): FontFeature => ({
    tag: fromTag(tag).trimEnd(),
    name: nameId === null ? null : nameOf(nameId),
    scripts: Array.from(scripts, fromTag),
  }));
  if (!hasKerning || features.some(({ tag }) => tag === 'kern')) return features;
  return [...features, { tag: 'kern', name: null, scripts: ['Zyyy'] }].sort((a, b) => (a.tag < b.tag ? -1 : 1));
}

export function readScripts(face: Handle): FontScript[] {
  return addon
    .fontScripts(face.id, unicodeCodePoints(face))
    .map(({ script, count, languages }) => ({ script: fromTag(script), count, languages }))
    .sort((a, b) => b.count - a.count);
}

/** Where a font at some design coordinates wants its underline and strikeout, at `size` pixels per em. */
export function readDecorationMetrics(face: Handle, coordinates: Int32Array, size: number): DecorationMetricsRecord {
  addon.textDecorationMetrics(face.id, coordinates, size);
  return DECORATION_METRICS.unpack(results);
}

/** In units of which `em` make an em. */
export function readLineMetrics(face: Handle, em: number): FontLineMetrics {
  const coordinates = new Int32Array(addon.designCoordinates(face.id));
  const { xHeight, capHeight } = readDecorationMetrics(face, coordinates, em);
  addon.textLineMetrics(face.id, coordinates, em, LOAD_FLAGS.noHinting, 0);
  const [ascender, descent, lineGap] = [result(LineMetric.Ascent), result(LineMetric.Descent), result(LineMetric.Gap)];
  return { ascender, descender: 0 - descent, lineGap, xHeight, capHeight };
}
