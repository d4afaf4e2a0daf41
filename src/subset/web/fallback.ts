// The rules that make an installed font take the same room as a web font.
import { describe } from '../../check/arguments.js';
import { Face } from '../../core/face/face.js';
import { checkSource } from '../../core/face/source.js';
import { foldName } from '../../core/find/pattern.js';
import { NORMAL_WIDTH, SEMIBOLD } from '../../core/sfnt/style.js';
import { shape, type ShapeOptions } from '../../text/shape/shape.js';
import type { SubsetSettings } from '../options.js';
import { cssPercentage, cssString, type Descriptors } from './css.js';
import { SAMPLE, USUAL_FALLBACKS, type LocalFamily, type LocalFace } from './local-fonts.js';
import { clamp, styleDescriptors, type RuleStyle } from './style.js';

/** One of the usual families, or a font to measure. */
export type FallbackChoice = { readonly family: LocalFamily } | { readonly font: string | Uint8Array | Face };

/** A browser sets `opsz` to the size in pixels, and the fallback is made for body text. */
const BODY_SIZE = 16;
const LOOKS_LIKE_PATH = /[/\\]|\.\w+$/;
/** The features that are on by default and change the sample's width. */
const WIDTH_FEATURES = ['kern', 'liga', 'clig', 'calt'];
/**
 * Chromium rounds a scaled font's size down, and then its heights to whole pixels. Without this, a height of just
 * 15.5 pixels, as Inter has at 16, would round up in the web font and down in the fallback.
 */
const ROUNDING_MARGIN = 1.001;
const FULL_NAME = 4;

export function checkFallback(value: unknown): FallbackChoice {
  if (value instanceof Face) return { font: value };
  if (typeof value !== 'string' || LOOKS_LIKE_PATH.test(value)) return { font: checkSource('fallback', value) };
  const known = [...USUAL_FALLBACKS].find(([name]) => foldName(name) === foldName(value));
  if (known) return { family: known[1] };
  const names = [...USUAL_FALLBACKS.keys()].join(', ');
  throw new RangeError(`The fallback ${describe(value)} is none of ${names}. For another font, give its file`);
}

/** The width of {@link SAMPLE} in ems, or `null` if the font lacks some of it. */
export function sampleWidth(face: Face, options?: ShapeOptions): number | null {
  const { glyphs, xAdvances } = shape(face, SAMPLE, { ...options, size: BODY_SIZE, hinting: 'none' });
  return glyphs.includes(0) ? null : xAdvances.reduce((sum, advance) => sum + advance, 0) / BODY_SIZE;
}

/** A user's own font stands in for every style. */
export function measureLocalFamily(face: Face, label: string): LocalFamily {
  const names = [...new Set([face.getSfntName(FULL_NAME), face.postscriptName])].flatMap((name) => name || []);
  if (names.length === 0) throw new RangeError(`The fallback ${label} has no name by which a browser could find it`);
  const local: LocalFace = { names, sampleWidth: sampleWidth(face) };
  return [local, local, local, local];
}

/** What a fallback has to match. The source has the sample's letters even if the subset does not. */
export interface FallbackTarget {
  readonly source: Face;
  readonly result: Face;
  readonly settings: SubsetSettings;
}

/** As a browser sets the axes, within what the subset leaves of them. */
function widthAt({ source, settings }: FallbackTarget, weight: number, isItalic: boolean): number | null {
  const wanted = new Map(Object.entries({ wght: weight, wdth: NORMAL_WIDTH, opsz: BODY_SIZE, ital: Number(isItalic) }));
  const values = source.axes.map(({ tag, minimum, maximum, default: usual }): [string, number] => [
    tag,
    clamp(wanted.get(tag) ?? usual, settings.variations.get(tag) ?? [minimum, maximum]),
  ]);
  const dropped = WIDTH_FEATURES.filter((tag) => settings.features?.includes(tag) === false);
  const features = Object.fromEntries(dropped.map((tag) => [tag, false]));
  return sampleWidth(source, { features, variations: values.length > 0 ? Object.fromEntries(values) : undefined });
}

/** A variable font's width changes with its weight, so each hundred gets a rule. */
export function fallbackRules(target: FallbackTarget, style: RuleStyle, family: LocalFamily): Descriptors[] {
  const hundreds = Array.from({ length: 9 }, (_, step) => clamp(100 * (step + 1), style.weights));
  const { ascender, descender, lineGap } = target.result.getLineMetrics();
  const isItalic = style.slope === 'italic';
  return [...new Set(hundreds)].map((weight) => {
    const local = family[(isItalic ? 2 : 0) + (weight >= SEMIBOLD ? 1 : 0)] as LocalFace;
    const width = widthAt(target, weight, isItalic);
    const scale = width && local.sampleWidth ? width / local.sampleWidth : 1;
    // A browser scales the overrides by size-adjust too.
    const override = (units: number): string =>
      cssPercentage((ROUNDING_MARGIN * Math.max(units, 0)) / target.result.unitsPerEm / scale);
    return {
      ...styleDescriptors({ ...style, weights: [weight, weight], slope: isItalic ? 'italic' : 'normal' }),
      src: local.names.map((name) => `local(${cssString(name)})`).join(', '),
      'size-adjust': cssPercentage(scale),
      'ascent-override': override(ascender),
      'descent-override': override(-descender),
      'line-gap-override': override(lineGap),
    };
  });
}
