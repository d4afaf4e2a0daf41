// What wrapping a shaped text has found that holds at any width. Wrapping it again then shapes nothing new.
import type { Paragraph } from '../../analyze/analyze-text.js';
import { part, shapeRun, type Run } from '../../shape/run.js';
import { shapeAddition, type ShapedText } from '../../shape/shape-text.js';
import { countGlyphs } from '../../shape/shaped-glyphs.js';
import type { TextStyle } from '../../style/styled-text.js';
import { measure, type Measures } from './measures.js';

/** A longer part of a run is seldom asked for twice. */
const MAX_KEPT_LENGTH = 64;
/** It keeps so many glyphs for each of the text's own, and so many more. */
const [KEPT_FOR_EACH_GLYPH, KEPT_ANYWAY] = [4, 256];

export class WrapCache {
  readonly shaped: ShapedText;
  #measures: Map<Paragraph, Measures> | undefined;
  /** By start and length. */
  #parts: Map<number, Run> | undefined;
  #additions: Map<TextStyle, Map<string, readonly Run[]>> | undefined;
  #keptGlyphs = 0;

  constructor(shaped: ShapedText) {
    this.shaped = shaped;
  }

  /** A paragraph's measures, if it has been wrapped before. */
  knownMeasures(paragraph: Paragraph): Measures | undefined {
    return this.#measures?.get(paragraph);
  }

  measure(paragraph: Paragraph, runs: readonly Run[]): Measures {
    const measures = measure(this.shaped.analysis, paragraph, runs);
    (this.#measures ??= new Map()).set(paragraph, measures);
    return measures;
  }

  /** A part of a run of the text, shaped by itself. */
  shapePart(run: Run, start: number, end: number): Run {
    const key = end - start < MAX_KEPT_LENGTH ? start * MAX_KEPT_LENGTH + end - start : null;
    const known = key === null ? undefined : this.#parts?.get(key);
    if (known) return known;
    const shaped = shapeRun(part(run, start, end), run.font);
    if (key === null) return shaped;
    this.#makeRoom([shaped]);
    (this.#parts ??= new Map()).set(key, shaped);
    return shaped;
  }

  /** The runs of something that layout adds to the text, such as an ellipsis. */
  addition(text: string, style: TextStyle, rightToLeft: boolean): readonly Run[] {
    const key = `${rightToLeft ? '<' : '>'}${text}`;
    const known = this.#additions?.get(style)?.get(key);
    if (known) return known;
    const runs = shapeAddition(this.shaped, text, style, rightToLeft);
    this.#makeRoom(runs);
    const ofStyle = (this.#additions ??= new Map<TextStyle, Map<string, readonly Run[]>>()).get(style);
    this.#additions.set(style, (ofStyle ?? new Map<string, readonly Run[]>()).set(key, runs));
    return runs;
  }

  #makeRoom(runs: readonly Run[]): void {
    if (this.#keptGlyphs > KEPT_FOR_EACH_GLYPH * this.shaped.glyphCount + KEPT_ANYWAY) {
      this.#parts = this.#additions = undefined;
      this.#keptGlyphs = 0;
    }
    this.#keptGlyphs += runs.reduce((sum, run) => sum + countGlyphs(run), 1);
  }
}
