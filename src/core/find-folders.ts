// Finds a face without Fontconfig. Only the naming tables of each file are read, since a system has gigabytes of fonts.
import { foldName, WIDTHS, type FontPattern } from './find-pattern.js';
import { decodeNames } from './sfnt-names.js';

const fs = process.getBuiltinModule('node:fs');

/** A face in a file, as its tables describe it. Names are folded, and in all their languages. */
export interface Candidate {
  path: string;
  index: number;
  families: string[];
  styles: string[];
  weight: number;
  width: number;
  italic: boolean;
}

const MAX_READ = 2 ** 20;
const MAX_FACES = 256;

/** Where the platform keeps its fonts, the user's own first. */
export function fontFolders(): string[] {
  const path = process.getBuiltinModule('node:path');
  const home = process.getBuiltinModule('node:os').homedir();
  const { WINDIR = 'C:\\Windows', LOCALAPPDATA = path.join(home, 'AppData', 'Local'), XDG_DATA_HOME } = process.env;
  if (process.platform === 'win32') {
    return [path.join(LOCALAPPDATA, 'Microsoft', 'Windows', 'Fonts'), path.join(WINDIR, 'Fonts')];
  }
  if (process.platform === 'darwin') return [`${home}/Library/Fonts`, '/Library/Fonts', '/System/Library/Fonts'];
  return [
    `${XDG_DATA_HOME ?? `${home}/.local/share`}/fonts`,
    `${home}/.fonts`,
    '/usr/local/share/fonts',
    '/usr/share/fonts',
  ];
}

/** Whatever cannot be read is no candidate, and must not hide the others. */
function orNone<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}

function filesUnder(entry: string, seen: Set<string>): string[] {
  return orNone(() => {
    const stats = fs.statSync(entry);
    if (!stats.isDirectory()) return stats.isFile() ? [entry] : [];
    // Links can lead in a circle.
    const real = fs.realpathSync(entry);
    if (seen.has(real)) return [];
    seen.add(real);
    const names = fs.readdirSync(entry).sort();
    return names.flatMap((name) => filesUnder(process.getBuiltinModule('node:path').join(entry, name), seen));
  });
}

function readAt(file: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(Math.min(length, MAX_READ));
  return bytes.subarray(0, fs.readSync(file, bytes, 0, bytes.length, position));
}

function namesIn(table: Buffer, nameIds: number[]): string[] {
  const records = Array.from({ length: table.readUInt16BE(2) }, (_, index) => table.subarray(6 + 12 * index));
  const names = records.flatMap((record) => {
    const word = (place: number): number => record.readUInt16BE(2 * place);
    if (!nameIds.includes(word(3)) || word(4) > 1024) return [];
    const bytes = table.subarray(table.readUInt16BE(4) + word(5)).subarray(0, word(4));
    return [{ platformId: word(0), encodingId: word(1), languageId: word(2), nameId: word(3), bytes }];
  });
  return decodeNames(names, () => table).flatMap(({ text }) => (text === null ? [] : [foldName(text)]));
}

function describeFace(file: number, start: number): Omit<Candidate, 'path' | 'index'> {
  const directory = readAt(file, start + 12, 16 * readAt(file, start + 4, 2).readUInt16BE());
  const table = (tag: string): Buffer => {
    let entry = 0;
    while (entry < directory.length && directory.toString('latin1', entry, entry + 4) !== tag) entry += 16;
    if (entry >= directory.length) return Buffer.alloc(0);
    return readAt(file, directory.readUInt32BE(entry + 8), directory.readUInt32BE(entry + 12));
  };
  const [names, os2] = [table('name'), table('OS/2')];
  const macStyle = table('head').at(45) ?? 0;
  const hasOs2 = os2.length >= 64;
  return {
    families: namesIn(names, [1, 16, 21]),
    styles: namesIn(names, [2, 17, 22]),
    weight: hasOs2 ? os2.readUInt16BE(4) : macStyle & 1 ? 700 : 400,
    width: (hasOs2 ? [...WIDTHS.values()][os2.readUInt16BE(6) - 1] : undefined) ?? 100,
    // The bits for italic and for oblique.
    italic: hasOs2 ? (os2.readUInt16BE(62) & 0x201) !== 0 : (macStyle & 2) !== 0,
  };
}

function candidatesIn(path: string): Candidate[] {
  const file = fs.openSync(path, 'r');
  try {
    const header = readAt(file, 0, 12 + 4 * MAX_FACES);
    const signature = header.toString('latin1', 0, 4);
    if (!['ttcf', '\0\x01\0\0', 'OTTO', 'true'].includes(signature)) return [];
    const length = signature === 'ttcf' ? Math.min(header.readUInt32BE(8), MAX_FACES) : 0;
    const starts = length > 0 ? Array.from({ length }, (_, index) => header.readUInt32BE(12 + 4 * index)) : [0];
    return starts.map((start, index) => ({ path, index, ...describeFace(file, start) }));
  } finally {
    fs.closeSync(file);
  }
}

/** Lower is nearer. Family counts most, then the style's name, slant, weight and width. */
function distances(candidate: Candidate, pattern: FontPattern): number[] {
  const family = pattern.families.findIndex((name) => candidate.families.includes(name));
  return [
    family < 0 ? pattern.families.length : family,
    Number(pattern.style !== null && !candidate.styles.includes(pattern.style)),
    Number(candidate.italic !== pattern.italic),
    Math.abs(candidate.weight - pattern.weight),
    Math.abs(candidate.width - pattern.width),
  ];
}

/** The nearest face, of whatever family, or `undefined` when there is no font at all. */
export function searchFolders(folders: string[], pattern: FontPattern): Candidate | undefined {
  const seen = new Set<string>();
  const ranked = folders
    .flatMap((folder) => filesUnder(folder, seen))
    .flatMap((path) => orNone(() => candidatesIn(path)))
    .map((candidate) => ({ candidate, rank: distances(candidate, pattern) }));
  ranked.sort((a, b) => a.rank.map((distance, at) => distance - (b.rank[at] ?? 0)).find(Boolean) ?? 0);
  return ranked[0]?.candidate;
}
