// Places a layout in its image, and packs both for the addon.
import type { Scene } from '../../core/addon.js';
import type { Vector } from '../../core/geometry.js';
import { HANDLE } from '../../core/handle.js';
import type { TextAlign } from '../layout-options.js';
import type { PlacedText } from '../placed-text.js';
import type { ResolvedRender } from './options.js';

type Shift = Pick<Vector, 'x' | 'y'>;

/** The addon copies the settings at once, so every scene can use the same array. */
const settings = new Float64Array(28);

/** The share of the spare width that goes left of the lines. */
function horizontalShare(align: TextAlign, placed: PlacedText): number {
  if (align === 'center') return 0.5;
  if (align === 'left' || align === 'right') return Number(align === 'right');
  return Number((align === 'end') !== (placed.lines[0]?.direction === 'rtl'));
}

/** Where the layout's top left goes, along each side of the image that is given. The addon fits the others. */
export function placeInImage(placed: PlacedText, options: ResolvedRender): Shift {
  const { width, height, padding, layout, verticalShare } = options;
  const spareWidth = (width ?? 0) - padding.left - padding.right - placed.width;
  const spareHeight = (height ?? 0) - padding.top - padding.bottom - placed.height;
  return {
    x: width === null ? 0 : padding.left + spareWidth * horizontalShare(layout.align, placed),
    y: height === null ? 0 : padding.top + spareHeight * verticalShare,
  };
}

/** Valid until the next call. */
export function packScene(placed: PlacedText, shift: Shift, options: ResolvedRender): Scene {
  const { layout, stroke, padding } = options;
  const { fonts, limits } = layout;
  // prettier-ignore
  settings.set([
    shift.x, shift.y,
    layout.size, layout.slant, layout.bold, layout.loadFlags, stroke.width, stroke.lineJoin,
    Number(options.colorGlyphs), options.palette, options.color, stroke.color, options.background, options.gamma,
    Number(options.subpixel), Number(options.format === 'coverage'),
    options.width ?? 0, Math.max(placed.width, 0), padding.left, padding.right,
    options.height ?? 0, Math.max(placed.height, 0), padding.top, padding.bottom,
    limits.maxImagePixels, limits.maxPaintDepth, limits.maxPaintNodes, limits.maxPaintPixels,
  ]);
  const faces = fonts.map(({ face }) => face[HANDLE].id);
  const coordinates = fonts.map((font) => font.coordinates);
  return [faces, coordinates, placed.slots, placed.glyphs, placed.x, placed.y, settings];
}
