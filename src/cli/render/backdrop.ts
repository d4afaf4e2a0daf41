// The PNG file that --background names, which the text is drawn on.
import type { Limits } from '../../core/index.js';
import { UsageError } from '../command.js';
import { refuseValue } from '../flags.js';
import type { Values } from './flags.js';
import { readPngFile } from './png-file.js';

export interface Backdrop {
  /** Before `--scale`, as `--width` is. */
  width: number;
  height: number;
  into: Uint8Array | Uint8ClampedArray;
}

/** `null` when the background is no file. */
export async function readBackdrop(values: Values, kind: 'png' | 'svg', limits: Limits): Promise<Backdrop | null> {
  const { background, format = 'rgba', scale = 1 } = values;
  if (typeof background !== 'object' || !('file' in background)) return null;
  const { file } = background;
  if (kind === 'svg') throw new UsageError('--background takes a file only for PNG output');
  if (format !== 'rgba') throw new UsageError(`--background takes no file with --format ${format}`);
  if (scale <= 0) refuseValue('--scale', 'a number above 0', String(scale));
  const image = await readPngFile(file, limits);
  const sideOf = (side: 'width' | 'height'): number => {
    const length = values[side] ?? Math.round(image[side] / scale);
    if (Math.round(length * scale) === image[side]) return length;
    const size = `${file} has ${image.width} by ${image.height} pixels`;
    throw new UsageError(
      values[side] === undefined
        ? `${size}, which --scale ${scale} does not divide`
        : `${size}, and gives the image its size; leave out --${side}, or wrap the text with --max-width`,
    );
  };
  return { width: sideOf('width'), height: sideOf('height'), into: image.data };
}
