// Reads text files as people save them. Whatever could be misread is refused, with the remedy.
import { pathOfUrl, readFile } from './host.js';
import { packages } from './packages.js';

const BYTE_ORDER_MARKS: [encoding: string, bytes: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** No text, charset or control file comes near this, and a device without an end must not fill the memory. */
const MAX_BYTES = 2 ** 26;

/** Unmarked UTF-16 of Cyrillic, Arabic or Thai is valid UTF-8, with a control character in every other place. */
// eslint-disable-next-line no-control-regex
const DISGUISED_UTF16 = /^[^]?[\x01-\x08\x0e-\x10][^][\x01-\x08\x0e-\x10]/;

const REMEDY = 'Save it as UTF-8, or name its encoding, as in --encoding windows-1252';

/** Whether bytes read well, but for their zeros, as UTF-8 or as Latin text in a code page. */
function looksLikeEightBit(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes.subarray(0, 4096), { stream: true }).replaceAll('\0', '');
  // eslint-disable-next-line no-control-regex
  if (/[\x01-\x08\x0b\x0e-\x19\x1b-\x1f]/.test(text)) return false;
  return !text.includes('\ufffd') || 3 * text.replace(/[^a-z \r\n]/gi, '').length >= 2 * text.length;
}

/**
 * UTF-16 without a mark shows by its zero bytes: ASCII characters have them all on one side.
 * A stray NUL in other text is such a zero too, so where there are few, they must belong to spaces and line ends.
 */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 1].map((side) =>
    bytes.reduce((count, byte, at) => count + Number(byte === 0 && at % 2 === side), 0),
  );
  const [even = 0, odd = 0] = zeros;
  if (bytes.length % 2 !== 0 || Math.max(even, odd) <= 4 * Math.min(even, odd)) return undefined;
  const encoding = odd > even ? 'utf-16le' : 'utf-16be';
  if (Math.max(even, odd) > bytes.length / 4) return encoding;
  const spaces = new TextDecoder(encoding).decode(bytes).replace(/[^ \t\r\n]+/g, '').length;
  return spaces > 1 || (spaces === 1 && !looksLikeEightBit(bytes)) ? encoding : undefined;
}

/** Names that neither the Encoding Standard nor iconv-lite has in this sense. */
const ALIASES = new Map(
  Object.entries({ utf32: 'utf-32le', ucs2le: 'utf-16le', ucs2be: 'utf-16be', macroman: 'mac', macosroman: 'mac' }),
);

function standardName(label: string): string | undefined {
  try {
    return /^utf-32[lb]e$/.test(label) ? label : new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** A code page that iconv-lite knows: by its name in the Encoding Standard if one of its aliases has one. */
function codePageName(label: string): string | undefined {
  const iconv = packages().iconv();
  if (!iconv?.encodingExists(label)) return undefined;
  const table: Partial<Record<string, string | { type: string }>> = iconv.encodings ?? {};
  const codecOf = (name: string): { type: string } | undefined =>
    typeof table[name] === 'string' ? codecOf(table[name]) : table[name];
  const codec = codecOf(label);
  // It also has codecs such as base64.
  if (!codec || !['_sbcs', '_dbcs'].includes(codec.type)) return undefined;
  const aliases = Object.keys(table).filter((name) => codecOf(name) === codec);
  return aliases.map(standardName).find(Boolean) ?? label;
}

/** The standard name of an encoding, however it is punctuated. Throws for an unknown one. */
export function checkEncoding(encoding: string): string {
  const bare = encoding.toLowerCase().replace(/[\s_-]|sig$|bom$/g, '');
  const label =
    ALIASES.get(bare) ??
    bare
      .replace(/^(utf|ucs)/, '$1-')
      .replace(/^(win|windows|ms)(?=\d)/, 'cp')
      .replace(/^8859/, 'iso$&');
  const name = standardName(encoding) ?? standardName(label) ?? codePageName(label);
  if (name !== undefined) return name;
  throw new RangeError(`Unknown encoding "${encoding}"; some known ones are utf-16le, windows-1252, shift_jis and gbk`);
}

export const lineAt = (text: string, index: number): number => text.slice(0, index).split(/\r\n|\r|\n/).length;

/** The text, with U+FFFD for what is invalid, and whether all was valid. UTF-8 and UTF-16 need no library. */
function decodeAs(encoding: string, bytes: Uint8Array): [text: string, isValid: boolean] {
  const iconv = /^utf-(8|16)/.test(encoding) ? null : packages().iconv();
  if (iconv?.encodingExists(encoding)) {
    const text = iconv.decode(bytes, encoding, { stripBOM: false });
    // UTF-32 has a U+FFFD of its own, and would lose a last character that is cut short.
    return [text, encoding.startsWith('utf') ? iconv.encode(text, encoding).equals(bytes) : !text.includes('\ufffd')];
  }
  try {
    return [new TextDecoder(encoding, { fatal: true }).decode(bytes), true];
  } catch {
    return [new TextDecoder(encoding).decode(bytes), false];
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
  const [decoded, isValid] = decodeAs(chosen, bytes);
  if (!isValid) {
    const line = lineAt(decoded, decoded.indexOf('\ufffd'));
    throw new Error(`${name} is not valid ${chosen.toUpperCase()} (line ${line}). ${REMEDY}`);
  }
  const text = decoded
    .replace(/\r\r?\n?/g, (end) => (end === '\r\r' ? '\n\n' : '\n'))
    // Joined files carry a mark at the start of each part, and DOS ended a file with Ctrl-Z.
    // eslint-disable-next-line no-control-regex
    .replace(/^\ufeff+|\x1a\n?$(?![^])/gm, '');
  const unreadable = `${name} does not read as text in ${chosen.toUpperCase()}`;
  if (text.includes('\0')) {
    const fault = `it has a NUL character in line ${lineAt(text, text.indexOf('\0'))}`;
    const remedy = marked ? '' : ', or, if the file is UTF-16, say so with --encoding utf-16le';
    throw new Error(`${unreadable}: ${fault}. Remove it${remedy}`);
  }
  if (!marked && !named && DISGUISED_UTF16.test(text)) throw new Error(`${unreadable}. ${REMEDY}`);
  return text;
}

/** The text of a file: see {@link decodeText}. */
export function readTextFile(path: string | URL, encoding?: string): string {
  const name = typeof path === 'string' ? path : pathOfUrl(path);
  const refuse = (): never => {
    throw new RangeError(`${name} is over 64 MiB, too large for a text file`);
  };
  return decodeText(readFile(name, { kind: 'text file', maxBytes: MAX_BYTES, refuse }), name, encoding);
}
