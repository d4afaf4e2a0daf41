// From the flags of `subset` to the options that subsetFont and buildWebFonts share.
import type { Face } from '../../core/index.js';
import type { SubsetOptions } from '../../subset/index.js';
import { UsageError, warn } from '../command.js';
import { pick } from '../flags.js';
import { spellAxes } from '../font-flags.js';
import { matchFeatures } from '../values/features.js';
import { readWantedText } from '../values/strings.js';
import type { Values } from './flags.js';

const joinRanges = (ranges: string[] | undefined): string | undefined =>
  ranges?.includes('all') ? 'all' : ranges?.join(',');

/** The features that are named, or with only `-tag` all the others. */
function readFeatures({ features }: Values, faces: Face[]): string[] | undefined {
  if (features === undefined) return undefined;
  const has = (word: string): boolean => features.some(({ tag }) => tag.toLowerCase() === word);
  const named =
    matchFeatures(
      features.filter(({ tag }) => !/^(all|none)$/i.test(tag)),
      faces,
    ) ?? [];
  const [kept, dropped] = [true, false].map((on) =>
    named.filter(({ value }) => Boolean(value) === on).map(({ tag }) => tag),
  ) as [string[], string[]];
  if (has('none')) {
    if (features.length > 1) throw new UsageError('--features takes "none" alone');
    return [];
  }
  const keepsRest = has('all') || kept.length === 0;
  if (keepsRest && dropped.length === 0) return undefined;
  const tags = keepsRest ? faces.flatMap((face) => face.getFeatures()).map(({ tag }) => tag) : kept;
  return [...new Set(tags)].filter((tag) => !dropped.includes(tag));
}

/** The tags in the fonts' own case. Warns of those that no font has. */
function matchTables({ dropTables }: Values, faces: Face[]): string[] | undefined {
  const known = faces.flatMap((face) => [...face.getSfntTableInfo().keys()]);
  return dropTables?.map((given) => {
    const own =
      known.find((tag) => tag === given) ?? known.find((tag) => tag.trim().toLowerCase() === given.toLowerCase());
    if (own === undefined && given.length <= 4)
      warn(`--drop-tables ${given} has no effect, since no font has that table`);
    return own ?? given;
  });
}

/** A face that was named as an instance is pinned on every axis, and `--variations` goes over that. */
export const variationsOf = (
  { namedInstance }: Face,
  { variations }: Pick<SubsetOptions, 'variations'>,
): SubsetOptions['variations'] => (namedInstance ? { ...namedInstance.variations, ...variations } : variations);

export async function readOptions(values: Values, faces: Face[]): Promise<Omit<SubsetOptions, 'onProgress'>> {
  return {
    ...pick(values, ['ligatures', 'compression', 'hinting', 'keepGlyphIds', 'verify', 'threads']),
    text: await readWantedText(values),
    unicodes: joinRanges(values.unicodes),
    glyphs: joinRanges(values.glyphs),
    variations: spellAxes(values.variations, faces),
    features: readFeatures(values, faces),
    dropTables: matchTables(values, faces),
  };
}
