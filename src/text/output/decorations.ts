// Underlines and strikethroughs.
import { glyphShape } from '../../core/face/styled-glyph.js';
import { lazyPattern } from '../analyze/pattern.js';
import { Presentation } from '../analyze/presentation.js';
import type { PlacedLine, PlacedRun, PlacedText } from '../layout/placed-text.js';
import { measureFont } from '../shape/font-metrics.js';
import { orderFonts } from '../shape/font-order.js';
import { decorationMetrics } from '../shape/harfbuzz.js';
import type { Fill, ResolvedDecoration } from '../style/paint.js';
import type { Span } from '../style/styled-text.js';
import { findCrossing } from './crossings.js';
import { isTranslucent, onceForEachGlyph, type PaintResolver } from './glyph-runs.js';
import { across, Level, toRectangle, type Interval, type Rule } from './rule.js';

type Kind = 'underline' | 'strikethrough';

/** Neighbouring runs whose decorations are in line. */
interface Stretch {
  readonly band: Interval;
  readonly runs: { run: PlacedRun; fill: Fill }[];
}

/** As in Chromium, an underline runs through these, which would leave little of it. */
const NOT_SKIPPED = lazyPattern(
  String.raw`[/\\_\p{scx=Hani}\p{scx=Hira}\p{scx=Kana}\p{scx=Hang}\p{scx=Bopo}\uff00-\uffef]`,
  'uy',
);
/** An underline keeps its own thickness away from ink, within these bounds. */
const [LEAST_CLEARANCE, MOST_CLEARANCE] = [1, 13];

/** The languages and scripts whose columns have their underline on the right, as in CSS Text Decoration 3. */
const UNDERLINED_ON_RIGHT = /^(ja|jpn|ko|kor)($|[-_])|^[a-z]+[-_](jpan|hira|kana|hrkt|kore|hang)($|[-_])/i;

/** Those of a style's first font for text, since an emoji font's are not made for letters. */
function metricsOf(style: Span['style']): ReturnType<typeof decorationMetrics> {
  const [font = style.fonts[0]] = orderFonts(style.fonts, Presentation.Plain, '');
  const metrics = decorationMetrics(font, style.size);
  if (!font.face.flags.color) return metrics;
  // Noto Color Emoji asks for an underline that is on the next line.
  return { ...metrics, underlineTop: Math.max(metrics.underlineTop, -measureFont(font, style).descent) };
}

export class Decorator {
  readonly rules: Rule[] = [];
  readonly #placed: PlacedText;
  readonly #resolver: PaintResolver;
  readonly #metrics = new Map<Span['style'], ReturnType<typeof decorationMetrics>>();
  /** Each glyph's shape, and where it crossed the last band that it was tried against. */
  readonly #trialOf = onceForEachGlyph(({ font, style }, glyph) => ({
    shape: glyphShape(font, style, glyph),
    band: { start: NaN, end: NaN },
    crossing: null as Interval | null,
  }));

  constructor(placed: PlacedText, resolver: PaintResolver) {
    this.#placed = placed;
    this.#resolver = resolver;
  }

  decorate(line: PlacedLine, kind: Kind): void {
    const stretches: Stretch[] = [];
    for (const run of line.runs) {
      const decoration = this.#resolver.paintOf(run.span)[kind];
      // As in CSS, a box is not decorated.
      if (decoration === null || decoration.thickness === 0 || run.box !== null) continue;
      const owner = this.#ownerOf(run.span, kind);
      const fill = decoration.color ?? this.#resolver.paintOf(owner).color;
      // An underline stays in line under the spans inside its owner, and a strikethrough follows each.
      const band = this.#bandOf(line, kind === 'underline' ? owner : run.span, kind, decoration);
      const latest = stretches.at(-1);
      if (latest?.band.start === band.start && latest.band.end === band.end) latest.runs.push({ run, fill });
      else stretches.push({ band, runs: [{ run, fill }] });
    }
    for (const stretch of stretches) this.#addRules(stretch, kind, kind === 'underline' ? this.#gapsIn(stretch) : []);
  }

  /** The span that set a decoration. */
  #ownerOf(innermost: Span, kind: Kind): Span {
    const decoration = this.#resolver.paintOf(innermost)[kind];
    let span = innermost;
    while (span.parent !== null && this.#resolver.paintOf(span.parent)[kind] === decoration) span = span.parent;
    return span;
  }

  #bandOf(line: PlacedLine, { style, shift }: Span, kind: Kind, decoration: ResolvedDecoration): Interval {
    const { vertical } = this.#placed.styled;
    const metrics = this.#metrics.get(style) ?? metricsOf(style);
    this.#metrics.set(style, metrics);
    const under = kind === 'underline';
    const asked = under ? metrics.underlineThickness : metrics.strikeoutThickness;
    const thickness = decoration.thickness ?? Math.max(Math.round(asked), 1);
    // An underline grows away from the text, and a strikethrough to both sides.
    const usual = under
      ? Math.max(vertical ? style.size / 2 + asked : -metrics.underlineTop, 1)
      : (vertical ? 0 : asked / 2 - metrics.strikeoutTop) - thickness / 2;
    const onRight = under && vertical && UNDERLINED_ON_RIGHT.test(style.language);
    const offset = decoration.offset ?? (onRight ? -Math.round(usual) - thickness : Math.round(usual));
    const start = across(vertical, line.baseline) - shift + offset;
    return { start, end: start + thickness };
  }

  /** Where glyphs come too close to an underline, in order of their starts. */
  #gapsIn({ band, runs }: Stretch): Interval[] {
    const { glyphs, clusters, x, y, styled } = this.#placed;
    const { vertical, text } = styled;
    const gaps: Interval[] = [];
    for (const { run } of runs) {
      if (vertical && !run.sideways) continue;
      const paint = this.#resolver.paintOf(run.span);
      const look = this.#resolver.lookOf(run, paint);
      const border = paint.stroke.width;
      const clearance = border + Math.min(Math.max(band.end - band.start, LEAST_CLEARANCE), MOST_CLEARANCE);
      for (let i = run.firstGlyph; i < run.endGlyph; i++) {
        const trial = this.#trialOf(look, glyphs[i] ?? 0);
        const [along = 0, level = 0] = vertical ? [y[i], x[i]] : [x[i], y[i]];
        const [start, end] = [band.start - across(vertical, level), band.end - across(vertical, level)];
        if (trial.shape && !(Math.abs(trial.band.start - start) + Math.abs(trial.band.end - end) < 1e-6)) {
          trial.band = { start, end };
          // The curves of round letters dip below the baseline, and a line that they only graze stays whole.
          const inset = Math.min((end - start) / 4, 0.5);
          trial.crossing = findCrossing(trial.shape, { start: start + inset, end: end - inset }, vertical);
        }
        NOT_SKIPPED().lastIndex = clusters[i] ?? 0;
        if (trial.crossing === null || NOT_SKIPPED().test(text)) continue;
        gaps.push({ start: along + trial.crossing.start - clearance, end: along + trial.crossing.end + clearance });
      }
    }
    return gaps.sort((a, b) => a.start - b.start);
  }

  #addRules({ band, runs }: Stretch, kind: Kind, gaps: readonly Interval[]): void {
    let [nextGap, clearFrom] = [0, -Infinity];
    for (const { run, fill } of runs) {
      const paint = this.#resolver.paintOf(run.span);
      const { shadows } = paint;
      // In the text's own translucent paint a line is one shape with the glyphs, but colour glyphs would hide it then.
      const joins = fill === paint.color && isTranslucent(fill) && !run.font.face.flags.color;
      const level = joins ? Level.Text : kind === 'underline' ? Level.Underline : Level.Strikethrough;
      const glyphs = { look: this.#resolver.lookOf(run, paint), first: run.firstGlyph, last: run.endGlyph };
      const addUpTo = (end: number): void => {
        const start = Math.max(clearFrom, run.offset);
        if (end <= start) return;
        const { x, y, width, height } = toRectangle(this.#placed.styled.vertical, { start, end }, band);
        this.rules.push({ x, y, width, height, radius: 0, fill, shadows, level, glyphs });
      };
      for (let gap = gaps[nextGap]; gap && gap.start < run.offset + run.advance; gap = gaps[++nextGap]) {
        addUpTo(gap.start);
        clearFrom = Math.max(clearFrom, gap.end);
      }
      addUpTo(run.offset + run.advance);
    }
  }
}
