// From one source to its files, and to all that its rules say.
import { Face } from '../../core/face/face.js';
import { describeFace } from '../../core/find/describe.js';
import { cutSubset } from '../cut.js';
import { checkSubsetOptions, type SubsetSettings } from '../options.js';
import { planSubset } from '../plan.js';
import type { Subset } from '../result.js';
import { openSubsetSource, type SubsetSource } from '../source.js';
import type { Descriptors } from './css.js';
import { fallbackRules, measureLocalFamily, type FallbackChoice } from './fallback.js';
import type { LocalFamily } from './local-fonts.js';
import { pathOf, type WebFontJob } from './options.js';
import { mapSideBySide, ownSignal } from './side-by-side.js';
import { planSlices, rangeOf, type Slice } from './split/slices.js';
import { stylesOf, type RuleStyle } from './style.js';

export interface CutFile {
  readonly data: Uint8Array;
  /** The characters that a browser is to take from it. */
  readonly range: readonly number[];
}

export interface CutFont {
  readonly job: WebFontJob;
  readonly family: string;
  readonly styles: readonly RuleStyle[];
  readonly hasCffOutlines: boolean;
  /** Of the font before it was split. */
  readonly report: Omit<Subset, 'data' | 'glyphMap'>;
  readonly largestGroup: number | null;
  /** In the order in which a browser must try them. */
  readonly files: readonly CutFile[];
  /** Without their family. */
  readonly fallbacks: readonly Descriptors[];
}

export interface CutControl {
  readonly threads: number;
  readonly signal: AbortSignal | undefined;
  /** Takes the share of this font's work that is done. */
  readonly onShare: (share: number) => void;
}

async function withSource<Result>(
  opening: Promise<SubsetSource>,
  use: (source: SubsetSource) => Result | Promise<Result>,
): Promise<Result> {
  const source = await opening;
  try {
    return await use(source);
  } finally {
    source.dispose();
  }
}

/** Settings that change nothing more in a font that has been cut with `settings`. */
function keeping(settings: SubsetSettings): SubsetSettings {
  const { format, compression, keepGlyphIds, verify, limits, signal } = settings;
  return { ...checkSubsetOptions({}), format, compression, keepGlyphIds, verify, limits, signal };
}

async function localFamilyOf(choice: FallbackChoice, settings: SubsetSettings): Promise<LocalFamily> {
  if ('family' in choice) return choice.family;
  const label = pathOf(choice.font) ?? 'font';
  if (choice.font instanceof Face) return measureLocalFamily(choice.font, label);
  return withSource(openSubsetSource(choice.font, keeping(settings)), ({ face }) => measureLocalFamily(face, label));
}

function cutSlices(
  whole: SubsetSource,
  settings: SubsetSettings,
  slices: readonly Slice[],
  { threads, signal, onShare }: CutControl,
): Promise<CutFile[]> {
  let done = 0;
  return mapSideBySide(slices, threads, async ({ codes, range }) => {
    const control = { threads: Math.ceil(threads / slices.length), signal: ownSignal(signal) };
    // A font that needs only one slice may have no characters at all.
    const selection = slices.length === 1 ? null : { text: '', unicodes: codes, glyphs: [], ligatures: [] };
    const { data } = await cutSubset(whole, planSubset(whole, { ...settings, selection }), control);
    onShare(++done / slices.length);
    return { data, range };
  });
}

function familyOf({ declared, label }: WebFontJob, face: Face): string {
  const family = declared.family ?? describeFace(face).family;
  if (family.trim() === '') throw new RangeError(`${label} has no family name; give it one with the option family`);
  return family;
}

/** A font to split is first cut as a whole, so that axes are pinned once and slices are planned from what is left. */
export function cutWebFont(job: WebFontJob, control: CutControl): Promise<CutFont> {
  const { subset: settings, split } = job;
  return withSource(openSubsetSource(job.font, settings), async (source) => {
    const family = familyOf(job, source.face);
    const local = job.fallback && (await localFamilyOf(job.fallback, settings));
    const plan = planSubset(source, split ? { ...settings, format: 'sfnt' } : settings);
    const cut = await cutSubset(source, plan, {
      ...control,
      onProgress: ({ done, total }) => {
        control.onShare(split ? 0 : done / total);
      },
    });
    const { data, codePoints, missing, missingLigatures, glyphCount, droppedTables, embeddingRestrictions } = cut;
    const format = settings.format ?? cut.format;
    const rest = keeping(settings);
    return withSource(openSubsetSource(data, rest, { manyCuts: split !== null }), async (whole) => {
      const styles = stylesOf(whole.face, job.declared.style);
      const slices = split && planSlices(whole.face, split);
      const target = { source: source.face, result: whole.face, settings };
      return {
        job,
        family,
        styles,
        hasCffOutlines: whole.tables.has('CFF ') || whole.tables.has('CFF2'),
        report: { format, codePoints, missing, missingLigatures, glyphCount, droppedTables, embeddingRestrictions },
        fallbacks: local ? styles.flatMap((style) => fallbackRules(target, style, local)) : [],
        largestGroup: slices && Math.max(...slices.map(({ largestGroup }) => largestGroup)),
        files: slices
          ? await cutSlices(whole, rest, slices, control)
          : [{ data, range: rangeOf(whole.face, codePoints, true) }],
      };
    });
  });
}
