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
  wantsSmallest,
  type Canvas,
  type GivenRenderOptions,
  type ImageFormat,
  type LayoutImageOptions,
  type PngOptions,
  type RenderPngOptions,
  type RenderTextOptions,
} from './output/render-options.js';
import { packScene, paintScene } from './output/scene.js';
import { LAYOUT_OPTION_KEYS, type RichText } from './style/options.js';
import { NO_PAINT, resolvePaint } from './style/paint.js';
import { resolveParagraphStyle } from './style/paragraph-style.js';
import { styleText } from './style/styled-text.js';
import type { TextLayout } from './text-layout.js';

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
  /** The whole pixels that are drawn on, which include all that a shadow can reach, or `null` for none. */
  readonly ink: Rectangle | null;
  /** The code points that no font has, ascending. */
  readonly missing: readonly number[];
  /** Whether `maxLines` cut text off. */
  readonly truncated: boolean;
  /** Encodes `data`, as it is now, on this thread. The file is lossless, with a palette if 256 colours do. */
  toPng(options?: PngOptions): Buffer;
}

/** A text, taken through all the stages. */
interface Composition {
  readonly placed: PlacedText;
  readonly list: DisplayList;
  readonly canvas: Canvas;
  /** Where the lines go, along each side of the image that is given. The addon fits the others. */
  readonly textBox: Rectangle;
}

const LAYOUT_ONLY_KEYS = LAYOUT_OPTION_KEYS.filter((key) => !IMAGE_KEYS.some((other) => other === key));
const TEXT_KEYS = [...LAYOUT_ONLY_KEYS, ...IMAGE_KEYS, 'into'] as const;
const PNG_KEYS = [...LAYOUT_ONLY_KEYS, ...IMAGE_KEYS, 'signal', 'compression'] as const;
const CHANNELS: Readonly<Record<ImageFormat, number>> = { rgba: 4, coverage: 1 };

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
  return { placed, list: toDisplayList(placed, NO_PAINT, colors), canvas, textBox: placeInImage(placed, canvas) };
}

function compose(text: unknown, given: GivenRenderOptions): Composition {
  const placed = placedOf(text);
  if (placed === null) return composeText(text, given);
  const late = LAYOUT_ONLY_KEYS.find((key) => given[key] !== undefined);
  if (late) throw new TypeError(`The option "${late}" cannot change a finished layout; give it to layoutText`);
  const canvas = resolveCanvas(given, placed.styled.base.loadFlags);
  const list = toDisplayList(placed, resolvePaint(given), resolveColorChoice(given));
  return { placed, list, canvas, textBox: placeInImage(placed, canvas) };
}

const toScene = ({ placed, list, canvas, textBox }: Composition): Scene =>
  packScene(list, textBox, canvas, placed.styled.limits);

/** Drawing has filled the faces' glyph caches, which the garbage collector must know. */
function noteCaches({ runs }: DisplayList): void {
  let noted: Face | undefined;
  for (const { look } of runs) if (look.font.face !== noted) noteGlyphCache((noted = look.font.face));
}

/** The user's pixels as a plain view. */
function checkTarget(into: unknown, { width, height, format }: Canvas): Uint8Array {
  if (!ArrayBuffer.isView(into) || !typedArrayName(into)?.startsWith('Uint8')) {
    throw typeError('into', 'a Uint8Array or Uint8ClampedArray', into);
  }
  if (width === null || height === null) throw new TypeError('Expected width and height to be given with into');
  const length = width * height * CHANNELS[format];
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
/** Draws a layout on this thread. */
export function renderText(
  layout: TextLayout,
  options?: LayoutImageOptions & Pick<RenderTextOptions, 'into'>,
): TextImage;
export function renderText(text: unknown, options: unknown): TextImage {
  const given = checkOptions('render options', options, TEXT_KEYS);
  const composition = compose(text, given);
  const { placed, list, canvas, textBox } = composition;
  const into = given.into === undefined ? null : checkTarget(given.into, canvas);
  const { data, frame, ink } = paintScene(toScene(composition), into);
  noteCaches(list);
  const [{ width, height }, { format }] = [frame, canvas];
  return {
    width,
    height,
    format,
    data,
    textBox: { x: textBox.x - frame.x, y: textBox.y - frame.y, width: placed.width, height: placed.height },
    ink,
    missing: placed.missing,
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
/** A layout as a PNG file, painted and encoded on Node's thread pool. */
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
