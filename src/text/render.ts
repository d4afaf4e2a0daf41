// Text to pixels and to PNG.
import { addon, type Id } from '../addon/addon.js';
import type { Scene } from '../addon/calls/painting.js';
import { checkSignal, runJob } from '../addon/job.js';
import { checkOptions, rangeError, typeError } from '../check/arguments.js';
import type { Face } from '../core/face/face.js';
import { noteGlyphCache } from '../core/face/styled-glyph.js';
import { typedArrayName } from '../host/bytes.js';
import { setText } from './set-text.js';
import { placedOf } from './layout/placed-of.js';
import type { PlacedText, Rectangle } from './layout/placed-text.js';
import { toDisplayList, type DisplayList } from './output/display-list.js';
import {
  IMAGE_KEYS,
  placeInImage,
  resolveCanvas,
  resolveColorChoice,
  scaleSide,
  wantsSmallest,
  type Canvas,
  type GivenRenderOptions,
  type ImageFormat,
  type LayoutImageOptions,
  type PngOptions,
  type RenderPngOptions,
  type RenderTextOptions,
} from './output/render-options.js';
import { boxInImage, packScene, paintScene } from './output/scene.js';
import { LAYOUT_OPTION_KEYS, type RichText } from './style/options.js';
import { resolvePaint } from './style/call-paint.js';
import { NO_PAINT } from './style/paint.js';
import { resolveParagraphStyle } from './style/paragraph-style.js';
import { findMissingFamilies, styleText } from './style/styled-text.js';
import type { TextLayout } from './text-layout.js';

/** Drawn text: plain data, which outlives the fonts. */
export interface TextImage {
  /** In pixels; at least 1. */
  readonly width: number;
  /** In pixels; at least 1. */
  readonly height: number;
  /** What a pixel is. */
  readonly format: ImageFormat;
  /** Rows from the top, without gaps between their bytes. With `into`, a view of that memory. */
  readonly data: Uint8Array;
  /**
   * The lines' box in the image, or the upright box round it. Unless the text is turned, bent or scaled, add its `x`
   * and `y` to a position from {@link layoutText} to find that here.
   */
  readonly textBox: Rectangle;
  /** The whole pixels that are drawn on, which include all that a shadow can reach, or `null` for none. */
  readonly ink: Rectangle | null;
  /** Whether some ink, or the reach of a shadow, lies outside the image. What `clip` hides does not count. */
  readonly clipped: boolean;
  /** The text's size in the layout's pixels per em: the option `size`, or what `fit` found. */
  readonly size: number;
  /** The code points that no font has, ascending. */
  readonly missing: readonly number[];
  /** The names in `family` that no font has, as in {@link TextLayout.missingFamilies}. */
  readonly missingFamilies: readonly string[];
  /** Whether `maxLines` cut text off. */
  readonly truncated: boolean;
  /**
   * Encodes `data`, as it is now, on this thread. The file is lossless, with a palette if 256 colours do.
   *
   * @example
   * ```js
   * const image = renderText('Sold out', { font, size: 32, color: 'white', background: 'crimson', padding: 8 });
   * fs.writeFileSync('badge.png', image.toPng({ compression: 'best' }));
   * ```
   */
  toPng(options?: PngOptions): Buffer;
}

/** A text, taken through all the stages. */
interface Composition {
  readonly placed: PlacedText;
  readonly list: DisplayList;
  readonly canvas: Canvas;
}

const LAYOUT_ONLY_KEYS = LAYOUT_OPTION_KEYS.filter((key) => !IMAGE_KEYS.some((other) => other === key));
const TEXT_KEYS = [...LAYOUT_ONLY_KEYS, ...IMAGE_KEYS, 'into'] as const;
const PNG_KEYS = [...LAYOUT_ONLY_KEYS, ...IMAGE_KEYS, 'signal', 'compression'] as const;
/** The whole bytes of a pixel. */
const CHANNELS: Readonly<Record<ImageFormat, number>> = { rgba: 4, coverage: 1, mono: 0 };

function composeText(text: unknown, given: GivenRenderOptions): Composition {
  const styled = styleText(text, given);
  const canvas = resolveCanvas(given, styled.base.loadFlags);
  const colors = resolveColorChoice(given);
  const { width, height, padding } = canvas;
  const paragraph = resolveParagraphStyle(given, {
    width: width && Math.max(width - padding.left - padding.right, 0),
    height: height && Math.max(height - padding.top - padding.bottom, 0),
  });
  const placed = setText(styled, paragraph);
  return { placed, list: toDisplayList(placed, NO_PAINT, colors, placeInImage(placed, canvas)), canvas };
}

function compose(text: unknown, given: GivenRenderOptions): Composition {
  const placed = placedOf(text);
  if (placed === null) return composeText(text, given);
  const late = LAYOUT_ONLY_KEYS.find((key) => given[key] !== undefined);
  if (late) throw new TypeError(`The option "${late}" cannot change a finished layout; give it to layoutText`);
  const canvas = resolveCanvas(given, placed.styled.base.loadFlags);
  const list = toDisplayList(placed, resolvePaint(given), resolveColorChoice(given), placeInImage(placed, canvas));
  return { placed, list, canvas };
}

const toScene = ({ placed, list, canvas }: Composition): Scene => packScene(list, canvas, placed.styled.limits);

/** Drawing has filled the faces' glyph caches, which the garbage collector must know. */
function noteCaches({ runs }: DisplayList): void {
  let noted: Face | undefined;
  for (const { look } of runs) if (look.font.face !== noted) noteGlyphCache((noted = look.font.face));
}

/** The user's pixels as a plain view. */
function checkTarget(into: unknown, canvas: Canvas, scale: number): Uint8Array {
  if (!ArrayBuffer.isView(into) || !typedArrayName(into)?.startsWith('Uint8')) {
    throw typeError('into', 'a Uint8Array or Uint8ClampedArray', into);
  }
  if (canvas.width === null || canvas.height === null)
    throw new TypeError('Expected width and height to be given with into');
  const [width, height, { format }] = [scaleSide(canvas.width, scale), scaleSide(canvas.height, scale), canvas];
  const length = (format === 'mono' ? Math.ceil(width / 8) : width * CHANNELS[format]) * height;
  if (into.byteLength === length) return new Uint8Array(into.buffer, into.byteOffset, length);
  throw rangeError(
    'the length of into',
    `${String(length)}, for ${String(width)} by ${String(height)} pixels of ${format}`,
    into.byteLength,
  );
}

/**
 * Lays text out as {@link layoutText} does, and draws it on this thread. The faces are left as they were.
 *
 * @throws A `LimitError` past `maxImagePixels` or `maxDrawPixels`, or past a limit on one glyph.
 * @example
 * ```js
 * const image = renderText('Hello', { font: face, size: 32, color: 'navy', padding: 8 });
 * fs.writeFileSync('hello.png', image.toPng());
 * ```
 */
export function renderText(text: RichText, options: RenderTextOptions): TextImage;
/**
 * Draws a layout on this thread.
 *
 * @example
 * ```js
 * const layout = layoutText('Measured first', { font, size: 32 });
 * const { data } = renderText(layout, { format: 'coverage', width: 256, height: 40 });
 * console.log(data.length); // 10240, a byte a pixel
 * ```
 */
export function renderText(
  layout: TextLayout,
  options?: LayoutImageOptions & Pick<RenderTextOptions, 'into'>,
): TextImage;
export function renderText(text: unknown, options: unknown): TextImage {
  const given = checkOptions('render options', options, TEXT_KEYS);
  const composition = compose(text, given);
  const { placed, list, canvas } = composition;
  const into = given.into === undefined ? null : checkTarget(given.into, canvas, list.scale);
  const { data, frame, ink, clipped } = paintScene(toScene(composition), into);
  noteCaches(list);
  const [{ width, height }, { format }] = [frame, canvas];
  const box = boxInImage(list);
  return {
    width,
    height,
    format,
    data,
    textBox: { x: box.x - frame.x, y: box.y - frame.y, width: box.width, height: box.height },
    ink,
    clipped,
    size: placed.size,
    missing: placed.missing,
    missingFamilies: findMissingFamilies(placed.styled),
    truncated: placed.truncated,
    toPng(pngOptions?: PngOptions): Buffer {
      const smallest = wantsSmallest(checkOptions('the PNG options', pngOptions, ['compression']).compression);
      if (data.length === 0) throw new TypeError('The pixels of the image have been transferred away');
      return addon.encodeImage(data, width, height, CHANNELS[format], smallest);
    },
  };
}

/**
 * The image of {@link renderText} as a PNG file, painted and encoded on Node's thread pool. Layout happens before
 * this returns; from then on the faces may be changed or disposed of. Any number of calls can share a face.
 *
 * @example
 * ```js
 * const text = ['Ship it ', { text: 'today', color: 'gold', underline: true }];
 * const shadow = { y: 2, blur: 8, color: '#0008' };
 * fs.writeFileSync('card.png', await renderPng(text, { font: face, size: 48, color: 'teal', shadow }));
 * ```
 */
export function renderPng(text: RichText, options: RenderPngOptions): Promise<Buffer>;
/**
 * A layout as a PNG file, painted and encoded on Node's thread pool.
 *
 * @example
 * ```js
 * const layout = layoutText('Laid out once', { font, size: 32 });
 * for (const color of ['black', 'white']) fs.writeFileSync(`${color}.png`, await renderPng(layout, { color }));
 * ```
 */
export function renderPng(
  layout: TextLayout,
  options?: LayoutImageOptions & Pick<RenderPngOptions, 'signal' | 'compression'>,
): Promise<Buffer>;
export async function renderPng(text: unknown, options: unknown): Promise<Buffer> {
  const given = checkOptions('render options', options, PNG_KEYS);
  const signal = checkSignal(given.signal);
  const smallest = wantsSmallest(given.compression);
  signal?.throwIfAborted();
  const composition = compose(text, given);
  const start = (control: Id): Promise<Buffer> => {
    const { lists, images } = toScene(composition);
    return addon.paintPng(control, lists, images, smallest);
  };
  try {
    return await runJob(start, { signal });
  } finally {
    noteCaches(composition.list);
  }
}
