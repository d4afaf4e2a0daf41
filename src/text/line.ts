import { reorder } from './bidi.js';
import { Presentation } from './itemize.js';
import type { Run, RunShaper } from './run-shaper.js';

/** A run in its place on a line. */
export interface Piece {
  readonly run: Run;
  readonly level: number;
  readonly advance: number;
  /** For what is added to the text, such as an ellipsis: the cluster of all its glyphs. */
  readonly cluster: number | null;
}

/** An ellipsis or a hyphen, to follow a line's text. */
export interface Suffix {
  readonly runs: readonly Run[];
  readonly cluster: number;
}

/** A line that is shaped and ordered, but not yet aligned. */
export interface Line {
  readonly start: number;
  readonly end: number;
  /** From the left. */
  readonly pieces: readonly Piece[];
  readonly width: number;
  readonly rightToLeft: boolean;
  /** Whether it ends because it is full, and so may be justified. */
  readonly wrapped: boolean;
}

/** Orders runs for display, and measures them. */
export function arrange(
  shaper: RunShaper,
  runs: readonly Run[],
  suffix: Suffix | null,
): Pick<Line, 'pieces' | 'width'> {
  const pieces: Piece[] = [];
  let width = 0;
  const append = (run: Run, cluster: number | null): void => {
    if (run.first === run.last && run.presentation !== Presentation.Tab) return;
    const advance = shaper.advance(run, width);
    pieces.push({ run, level: run.level, advance, cluster });
    width += advance;
  };
  for (const run of runs) append(run, null);
  if (suffix) for (const run of suffix.runs) append(run, suffix.cluster);
  reorder(pieces);
  // Letter spacing goes between clusters, and so not after the last.
  width = Math.max(width - (pieces.at(-1)?.run.spacing ?? 0), 0);
  // The copy drops the spare room of a grown array, which would be most of a short line's memory.
  return { pieces: pieces.slice(), width };
}
