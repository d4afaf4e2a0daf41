// Finds the largest size at which a text is whole. Shaped text serves to estimate every other size, since a smaller
// text wraps as a wider line does; so it is shaped again only at the size that is found.
import { rangeError } from '../../check/arguments.js';
import { checkPixelSize } from '../../core/face/size.js';
import { shapeText } from '../shape/shape-text.js';
import type { Fit, ParagraphStyle } from '../style/paragraph-style.js';
import { resizeText, type StyledText } from '../style/styled-text.js';
import { isHinted } from '../style/text-style.js';
import { frameLines, type Frame } from './frame-lines.js';
import { LineExtents } from './line-extents.js';
import { breakLines, goesOn, startBreaking } from './wrap/break-lines.js';
import { LineBreaker, type Breaking } from './wrap/line-breaker.js';
import { Ending, overflows, TOLERANCE, type Line } from './wrap/line.js';
import { WrapCache } from './wrap/wrap-cache.js';

/** Sizes are tried in these parts of a pixel, but hinted ones in whole pixels. */
const STEPS_PER_PIXEL = 8;
/** Hinting, optical sizes and strikes can make estimates wrong. After so many, the search halves its range instead. */
const MAX_ESTIMATES = 4;
/** FreeType draws no em of fewer pixels. */
const LEAST_DRAWN_SIZE = 0.5;

const isWhole = (line: Line, maxWidth: number): boolean =>
  line.ending !== Ending.Cut && line.ending !== Ending.Ellipsis && !overflows(line, maxWidth);

/**
 * Estimates whether a text would fit if it were smaller by a factor, or its room larger. Making the lines instead
 * would add a seventh to `fit` in the `layout` benchmark.
 */
function wouldFit(
  { cache, style, additions, hyphenator }: Breaking,
  extents: LineExtents,
  maxHeight: number,
  factor: number,
): boolean {
  const { analysis, runs } = cache.shaped;
  const maxWidth = style.maxWidth * factor;
  const breaking = {
    cache,
    style: style.indent === 0 ? style : { ...style, indent: style.indent * factor },
    additions,
    hyphenator,
  };
  let room = maxHeight * factor + TOLERANCE;
  let count = 0;
  for (let place = 0; place < runs.length; place++) {
    const breaker = new LineBreaker(breaking, place);
    let { start } = breaker.paragraph;
    do {
      const found = breaker.estimateBreak(start, maxWidth);
      if (found === null) return false;
      if (room < Infinity) room -= extents.estimate(runs[place] ?? [], start, found).height;
      if (room < 0) return false;
      start = found.end;
      if (++count === style.maxLines) return !goesOn(analysis.styled.text, start);
    } while (start < breaker.paragraph.end);
  }
  return true;
}

/** The last of the steps from `low` to `high` that passes a test which those before it pass too, or else `low`. */
function lastPassing(low: number, high: number, passes: (step: number) => boolean): number {
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The sizes between which a text is fitted. At the least one its smallest span can still be drawn. */
function sizeRange({ base, ranges, limits }: StyledText, fit: Fit): [least: number, most: number] {
  const most = fit.maxSize ?? base.size;
  const wanted = fit.minSize ?? Math.min(1, most);
  if (wanted > most) {
    throw rangeError(
      'fit.minSize',
      `at most ${fit.maxSize === null ? 'the size' : 'fit.maxSize'}, ${String(most)}`,
      wanted,
    );
  }
  let [smallest, largest] = [base.size, base.size];
  for (const { style } of ranges) [smallest, largest] = [Math.min(smallest, style.size), Math.max(largest, style.size)];
  if (most > base.size) checkPixelSize('the largest size at fit.maxSize', (largest / base.size) * most, limits);
  return [Math.max(wanted, Math.min(base.size * Math.min(LEAST_DRAWN_SIZE / smallest, 1), most)), most];
}

export function fitText(cache: WrapCache, style: ParagraphStyle, fit: Fit): Frame {
  const { styled, graphemes, paragraphs } = cache.shaped.analysis;
  const { base, vertical } = styled;
  const [minSize, maxSize] = sizeRange(styled, fit);
  const steps = isHinted(base) ? 1 : STEPS_PER_PIXEL;
  const bottom = Math.floor(minSize * steps);
  const top = Math.ceil(maxSize * steps);
  const sizeAt = (step: number): number => Math.min(Math.max(step / steps, minSize), maxSize);

  let latest = startBreaking(cache, style);
  // The steps from `low` to `high` are still open. `best` is the layout at the step below them.
  let low = bottom;
  let high = top;
  let best: Frame | undefined;
  for (let round = 0; low <= high; round++) {
    let step = Math.ceil((low + high) / 2);
    if (round < MAX_ESTIMATES) {
      const breaking = latest;
      const { shaped } = breaking.cache;
      const extents = new LineExtents(shaped);
      const fits = (tried: number): boolean =>
        wouldFit(breaking, extents, fit.maxHeight, shaped.analysis.styled.base.size / sizeAt(tried));
      if (best && !fits(low)) break;
      step = fits(high) ? high : lastPassing(low, high - 1, fits);
    }
    if (round > 0 || sizeAt(step) !== base.size) {
      const shaped = shapeText({ styled: resizeText(styled, sizeAt(step)), graphemes, paragraphs });
      latest = startBreaking(new WrapCache(shaped), style, latest.hyphenator);
    }
    const lines = breakLines(latest);
    const frame = frameLines(latest.cache.shaped, style, lines);
    const isLow = (vertical ? frame.width : frame.height) <= fit.maxHeight + TOLERANCE;
    if (step === bottom || (isLow && lines.every((line) => isWhole(line, style.maxWidth)))) {
      best = frame;
      low = step + 1;
    } else {
      high = step - 1;
    }
  }
  return best as Frame;
}
