// What a subset lacks, in words, for a build and for the command `subset`.
import type { EmbeddingRestriction, Subset } from '../subset/index.js';

/** What a subset and a web font have in common. */
export type Outcome = Omit<Subset, 'data' | 'glyphMap'>;

const RESTRICTIONS: Record<EmbeddingRestriction, string> = {
  noSubsetting: 'forbid subsetting',
  restrictedLicense: "forbid embedding without its owner's permission",
  bitmapOnly: 'allow only its bitmaps to be embedded',
};

/** A range such as U+20-FF takes in control characters, which nobody misses. */
export const visiblyMissing = ({ missing }: Outcome): number[] =>
  missing.filter((code) => !/\p{Cc}/u.test(String.fromCodePoint(code)));

/** A sentence each for lost ligatures, dropped tables, and rights that forbid the subset. */
export function describeLosses(
  font: string,
  { missingLigatures, droppedTables, embeddingRestrictions }: Outcome,
  quote: (name: string) => string = JSON.stringify,
): string[] {
  const verb = droppedTables.length > 1 ? 'are' : 'is';
  const terms = embeddingRestrictions.map((restriction) => RESTRICTIONS[restriction]).join(' and ');
  return [
    missingLigatures.length > 0 &&
      `${font} has no ligature for ${missingLigatures.map((name) => quote(name)).join(', ')}`,
    droppedTables.length > 0 &&
      `${droppedTables.join(', ')} of ${font} cannot be subset and ${verb} dropped, so text may be shaped or drawn differently`,
    terms !== '' && `the embedding rights of ${font} ${terms}; check its licence`,
  ].filter((sentence) => sentence !== false);
}
