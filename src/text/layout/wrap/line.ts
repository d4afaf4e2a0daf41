// One line's runs, ordered for display and measured.
import { reorder } from '../../analyze/bidi.js';
import { isTab, runAdvance, type Run } from '../../shape/run.js';

/** A run in its place on a line. */
export interface Piece {
  readonly run: Run;
  readonly advance: number;
  /** For what is added to the text, such as an ellipsis: the cluster of all its glyphs. */
  readonly cluster: number | null;
}

/** An ellipsis or a hyphen, to follow a line's text. */
export interface Suffix {
  readonly runs: readonly Run[];
  readonly cluster: number;
}

/** Why a line ends where it does. */
export const enum Ending {
  /** The paragraph ends. */
  Paragraph,
  /** It is full, and breaks where it may. */
  Wrap,
  /** It is full, and breaks a word with a hyphen. */
  Hyphen,
  /** It is full, and has to cut a word that is too long. */
  Cut,
  Ellipsis,
}

/** A line that is shaped and ordered, but not yet aligned. */
export interface Line {
  readonly start: number;
  readonly end: number;
  /** From the left. */
  readonly pieces: readonly Piece[];
  readonly width: number;
  /** The room before it, on the side where its paragraph starts. */
  readonly indent: number;
  readonly rightToLeft: boolean;
  readonly ending: Ending;
}

/** So that a text fits the width that was measured for it, in whatever order its advances were added. */
export const TOLERANCE = 1e-6;

export const overflows = ({ width, indent }: Line, maxWidth: number): boolean => width + indent > maxWidth + TOLERANCE;

/** The length of the longest of some lines, each with its indent. */
export const widestOf = (lines: readonly Line[]): number =>
  lines.reduce((most, { width, indent }) => Math.max(most, width + indent), 0);

const levelOf = ({ run }: Piece): number => run.level;
const takesRoom = ({ run }: Piece): boolean => run.first < run.last || run.box !== null || isTab(run);

/** Orders runs for display, and measures them. */
export function arrange(
  tabs: { tabAdvance(pen: number): number },
  indent: number,
  runs: readonly Run[],
  suffix: Suffix | null,
): Pick<Line, 'pieces' | 'width'> {
  let pieces = new Array<Piece>(runs.length + (suffix?.runs.length ?? 0));
  let width = 0;
  for (let place = 0; place < pieces.length; place++) {
    const isAdded = suffix !== null && place >= runs.length;
    const run = (isAdded ? suffix.runs[place - runs.length] : runs[place]) as Run;
    const advance = isTab(run) ? tabs.tabAdvance(indent + width) : runAdvance(run);
    pieces[place] = { run, advance, cluster: isAdded ? suffix.cluster : null };
    width += advance;
  }
  // A run of invisible characters still keeps its neighbours apart, so it goes only afterwards.
  reorder(pieces, levelOf);
  if (!pieces.every(takesRoom)) pieces = pieces.filter(takesRoom);
  // Letter spacing goes between graphemes, and so not after the last.
  const spacing = pieces.length > 0 ? (pieces[pieces.length - 1] as Piece).run.spacing : 0;
  return { pieces, width: Math.max(width - spacing, 0) };
}
