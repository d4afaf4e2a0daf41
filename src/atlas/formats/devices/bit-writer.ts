/** A stream of bits, with the first in the high bit of the first byte. */
export class BitWriter {
  readonly #bytes: Uint8Array;
  #length = 0;

  constructor(mostBits: number) {
    this.#bytes = new Uint8Array(Math.ceil(mostBits / 8));
  }

  /** In bits. */
  get length(): number {
    return this.#length;
  }

  /** Appends the low `count` bits of a value, up to 24. A negative one is in two's complement. */
  write(value: number, count: number): void {
    let bits = ((value & ((1 << count) - 1)) << (32 - count)) >>> (this.#length & 7);
    for (let at = this.#length >>> 3; bits !== 0; bits <<= 8) (this.#bytes[at++] as number) |= bits >>> 24;
    this.#length += count;
  }

  /** Appends the first `count` bits of another stream. */
  append(bytes: Uint8Array, count: number): void {
    for (let at = 0; 8 * at < count; at++) {
      const taken = Math.min(8, count - 8 * at);
      this.write((bytes[at] as number) >> (8 - taken), taken);
    }
  }

  /** What is written, with zeros up to the end of its last byte. */
  finish(): Uint8Array {
    return this.#bytes.slice(0, Math.ceil(this.#length / 8));
  }
}
