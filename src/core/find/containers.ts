// Reads single tables of a TrueType, OpenType, WOFF or WOFF2 file, since a system has gigabytes of fonts.
import { decodeLatin1, uint16At, uint32At } from '../../host/bytes.js';
import { decompress } from '../../host/host.js';
import type { ReadAt } from '../../host/types.js';

/** The tables of one face. */
export interface Tables {
  readonly places: ReadonlyMap<string, Place>;
  /** No more than `most` bytes of a table, and none of one that is absent. */
  read(tag: string, most?: number): Uint8Array;
}

interface Place {
  offset: number;
  length: number;
  /** Less than the length where WOFF has compressed the table. */
  stored: number;
}

export const MAX_TABLE_BYTES = 2 ** 21;
/** For all the faces of a file together. */
export const MAX_READ_BYTES = 2 ** 25;
const MAX_WOFF2_BYTES = 2 ** 26;
const MAX_FACES = 1024;
/** FreeType does without any other table that lies past the end of the file. */
const ESSENTIAL = ['head', 'maxp', 'cmap', 'name', 'glyf', 'loca', 'CFF ', 'CFF2', 'CBDT', 'sbix'];
/** The tags that WOFF2 writes as their place in this list, up to the last that matters here. */
const WOFF2_TAGS =
  'cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOS' +
  'GSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvar';

export const tagAt = (bytes: Uint8Array, at: number): string => decodeLatin1(bytes.subarray(at, at + 4));

function readExactly(readAt: ReadAt, position: number, length: number): Uint8Array {
  const bytes = readAt(position, length);
  if (bytes.length < length) throw new Error('The file is cut short');
  return bytes;
}

function tablesAt(readAt: ReadAt, places: Map<string, Place>): Tables {
  if (!places.has('head') && !places.has('bhed')) throw new Error('The font has no head table');
  const ends = ESSENTIAL.map((tag) => places.get(tag)).map((place) => (place ? place.offset + place.stored : 1));
  readExactly(readAt, Math.max(...ends) - 1, 1);
  return {
    places,
    read(tag, most = MAX_TABLE_BYTES) {
      const { offset = 0, length = 0, stored = 0 } = places.get(tag) ?? {};
      if (stored >= length) return length === 0 ? new Uint8Array(0) : readAt(offset, Math.min(length, most));
      if (length > MAX_TABLE_BYTES) throw new Error(`The ${tag} table is too large to search`);
      return decompress('zlib', readAt(offset, stored), length).subarray(0, most);
    },
  };
}

/** WOFF's directory differs from the plain one only in where its fields are. */
function readDirectory(readAt: ReadAt, start: number, isWoff: boolean): Tables {
  const [countAt, first, size, offsetAt, storedAt] = isWoff ? [12, 44, 20, 4, 8] : [4, 12, 16, 8, 12];
  const directory = readExactly(readAt, start + first, size * uint16At(readExactly(readAt, start + countAt, 2), 0));
  const places = new Map<string, Place>();
  for (let at = 0; at < directory.length; at += size) {
    const field = (place: number): number => uint32At(directory, at + place);
    places.set(tagAt(directory, at), { offset: field(offsetAt), stored: field(storedAt), length: field(12) });
  }
  return tablesAt(readAt, places);
}

/** WOFF2's tables are one stream, with the names near its end. Its glyphs are not rebuilt, which is most of opening it. */
function readWoff2(readAt: ReadAt, header: Uint8Array): Tables {
  const count = uint16At(header, 12);
  const directory = readAt(48, 15 * count);
  const places = new Map<string, Place>();
  let [at, offset] = [0, 0];
  const base128 = (): number => {
    let value = 0;
    do value = 128 * value + ((directory[at] ?? 0) & 127);
    while ((directory[at++] ?? 0) > 127);
    return value;
  };
  for (let table = 0; table < count; table++) {
    const flags = directory[at++] ?? 0;
    const known = flags & 63;
    const tag = known === 63 ? tagAt(directory, (at += 4) - 4) : WOFF2_TAGS.slice(4 * known, 4 * known + 4);
    const original = base128();
    const length = flags >> 6 === (tag === 'glyf' || tag === 'loca' ? 3 : 0) ? original : base128();
    places.set(tag, { offset, length, stored: length });
    offset += length;
  }
  if (offset > MAX_WOFF2_BYTES) throw new Error('The font is too large to search');
  const stream = decompress('brotli', readExactly(readAt, 48 + at, uint32At(header, 20)), offset);
  return tablesAt((position, length) => stream.subarray(position, position + length), places);
}

/** A reader for each face of a file; `null` for any other format, and for a collection in WOFF2. */
export function facesIn(file: ReadAt): (() => Tables)[] | null {
  let room = MAX_READ_BYTES;
  const readAt: ReadAt = (position, length) => {
    if ((room -= length) < 0) throw new Error("The font's tables are too large to search");
    return file(position, length);
  };
  const header = readAt(0, 24);
  const signature = tagAt(header, 0);
  // A text can start with that word too.
  if (signature === 'true' && header[4] !== 0) return null;
  if (signature === 'wOF2') return tagAt(header, 4) === 'ttcf' ? null : [() => readWoff2(readAt, header)];
  if (['\0\x01\0\0', 'OTTO', 'true', 'wOFF'].includes(signature)) {
    return [() => readDirectory(readAt, 0, signature === 'wOFF')];
  }
  if (signature !== 'ttcf') return null;
  const length = uint32At(header, 8);
  if (length === 0 || length > MAX_FACES) throw new Error(`The collection claims ${String(length)} faces`);
  const starts = readExactly(readAt, 12, 4 * length);
  return Array.from({ length }, (_, index) => () => readDirectory(readAt, uint32At(starts, 4 * index), false));
}
