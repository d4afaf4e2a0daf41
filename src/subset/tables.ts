// Which tables can go, and which losses a user must hear of.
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

/** Tables that change shaping or drawing, and that HarfBuzz does not cut. */
export const UNCUT = new Set([
  ...['morx', 'mort', 'kerx', 'kern', 'ankr', 'bsln', 'just', 'lcar', 'opbd', 'prop', 'JSTF'],
  ...['Silf', 'Sill', 'Glat', 'Gloc', 'Feat'],
  ...['SVG ', 'EBDT', 'EBLC', 'EBSC', 'bdat', 'bloc', 'cmap'],
]);

export const withPartners = (tags: readonly string[]): string[] => [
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
  if (dropTables.includes('fvar') && tables.has('fvar')) {
    throw new RangeError(`dropTables cannot have fvar; to make ${label} static, pin its axes with variations`);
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
