// Apart from paint.ts, so that atlases, which have paint and no placement, do not load the reader of SVG paths.
import type { PaintOptions } from './paint-options.js';
import { inheritPaint, NO_PAINT, type PartialPaint } from './paint.js';
import type { PlacementOptions } from './placement-options.js';
import { resolvePlacement } from './placement.js';

/** The paint and the placement that a call's options set. */
export function resolvePaint(
  given: Partial<Record<keyof PaintOptions | keyof PlacementOptions, unknown>>,
): PartialPaint {
  const paint = inheritPaint(given, NO_PAINT, '');
  const placement = resolvePlacement(given);
  return placement === null ? paint : { ...paint, placement };
}
