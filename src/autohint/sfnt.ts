// Takes apart and puts together the TTF or TTC that ttfautohint wrote, whose directory can be trusted.

/** A table. Faces that share one hold the same object. */
export interface Table {
  data: Buffer;
  /** As the directory has it; `null` once the data has changed. */
  checksum: number | null;
}

/** Each face's tables, by tag. */
export type FaceTables = Map<string, Table>;

const HEADER_BYTES = 12;
const ENTRY_BYTES = 16;
const WHOLE_FILE_CHECKSUM = 0xb1b0afba;

const padded = (length: number): number => Math.ceil(length / 4) * 4;

function checksumOf(words: Buffer): number {
  let sum = 0;
  for (let at = 0; at < words.length; at += 4) sum = (sum + words.readUInt32BE(at)) >>> 0;
  return sum;
}

export function readFaces(font: Buffer): FaceTables[] {
  const starts =
    font.toString('latin1', 0, 4) === 'ttcf'
      ? Array.from({ length: font.readUInt32BE(8) }, (_, index) => font.readUInt32BE(HEADER_BYTES + 4 * index))
      : [0];
  const byOffset = new Map<number, Table>();
  return starts.map((start) => {
    const entries = Array.from({ length: font.readUInt16BE(start + 4) }, (_, index): [string, Table] => {
      const entry = start + HEADER_BYTES + ENTRY_BYTES * index;
      const offset = font.readUInt32BE(entry + 8);
      const data = font.subarray(offset, offset + font.readUInt32BE(entry + 12));
      const table = byOffset.get(offset) ?? { data, checksum: font.readUInt32BE(entry + 4) };
      if (data.length > 0) byOffset.set(offset, table);
      return [font.toString('latin1', entry, entry + 4), data.length > 0 ? table : { data, checksum: 0 }];
    });
    // The order in the file, which writeFaces keeps.
    return new Map(entries.sort(([, a], [, b]) => a.data.byteOffset - b.data.byteOffset));
  });
}

/** Writes a face's directory, and the checksum of the whole face into its `head`. */
function writeDirectory(font: Buffer, start: number, face: FaceTables, offsets: Map<Table, number>): void {
  const power = Math.floor(Math.log2(face.size));
  font.writeUInt32BE(0x10000, start);
  [face.size, ENTRY_BYTES << power, power, ENTRY_BYTES * (face.size - (1 << power))].forEach((value, index) =>
    font.writeUInt16BE(value, start + 4 + 2 * index),
  );
  let entry = start + HEADER_BYTES;
  let sum = 0;
  let head = 0;
  for (const [tag, table] of [...face].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const offset = offsets.get(table) ?? 0;
    if (tag === 'head') head = offset;
    table.checksum ??= checksumOf(font.subarray(offset, offset + padded(table.data.length)));
    sum += table.checksum;
    font.write(tag, entry, 'latin1');
    [table.checksum, offset, table.data.length].forEach((value, index) =>
      font.writeUInt32BE(value, entry + 4 + 4 * index),
    );
    entry += ENTRY_BYTES;
  }
  font.writeUInt32BE((WHOLE_FILE_CHECKSUM - sum - checksumOf(font.subarray(start, entry))) >>> 0, head + 8);
}

export function writeFaces(faces: FaceTables[]): Buffer {
  const isCollection = faces.length > 1;
  let end = isCollection ? HEADER_BYTES + 4 * faces.length : 0;
  const reserve = (bytes: number): number => (end += padded(bytes)) - padded(bytes);
  const directories = faces.map((face) => ({ face, start: reserve(HEADER_BYTES + ENTRY_BYTES * face.size) }));
  const tables = new Set(faces.flatMap((face) => [...face.values()]));
  const offsets = new Map([...tables].map((table) => [table, reserve(table.data.length)]));

  const font = Buffer.alloc(end);
  for (const [table, offset] of offsets) font.set(table.data, offset);
  if (isCollection) {
    font.write('ttcf', 'latin1');
    [0x10000, faces.length, ...directories.map(({ start }) => start)].forEach((value, index) =>
      font.writeUInt32BE(value, 4 + 4 * index),
    );
  }
  for (const { face, start } of directories) writeDirectory(font, start, face, offsets);
  return font;
}
