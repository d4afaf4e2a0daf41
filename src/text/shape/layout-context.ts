// The one owner of the memory that setting text uses again and again. No layout or prepared text holds on to it.
import { createPool } from '../../host/host.js';

/** Room that is asked for beyond this many numbers is not kept. */
const KEPT_NUMBERS = 2 ** 16;
const POOL_NUMBERS = 2 ** 12;

/** Memory to write into, from `offset` on. It has both forms, since a typed array is slow to give its buffer. */
interface Room {
  readonly buffer: ArrayBuffer;
  readonly numbers: Float64Array;
  /** The numbers that are taken. Whoever writes moves it on. */
  offset: number;
}

const toRoom = (buffer: ArrayBuffer): Room => ({ buffer, numbers: new Float64Array(buffer), offset: 0 });

class LayoutContext {
  #numbers = new Float64Array(0);
  #pool = toRoom(new ArrayBuffer(0));

  /** At least so many numbers for one call of the addon. They may hold anything, and the next call gets them too. */
  scratch(length: number): Float64Array {
    if (length <= this.#numbers.length) return this.#numbers;
    if (length > KEPT_NUMBERS) return new Float64Array(length);
    return (this.#numbers = new Float64Array(Math.min(2 * length, KEPT_NUMBERS)));
  }

  /**
   * Room for shaped glyphs. Short runs share a pool, as Node's Buffers do: a buffer for each would add a third to the
   * `shape` benchmark, and a tenth to a line in `layout`. A pool goes when its last run does.
   */
  reserve(length: number): Room {
    if (this.#pool.offset + length <= this.#pool.numbers.length) return this.#pool;
    const pool = length > POOL_NUMBERS / 4 ? null : createPool(8 * POOL_NUMBERS);
    return pool === null ? toRoom(new ArrayBuffer(8 * length)) : (this.#pool = toRoom(pool));
  }

  /** Frees the numbers from `start` up to `end`, if they are the latest of the pool. Nothing may read them again. */
  takeBack(numbers: Float64Array, start: number, end: number): void {
    if (numbers === this.#pool.numbers && end === this.#pool.offset) this.#pool.offset = start;
  }

  /** So many zeroed numbers: from the pool, unless they are to be kept. */
  allocate(length: number, isKept: boolean): Float64Array {
    if (isKept) return new Float64Array(length);
    const room = this.reserve(length);
    const start = room.offset;
    room.offset += length;
    return room.numbers.subarray(start, room.offset).fill(0);
  }
}

export const layoutContext = new LayoutContext();
