// Small results share a buffer, as Node's Buffers do: a buffer of its own costs a third as much as shaping a line.
import { markAsUntransferable } from 'node:worker_threads';

const SLAB_BYTES = 1 << 15;
let slab = new ArrayBuffer(0);
let used = 0;

/** Zeroed bytes, aligned for any typed array, that nothing else is given. */
export function reserve(bytes: number): { buffer: ArrayBuffer; offset: number } {
  if (bytes > SLAB_BYTES / 4) return { buffer: new ArrayBuffer(bytes), offset: 0 };
  if (used + bytes >= slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    markAsUntransferable(slab);
    used = 0;
  }
  const offset = used;
  used += Math.ceil(bytes / 8) * 8;
  return { buffer: slab, offset };
}
