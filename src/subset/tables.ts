// Which tables can go, and which losses a user must hear of.
import { fromTag } from '../check/units.js';
import type { SubsetSource } from './source.js';

const ESSENTIAL = ['head', 'maxp', 'hhea', 'hmtx', 'glyf', 'loca', 'CFF ', 'CFF2'];

/** Tables that are of use only together. */
const PAIRS = [
  ['CBDT', 'CBLC'],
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

/** The user's tables with their partners, and the signature, which no changed file passes. */
export const tablesToDrop = (wanted: readonly string[]): string[] => [
  ...wanted,
  ...PAIRS.filter((pair) => pair.some((tag) => wanted.includes(tag))).flat(),
  'DSIG',
];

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
export function refuseBlank({ face, label, tables }: SubsetSource, lostTables: Uint32Array, glyphs: Uint32Array): void {
  const lost = Array.from(lostTables, fromTag);
  const pictures = PICTURES.filter((tag) => tables.has(tag));
  if (pictures.length === 0 || pictures.some((tag) => !lost.includes(tag))) return;
  const hasOutline = (glyph: number): boolean =>
    glyph !== 0 && face.loadGlyph(glyph, { noScale: true }).outline?.isEmpty === false;
  if (face.flags.scalable && glyphs.some(hasOutline)) return;
  const where = pictures.map((tag) => tag.trimEnd()).join(' and ');
  const cause = pictures.some((tag) => UNCUT.has(tag)) ? 'HarfBuzz cannot cut' : 'is dropped';
  throw new TypeError(
    `Cannot subset ${label}: every glyph would be blank, since they have no outlines, only pictures in ${where}, which ${cause}`,
  );
}
