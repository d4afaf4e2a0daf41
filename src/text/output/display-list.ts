// The fifth stage: what to draw, and with which paint. Pixels, SVG, paths and ink bounds all read it.
import type { Point } from '../../core/glyph/geometry.js';
import type { PlacedText } from '../layout/placed-text.js';
import { NO_PAINT, type PartialPaint } from '../style/paint.js';
import { isSingular, placementMatrix } from './affine.js';
import { roundBackgrounds } from './backgrounds.js';
import { boundsOf } from './bounds.js';
import { findRules } from './find-rules.js';
import { completePaint, OWN_COLORS, paintRuns, PaintResolver } from './glyph-runs.js';
import type { DisplayList, ImageBox } from './list.js';
import { bentBounds, followPath } from './on-path/follow.js';
import { Track } from './on-path/track.js';
import { withSpanAreas } from './span-areas.js';

export type { DisplayList, ImageBox };

const TOP_LEFT: Point = { x: 0, y: 0 };
const NOTHING = { runs: [], rules: [], images: [], shapes: [] };

function findImages({ boxes }: PlacedText): ImageBox[] {
  return boxes.flatMap(({ x, y, width, height, image }) =>
    image !== null && width > 0 && height > 0 ? [{ x, y, width, height, image, turn: 0 }] : [],
  );
}

/**
 * `over` is the paint and placement of the call that draws. It replaces what the layout's options set, and not what its
 * spans did. `aligned` is where padding and alignment put the layout's top left, before `scale`.
 */
export function toDisplayList(
  placed: PlacedText,
  over: PartialPaint = NO_PAINT,
  colors = OWN_COLORS,
  aligned = TOP_LEFT,
): DisplayList {
  const { root, vertical } = placed.styled;
  const base = completePaint(over, completePaint(root.paint));
  const resolver = new PaintResolver(placed.styled, base, colors);
  const { runs, glyphs, x, y } = paintRuns(placed, resolver);
  const straight: DisplayList = {
    runs,
    glyphs,
    x,
    y,
    turns: null,
    clusters: placed.clusters,
    base,
    vertical,
    rules: findRules(placed, resolver),
    images: findImages(placed),
    shapes: NOTHING.shapes,
    box: { x: 0, y: 0, width: placed.width, height: placed.height },
    origin: aligned,
    matrix: null,
    scale: 1,
    opacity: 1,
    clip: null,
  };
  const placement = root.paint.placement ? { ...root.paint.placement, ...over.placement } : over.placement;
  const track = placement?.path && new Track(placed, placement.path);
  const painted = withSpanAreas(straight, placed, track ? (boxes) => bentBounds(boxes, track) : boundsOf);
  const list = track ? followPath(painted, placed, track) : roundBackgrounds(painted);
  if (!placement) return list;
  const { scale = 1, opacity = 1, clip = null } = placement;
  const origin = { x: placement.x ?? aligned.x, y: placement.y ?? aligned.y };
  const matrix = placementMatrix(placement, list.box, origin);
  return {
    ...list,
    ...(placement.transform && isSingular(placement.transform) ? NOTHING : null),
    origin,
    matrix,
    scale,
    opacity,
    clip,
  };
}
