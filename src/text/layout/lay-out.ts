// The fourth stage: shaped text broken into lines, and those put in place. It leaves the shaped text as it was.
import { analyzeText } from '../analyze/analyze-text.js';
import { shapeText } from '../shape/shape-text.js';
import type { ParagraphStyle } from '../style/paragraph-style.js';
import type { StyledText } from '../style/styled-text.js';
import { fitText } from './fit.js';
import { frameLines, type Frame } from './frame-lines.js';
import { placeText } from './place-runs.js';
import type { PlacedText } from './placed-text.js';
import { breakLines, startBreaking } from './wrap/break-lines.js';
import { WrapCache } from './wrap/wrap-cache.js';

/** Analyzes and shapes a text, or so many of its paragraphs, ready to be wrapped. */
export const prepare = (styled: StyledText, maxParagraphs: number): WrapCache =>
  new WrapCache(shapeText(analyzeText(styled, maxParagraphs)));

export const frameText = (cache: WrapCache, style: ParagraphStyle): Frame =>
  style.fit
    ? fitText(cache, style, style.fit)
    : frameLines(cache.shaped, style, breakLines(startBreaking(cache, style)));

/** Takes styled text through analysis, shaping and layout. */
export const setText = (styled: StyledText, style: ParagraphStyle): PlacedText =>
  placeText(frameText(prepare(styled, style.maxLines), style));
