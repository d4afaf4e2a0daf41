// Breaks one paragraph into lines, each as full as it can be.
import { breakOpportunities } from './break-opportunities.js';
import { Field } from './glyph-store.js';
import { Presentation } from './itemize.js';
import { arrange, type Line, type Suffix } from './line.js';
import type { Run, RunShaper } from './run-shaper.js';

const TAB = 0x09;
const SOFT_HYPHEN = 0xad;
const ELLIPSIS = 0x2026;
/** So that a text fits the width that was measured for it, in whatever order its advances were added. */
const TOLERANCE = 1e-6;
/** Shaping a line by itself can widen it. This bounds how often its end is moved back for that. */
const MAX_RETRIES = 8;

/** The spaces that a line may break at, and that take no room at its end. */
const hangs = (code: number): boolean =>
  code === 0x20 ||
  code === TAB ||
  (code >= 0x1680 &&
    (code === 0x1680 || code === 0x205f || code === 0x3000 || (code >= 0x2000 && code <= 0x200b && code !== 0x2007)));

/** What breaking needs to know of each UTF-16 unit, counted from the paragraph's start. */
interface Measures {
  /** A cluster's advance, at its first unit. */
  readonly advances: Float64Array;
  readonly clusterStarts: Uint8Array;
  readonly opportunities: Uint8Array;
}

export class Paragraph {
  readonly #shaper: RunShaper;
  readonly #text: string;
  readonly #start: number;
  readonly #end: number;
  readonly #level: number;
  readonly #runs: readonly Run[];
  readonly #maxWidth: number;
  #measures: Measures | undefined;
  /** The first run that the current line may hold. */
  #firstRun = 0;
  readonly #hyphens: (readonly Run[] | undefined)[] = [];

  constructor(shaper: RunShaper, text: string, start: number, end: number) {
    const { level, runs } = shaper.paragraph(text, start, end, shaper.options.direction);
    this.#shaper = shaper;
    this.#text = text;
    this.#start = start;
    this.#end = end;
    this.#level = level;
    this.#runs = runs;
    this.#maxWidth = shaper.options.maxWidth + TOLERANCE;
  }

  /** The line from a string index on. Lines must be asked for in order. */
  lineAt(start: number): Line {
    while ((this.#runs[this.#firstRun]?.end ?? Infinity) <= start) this.#firstRun++;
    if (start === this.#start) {
      const whole = this.#line(start, this.#end, this.#end, null);
      if (whole.width <= this.#maxWidth) return whole;
    }
    let end = this.#findEnd(start, this.#end, this.#maxWidth, true);
    let line = this.#wrappedLine(start, end);
    for (let retry = 0; retry < MAX_RETRIES && line.width > this.#maxWidth; retry++) {
      const earlier = this.#findEnd(start, this.#trim(start, end) - 1, this.#maxWidth, true);
      if (earlier >= end) break;
      end = earlier;
      line = this.#wrappedLine(start, end);
    }
    return line;
  }

  /** In place of the latest line: as many clusters as fit before the ellipsis. */
  truncatedLineAt(start: number): Line {
    const { fonts, options } = this.#shaper;
    const runs = this.#shapeSuffix(options.ellipsis ?? (fonts.firstWith(ELLIPSIS) < 0 ? '...' : '…'), this.#level);
    const room = this.#maxWidth - runs.reduce((sum, run) => sum + this.#shaper.advance(run, 0), 0);
    for (let retry = 0, limit = this.#end; ; retry++) {
      const found = limit > start && retry <= MAX_RETRIES ? this.#findEnd(start, limit, room, false) : start;
      const end = this.#trim(start, found);
      const line = this.#line(start, end, end, { runs, cluster: end });
      if (line.width <= this.#maxWidth || end === start) return line;
      // The search always takes one cluster, but the ellipsis can stand alone.
      limit = end > limit ? start : end - 1;
    }
  }

  #shapeSuffix(text: string, level: number): Run[] {
    return this.#shaper.paragraph(text, 0, text.length, level % 2 === 1 ? 'rtl' : 'ltr').runs;
  }

  #trim(start: number, end: number): number {
    while (end > start && hangs(this.#text.charCodeAt(end - 1))) end--;
    return end;
  }

  #wrappedLine(start: number, end: number): Line {
    if (end === this.#end) {
      // Spaces that end the paragraph count, as long as they fit.
      const whole = this.#line(start, end, end, null);
      if (whole.width <= this.#maxWidth) return whole;
    }
    const hyphenated = end < this.#end && this.#text.charCodeAt(end - 1) === SOFT_HYPHEN;
    return this.#line(start, end, this.#trim(start, end), hyphenated ? this.#hyphenAt(end - 1) : null);
  }

  /** The hyphen that a soft one becomes, at the level of its word. */
  #hyphenAt(cluster: number): Suffix {
    let place = this.#firstRun;
    while ((this.#runs[place]?.end ?? Infinity) < cluster) place++;
    const level = this.#runs[place]?.level ?? this.#level;
    const runs = (this.#hyphens[level] ??= this.#shapeSuffix('-', level).map((run) => ({ ...run, level })));
    return { runs, cluster };
  }

  #line(start: number, end: number, visibleEnd: number, suffix: Suffix | null): Line {
    const runs: Run[] = [];
    for (let place = this.#firstRun; start < visibleEnd; place++) {
      const run = this.#runs[place];
      if (run === undefined || run.start >= visibleEnd) break;
      runs.push(this.#shaper.slice(run, Math.max(run.start, start), Math.min(run.end, visibleEnd)));
    }
    const { pieces, width } = arrange(this.#shaper, runs, suffix);
    return { start, end, pieces, width, rightToLeft: this.#level === 1, wrapped: end < this.#end };
  }

  /**
   * Where a line should end, at `limit` or before: at the last opportunity that fits, or else after the last cluster
   * that does. One cluster and the spaces after it are always taken.
   */
  #findEnd(start: number, limit: number, maxWidth: number, byWords: boolean): number {
    const { advances, clusterStarts, opportunities } = (this.#measures ??= this.#measure());
    const room = maxWidth + this.#shaper.options.letterSpacing;
    let [pen, opportunity, cluster] = [0, start, start];
    for (let index = start; index < this.#end; index++) {
      const unit = index - this.#start;
      const code = this.#text.charCodeAt(index);
      const isSpace = hangs(code);
      if (index <= limit || cluster === start) {
        if (byWords && opportunities[unit] === 1) opportunity = index;
        if (clusterStarts[unit] === 1 && !isSpace) cluster = index;
      }
      const advance = code === TAB ? this.#shaper.tabAdvance(pen) : (advances[unit] ?? 0);
      pen += advance;
      if (index < limit && (pen <= room || isSpace || advance === 0)) continue;
      if (opportunity > start) return opportunity;
      if (cluster > start) return cluster;
      // The first cluster is too wide by itself, so the line ends at the next.
      limit = Math.min(limit, index);
    }
    return this.#end;
  }

  #measure(): Measures {
    const { store } = this.#shaper;
    const advances = new Float64Array(this.#end - this.#start);
    const clusterStarts = new Uint8Array(advances.length);
    for (const run of this.#runs) {
      if (run.presentation === Presentation.Tab) clusterStarts[run.start - this.#start] = 1;
      for (let glyph = run.first; glyph < run.last; glyph++) {
        const unit = store.get(glyph, Field.Cluster) - this.#start;
        advances[unit] = (advances[unit] ?? 0) + store.get(glyph, Field.XAdvance);
        clusterStarts[unit] = 1;
      }
    }
    // Without a width there is only an ellipsis to place.
    const paragraph = this.#maxWidth === Infinity ? '' : this.#text.slice(this.#start, this.#end);
    return { advances, clusterStarts, opportunities: breakOpportunities(paragraph) };
  }
}
