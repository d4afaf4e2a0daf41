// Shaping with a set, which says beforehand which font each grapheme comes from, so that no other file is opened.
import { boundaryFrom } from '../analyze/graphemes.js';
import { ANY_FONT, type FontChain, type Owner } from '../style/supply.js';
import { shapeByCharacter, startsMongolianSuffix } from './fallback.js';
import type { FontStack } from './font-stack.js';
import { part, shapeRun, type Run, type Stretch } from './run.js';

/** The owner of the grapheme between two string indices. */
export function ownerAt(chain: FontChain, text: string, start: number, end: number): Owner {
  if (end > start + 1) return chain.ownerOf(text.slice(start, end));
  return chain.ownerOfCharacter(text.charCodeAt(startsMongolianSuffix(text, start) ? end : start));
}

/** Adds the runs of a stretch to `runs`. */
export function shapeByOwner(stretch: Stretch, stack: FontStack, chain: FontChain, runs: Run[]): void {
  const { styled, graphemes } = stretch.source;
  let { start } = stretch;
  let current: Owner = ANY_FONT;
  const shapeUpTo = (end: number): void => {
    const piece = part(stretch, start, end);
    if (current === null) shapeByCharacter(piece, stack, stack.boxes, runs);
    else runs.push(shapeRun(piece, current === ANY_FONT ? stack.primary : stack.styled(current)));
    start = end;
  };
  for (let index = start; index < stretch.end;) {
    const next = Math.min(boundaryFrom(graphemes, index + 1), stretch.end);
    const owner = ownerAt(chain, styled.text, index, next);
    if (owner !== current && owner !== ANY_FONT) {
      if (current !== ANY_FONT) shapeUpTo(index);
      current = owner;
    }
    index = next;
  }
  shapeUpTo(stretch.end);
}
