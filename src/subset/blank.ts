// A font whose glyphs are only pictures has nothing to show once those are lost.
import type { CutFont } from '../addon/calls/subset.js';
import { FreeTypeError } from '../check/errors.js';
import { fromTag } from '../check/units.js';
import type { Face } from '../core/face/face.js';
import type { SubsetPlan } from './plan.js';
import type { SubsetSource } from './source.js';
import { UNCUT, withPartners } from './tables.js';

const PICTURES = ['COLR', 'CBDT', 'sbix', 'SVG ', 'EBDT', 'bdat'];
const OUTLINES = ['glyf', 'CFF ', 'CFF2'];

/** `null` for a font that has neither outlines nor a strike, which FreeType does not open. */
async function openCut({ face }: SubsetSource, { sfnt }: CutFont): Promise<Face | null> {
  try {
    return await face.library.openFaceAsync(sfnt);
  } catch (error) {
    if (error instanceof FreeTypeError) return null;
    throw error;
  }
}

/** Glyphs that only come along, such as the dotted circle, do not count where there are characters to go by. */
function hasOutlines(cut: Face, { characters, glyphs, ligatures }: SubsetPlan): boolean {
  const chosen =
    characters !== null && glyphs.length + ligatures.size === 0
      ? characters.map((code) => cut.getCharIndex(String.fromCodePoint(code)))
      : Array.from({ length: cut.numGlyphs }, (_, glyph) => glyph);
  const isDrawn = (glyph: number): boolean => glyph !== 0 && !cut.loadGlyph(glyph, { noScale: true }).outline.isEmpty;
  return cut.flags.scalable && chosen.some(isDrawn);
}

/** Throws when the chosen glyphs had nothing to show but what the lost tables held. */
export async function refuseBlank(source: SubsetSource, plan: SubsetPlan, cut: CutFont): Promise<void> {
  const { label, tables } = source;
  const lost = withPartners(Array.from(cut.lostTables, fromTag));
  const pictures = PICTURES.filter((tag) => tables.has(tag));
  // HarfBuzz also leaves out a table that has nothing for the kept glyphs, which are then blank in the source too.
  const removed = pictures.filter(
    (tag) => lost.includes(tag) && (UNCUT.has(tag) || withPartners(plan.dropTables).includes(tag)),
  );
  const hasLostAll = removed.length > 0 && pictures.every((tag) => lost.includes(tag));
  if (!hasLostAll && OUTLINES.some((tag) => tables.has(tag))) return;

  const face = await openCut(source, cut);
  try {
    if (face !== null && (!hasLostAll || hasOutlines(face, plan))) return;
  } finally {
    face?.dispose();
  }
  if (!hasLostAll) throw new RangeError(`Cannot subset ${label}: it has only bitmaps, and none for the chosen glyphs`);
  const where = removed.map((tag) => tag.trimEnd()).join(' and ');
  const cause = removed.some((tag) => UNCUT.has(tag)) ? 'HarfBuzz cannot cut' : 'is dropped';
  throw new TypeError(
    `Cannot subset ${label}: every glyph would be blank, since they have no outlines, only pictures in ${where}, which ${cause}`,
  );
}
