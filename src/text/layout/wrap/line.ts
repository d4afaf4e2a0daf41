// One line's runs, ordered for display and measured.
import { reorder } from '../../analyze/bidi.js';
import { isTab, runAdvance, type Run } from '../../shape/run.js';

/** An ellipsis or a hyphen, to follow a line's text. */
export interface Suffix {
  readonly runs: readonly Run[];
  /** That of all its glyphs. */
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

/** What is on a line. */
export interface LineContent {
  /** From the left, with those of the suffix. */
  readonly runs: readonly Run[];
  readonly suffix: Suffix | null;
  /** The advance of each tab, which depends on its place. */
  readonly tabs: ReadonlyMap<Run, number> | null;
}

/** A line that is shaped and ordered, but not yet aligned. */
export interface Line extends LineContent {
  readonly start: number;
  readonly end: number;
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

/** The string index at which a run of a line is added to the text, or `null` for one of the text's own. */
export const addedAt = ({ suffix }: LineContent, run: Run): number | null =>
  suffix?.runs.includes(run) ? suffix.cluster : null;

const levelOf = (run: Run): number => run.level;
const takesRoom = (run: Run): boolean => run.first < run.last || run.box !== null || isTab(run);

/** Orders runs for display, and measures them. It takes `own` over. */
export function arrange(
  stops: { tabAdvance(pen: number): number },
  indent: number,
  own: Run[],
  suffix: Suffix | null,
): Pick<Line, 'runs' | 'tabs' | 'width'> {
  let runs = suffix ? own.concat(suffix.runs) : own;
  let tabs: Map<Run, number> | null = null;
  let width = 0;
  for (const run of runs) {
    if (isTab(run)) (tabs ??= new Map<Run, number>()).set(run, stops.tabAdvance(indent + width));
    width += tabs?.get(run) ?? runAdvance(run);
  }
  // A run of invisible characters still keeps its neighbours apart, so it goes only afterwards.
  reorder(runs, levelOf);
  if (!runs.every(takesRoom)) runs = runs.filter(takesRoom);
  // Letter spacing goes between graphemes, and so not after the last.
  const spacing = runs.length > 0 ? (runs[runs.length - 1] as Run).spacing : 0;
  return { runs, tabs, width: Math.max(width - spacing, 0) };
}
