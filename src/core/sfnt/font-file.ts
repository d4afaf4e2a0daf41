// Takes apart and puts together a font file that ttfautohint or HarfBuzz wrote, whose directory can be trusted.
import { decodeLatin1, encodeLatin1, uint16At, uint32At, viewOf } from '../../host/bytes.js';

/** A table. Faces that share one hold the same object. */
export interface Table {
  data: Uint8Array;
  /** As the directory has it; `null` once the data has changed. */
  checksum: number | null;
}

/** Each face's tables, by tag. */
export type FaceTables = Map<string, Table>;

const HEADER_BYTES = 12;
const ENTRY_BYTES = 16;
const OTTO = 0x4f54544f;
const WHOLE_FILE_CHECKSUM = 0xb1b0afba;

const padded = (length: number): number => Math.ceil(length / 4) * 4;

function checksumOf(words: Uint8Array): number {
  const view = viewOf(words);
  let sum = 0;
  for (let at = 0; at < words.length; at += 4) sum = (sum + view.getUint32(at)) >>> 0;
  return sum;
}

export function readFaces(font: Uint8Array): FaceTables[] {
  const starts =
    decodeLatin1(font.subarray(0, 4)) === 'ttcf'
      ? Array.from({ length: uint32At(font, 8) }, (_, index) => uint32At(font, HEADER_BYTES + 4 * index))
      : [0];
  const byOffset = new Map<number, Table>();
  return starts.map((start) => {
    const entries = Array.from({ length: uint16At(font, start + 4) }, (_, index): [string, Table] => {
      const entry = start + HEADER_BYTES + ENTRY_BYTES * index;
      const offset = uint32At(font, entry + 8);
      const data = font.subarray(offset, offset + uint32At(font, entry + 12));
      const table = byOffset.get(offset) ?? { data, checksum: uint32At(font, entry + 4) };
      if (data.length > 0) byOffset.set(offset, table);
      return [decodeLatin1(font.subarray(entry, entry + 4)), data.length > 0 ? table : { data, checksum: 0 }];
    });
    // The order in the file, which writeFaces keeps.
    return new Map(entries.sort(([, a], [, b]) => a.data.byteOffset - b.data.byteOffset));
  });
}

function writeWords(font: Uint8Array, start: number, words: number[]): void {
  const view = viewOf(font);
  for (const [index, word] of words.entries()) view.setUint32(start + 4 * index, word);
}

/** Writes a face's directory, and the checksum of the whole face into its `head`. */
function writeDirectory(font: Uint8Array, start: number, face: FaceTables, offsets: Map<Table, number>): void {
  const power = Math.floor(Math.log2(face.size));
  const pair = (high: number, low: number): number => (high << 16) | low;
  writeWords(font, start, [
    !face.has('glyf') && (face.has('CFF ') || face.has('CFF2')) ? OTTO : 0x10000,
    pair(face.size, ENTRY_BYTES << power),
    pair(power, ENTRY_BYTES * (face.size - (1 << power))),
  ]);
  let entry = start + HEADER_BYTES;
  let sum = 0;
  let head = 0;
  for (const [tag, table] of [...face].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const offset = offsets.get(table) ?? 0;
    if (tag === 'head') head = offset;
    table.checksum ??= checksumOf(font.subarray(offset, offset + padded(table.data.length)));
    sum += table.checksum;
    font.set(encodeLatin1(tag), entry);
    writeWords(font, entry + 4, [table.checksum, offset, table.data.length]);
    entry += ENTRY_BYTES;
  }
  writeWords(font, head + 8, [(WHOLE_FILE_CHECKSUM - sum - checksumOf(font.subarray(start, entry))) >>> 0]);
}

export function writeFaces(faces: FaceTables[]): Uint8Array {
  const isCollection = faces.length > 1;
  let end = isCollection ? HEADER_BYTES + 4 * faces.length : 0;
  const reserve = (bytes: number): number => (end += padded(bytes)) - padded(bytes);
  const directories = faces.map((face) => ({ face, start: reserve(HEADER_BYTES + ENTRY_BYTES * face.size) }));
  const tables = new Set(faces.flatMap((face) => [...face.values()]));
  const offsets = new Map([...tables].map((table) => [table, reserve(table.data.length)]));

  const font = new Uint8Array(end);
  for (const [table, offset] of offsets) font.set(table.data, offset);
  if (isCollection) {
    font.set(encodeLatin1('ttcf'));
    writeWords(font, 4, [0x10000, faces.length, ...directories.map(({ start }) => start)]);
  }
  for (const { face, start } of directories) writeDirectory(font, start, face, offsets);
  return font;
}
