// The warnings of text that does not fit.
import { LimitError } from '../../core/index.js';
import { renderText, type LayoutOptions, type TextImage, type TextLayout } from '../../text/index.js';
import { warn } from '../command.js';
import type { Values } from './flags.js';
import { readPaint, readPlacement } from './options.js';

/** The text without its shadows, whose faint ends nobody misses. `null` for an SVG that is too large for pixels. */
function drawCoverage(layout: TextLayout, values: Values): TextImage | null {
  try {
    return renderText(layout, { ...readPaint(values), ...readPlacement(values), shadow: null, format: 'coverage' });
  } catch (error) {
    if (error instanceof LimitError) return null;
    throw error;
  }
}

/** The edges of the image that a whole pixel or more of upright text lies beyond. */
function measureCuts(layout: TextLayout, { textBox, width, height }: TextImage, values: Values): string[] {
  const ink = layout.getInkBounds();
  if (ink === null) return [];
  // Only a layout that is fitted by its ink has the strokes.
  const stroke = values.fitBounds === 'ink' ? 0 : (values.stroke?.at(-1)?.width ?? values.strokeWidth ?? 0);
  const [left, top] = [textBox.x + ink.x, textBox.y + ink.y];
  return Object.entries({ top: -top, bottom: top + ink.height - height, left: -left, right: left + ink.width - width })
    .filter(([, pixels]) => pixels + stroke >= 1)
    .map(([edge, pixels]) => `${Math.ceil(pixels + stroke)} px at the ${edge}`);
}

function findCuts({ ink, width, height }: TextImage): string[] {
  if (ink === null) return ['all of it'];
  const gaps = { top: ink.y, bottom: height - ink.y - ink.height, left: ink.x, right: width - ink.x - ink.width };
  const edges = Object.entries(gaps).flatMap(([edge, gap]) => (gap === 0 ? `at the ${edge}` : []));
  return edges.length > 0 ? edges : ['in part'];
}

export function warnOfOverflow(layout: TextLayout, { fit, writingMode }: LayoutOptions, values: Values): void {
  const height = writingMode === 'vertical-rl' ? layout.width : layout.height;
  if (fit && (layout.truncated || Math.floor(height) > (fit.maxHeight ?? Infinity))) {
    warn(`the text does not fit even at ${layout.size} px`);
    return;
  }
  // A side that is not given grows to hold the text.
  const image = (values.width ?? values.height) === undefined ? null : drawCoverage(layout, values);
  if (!image?.clipped) return;
  const { rotate, transform, scale, clip, path, pathRadius, background } = values;
  const isUpright = (rotate ?? transform ?? scale ?? clip ?? path ?? pathRadius) === undefined;
  const cuts = isUpright ? measureCuts(layout, image, values) : findCuts(image);
  if (cuts.length === 0) return;
  const isSized = typeof background === 'object' && 'file' in background;
  const isMoved = !isUpright || (values.x ?? values.y) !== undefined;
  const room = isSized ? 'lower --size' : 'enlarge --width or --height';
  const remedy = isMoved ? `move it, or ${room}` : fit ? 'add --padding' : `${room}, or add --fit or --padding`;
  warn(`the text is cut off by the image, ${cuts.join(' and ')}; ${remedy}`);
}
