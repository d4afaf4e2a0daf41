// Writes the Protocol Buffers message `llmr.glyphs.glyphs`.
import type { RawGlyphRange } from '../../core/addon.js';

const NUMBERS_OF_GLYPH = 7;
/** More than the keys, lengths and numbers of any one message take. */
const MAX_OVERHEAD = 64;

const GLYPHS = { stacks: 1 };
const FONTSTACK = { name: 1, range: 2, glyphs: 3 };
const GLYPH = { id: 1, bitmap: 2, width: 3, height: 4, left: 5, top: 6, advance: 7 };

/** Writes from the end of its buffer toward the start, so that a message's length is known when it is due. */
class BackwardWriter {
  readonly #buffer: Buffer;
  #at: number;

  constructor(capacity: number) {
    this.#buffer = Buffer.alloc(capacity);
    this.#at = capacity;
  }

  get written(): Buffer {
    return this.#buffer.subarray(this.#at);
  }

  #varint(value: number): void {
    this.#at -= Math.ceil((32 - Math.clz32(value | 1)) / 7);
    let at = this.#at;
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.#buffer[at++] = rest | 0x80;
    this.#buffer[at] = rest;
  }

  unsigned(field: number, value: number): void {
    this.#varint(value);
    this.#varint(field << 3);
  }

  signed(field: number, value: number): void {
    this.unsigned(field, (value << 1) ^ (value >> 31));
  }

  message(field: number, write: () => void): void {
    const end = this.#at;
    write();
    this.#varint(end - this.#at);
    this.#varint((field << 3) | 2);
  }

  bytes(field: number, bytes: Uint8Array): void {
    this.message(field, () => {
      this.#at -= bytes.length;
      this.#buffer.set(bytes, this.#at);
    });
  }
}

/** One font stack with its glyphs. Zeros are written too, since clients give absent metrics no default. */
export function encodeGlyphRange(name: string, range: string, { metrics, bitmaps }: RawGlyphRange): Buffer {
  const count = metrics.length / NUMBERS_OF_GLYPH;
  const nameBytes = Buffer.from(name);
  const writer = new BackwardWriter(bitmaps.length + nameBytes.length + MAX_OVERHEAD * (count + 1));
  let bitmapEnd = bitmaps.length;
  const writeGlyph = (place: number): void => {
    const number = (offset: number): number => metrics[place * NUMBERS_OF_GLYPH + offset] ?? 0;
    writer.unsigned(GLYPH.advance, number(5));
    writer.signed(GLYPH.top, number(4));
    writer.signed(GLYPH.left, number(3));
    writer.unsigned(GLYPH.height, number(2));
    writer.unsigned(GLYPH.width, number(1));
    // Clients refuse a bitmap that is present but empty.
    if (number(6) > 0) writer.bytes(GLYPH.bitmap, bitmaps.subarray(bitmapEnd - number(6), bitmapEnd));
    bitmapEnd -= number(6);
    writer.unsigned(GLYPH.id, number(0));
  };
  writer.message(GLYPHS.stacks, () => {
    for (let place = count - 1; place >= 0; place--) {
      writer.message(FONTSTACK.glyphs, () => {
        writeGlyph(place);
      });
    }
    writer.bytes(FONTSTACK.range, Buffer.from(range));
    writer.bytes(FONTSTACK.name, nameBytes);
  });
  // A copy, so that the result fills its ArrayBuffer.
  return Buffer.from(new Uint8Array(writer.written).buffer);
}
