// The changes to the `name` table: version information, the family suffix and the caller's own.
import { typeError } from '../check/arguments.js';
import { decodeNames } from '../core/sfnt/names.js';
import { versions } from '../core/versions.js';
import { fileName } from '../host/host.js';
import type { CheckedOptions } from './check-options.js';
import {
  readNameTable,
  unitsOf,
  withText,
  withUnits,
  writeNameTable,
  type NameRecord,
} from '../core/sfnt/name-table.js';

const FAMILY = 1;
const VERSION = 5;
const TYPOGRAPHIC_FAMILY = 16;
/** Family, full name, typographic family and WWS family. */
const FAMILY_NAMES = [FAMILY, 4, TYPOGRAPHIC_FAMILY, 21];
/** PostScript name and CID name, which have no spaces. */
const POSTSCRIPT_NAMES = [6, 20];

/** The options as the `ttfautohint` program spells them in a version string, which font checkers parse. */
function describeOptions({ settings, controlFile, reference }: CheckedOptions): string {
  if (settings.dehint) return '-d';
  const quoted = (file: string): string => `"${fileName(file).base.replace(/[^ -~]|[;"]/g, '_')}"`;
  const parts = [
    `-l ${settings.hintingRangeMin} -r ${settings.hintingRangeMax} -G ${settings.hintingLimit}`,
    `-x ${settings.increaseXHeight}`,
    settings.fallbackStemWidth > 0 && `-H ${settings.fallbackStemWidth}`,
    `-D ${settings.defaultScript} -f ${settings.fallbackScript}`,
    controlFile !== null && `-m ${quoted(controlFile)}`,
    typeof reference === 'string' && `-R ${quoted(reference)} -Z ${settings.referenceIndex}`,
    `-a ${settings.stemWidthModes.map((mode) => 'nqs'.charAt(mode + 1)).join('')}`,
    settings.windowsCompatibility && '-W',
    settings.adjustSubglyphs && '-p',
    settings.hintComposites && '-c',
    settings.symbol && '-s',
    settings.fallbackScaling && '-S',
    settings.ttfaTable && '-t',
    `-X "${settings.xHeightSnappingExceptions}"`,
  ];
  return parts.filter(Boolean).join(' ');
}

function addVersionInfo(records: NameRecord[], options: CheckedOptions): NameRecord[] {
  if (options.versionInfo === 'none') return records;
  const details = options.versionInfo === 'detailed' ? ` ${describeOptions(options)}` : '';
  const info = `; ttfautohint (v${versions.ttfautohint})${details}`;
  return records.map((record) =>
    record.nameId === VERSION ? withUnits(record, unitsOf(record).replace(/; ttfautohint[^;]*/, '') + info) : record,
  );
}

function addFamilySuffix(records: NameRecord[], suffix: string): NameRecord[] {
  if (suffix === '') return records;
  const groupOf = (name: NameRecord): string => [name.platformId, name.encodingId, name.languageId].join();
  const families = new Map(
    [FAMILY, TYPOGRAPHIC_FAMILY]
      .flatMap((nameId) => records.filter((record) => record.nameId === nameId))
      .map((record) => [groupOf(record), unitsOf(record)]),
  );
  const [anyFamily = ''] = families.values();
  return records.map((record) => {
    const isPostScript = POSTSCRIPT_NAMES.includes(record.nameId);
    if (!isPostScript && !FAMILY_NAMES.includes(record.nameId)) return record;
    const spell = (text: string): string => (isPostScript ? text.replaceAll(' ', '') : text);
    const family = spell(families.get(groupOf(record)) ?? anyFamily);
    const units = unitsOf(record);
    const end = family !== '' && units.includes(family) ? units.indexOf(family) + family.length : units.length;
    return withUnits(record, units.slice(0, end) + spell(suffix) + units.slice(end));
  });
}

function applyEdits(records: NameRecord[], table: Uint8Array, { editName }: CheckedOptions): NameRecord[] {
  if (!editName) return records;
  return decodeNames(records, () => table).flatMap((name) => {
    // A copy, since the caller can reach the bytes.
    const record = { ...name, bytes: new Uint8Array(name.bytes) };
    const text: unknown = editName(name);
    if (text === null) return [];
    if (text === undefined || text === name.text) return [record];
    if (typeof text !== 'string') throw typeError('the result of editName', 'a string, null or undefined', text);
    return [withText(record, text)];
  });
}

/** The table with the changes that the options ask for. `font` names the font in messages. */
export function editNames(table: Uint8Array, options: CheckedOptions, font: string): Uint8Array {
  const isAskedFor = options.familySuffix !== '' || options.editName !== undefined;
  if (!isAskedFor && options.versionInfo === 'none') return table;
  const names = readNameTable(table);
  if (names) {
    const records = addFamilySuffix(addVersionInfo(names.records, options), options.familySuffix);
    const edited = writeNameTable({ ...names, records: applyEdits(records, table, options) });
    if (edited) return edited;
  }
  // The note in the version string is not worth a failure.
  if (!isAskedFor) return table;
  throw new Error(`Cannot change the names of ${font}: its name table ${names ? 'would pass 64 KiB' : 'is damaged'}`);
}
