import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkList,
  checkOptions,
  checkString,
  rangeError,
} from '../../check/arguments.js';
import { enforceLimit, type Limits } from '../../check/limits.js';
import { Face } from '../../core/face/face.js';
import { checkSource } from '../../core/face/source.js';
import { checkDescriptors, type Declaration } from '../../text/fonts/descriptors.js';
import { checkSubsetOptions, SUBSET_OPTIONS, type SubsetSettings } from '../options.js';
import { checkFallback, type FallbackChoice } from './fallback.js';
import type { SplitSettings } from './split/slices.js';
import type { FontDisplay } from './types.js';

/** One source with all of its settings, checked and copied. */
export interface WebFontJob {
  readonly font: string | Uint8Array | Face;
  /** What messages call it. */
  readonly label: string;
  readonly subset: SubsetSettings;
  readonly declared: Declaration;
  readonly display: FontDisplay;
  readonly split: SplitSettings | null;
  readonly fallback: FallbackChoice | null;
}

export interface WebFontBuild extends Pick<SubsetSettings, 'threads' | 'signal' | 'onProgress'> {
  readonly jobs: readonly WebFontJob[];
  /** Empty, or with a slash at its end. */
  readonly baseUrl: string;
}

export const DISPLAYS = ['auto', 'block', 'swap', 'fallback', 'optional'] as const;

const SPLIT_OPTIONS = ['sliceBytes', 'commonText', 'language'] as const;
const WEB_OPTIONS = ['family', 'weight', 'italic', 'display', 'split', 'fallback', ...SPLIT_OPTIONS] as const;
const OF_WHOLE_BUILD = ['threads', 'limits', 'signal', 'onProgress'];
const SOURCE_OPTIONS = ['font', ...WEB_OPTIONS, ...SUBSET_OPTIONS.filter((key) => !OF_WHOLE_BUILD.includes(key))];
const [LEAST_SLICE_BYTES, SLICE_BYTES] = [2 ** 12, 2 ** 16];

type Given = Partial<Record<string, unknown>>;

const subsetOptionsIn = (given: Given): Given => Object.fromEntries(SUBSET_OPTIONS.map((key) => [key, given[key]]));

function checkSplit(given: Given, language: string, limits: Limits): SplitSettings | null {
  const commonText = checkString('commonText', given.commonText ?? '');
  enforceLimit(limits, 'maxTextLength', commonText.length, () => `commonText has ${commonText.length} characters`);
  const sliceBytes = checkInteger('sliceBytes', given.sliceBytes ?? SLICE_BYTES, LEAST_SLICE_BYTES);
  if (checkBoolean('split', given.split ?? false)) return { sliceBytes, commonText, language };
  // An explicit `false` lets one source opt out of what the others share.
  const idle = SPLIT_OPTIONS.find((key) => given[key] !== undefined);
  if (idle && given.split === undefined) throw new TypeError(`${idle} has no effect without split`);
  return null;
}

function checkJob(name: string, source: unknown, shared: Given): WebFontJob {
  const hasSettings = typeof source === 'object' && source !== null && 'font' in source;
  const own = hasSettings ? checkOptions(name, source, SOURCE_OPTIONS) : { font: source };
  const given = { ...shared, ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)) };
  const font = given.font instanceof Face ? given.font : checkSource(hasSettings ? `${name}.font` : name, given.font);
  const subset = checkSubsetOptions(
    { ...subsetOptionsIn(given), format: given.format ?? 'woff2' },
    font instanceof Face ? font.library.limits : undefined,
  );
  const { family, weight, italic, language } = given;
  const declared = checkDescriptors({ family, weight, italic, language });
  return {
    font,
    label: pathOf(font) ?? name,
    subset,
    declared,
    display: checkChoice('display', given.display ?? 'swap', DISPLAYS),
    split: checkSplit(given, declared.language ?? '', subset.limits),
    fallback: given.fallback === undefined ? null : checkFallback(given.fallback),
  };
}

/** The file that a font is read from. */
export const pathOf = (font: unknown): string | null =>
  font instanceof Face ? font.path : typeof font === 'string' ? font : null;

function checkBaseUrl(value: unknown): string {
  const url = checkString('baseUrl', value);
  if (/[?#]/.test(url)) throw rangeError('baseUrl', "a folder's URL, without ? or #", url);
  return url === '' || url.endsWith('/') ? url : `${url}/`;
}

export function checkBuild(sources: unknown, options: unknown): WebFontBuild {
  const shared: Given = checkOptions('the web font options', options, ['baseUrl', ...WEB_OPTIONS, ...SUBSET_OPTIONS]);
  const { threads, signal, onProgress } = checkSubsetOptions(subsetOptionsIn(shared));
  const jobs = Array.isArray(sources)
    ? checkList('sources', sources, (name, source) => checkJob(name, source, shared))
    : [checkJob('the source', sources, shared)];
  if (jobs.length === 0) throw new RangeError('sources must have at least one font');
  return { jobs, threads, signal, onProgress, baseUrl: checkBaseUrl(shared.baseUrl ?? '') };
}
