// Which tables can go, and which losses a user must hear of.
import type { CutFont } from '../addon/calls/subset.js';
import { fromTag } from '../check/units.js';
import type { SubsetSource } from './source.js';

const ESSENTIAL = ['head', 'maxp', 'hhea', 'hmtx', 'glyf', 'loca', 'CFF ', 'CFF2'];

/** Tables that are of use only together. */
const PAIRS = [
  ['CBDT', 'CBLC'],
  ['COLR', 'CPAL'],
  ['EBDT', 'EBLC'],
  ['bdat', 'bloc'],
  ['vhea', 'vmtx'],
];

const PICTURES = ['COLR', 'CBDT', 'sbix', 'SVG ', 'EBDT', 'bdat'];

/** Tables that change shaping or drawing, and that HarfBuzz does not cut. */
const UNCUT = new Set([
  ...['morx', 'mort', 'kerx', 'kern', 'ankr', 'bsln', 'just', 'lcar', 'opbd', 'prop', 'JSTF'],
  ...['Silf', 'Sill', 'Glat', 'Gloc', 'Feat'],
  ...['SVG ', 'EBDT', 'EBLC', 'EBSC', 'bdat', 'bloc', 'cmap'],
]);

const withPartners = (tags: readonly string[]): string[] => [
  ...tags,
  ...PAIRS.filter((pair) => pair.some((tag) => tags.includes(tag))).flat(),
];

/** The user's tables with their partners, and the signature, which no changed file passes. */
export const tablesToDrop = (wanted: readonly string[]): string[] => [...withPartners(wanted), 'DSIG'];

export function checkTables(
  { tables, label }: SubsetSource,
  dropTables: readonly string[],
  isConversion: boolean,
): void {
  const essential = dropTables.find((tag) => ESSENTIAL.includes(tag) && tables.has(tag));
  if (essential !== undefined) {
    throw new RangeError(`dropTables cannot have ${essential.trimEnd()}, without which ${label} would not open`);
  }
  if (tables.has('VARC') && !isConversion && !dropTables.includes('VARC')) {
    throw new TypeError(`Cannot subset ${label}: HarfBuzz cannot cut or instance its variable composite glyphs (VARC)`);
  }
}

/** Those of the lost tables that matter, and that the user did not ask to drop. */
export function reportedTables(lost: Uint32Array, dropTables: readonly string[]): string[] {
  const asked = tablesToDrop(dropTables);
  return Array.from(lost, fromTag)
    .filter((tag) => UNCUT.has(tag) && !asked.includes(tag))
    .map((tag) => tag.trimEnd())
    .sort();
}

/** Throws when the kept glyphs had nothing to show but what the lost tables held. */
export function refuseBlank(source: SubsetSource, dropTables: readonly string[], cut: CutFont): void {
  const { face, label, tables } = source;
  const lost = withPartners(Array.from(cut.lostTables, fromTag));
  const pictures = PICTURES.filter((tag) => tables.has(tag));
  if (pictures.length === 0 || pictures.some((tag) => !lost.includes(tag))) return;
  const hasOutline = (glyph: number): boolean =>
    glyph !== 0 && face.loadGlyph(glyph, { noScale: true }).outline?.isEmpty === false;
  if (face.flags.scalable && cut.glyphs.some(hasOutline)) return;
  // HarfBuzz also leaves out a table that has nothing for the kept glyphs, which are then blank in the source too.
  const removed = pictures.filter((tag) => UNCUT.has(tag) || withPartners(dropTables).includes(tag));
  if (removed.length === 0) {
    if (face.flags.scalable) return;
    throw new RangeError(`Cannot subset ${label}: it has only bitmaps, and none for the chosen glyphs`);
  }
  const where = removed.map((tag) => tag.trimEnd()).join(' and ');
  const cause = removed.some((tag) => UNCUT.has(tag)) ? 'HarfBuzz cannot cut' : 'is dropped';
  throw new TypeError(
    `Cannot subset ${label}: every glyph would be blank, since they have no outlines, only pictures in ${where}, which ${cause}`,
  );
}
