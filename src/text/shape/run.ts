// A run: a stretch of text in one font, script and level, and its glyphs.
import { toTag } from '../../check/units.js';
import type { Analysis } from '../analyze/analyze-text.js';
import { isBoundary } from '../analyze/graphemes.js';
import { isVisibleAt } from '../analyze/invisible.js';
import { EMOJI_SCRIPT } from '../analyze/itemize.js';
import { withFeaturesOff, type ShapingStyle } from '../style/shaping-options.js';
import type { InlineBlock } from '../style/spans.js';
import { fontHas } from './font-order.js';
import type { StyledFont } from './font-stack.js';
import {
  addToField,
  chosenGlyph,
  clusterOf,
  Direction,
  Field,
  findGlyph,
  getField,
  makeMissing,
  NO_GLYPHS,
  setField,
  shapeGlyphs,
  type ShapedGlyphs,
} from './shaped-glyphs.js';
import { boldAdvanceOf } from './synthetic-bold.js';

/** What a run is before it has a font. */
export interface Stretch {
  /** The text that the indices are of: the user's, or one such as an ellipsis. */
  readonly source: Analysis;
  readonly start: number;
  readonly end: number;
  /** The bidi embedding level; odd for right to left. */
  readonly level: number;
  readonly script: number;
  /** Whether it is shaped from the top down. Advances and x offsets then go down the column, and y offsets to the right. */
  readonly upright: boolean;
}

export interface Run extends Stretch, ShapedGlyphs {
  readonly font: StyledFont;
  /** The letter spacing that is in the advance of each grapheme's rightmost glyph. */
  readonly spacing: number;
  readonly box: InlineBlock | null;
}

const [TAB, SPACE, LETTER_A, NO_BREAK_SPACE] = [0x09, 0x20, 0x61, 0xa0];
const tags = (names: string): number[] => names.split(' ').map((name) => toTag('tag', name));
/** Scripts whose letters join, and which letter spacing would tear apart. */
export const CURSIVE_SCRIPTS = 'Adlm Arab Chrs Mand Mani Mong Nkoo Ougr Phag Phlp Rohg Sogd Syrc';
const CURSIVE = new Set(tags(CURSIVE_SCRIPTS));
/** What browsers turn off under letter spacing. Many fonts make their arrows with contextual alternates. */
const OPTIONAL_LIGATURES = tags('liga clig calt');

const spacedStyles = new WeakMap<ShapingStyle, ShapingStyle>();

/** A tab is a run by itself. */
export const isTab = ({ source, start }: Run): boolean => source.styled.text.charCodeAt(start) === TAB;

export const part = ({ source, level, script, upright }: Stretch, start: number, end: number): Stretch => ({
  source,
  start,
  end,
  level,
  script,
  upright,
});

function toRun(
  { source, start, end, level, script, upright }: Stretch,
  font: StyledFont,
  { glyphs, first, last, hasMissing }: ShapedGlyphs,
  spacing: number,
  box: InlineBlock | null,
): Run {
  return { source, start, end, level, script, upright, font, glyphs, first, last, hasMissing, spacing, box };
}

/** The run of a tab, a box or invisible characters. */
export const blankRun = (stretch: Stretch, font: StyledFont, box: InlineBlock | null): Run =>
  toRun(stretch, font, NO_GLYPHS, 0, box);

/** The part of a run between two string indices, with the glyphs that it has there. */
export function subRun(run: Run, start: number, end: number, first: number, last: number): Run {
  const { source, level, script, upright, font, glyphs, hasMissing, spacing } = run;
  return { source, start, end, level, script, upright, font, glyphs, first, last, hasMissing, spacing, box: null };
}

function withoutLigatures(style: ShapingStyle): ShapingStyle {
  let spaced = spacedStyles.get(style);
  if (spaced === undefined) {
    spaced = { ...style, features: withFeaturesOff(OPTIONAL_LIGATURES, style.features) };
    spacedStyles.set(style, spaced);
  }
  return spaced;
}

/** Moves glyphs as synthetic bold and slant move their outlines, so that marks and joins stay in place. */
function synthesize({ glyphs, first, last, level, font }: Run): void {
  const { slant } = font.style;
  const growth = boldAdvanceOf(font, font.style);
  for (let glyph = first; glyph < last; glyph++) {
    addToField(glyphs, glyph, Field.XOffset, slant * getField(glyphs, glyph, Field.YOffset));
    if (getField(glyphs, glyph, Field.XAdvance) !== 0) addToField(glyphs, glyph, Field.XAdvance, growth);
    // A mark hangs from the pen, which has gone on past a wider base.
    else if (level % 2 === 0 && glyph > first) addToField(glyphs, glyph, Field.XOffset, -growth);
  }
}

/** Turns HarfBuzz's positions for a column into those along and across a line. */
function turnUpright({ glyphs, first, last, font }: Run): void {
  // Synthetic bold grows a glyph to the right and upwards.
  const bold = font.face.flags.scalable ? font.style.bold : 0;
  const growth = boldAdvanceOf(font, font.style);
  for (let glyph = first; glyph < last; glyph++) {
    const [advance, right] = [-getField(glyphs, glyph, Field.YAdvance), getField(glyphs, glyph, Field.XOffset)];
    setField(glyphs, glyph, Field.XAdvance, advance === 0 ? 0 : advance + growth);
    setField(
      glyphs,
      glyph,
      Field.XOffset,
      (bold + (advance === 0 ? -growth : growth)) / 2 - getField(glyphs, glyph, Field.YOffset),
    );
    setField(glyphs, glyph, Field.YOffset, right - bold / 2);
  }
}

/** Whether a glyph is the rightmost of its cluster, and that cluster the rightmost of its grapheme. */
export function endsGrapheme({ glyphs, source, end, level, first, last }: Run, glyph: number): boolean {
  const cluster = clusterOf(glyphs, glyph);
  if (level % 2 === 1) {
    return (glyph === first || clusterOf(glyphs, glyph - 1) !== cluster) && isBoundary(source.graphemes, cluster);
  }
  const next = glyph + 1 < last ? clusterOf(glyphs, glyph + 1) : end;
  return next !== cluster && isBoundary(source.graphemes, next);
}

/** The string index of a glyph's cluster, past the invisible characters that HarfBuzz has merged into its start. */
export function visibleStart({ glyphs, source, end, last }: Run, glyph: number): number {
  const { text } = source.styled;
  let index = clusterOf(glyphs, glyph);
  if (isVisibleAt(text, index)) return index;
  const next = findGlyph(glyphs, glyph, last, index + 1);
  const clusterEnd = next < last ? clusterOf(glyphs, next) : end;
  while (index + 1 < clusterEnd && !isVisibleAt(text, index)) index++;
  return index;
}

function addSpacing(run: Run, wordSpacing: number): void {
  const { glyphs } = run;
  for (let glyph = run.first; glyph < run.last; glyph++) {
    if (!endsGrapheme(run, glyph)) continue;
    const code = run.source.styled.text.charCodeAt(visibleStart(run, glyph));
    addToField(
      glyphs,
      glyph,
      Field.XAdvance,
      run.spacing + (code === SPACE || code === NO_BREAK_SPACE ? wordSpacing : 0),
    );
  }
}

function directionOf({ level, upright }: Stretch): Direction {
  if (upright) return level % 2 === 1 ? Direction.BottomToTop : Direction.TopToBottom;
  return level % 2 === 1 ? Direction.RightToLeft : Direction.LeftToRight;
}

/** Shapes a stretch in one font, or makes it one glyph of that font. */
export function shapeRun(stretch: Stretch, font: StyledFont, glyph: number | null = null): Run {
  const { face, style } = font;
  const spacing = style.letterSpacing !== 0 && CURSIVE.has(stretch.script) ? 0 : style.letterSpacing;
  // Some emoji fonts join their sequences as optional ligatures. A colour font with letters is one for text.
  const keepsLigatures =
    spacing === 0 || stretch.script === EMOJI_SCRIPT || (face.flags.color && !fontHas(font, LETTER_A));
  const shaping = keepsLigatures ? style : withoutLigatures(style);
  const { text, isKept } = stretch.source.styled;
  const shaped =
    glyph !== null
      ? chosenGlyph(font, style, glyph, stretch.start, stretch.upright)
      : shapeGlyphs(font, shaping, text, stretch, directionOf(stretch), isKept);
  const run = toRun(stretch, font, font.showsBoxes ? makeMissing(shaped) : shaped, spacing, null);
  if (stretch.upright) turnUpright(run);
  else if ((style.bold > 0 || style.slant !== 0) && face.flags.scalable) synthesize(run);
  if (spacing !== 0 || style.wordSpacing !== 0) addSpacing(run, style.wordSpacing);
  return run;
}

/** The sum of a run's advances. */
export function runAdvance({ glyphs, first, last, box, source }: Run): number {
  if (box) return source.styled.vertical ? box.height : box.width;
  let sum = 0;
  for (let glyph = first; glyph < last; glyph++) sum += getField(glyphs, glyph, Field.XAdvance);
  return sum;
}
