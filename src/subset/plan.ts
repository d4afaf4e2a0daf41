// Options become a plan: what to keep of one font. Whatever can be refused without cutting is refused here.
import { listIds } from '../atlas/select/missing.js';
import { ascending } from '../atlas/select/ranges.js';
import { describe, rangeError } from '../check/arguments.js';
import { planAxes, type AxisPlan } from './axes.js';
import { chooseCharacters } from './characters.js';
import { ligatureGlyph } from './ligatures.js';
import type { SubsetFormat, SubsetSelection, SubsetSettings } from './options.js';
import type { SubsetSource } from './source.js';
import { checkTables } from './tables.js';

interface Chosen {
  readonly text: string;
  /** The wanted characters that the font can show, ascending. `null` keeps every character and glyph. */
  readonly characters: number[] | null;
  /** Characters that are kept for the sake of those, such as the hyphen for a soft hyphen. */
  readonly companions: number[];
  readonly glyphs: number[];
  /** The source's glyph for each name that it knows. */
  readonly ligatures: ReadonlyMap<string, number>;
  readonly missing: number[];
  readonly missingLigatures: string[];
}

export interface SubsetPlan extends Omit<SubsetSettings, 'format'>, Chosen, AxisPlan {
  readonly format: SubsetFormat;
}

const EVERYTHING: Chosen = {
  text: '',
  characters: null,
  companions: [],
  glyphs: [],
  ligatures: new Map(),
  missing: [],
  missingLigatures: [],
};

const MAX_NAMES_LISTED = 20;

function refuseEmpty(label: string, { missing, missingLigatures }: Chosen): never {
  const names = missingLigatures.slice(0, MAX_NAMES_LISTED).map(describe).join(', ');
  const causes = [
    ...(missing.length > 0 ? [`it has none of the characters ${listIds(missing, false)}`] : []),
    ...(names ? [`it has none of the ligatures ${names}`] : []),
  ];
  const cause = causes.join(', and ') || 'the selection is empty; to keep everything, leave it out';
  throw new RangeError(`Cannot subset ${label}: ${cause}`);
}

function checkCharacterMap({ face, label }: SubsetSource): void {
  // FreeType makes up a Unicode map, which has no format, from the names of glyphs.
  const maps = face.charmaps.filter(({ format }) => format !== null);
  if (
    maps.some(({ platformId, encodingId }) => platformId === 0 || (platformId === 3 && [0, 1, 10].includes(encodingId)))
  ) {
    return;
  }
  throw new TypeError(
    `Cannot subset ${label} by characters: it has no Unicode or symbol character map, and HarfBuzz cuts no other. ` +
      'Choose glyphs by index',
  );
}

function choose(source: SubsetSource, selection: SubsetSelection): Chosen {
  const { face, label } = source;
  const shaped = selection.ligatures.map((name) => [name, ligatureGlyph(face, name)] as const);
  const chosen: Chosen = {
    ...chooseCharacters(face, selection),
    text: selection.text,
    glyphs: selection.glyphs === 'all' ? [] : ascending(selection.glyphs),
    ligatures: new Map(shaped.flatMap(([name, glyph]) => (glyph === null ? [] : [[name, glyph]]))),
    missingLigatures: shaped.flatMap(([name, glyph]) => (glyph === null ? [name] : [])),
  };
  if (selection.glyphs === 'all') return { ...chosen, characters: null };
  const last = chosen.glyphs.at(-1);
  if (last !== undefined && last >= face.numGlyphs) {
    throw rangeError('each of glyphs', `from 0 to ${face.numGlyphs - 1} in ${label}`, last);
  }
  const byCharacter = Boolean(chosen.characters?.length) || chosen.ligatures.size > 0;
  if (byCharacter) checkCharacterMap(source);
  return byCharacter || last !== undefined ? chosen : refuseEmpty(label, chosen);
}

export function planSubset(source: SubsetSource, settings: SubsetSettings): SubsetPlan {
  const plan: SubsetPlan = {
    ...settings,
    ...planAxes(source, settings.variations),
    ...(settings.selection === null ? EVERYTHING : choose(source, settings.selection)),
    format: settings.format ?? source.format,
  };
  checkTables(source, plan.dropTables, isConversion(plan));
  return plan;
}

/** Whether each table that is kept stays as it is. */
export const isConversion = ({ characters, variations, features, hinting }: SubsetPlan): boolean =>
  characters === null && variations.size === 0 && features === null && hinting;
