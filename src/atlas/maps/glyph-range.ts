import { addon } from '../../addon/addon.js';
import { checkChoice, checkInteger, checkOptions, checkString, rangeError } from '../../check/arguments.js';
import type { Face } from '../../core/face/face.js';
import { warn } from '../../host/host.js';
import { HANDLE } from '../../addon/handle.js';
import { checkSignal, checkThreads, runJob } from '../../addon/job.js';
import type { Variations } from '../../core/face/variations.js';
import type { FontSet } from '../../text/fonts/font-set.js';
import { checkLanguage } from '../../text/style/shaping-options.js';
import { synthesisOf, type FontStyleOptions } from '../select/font-style.js';
import { buildLoading } from '../select/loading.js';
import { matchOutlineFonts } from '../select/set-fonts.js';

/** What {@link buildGlyphRange} takes. */
export interface GlyphRangeOptions extends FontStyleOptions {
  /** The first of the range's 256 code points: a multiple of 256, up to 0x10FF00. Default: 0. */
  start?: number | undefined;
  /** Values for the axes of variable fonts. An axis that is left out stays where the face has it. */
  variations?: Variations | undefined;
  /**
   * What the fonts of a stack have in common. With `'baseline'`, the default, all stand on the first font's baseline.
   * With `'ascender'` each hangs from its own ascender, as in fontnik's composites.
   */
  align?: 'baseline' | 'ascender' | undefined;
  /** The stack's name inside the file. Default: each font's family and style, joined by commas; of a font set, the first font's. */
  name?: string | undefined;
  /** How many threads draw the glyphs. The result is the same for any number. Default: one a processor, up to 8. */
  threads?: number | undefined;
  /** Stops the work, and rejects the promise with the signal's reason. */
  signal?: AbortSignal | undefined;
}

const OPTIONS = [
  'start',
  'family',
  'weight',
  'italic',
  'language',
  'variations',
  'align',
  'name',
  'threads',
  'signal',
] as const;
const RANGE_LENGTH = 256;
const LAST_START = 0x10ff00;
const NO_SYNTHESIS = { bold: 0, keepsPitch: false, slant: 0 };

function checkStart(value: unknown): number {
  const start = checkInteger('start', value, 0, LAST_START);
  if (start % RANGE_LENGTH !== 0) throw rangeError('start', 'a multiple of 256', start);
  return start;
}

const nameOf = ({ familyName, styleName }: Face): string => [familyName, styleName].filter(Boolean).join(' ');

/**
 * Draws 256 code points as the `.pbf` file that MapLibre and Mapbox fetch for their labels: unhinted distance fields at
 * 24 pixels per em. A range without glyphs is a valid file too, which clients expect to find.
 *
 * The work is done off the main thread, and the faces are left as they were. A name in `family` that no font has is
 * a `RangeError`, since the file has no way to report it.
 *
 * @param font A face, or a stack of faces of which the first that has a character draws it. Of a font set,
 *   only the fonts that the range needs are opened or loaded.
 * @example
 * ```js
 * fs.writeFileSync('0-255.pbf', await buildGlyphRange(face, { start: 0 }));
 * ```
 */
export function buildGlyphRange(font: Face | readonly Face[] | FontSet, options?: GlyphRangeOptions): Promise<Buffer> {
  return buildLoading(font, options, () => build(font, options));
}

async function build(font: unknown, options: unknown): Promise<Buffer> {
  const given = checkOptions('glyph range options', options, OPTIONS);
  const start = checkStart(given.start ?? 0);
  const codes = Array.from({ length: RANGE_LENGTH }, (_, place) => start + place);
  const { fonts: matched, missingFamilies } = matchOutlineFonts(font, given, codes);
  for (const family of missingFamilies)
    warn(`buildGlyphRange skips the family ${JSON.stringify(family)}, which no font has`);
  // A set's font of bitmaps was passed over, unless it is the first, from which all glyphs are measured.
  const fonts = matched.filter(({ face, assigned }, place) => place === 0 || !assigned || face.flags.scalable);
  const faces = fonts.map(({ face }) => face);
  const bitmaps = faces.find((face) => !face.flags.scalable);
  if (bitmaps) throw new RangeError(`Map glyphs are drawn from outlines, but ${bitmaps.fields.label} has only bitmaps`);
  const sharedBaseline = checkChoice('align', given.align ?? 'baseline', ['baseline', 'ascender']) === 'baseline';
  const name = checkString(
    'name',
    given.name ?? (matched[0].assigned ? faces.slice(0, 1) : faces).map(nameOf).join(', '),
  );
  const language = checkLanguage(given.language);
  const threads = checkThreads(given.threads);
  const signal = checkSignal(given.signal);
  const orders = fonts.map((each) => ({
    face: each.face[HANDLE].id,
    coordinates: each.coordinates,
    offered: Uint32Array.from(each.assigned ?? codes),
    ...synthesisOf(each, NO_SYNTHESIS),
  }));
  return runJob((job) => addon.drawGlyphRange(job, orders, language, start, name, sharedBaseline, threads), { signal });
}
