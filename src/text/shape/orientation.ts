// Which graphemes stand upright in vertical writing, and which lie on their side (UAX #50).
import { boundaryFrom } from '../analyze/graphemes.js';
import { Orientation, ORIENTATION_STRETCHES } from '../analyze/orientation-data.js';
import { lazyPattern } from '../analyze/pattern.js';
import { decodeStretches } from '../analyze/stretches.js';
import type { FontStack } from './font-stack.js';
import { Direction, glyphIndexOf, shapeAlone } from './shaped-glyphs.js';
import type { Stretch } from './run.js';

/** A grapheme in an enclosing mark, such as a keycap, is upright whatever it holds. */
const ENCLOSED = lazyPattern(String.raw`\p{Me}`);

let orientations: ArrayLike<Orientation> | undefined;

/** Whether shaping from the top down gives a character another glyph. */
function hasVerticalForm(stack: FontStack, code: number): boolean {
  const font = stack.firstWith(code);
  if (font === null) return false;
  const [across, down] = [Direction.LeftToRight, Direction.TopToBottom].map((direction) => {
    const { glyphs, first, last } = shapeAlone(font, font.style, String.fromCodePoint(code), direction);
    return first < last ? glyphIndexOf(glyphs, first) : 0;
  });
  return across !== down;
}

function isUpright(stack: FontStack, text: string, start: number, end: number): boolean {
  const code = text.codePointAt(start) ?? 0;
  orientations ??= decodeStretches(ORIENTATION_STRETCHES);
  const orientation = orientations[code];
  if (orientation === Orientation.Upright) return true;
  if (orientation === Orientation.Rotated) return end - start > 1 && ENCLOSED().test(text.slice(start, end));
  const known = (stack.verticalForms ??= new Map<number, boolean>());
  if (!known.has(code)) known.set(code, hasVerticalForm(stack, code));
  return known.get(code) === true;
}

/** The longest start of a stretch that has one orientation. */
export function orientedStart(stack: FontStack, stretch: Stretch): Stretch {
  const { styled, graphemes } = stretch.source;
  let end = boundaryFrom(graphemes, stretch.start + 1);
  const upright = isUpright(stack, styled.text, stretch.start, end);
  while (end < stretch.end) {
    const next = boundaryFrom(graphemes, end + 1);
    if (isUpright(stack, styled.text, end, next) !== upright) break;
    end = next;
  }
  return { ...stretch, end: Math.min(end, stretch.end), upright };
}
