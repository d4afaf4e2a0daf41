// The one owner of the memory that setting text uses again and again. No layout or prepared text holds on to it.
import { createPool } from '../../host/host.js';

/** Room that is asked for beyond this many numbers is not kept. */
const KEPT_NUMBERS = 2 ** 16;
const POOL_NUMBERS = 2 ** 12;

class LayoutContext {
  #numbers = new Float64Array(0);
  #pool = new Float64Array(0);
  #pooled = 0;

  /** At least so many numbers for one call of the addon. They may hold anything, and the next call gets them too. */
  scratch(length: number): Float64Array {
    if (length <= this.#numbers.length) return this.#numbers;
    if (length > KEPT_NUMBERS) return new Float64Array(length);
    return (this.#numbers = new Float64Array(Math.min(2 * length, KEPT_NUMBERS)));
  }

  /**
   * Room for shaped glyphs, from `offset` on. Short runs share a pool, as Node's Buffers do: a buffer for each would
   * add a third to the `shape` benchmark, and a tenth to a line in `layout`. A pool goes when its last run does.
   */
  reserve(length: number): { numbers: Float64Array<ArrayBuffer>; offset: number } {
    if (this.#pooled + length > this.#pool.length) {
      const pool = length > POOL_NUMBERS / 4 ? null : createPool(8 * POOL_NUMBERS);
      if (pool === null) return { numbers: new Float64Array(length), offset: 0 };
      this.#pool = new Float64Array(pool);
      this.#pooled = 0;
    }
    return { numbers: this.#pool, offset: this.#pooled };
  }

  /** So many zeroed numbers: from the pool, unless they are to be kept. */
  allocate(length: number, isKept: boolean): Float64Array {
    if (isKept) return new Float64Array(length);
    const { numbers, offset } = this.reserve(length);
    this.commit(numbers, offset + length);
    return numbers.subarray(offset, offset + length).fill(0);
  }

  /** Says where what was written into the last reservation ends. */
  commit(numbers: Float64Array, end: number): void {
    if (numbers === this.#pool) this.#pooled = end;
  }
}

export const layoutContext = new LayoutContext();
