// Writes a module as JavaScript, for browsers. Bundlers agree on no way to import WebAssembly, and to fetch it would
// need an `await`. So it is text with a character for each byte, arranged so that it compresses better than the file.
//
// Instructions repeat far more often than the variables and numbers that they name, so each kind of operand is taken
// out into a stream of its own. That saves a tenth of the download.
import { sectionsOf } from './call-graph.mjs';

const STREAMS = 6;

/**
 * What follows a byte of code: 0 an instruction, 1 a function, 2 a constant, 3 an offset, 4 a local, 5 a label, or 6 an
 * alignment, which stays in stream 0. Both sides guess alike, so a wrong guess only compresses worse.
 * The loader gets this function's source.
 * @param {number} kind That of the byte.
 * @param {number} byte
 * @returns {number}
 */
function kindAfter(kind, byte) {
  if (kind === 6) return 3;
  if (kind !== 0) return byte < 0x80 ? 0 : kind;
  if (byte >= 0x20 && byte <= 0x22) return 4;
  if (byte >= 0x28 && byte <= 0x3e) return 6;
  if (byte === 0x41 || byte === 0x42) return 2;
  if (byte === 0x0c || byte === 0x0d) return 5;
  return byte === 0x10 ? 1 : 0;
}

const BYTES = Array.from({ length: 256 }, (_, byte) => byte);
/** @param {number} code @returns {number} About what a character takes in UTF-8, once a minifier has escaped it. */
const cost = (code) => ('\0\x07\b\n\v\f\r\x1b"$\'<\\`\xa0'.includes(String.fromCharCode(code)) ? 3 : 1 + (code >> 7));
const CHEAPEST_FIRST = BYTES.toSorted((a, b) => cost(a) - cost(b));

/**
 * Gives the commonest bytes the cheapest characters.
 * @param {number[]} stream
 * @returns {Buffer} The byte that each of the 256 characters stands for, and then the stream in those characters.
 */
function spell(stream) {
  const counts = new Uint32Array(256);
  for (const byte of stream) counts[byte] = (counts[byte] ?? 0) + 1;
  const [alphabet, codes] = [Buffer.alloc(256), Buffer.alloc(256)];
  for (const [rank, byte] of BYTES.toSorted((a, b) => (counts[b] ?? 0) - (counts[a] ?? 0)).entries()) {
    codes[byte] = CHEAPEST_FIRST[rank] ?? 0;
    alphabet[codes.readUInt8(byte)] = byte;
  }
  return Buffer.concat([alphabet, Buffer.from(stream.map((byte) => codes.readUInt8(byte)))]);
}

/** @param {Buffer} code @returns {Buffer[]} */
function splitCode(code) {
  const streams = Array.from({ length: STREAMS }, () => /** @type {number[]} */ ([]));
  let kind = 0;
  for (const byte of code) {
    streams[kind % STREAMS]?.push(byte);
    kind = kindAfter(kind, byte);
  }
  return streams.map(spell);
}

/** A rare character that trades places with zero in the data, since zero must be escaped. */
const ZERO = 0x1d;
/** Two or more letters above U+00FF, in UTF-8. The punctuation from U+2000 on has line separators, and is left out. */
const WORD = /(?:[\xc4-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1\xe3-\xec][\x80-\xbf])[\x80-\xbf]){2,}/g;

/**
 * Text in the data stays text. A quarter of it is Brotli's dictionary, which a server's Brotli then recognizes.
 * @param {Buffer} data
 */
function spellData(data) {
  const swapped = Buffer.from(data.map((byte) => (byte === 0 || byte === ZERO ? byte ^ ZERO : byte)));
  return swapped.toString('latin1').replace(WORD, (word) => Buffer.from(word, 'latin1').toString());
}

/** @param {string} text @returns {string} */
function literal(text) {
  const escapes = new Map(Object.entries({ '\0': 'x00', '\n': 'n', '\r': 'r' }));
  return `'${text.replace(/[\0\n\r'\\]/g, (character) => `\\${escapes.get(character) ?? character}`)}'`;
}

/** @param {Buffer} module @returns {string} A loader whose default export is the compiled module. */
export function embeddedLoader(module) {
  const section = sectionsOf(module).find(({ name }) => name === 'code')?.whole;
  if (section === undefined) throw new Error('The module has no code');
  const codeEnd = section.byteOffset - module.byteOffset + section.length;
  const streams = splitCode(module.subarray(0, codeEnd));
  const starts = streams.map((_, index) => streams.slice(0, index).reduce((sum, { length }) => sum + length, 0));
  const code = Buffer.concat(streams).toString('latin1');
  return `${kindAfter.toString()}
function unpack(code, words) {
  if (code.length !== ${String(code.length)}) {
    throw new Error('freetype-napi was not read as UTF-8. Load its script with type="module" or charset="utf-8".');
  }
  const bytes = new Uint8Array(${String(module.length)});
  const starts = Int32Array.of(${starts.join(', ')});
  const places = starts.map((start) => start + 256);
  for (let at = 0, kind = 0; at < ${String(codeEnd)}; at++) {
    const stream = kind % ${String(STREAMS)};
    kind = kindAfter(kind, (bytes[at] = code.charCodeAt(starts[stream] + code.charCodeAt(places[stream]++))));
  }
  const data = words.replace(/[^\\0-\\xff]+/g, (word) => unescape(encodeURIComponent(word)));
  for (let at = 0; at < data.length; at++) {
    const byte = data.charCodeAt(at);
    bytes[${String(codeEnd)} + at] = byte === 0 || byte === ${String(ZERO)} ? byte ^ ${String(ZERO)} : byte;
  }
  return bytes;
}
export default new WebAssembly.Module(unpack(${literal(code)}, ${literal(spellData(module.subarray(codeEnd)))}));
`;
}
