// The options that shaping and layout share.
import { checkInteger, checkList, checkObject, checkOptions, checkString, rangeError } from '../core/check.js';
import type { Hinting } from '../core/hinting.js';
import { toTag } from '../core/units.js';
import type { Variations } from '../core/variations.js';

/** An OpenType feature for a part of the text (`hb_feature_t`). */
export interface FeatureRange {
  /** Such as "smcp". */
  tag: string;
  /** On, off, or the number of an alternate from 1. Default: `true`. */
  value?: boolean | number | undefined;
  /** The string index of the first character that it applies to. Default: 0. */
  start?: number | undefined;
  /** The string index after the last one. Default: the end of the text. */
  end?: number | undefined;
}

/** OpenType features: by tag for the whole text, as in `{ liga: false, salt: 2 }`, or a list in which later ones win. */
export type Features = Readonly<Record<string, boolean | number>> | readonly FeatureRange[];

/** What both {@link shape} and {@link layoutText} take. */
export interface ShapingOptions {
  /** Values for the axes of variable fonts. An axis that is left out stays where the face has it. */
  variations?: Variations | undefined;
  /** OpenType features to turn on or off. A font ignores those that it lacks. */
  features?: Features | undefined;
  /** A BCP 47 tag such as "sr" or "zh-Hant", which picks a font's local forms. The host's locale is never used. */
  language?: string | undefined;
  /** An ISO 15924 tag such as "Arab", for the whole text. Default: found from the characters. */
  script?: string | undefined;
  /** The hinting, which changes advances too. Default: `'none'`. */
  hinting?: Hinting | undefined;
}

export const SHAPING_OPTION_KEYS = ['variations', 'features', 'language', 'script', 'hinting'] as const;

/** Checked {@link ShapingOptions}, but for the variations, with a size. */
export interface ShapingStyle {
  /** Pixels per em. */
  readonly size: number;
  /** The `FT_LOAD_*` bits of the hinting mode and no others. */
  readonly loadFlags: number;
  /** Tag, value, start and end of each feature. */
  readonly features: Uint32Array;
  /** Empty for none. */
  readonly language: string;
  /** 0 to find it from the text. */
  readonly script: number;
}

const NO_FEATURES = new Uint32Array(0);
const TEXT_END = 0xffffffff;
/** HarfBuzz goes through the whole run for each range. */
const MAX_FEATURES = 1024;

const featureValue = (name: string, value: unknown): number =>
  typeof value === 'boolean' ? Number(value) : checkInteger(`${name} (unless true or false)`, value, 0, 255);

function checkFeatureRange(name: string, feature: unknown): number[] {
  const { tag, value = true, start = 0, end } = checkOptions(name, feature, ['tag', 'value', 'start', 'end']);
  const from = checkInteger(`${name}.start`, start, 0, TEXT_END);
  const to = end === undefined || end === Infinity ? TEXT_END : checkInteger(`${name}.end`, end, from, TEXT_END);
  return [toTag(`${name}.tag`, tag), featureValue(`${name}.value`, value), from, to];
}

export function checkFeatures(value: unknown): Uint32Array {
  if (value === undefined) return NO_FEATURES;
  const features = Array.isArray(value)
    ? checkList('features', value, checkFeatureRange)
    : Object.entries(checkObject('features', value)).map(([tag, level]) => [
        toTag('a key of features', tag),
        featureValue(`features.${tag}`, level),
        0,
        TEXT_END,
      ]);
  checkInteger('the number of features', features.length, 0, MAX_FEATURES);
  return Uint32Array.from(features.flat());
}

export function checkLanguage(value: unknown): string {
  if (value === undefined) return '';
  const language = checkString('language', value);
  if (/^[a-z]{1,8}(?:[-_][a-z\d]{1,12}){0,6}$/i.test(language)) return language;
  throw rangeError('language', 'a BCP 47 tag such as "en" or "zh-Hant"', language);
}

export function checkScript(value: unknown): number {
  if (value === undefined) return 0;
  if (/^[a-z]{4}$/i.test(checkString('script', value))) return toTag('script', value);
  throw rangeError('script', 'an ISO 15924 tag of four letters such as "Latn"', value);
}
