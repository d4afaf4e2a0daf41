// The one owner of the memory that setting text uses again and again. No layout or prepared text refers to any of it.
import { createPool } from '../../host/host.js';

/** Room that is asked for beyond this many numbers is not kept. */
const KEPT_NUMBERS = 2 ** 16;
const POOL_BYTES = 2 ** 15;

class LayoutContext {
  #numbers = new Float64Array(0);
  #pool = new ArrayBuffer(0);
  #pooled = 0;

  /** At least so many numbers for one call of the addon. They may hold anything, and the next call gets them too. */
  scratch(length: number): Float64Array {
    if (length <= this.#numbers.length) return this.#numbers;
    if (length > KEPT_NUMBERS) return new Float64Array(length);
    return (this.#numbers = new Float64Array(Math.min(2 * length, KEPT_NUMBERS)));
  }

  /**
   * Room for a result of `shape`. Small ones share a buffer, as Node's Buffers do, since one of its own would add a
   * third to the `shape` benchmark.
   */
  reserve(bytes: number): { buffer: ArrayBuffer; offset: number } {
    if (bytes > POOL_BYTES / 4) return { buffer: new ArrayBuffer(bytes), offset: 0 };
    if (this.#pooled + bytes >= this.#pool.byteLength) {
      this.#pool = createPool(POOL_BYTES) ?? new ArrayBuffer(bytes);
      this.#pooled = 0;
    }
    const offset = this.#pooled;
    this.#pooled += bytes;
    return { buffer: this.#pool, offset };
  }

  /** Moves the end of the last reservation to the end of what was written there. */
  trim(buffer: ArrayBuffer, end: number): void {
    // Without a pool, each reservation has a buffer that no other may share.
    if (buffer === this.#pool && buffer.byteLength === POOL_BYTES) this.#pooled = end;
  }
}

export const layoutContext = new LayoutContext();
