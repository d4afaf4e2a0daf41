// Makes an instance of a variable font install and match as its own style. HarfBuzz leaves it the default's names.
import type { Face } from '../../core/face/face.js';
import type { Variations } from '../../core/face/variations.js';
import { readFaces, writeFaces, type FaceTables } from '../../core/sfnt/font-file.js';
import { readNameTable, writeNameTable, type NameRecord } from '../../core/sfnt/name-table.js';
import { decodeLatin1, uint16At } from '../../host/bytes.js';
import type { SubsetSettings } from '../options.js';
import { defaultLocation } from './location.js';
import { linkedStyle, nameRecord, POSTSCRIPT_PREFIX, STYLE_NAME_IDS, styleRecords, WINDOWS_ENGLISH } from './names.js';
import { statNameFields, withAxisValue } from './stat.js';
import { editTable, setStyleBits, takeAngleFromCaret } from './style-bits.js';
import { StyleNames, type StyleWord } from './style-words.js';

const LAST_RESERVED_NAME_ID = 255;
const VENDOR = 58;

/** Where `fvar` holds the name IDs of its instances. */
function fvarNameFields(fvar: Uint8Array): number[] {
  const [axes = 0, , axisCount = 0, axisSize = 0, count = 0, size = 0] = [4, 6, 8, 10, 12, 14].map((at) =>
    uint16At(fvar, at),
  );
  const postscript = 4 + 4 * axisCount;
  const starts = Array.from({ length: count }, (_, index) => axes + axisCount * axisSize + size * index);
  return starts.flatMap((start) => (size >= postscript + 2 ? [start, start + postscript] : [start]));
}

/** `STAT` and `fvar` may borrow "Regular" from the font's own style names. Gives them copies, since those change. */
function copyBorrowedNames(tables: FaceTables, records: readonly NameRecord[], newId: () => number): NameRecord[] {
  const copies = new Map<number, number>();
  for (const [tag, fieldsOf] of Object.entries({ STAT: statNameFields, fvar: fvarNameFields })) {
    const table = tables.get(tag)?.data ?? new Uint8Array(0);
    editTable(tables, tag, 0, (view) => {
      for (const field of fieldsOf(table)) {
        const nameId = uint16At(table, field);
        if (!STYLE_NAME_IDS.has(nameId)) continue;
        const copy = copies.get(nameId) ?? newId();
        copies.set(nameId, copy);
        view.setUint16(field, copy);
      }
    });
  }
  return records.flatMap((record) => {
    const nameId = copies.get(record.nameId);
    return nameId === undefined ? [] : [{ ...record, nameId }];
  });
}

/** Windows makes a style's name from `STAT`, and would take one that has no word for its weight for the regular. */
function addAxisValues(
  tables: FaceTables,
  words: readonly StyleWord[],
  at: Variations,
  newId: () => number,
): NameRecord[] {
  return words.flatMap(({ text, unnamedAxis }) => {
    const stat = tables.get('STAT')?.data;
    if (!stat || unnamedAxis === undefined) return [];
    const nameId = newId();
    tables.set('STAT', { data: withAxisValue(stat, unnamedAxis, at[unnamedAxis] ?? 0, nameId), checksum: null });
    return [nameRecord(WINDOWS_ENGLISH, nameId, text)];
  });
}

function originOf(face: Face): string {
  const version = /\d+\.\d+/.exec(face.getSfntName(5) ?? '')?.[0] ?? face.getSfntTable('head')?.fontRevision.toFixed(3);
  const vendor = decodeLatin1(face.loadSfntTable('OS/2')?.subarray(VENDOR, VENDOR + 4) ?? new Uint8Array(0));
  return [version, vendor.replace(/[^!-~]/g, '')].join(';');
}

const inTableOrder = (a: NameRecord, b: NameRecord): number =>
  a.platformId - b.platformId || a.encodingId - b.encodingId || a.languageId - b.languageId || a.nameId - b.nameId;

/**
 * Gives what HarfBuzz cut from `face` the names and flags of its style. A font that still varies round the same
 * default is returned as it is.
 */
export function nameInstance(sfnt: Uint8Array, face: Face, ranges: SubsetSettings['variations']): Uint8Array {
  if (ranges.size === 0) return sfnt;
  const { axes } = face;
  const [tables = new Map() as FaceTables] = readFaces(sfnt);
  const origin = defaultLocation(face, new Map());
  const location = defaultLocation(face, ranges);
  const isVariable = tables.has('fvar');
  if (isVariable && axes.every((axis) => location[axis.tag] === axis.default)) return sfnt;

  const styles = new StyleNames(face);
  const words = styles.wordsAt(location);
  const linked = linkedStyle(words);
  const { ital = 0, slnt = 0 } = location;
  const leans = ital >= 0.5 || slnt < 0 || words.some(({ text }) => /italic|oblique/i.test(text));
  setStyleBits(tables, { ...linked, oblique: leans && !linked.italic });
  if (ital !== (origin.ital ?? 0) && slnt === 0) takeAngleFromCaret(tables);

  const table = tables.get('name');
  if (table) {
    const names = readNameTable(table.data);
    const refusal = (cause: string): Error =>
      new Error(`Cannot name the instance of ${face.fields.label}: its name table ${cause}`);
    if (!names) throw refusal('is damaged');
    const source = face.getSfntNames();
    const used = new Set(source.map(({ nameId }) => nameId));
    let lastId = LAST_RESERVED_NAME_ID;
    const newId = (): number => {
      while (used.has(++lastId));
      return lastId;
    };
    const records = [
      ...names.records.filter(
        ({ nameId }) => !STYLE_NAME_IDS.has(nameId) && (isVariable || nameId !== POSTSCRIPT_PREFIX),
      ),
      ...copyBorrowedNames(tables, names.records, newId),
      ...addAxisValues(tables, words, location, newId),
      ...styleRecords({ source, words, defaultWords: styles.wordsAt(origin), origin: originOf(face) }, names.records),
    ];
    const data = writeNameTable({ ...names, records: records.sort(inTableOrder) });
    if (!data) throw refusal('would pass 64 KiB');
    tables.set('name', { data, checksum: null });
  }
  return writeFaces([tables]);
}
