// Reads text files as people save them. Whatever could be misread is refused, with the remedy.
import fs from 'node:fs';

const BYTE_ORDER_MARKS: [encoding: string, bytes: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** No text, charset or control file comes near this, and a device without an end must not fill the memory. */
const MAX_BYTES = 2 ** 26;

/** Windows-1252 from 0x80 to 0x9F, which some releases of Node decode as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Unmarked UTF-16 of Cyrillic, Arabic or Thai is valid UTF-8, with a control character in every other place. */
// eslint-disable-next-line no-control-regex
const DISGUISED_UTF16 = /^[^]?[\x01-\x08\x0e-\x10][^][\x01-\x08\x0e-\x10]/;

const REMEDY = 'Save it as UTF-8, or name its encoding, as in --encoding windows-1252';

/** UTF-16 without a mark shows by its zero bytes: ASCII characters have them all on one side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 1].map((side) =>
    bytes.reduce((count, byte, at) => count + Number(byte === 0 && at % 2 === side), 0),
  );
  const [even = 0, odd = 0] = zeros;
  if (bytes.length % 2 !== 0 || Math.max(even, odd) <= 4 * Math.min(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const length = Math.ceil(bytes.length / 4);
  return Array.from({ length }, (_, at) => String.fromCodePoint(view.getUint32(4 * at, littleEndian))).join('');
}

/** The standard name of an encoding. Throws for one that Node lacks. */
export function checkEncoding(encoding: string): string {
  const label = encoding
    .toLowerCase()
    .replace(/^utf-?(16|32)-?([lb]e)$/, 'utf-$1$2')
    .replace(/^(cp932|shift-?jis)$/, 'shift_jis')
    .replace(/^mac-?roman$/, 'macintosh');
  try {
    return /^utf-32[lb]e$/.test(label) ? label : new TextDecoder(label).encoding;
  } catch {
    throw new RangeError(
      `Unknown encoding "${encoding}"; some known ones are utf-16le, windows-1252, shift_jis and gbk`,
    );
  }
}

function decodeAs(encoding: string, bytes: Uint8Array, name: string): string {
  try {
    if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding === 'utf-32le');
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (encoding !== 'windows-1252') return text;
    return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
  } catch {
    const lenient = encoding.startsWith('utf-32') ? '' : new TextDecoder(encoding).decode(bytes);
    const line = lenient.slice(0, Math.max(0, lenient.indexOf('\ufffd'))).split(/\r\n|\r|\n/).length;
    throw new Error(`${name} is not valid ${encoding.toUpperCase()} (line ${line}). ${REMEDY}`);
  }
}

/**
 * The text of a file's bytes, with LF for every line end and without byte-order marks.
 * A mark decides the encoding; else `encoding` does; else it is UTF-8, or UTF-16 where that shows.
 *
 * @param name Names the file in messages.
 */
export function decodeText(bytes: Uint8Array, name: string, encoding?: string): string {
  const named = encoding === undefined ? undefined : checkEncoding(encoding);
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0];
  const chosen = marked ?? named ?? (bytes.includes(0) ? unmarkedUtf16(bytes) : undefined) ?? 'utf-8';
  const text = decodeAs(chosen, bytes, name)
    .replace(/\r\r?\n?/g, (end) => (end === '\r\r' ? '\n\n' : '\n'))
    // Joined files carry a mark at the start of each part, and DOS ended a file with Ctrl-Z.
    // eslint-disable-next-line no-control-regex
    .replace(/^\ufeff+|\x1a\n?$(?![^])/gm, '');
  if (text.includes('\0') || (!marked && !named && DISGUISED_UTF16.test(text))) {
    throw new Error(`${name} does not read as text in ${chosen.toUpperCase()}. ${REMEDY}`);
  }
  return text;
}

/** The text of a file: see {@link decodeText}. */
export function readTextFile(path: string | URL, encoding?: string): string {
  const name = String(path);
  const file = fs.openSync(path, 'r');
  try {
    if (fs.fstatSync(file).isDirectory()) {
      throw Object.assign(new Error(`EISDIR: ${name} is a folder, not a text file`), { code: 'EISDIR', path: name });
    }
    const chunks: Buffer[] = [];
    const room = Buffer.allocUnsafe(2 ** 16);
    for (let total = 0, count; (count = fs.readSync(file, room)) > 0;) {
      if ((total += count) > MAX_BYTES) throw new RangeError(`${name} is over 64 MiB, too large for a text file`);
      chunks.push(Buffer.from(room.subarray(0, count)));
    }
    return decodeText(Buffer.concat(chunks), name, encoding);
  } finally {
    fs.closeSync(file);
  }
}
