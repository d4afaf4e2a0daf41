import { types } from 'node:util';
import { addon } from '../../core/addon.js';
import { checkOptions, rangeError, typeError } from '../../core/check.js';
import { checkSignal, runJob } from '../../core/job.js';
import { results } from '../../core/results.js';
import { placeText } from '../place-text.js';
import type { Rectangle } from '../placed-text.js';
import {
  RENDER_OPTION_KEYS,
  resolveRenderOptions,
  type ImageFormat,
  type RenderPngOptions,
  type RenderTextOptions,
  type ResolvedRender,
} from './options.js';
import { packScene, placeInImage } from './scene.js';

/** Drawn text: plain data, which outlives the fonts. */
export interface TextImage {
  /** In pixels; at least 1. */
  readonly width: number;
  /** In pixels; at least 1. */
  readonly height: number;
  /** What a pixel is. */
  readonly format: ImageFormat;
  /** Rows from the top, without gaps. With `into`, a view of that memory. */
  readonly data: Uint8Array;
  /** The lines' box in the image. Add its `x` and `y` to a position from {@link layoutText} to find it here. */
  readonly textBox: Rectangle;
  /** The whole pixels that glyphs and their stroke touch, or `null` for none. */
  readonly ink: Rectangle | null;
  /** The code points that no font has, ascending. */
  readonly missing: readonly number[];
  /** Whether `maxLines` cut text off. */
  readonly truncated: boolean;
  /** Encodes `data`, as it is now, on this thread. The file is lossless, with a palette if 256 colours do. */
  toPng(): Buffer;
}

const TEXT_KEYS = [...RENDER_OPTION_KEYS, 'into'] as const;
const PNG_KEYS = [...RENDER_OPTION_KEYS, 'signal'] as const;
const CHANNELS: Readonly<Record<ImageFormat, number>> = { rgba: 4, coverage: 1 };

/** The user's pixels as a plain view. */
function checkTarget(into: unknown, { width, height, format }: ResolvedRender): Uint8Array {
  if (!types.isUint8Array(into) && !types.isUint8ClampedArray(into)) {
    throw typeError('into', 'a Uint8Array or Uint8ClampedArray', into);
  }
  if (width === null || height === null) throw new TypeError('Expected width and height to be given with into');
  const length = width * height * CHANNELS[format];
  if (into.length === length) return new Uint8Array(into.buffer, into.byteOffset, length);
  throw rangeError(
    'the length of into',
    `${String(length)}, for ${String(width)} by ${String(height)} pixels of ${format}`,
    into.length,
  );
}

/**
 * Lays text out as {@link layoutText} does, and draws it on this thread. The faces are left as they were.
 *
 * @throws A `LimitError` past `maxImagePixels`, or past a limit on one glyph.
 * @example
 * ```js
 * const image = renderText('Hello', { font: face, size: 32, color: 'navy', padding: 8 });
 * fs.writeFileSync('hello.png', image.toPng());
 * ```
 */
export function renderText(text: string, options: RenderTextOptions): TextImage {
  const given = checkOptions('render options', options, TEXT_KEYS);
  const resolved = resolveRenderOptions(given);
  const into = given.into === undefined ? null : checkTarget(given.into, resolved);
  const placed = placeText(text, resolved.layout);
  const shift = placeInImage(placed, resolved);
  const data = addon.paintText(packScene(placed, shift, resolved), into);
  const [left = 0, top = 0, right = 0, bottom = 0, inkLeft = 0, inkTop = 0, inkRight = 0, inkBottom = 0] = results;
  const [width, height, { format }] = [right - left, bottom - top, resolved];
  return {
    width,
    height,
    format,
    data,
    textBox: { x: shift.x - left, y: shift.y - top, width: placed.width, height: placed.height },
    ink:
      inkRight > inkLeft
        ? { x: inkLeft - left, y: inkTop - top, width: inkRight - inkLeft, height: inkBottom - inkTop }
        : null,
    missing: placed.missing,
    truncated: placed.truncated,
    toPng(): Buffer {
      if (data.length === 0) throw new TypeError('The pixels of the image have been transferred away');
      return addon.encodeImage(data, width, height, CHANNELS[format]);
    },
  };
}

/**
 * The image of {@link renderText} as a PNG file, painted and encoded on Node's thread pool. Layout happens before
 * this returns; from then on the faces may be changed or disposed of. Any number of calls can share a face.
 */
export async function renderPng(text: string, options: RenderPngOptions): Promise<Buffer> {
  const given = checkOptions('render options', options, PNG_KEYS);
  const signal = checkSignal(given.signal);
  const resolved = resolveRenderOptions(given);
  return runJob(
    (control) => {
      const placed = placeText(text, resolved.layout);
      return addon.paintPng(control, packScene(placed, placeInImage(placed, resolved), resolved));
    },
    { signal },
  );
}
