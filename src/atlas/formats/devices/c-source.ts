// Pieces of C source. Nothing from a font or a file's name gets into the code unchanged.
import { checkString, rangeError } from '../../../check/arguments.js';
import { decodeUtf8, encodeUtf8 } from '../../../host/bytes.js';
import type { AtlasContent } from '../../types.js';
import { formatCodePoint } from '../../select/ranges.js';
import { toAscii, type PackedGlyph } from './packed-font.js';

const KEYWORDS = `alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await co_return
  co_yield compl concept const const_cast consteval constexpr constinit continue decltype default delete do double
  dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable namespace new
  noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires restrict
  return short signed sizeof static static_assert static_cast struct switch template this thread_local throw true try
  typedef typeid typename typeof typeof_unqual union unsigned using virtual void volatile while xor xor_eq`;

/** What compilers, the C library and Arduino define, of the words that a font's file may well be named. */
const TAKEN = `NULL PROGMEM GFXfont GFXglyph Serial String abs bit boolean byte clock cos delay exit exp floor free index
  linux log loop main map max min pow printf random round setup signal sin system tan time tone unix word y0 y1`;

const RESERVED = new Set(`${KEYWORDS} ${TAKEN}`.split(/\s+/));
/** Types, and the tables of an LVGL font. */
const RESERVED_FORMS = /_t$|^(cmaps|font_dsc|glyph_(bitmap|dsc)|kern_\w+|(unicode|glyph_id_ofs)_list_\d+)$/;

const isReserved = (name: string): boolean => RESERVED.has(name) || RESERVED_FORMS.test(name);

/** An identifier that the user chose. */
export function checkIdentifier(name: string, value: unknown): string {
  const identifier = checkString(name, value);
  if (/^[A-Za-z]\w*$/.test(identifier) && !isReserved(identifier)) return identifier;
  throw rangeError(name, 'a C identifier that is not reserved, like "inter_16"', value);
}

/** An identifier from the first of the names that has a Latin letter or a digit. */
export function toIdentifier(...names: string[]): string {
  const words = names.map((name) => toAscii(name).match(/[A-Za-z\d]+/g)).find(Boolean);
  const identifier = (words ?? ['font']).join('_').replace(/^\d/, 'font_$&');
  return isReserved(identifier) ? `font_${identifier}_data` : identifier;
}

/** The font and its size, for a comment: without what could end one, or form a trigraph. */
export function describeFont({ familyName, size }: AtlasContent): string {
  return `${toAscii(familyName ?? 'A font').replace(/[^\w .,+()-]/g, '_')} at ${size} px`;
}

export const characterComment = (code: number): string =>
  `/* ${formatCodePoint(code)}${code > 0x20 && code < 0x7f ? ` '${String.fromCharCode(code)}'` : ''} */`;

const PER_LINE = 16;

/** The definition of an array of numbers. */
export function numberArray(type: string, name: string, numbers: ArrayLike<number>): string {
  let text = `static const ${type} ${name}[] = {`;
  for (let at = 0; at < numbers.length; at++) text += `${at % PER_LINE === 0 ? '\n   ' : ''} ${numbers[at] ?? 0},`;
  return `${text}\n};\n`;
}

const DIGITS = encodeUtf8('0123456789abcdef');
const LINE = encodeUtf8(`   ${' 0x00,'.repeat(PER_LINE)}\n`);

/** A large font has a million of these, so they are written over a pattern and not joined from strings. */
function hexLines(bytes: Uint8Array, scratch: Uint8Array): string {
  let end = 0;
  for (let start = 0; start < bytes.length; start += PER_LINE) {
    scratch.set(LINE, end);
    end += 3;
    for (let at = start, last = Math.min(bytes.length, start + PER_LINE); at < last; at++, end += 6) {
      scratch[end + 3] = DIGITS[(bytes[at] as number) >> 4] as number;
      scratch[end + 4] = DIGITS[(bytes[at] as number) & 15] as number;
    }
    scratch[end++] = 10;
  }
  return decodeUtf8(scratch.subarray(0, end));
}

/**
 * All the pictures as the body of one array, and where each glyph's starts, which is at a multiple of `align`. Equal
 * pictures, such as those of the Latin and the Cyrillic A, are there once.
 */
export function joinBitmaps(glyphs: PackedGlyph[], align = 1): { body: string; offsets: number[]; length: number } {
  const longest = glyphs.reduce((most, { bits }) => Math.max(most, bits.length), 0);
  const scratch = new Uint8Array(Math.ceil(Math.max(longest, align) / PER_LINE) * LINE.length);
  const byLines = new Map([['', 0]]);
  const byArray = new Map<Uint8Array, number>();
  let [body, length] = ['', 0];
  const place = ({ id, bits }: PackedGlyph): number => {
    const lines = hexLines(bits, scratch);
    let start = byLines.get(lines);
    if (start === undefined) {
      byLines.set(lines, (start = align * Math.ceil(length / align)));
      if (start > length) body += hexLines(new Uint8Array(start - length), scratch);
      body += `    ${characterComment(id)}\n${lines}`;
      length = start + bits.length;
    }
    byArray.set(bits, start);
    return start;
  };
  const offsets = glyphs.map((glyph) => byArray.get(glyph.bits) ?? place(glyph));
  // C has no empty arrays.
  return length > 0 ? { body, offsets, length } : { body: '    0x00,\n', offsets, length: 1 };
}
