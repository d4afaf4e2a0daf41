// What layout adds to a text: the ellipsis, hyphens and tab stops. Each is shaped only when needed.
import { spanBefore } from '../../analyze/analyze-text.js';
import { runAdvance, type Run } from '../../shape/run.js';
import { stackOf } from '../../shape/shape-text.js';
import type { ParagraphStyle } from '../../style/paragraph-style.js';
import { TOLERANCE, type Suffix } from './line.js';
import type { WrapCache } from './wrap-cache.js';

const [DIGIT_ZERO, ELLIPSIS] = [0x30, 0x2026];

/** In pixels. */
interface TabStops {
  readonly interval: number;
  /** A stop that is nearer than this is passed over. */
  readonly leastGap: number;
}

export class Additions {
  readonly #cache: WrapCache;
  readonly #style: ParagraphStyle;
  #tabStops: TabStops | undefined;

  constructor(cache: WrapCache, style: ParagraphStyle) {
    this.#cache = cache;
    this.#style = style;
  }

  /** The advance of a tab, from `pen`, the width of what comes before it on the line. */
  tabAdvance(pen: number): number {
    const { interval, leastGap } = (this.#tabStops ??= this.#findTabStops());
    return interval > 0 ? Math.ceil((pen + leastGap) / interval) * interval - pen : 0;
  }

  /** The least gap is CSS's 0.5ch, but no more than the interval, so that a tab at a stop goes to the very next. */
  #findTabStops(): TabStops {
    const { shaped } = this.#cache;
    const { base } = shaped.analysis.styled;
    const interval = this.#style.tabSize * this.width(this.#cache.addition(' ', base, false));
    const zero = stackOf(shaped, base).firstWith(DIGIT_ZERO) && this.#cache.addition('0', base, false);
    const ch = zero ? this.width(zero) - (zero[0]?.spacing ?? 0) : base.size / 2;
    // Rounding decides nothing: a gap of just the least stays, and a pen that is at a stop goes on.
    return { interval, leastGap: Math.max(Math.min(ch / 2, interval) - TOLERANCE, TOLERANCE) };
  }

  width(runs: readonly Run[]): number {
    return runs.reduce((sum, run) => sum + runAdvance(run), 0);
  }

  /** The ellipsis for a text that is cut at a string index, in the style of what it follows. */
  ellipsis(cluster: number, rightToLeft: boolean): Suffix {
    const { shaped } = this.#cache;
    const { style } = spanBefore(shaped.analysis, cluster);
    const text = this.#style.ellipsis ?? (stackOf(shaped, style).firstWith(ELLIPSIS) ? '…' : '...');
    return { runs: this.#cache.addition(text, style, rightToLeft), cluster };
  }

  /** The hyphen at a string index, in the style and at the level of the text that it follows. */
  hyphen(cluster: number, level: number): Suffix {
    const { style } = spanBefore(this.#cache.shaped.analysis, cluster);
    return { runs: this.#cache.addition('-', style, level % 2 === 1).map((run) => ({ ...run, level })), cluster };
  }
}
