// Fits a text with all that it paints. Layout knows no ink, so this asks it again with less room.
import { fitText } from './layout/fit.js';
import type { Frame } from './layout/frame-lines.js';
import { placeText } from './layout/place-runs.js';
import type { WrapCache } from './layout/wrap/wrap-cache.js';
import { toDisplayList } from './output/display-list.js';
import { Bounds, layoutInkBounds } from './output/ink.js';
import type { Fit, ParagraphStyle } from './style/paragraph-style.js';

/** Whole pixels. */
type Insets = readonly [left: number, top: number, right: number, bottom: number];

/** Other line breaks bring other letters to the edges, but seldom more than once. */
const MAX_ROUNDS = 6;
/** Drawing moves a baseline by up to this much, to a whole pixel. */
const SNAP = 0.5;
/** Placement changes no layout. */
const STRAIGHT = { placement: { path: null, transform: null } };

/** How far the ink reaches past the lines on each side, or as far as `least` if that is more. */
function overhangOf(frame: Frame, least: Insets): Insets {
  const lines = new Bounds();
  for (const line of frame.lines) lines.add(line);
  const [box, ink] = [lines.rectangle, layoutInkBounds(toDisplayList(placeText(frame), STRAIGHT))];
  if (box === null || ink === null) return least;
  const reach = [
    box.x - ink.x,
    box.y - ink.y,
    ink.x + ink.width - box.x - box.width,
    ink.y + ink.height - box.y - box.height,
  ];
  return least.map((inset, side) => Math.max(inset, Math.ceil((reach[side] ?? 0) + SNAP))) as unknown as Insets;
}

function inset(frame: Frame, [left, top, right, bottom]: Insets): Frame {
  const across = frame.shaped.analysis.styled.vertical ? left : top;
  const lines = frame.lines.map((line) => ({
    ...line,
    x: line.x + left,
    y: line.y + top,
    baseline: line.baseline + across,
  }));
  return { ...frame, lines, width: left + frame.width + right, height: top + frame.height + bottom };
}

export function fitInk(cache: WrapCache, style: ParagraphStyle, fit: Fit): Frame {
  const { vertical } = cache.shaped.analysis.styled;
  let insets: Insets = [0, 0, 0, 0];
  for (let round = 1; ; round++) {
    const [sides, ends] = [insets[0] + insets[2], insets[1] + insets[3]];
    const maxWidth = Math.max(style.maxWidth - (vertical ? ends : sides), 0);
    const maxHeight = Math.max(fit.maxHeight - (vertical ? sides : ends), 0);
    const frame = fitText(cache, { ...style, maxWidth }, { ...fit, maxHeight });
    const needed = overhangOf(frame, insets);
    if (round === MAX_ROUNDS || needed.every((pixels, side) => pixels === insets[side])) return inset(frame, insets);
    insets = needed;
  }
}
