// Takes styled text through the stages up to layout, which leaves the shaped text as it was.
import { analyzeText } from './analyze/analyze-text.js';
import { shapeText } from './shape/shape-text.js';
import type { ParagraphStyle } from './style/paragraph-style.js';
import type { StyledText } from './style/styled-text.js';
import { fitInk } from './fit-ink.js';
import { fitText } from './layout/fit.js';
import { frameLines, type Frame } from './layout/frame-lines.js';
import { placeText } from './layout/place-runs.js';
import type { PlacedText } from './layout/placed-text.js';
import { breakLines, startBreaking } from './layout/wrap/break-lines.js';
import { WrapCache } from './layout/wrap/wrap-cache.js';

/** Analyzes and shapes a text, or so many of its paragraphs, ready to be wrapped. */
export const prepare = (styled: StyledText, maxParagraphs: number): WrapCache =>
  new WrapCache(shapeText(analyzeText(styled, maxParagraphs)));

export function frameText(cache: WrapCache, style: ParagraphStyle): Frame {
  if (style.fit) return (style.fit.countsInk ? fitInk : fitText)(cache, style, style.fit);
  return frameLines(cache.shaped, style, breakLines(startBreaking(cache, style)));
}

/** Takes styled text through analysis, shaping and layout. */
export const setText = (styled: StyledText, style: ParagraphStyle): PlacedText =>
  placeText(frameText(prepare(styled, style.maxLines), style));
