// Finds a face without Fontconfig.
import { filesUnder } from '../../host/host.js';
import { covers } from '../sfnt/coverage.js';
import { styleRank } from '../sfnt/style.js';
import { identifyFile, type Identity, type Located } from './identity.js';
import { lettersOf } from './languages.js';
import type { FontPattern, Match } from './pattern.js';

type Candidate = Identity & Located;

const NOTHING = new Uint32Array(0);

function candidatesIn(path: string): Candidate[] {
  try {
    return identifyFile(path, () => ({})) ?? [];
  } catch {
    // Whatever cannot be read is no candidate, and must not hide the others.
    return [];
  }
}

/** The place of the first of the pattern's names that the face goes by, and whether that is its family's. */
function nameMatch({ families, names }: Candidate, pattern: FontPattern): [place: number, isFamily: boolean] {
  const place = pattern.names.findIndex((name) => families.includes(name) || names.includes(name));
  return [place < 0 ? pattern.names.length : place, families.includes(pattern.names[place] ?? '')];
}

/** Lower is nearer. The name counts most, then the qualities, the style's name and the style itself. */
function distances(candidate: Candidate, pattern: FontPattern): number[] {
  const [place, isFamily] = nameMatch(candidate, pattern);
  return [
    place,
    Number(!isFamily),
    [...pattern.qualities].filter(([quality, wanted]) => candidate.qualities[quality] !== wanted).length,
    Number(pattern.style !== null && !candidate.styles.includes(pattern.style)),
    styleRank(candidate, pattern.weight, pattern.italic, pattern.width),
  ];
}

/** The ranges that a face must have, or `null` when a language is not known. */
function neededRanges({ charset, languages }: FontPattern): FontPattern['charset'] | null {
  const letters = languages.map(lettersOf);
  if (!letters.every((some) => some !== null)) return null;
  return [...charset, ...letters.flat().map((code): [number, number] => [code, code])];
}

/** The nearest face that has the pattern's characters and languages, of whatever family. */
export function searchFolders(folders: string[], pattern: FontPattern): Match | null {
  const needed = neededRanges(pattern);
  if (needed === null) return null;
  const ranked = filesUnder(folders)
    .flatMap(candidatesIn)
    .map((candidate) => ({ candidate, rank: distances(candidate, pattern) }));
  ranked.sort((a, b) => a.rank.map((distance, at) => distance - (b.rank[at] ?? 0)).find(Boolean) ?? 0);
  const best = ranked.find(({ candidate }) =>
    needed.every(([first, last]) => covers(candidate.coverage() ?? NOTHING, first, last)),
  )?.candidate;
  if (best === undefined) return null;
  const [place, isFamily] = nameMatch(best, pattern);
  const by = isFamily || pattern.names.length === 0 ? 'family' : place < pattern.names.length ? 'name' : null;
  return { path: best.path, index: best.index, instance: undefined, by };
}
