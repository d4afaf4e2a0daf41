// Reads and writes a `name` table, and the text of its entries.
import { rangeError } from '../../check/arguments.js';
import {
  concatBytes,
  decodeLatin1,
  decodeUtf16Be,
  encodeLatin1,
  encodeUtf16Be,
  uint16At,
  viewOf,
} from '../../host/bytes.js';

export interface NameRecord {
  platformId: number;
  encodingId: number;
  languageId: number;
  nameId: number;
  bytes: Uint8Array;
}

export interface NameTable {
  records: NameRecord[];
  /** What the language IDs from 0x8000 stand for. */
  languageTags: Uint8Array[];
}

const HEADER_BYTES = 6;
const RECORD_BYTES = 12;
const MAX_WORD = 0xffff;

/** `null` for a table too damaged to rewrite. A record whose text lies outside the table is left out. */
export function readNameTable(table: Uint8Array): NameTable | null {
  const word = (at: number): number => uint16At(table, at);
  const recordsEnd = HEADER_BYTES + RECORD_BYTES * word(2);
  if (recordsEnd > table.length) return null;
  const text = (field: number): Uint8Array => {
    const start = word(4) + word(field + 2);
    return table.subarray(start, start + word(field) <= table.length ? start + word(field) : start);
  };
  const records = Array.from({ length: word(2) }, (_, index) => {
    const at = HEADER_BYTES + RECORD_BYTES * index;
    const [platformId, encodingId, languageId, nameId] = [word(at), word(at + 2), word(at + 4), word(at + 6)];
    return { platformId, encodingId, languageId, nameId, bytes: text(at + 8) };
  });
  const languageTags = Array.from({ length: word(0) === 1 ? word(recordsEnd) : 0 }, (_, index) =>
    text(recordsEnd + 2 + 4 * index),
  );
  // Records may overlap, so that a small table stands for gigabytes of text.
  const total = [...records.map(({ bytes }) => bytes), ...languageTags].reduce((sum, { length }) => sum + length, 0);
  return total > 2 ** 22 ? null : { records: records.filter(({ bytes }) => bytes.length > 0), languageTags };
}

/** `null` when the table would outgrow its 16-bit offsets. Equal texts are stored once. */
export function writeNameTable({ records, languageTags }: NameTable): Uint8Array | null {
  const offsets = new Map<string, number>();
  let stored = 0;
  const store = (bytes: Uint8Array): number[] => {
    const key = decodeLatin1(bytes);
    const offset = offsets.get(key) ?? (stored += bytes.length) - bytes.length;
    offsets.set(key, offset);
    return [bytes.length, offset];
  };
  const fields = [
    ...records.flatMap((name) => [
      name.platformId,
      name.encodingId,
      name.languageId,
      name.nameId,
      ...store(name.bytes),
    ]),
    ...(languageTags.length > 0 ? [languageTags.length, ...languageTags.flatMap(store)] : []),
  ];
  const words = [languageTags.length > 0 ? 1 : 0, records.length, HEADER_BYTES + 2 * fields.length, ...fields];
  if (words.some((word) => word > MAX_WORD)) return null;
  const header = new Uint8Array(2 * words.length);
  const view = viewOf(header);
  for (const [index, word] of words.entries()) view.setUint16(2 * index, word);
  return concatBytes([header, encodeLatin1([...offsets.keys()].join(''))]);
}

const hasByteUnits = ({ platformId, encodingId }: NameRecord): boolean =>
  platformId === 1 || (platformId === 2 && encodingId !== 1);

/** The record's code units as a string. ASCII reads as itself in every encoding, and the rest survives a round trip. */
export function unitsOf(record: NameRecord): string {
  return (hasByteUnits(record) ? decodeLatin1 : decodeUtf16Be)(record.bytes);
}

/** The record with other code units. */
export const withUnits = (record: NameRecord, units: string): NameRecord => ({
  ...record,
  bytes: (hasByteUnits(record) ? encodeLatin1 : encodeUtf16Be)(units),
});

/** The record with another text. Throws when its encoding cannot hold that. */
export function withText(record: NameRecord, text: string): NameRecord {
  const { platformId, encodingId, nameId } = record;
  const isUnicode = platformId === 3 ? encodingId <= 1 || encodingId === 10 : !hasByteUnits(record);
  if (isUnicode) return withUnits(record, text);
  const isMacRoman = platformId === 1 && encodingId === 0;
  const units = text.replace(/[\x80-\uffff]/g, (character) => {
    const codes = Uint8Array.from({ length: 256 }, (_, code) => code);
    const code = isMacRoman ? new TextDecoder('macintosh').decode(codes).indexOf(character) : -1;
    if (code >= 0) return String.fromCharCode(code);
    const expected = `${isMacRoman ? 'Mac Roman' : 'ASCII'} text, or null to drop the entry`;
    throw rangeError(
      `the result of editName for name ${String(nameId)} of platform ${String(platformId)}`,
      expected,
      text,
    );
  });
  return withUnits(record, units);
}
