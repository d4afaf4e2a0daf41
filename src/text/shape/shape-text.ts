// The third stage: runs of glyphs. It depends on fonts and sizes, and never on the width.
import { analyzeText, type Analysis, type Paragraph } from '../analyze/analyze-text.js';
import { boundaryBefore, boundaryFrom, isBoundary } from '../analyze/graphemes.js';
import { Item, itemField } from '../analyze/itemize.js';
import { Presentation } from '../analyze/presentation.js';
import { withoutRanges } from '../style/shaping-options.js';
import { inOneSpan } from '../style/spans.js';
import { rangeAt, type TextStyle } from '../style/styled-text.js';
import { shapeWithFallback } from './fallback.js';
import { FontStack, type StyledFont } from './font-stack.js';
import { countGlyphs, enforceGlyphLimit, MAX_RUN_LENGTH } from './shaped-glyphs.js';
import { orientedStart } from './orientation.js';
import { shapeByOwner } from './owners.js';
import { blankRun, part, shapeRun, type Run, type Stretch } from './run.js';

/** The fonts of the text's own style, and those of the others that {@link stackOf} has been asked for. */
interface FontStacks {
  readonly baseStyle: TextStyle;
  readonly base: FontStack;
  others: Map<TextStyle, FontStack> | null;
}

export interface ShapedText {
  readonly analysis: Analysis;
  readonly glyphCount: number;
  /** For each paragraph of the analysis, its runs in logical order and without gaps. */
  readonly runs: readonly (readonly Run[])[];
  readonly stacks: FontStacks;
}

/** A text on its way through shaping. */
interface Shaping {
  readonly stacks: FontStacks;
  glyphCount: number;
}

/** How far back the end of a part of a long stretch is looked for. */
const CUT_SEARCH = 256;

export function stackOf({ stacks }: Pick<ShapedText, 'stacks'>, style: TextStyle): FontStack {
  if (style === stacks.baseStyle) return stacks.base;
  let stack = (stacks.others ??= new Map<TextStyle, FontStack>()).get(style);
  if (stack === undefined) stacks.others.set(style, (stack = new FontStack(style)));
  return stack;
}

/** A place at or shortly before `limit` to end a long stretch: before a space if there is one, or else a grapheme. */
function cutBefore({ styled: { text }, graphemes }: Analysis, limit: number): number {
  const space = text.slice(limit - CUT_SEARCH, limit).lastIndexOf(' ');
  const cut = boundaryBefore(graphemes, space < 0 ? limit : limit - CUT_SEARCH + space, limit - CUT_SEARCH);
  if (isBoundary(graphemes, cut)) return cut;
  return (text.codePointAt(limit - 1) ?? 0) > 0xffff ? limit - 1 : limit;
}

/** The fonts to try for the item at a place of a paragraph's items, or `null` for one that has no glyphs. */
function orderOf(
  stack: FontStack,
  text: string,
  { start, items }: Paragraph,
  place: number,
): readonly StyledFont[] | null {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- itemize wrote a Presentation there.
  const presentation = itemField(items, place, Item.Presentation) as Presentation;
  if (presentation === Presentation.Tab || presentation === Presentation.Hidden) return null;
  if (presentation !== Presentation.Exact) return stack.order(presentation);
  const from = place > 0 ? itemField(items, place - Item.Count, Item.End) : start;
  return stack.order(presentation, text.slice(from, itemField(items, place, Item.End)));
}

function shapeParagraph(shaping: Shaping, source: Analysis, paragraph: Paragraph): Run[] {
  const { styled, graphemes } = source;
  const { items } = paragraph;
  const runs: Run[] = [];
  for (let place = 0, { start } = paragraph; place < items.length;) {
    const level = itemField(items, place, Item.Level);
    const script = itemField(items, place, Item.Script);
    const range = rangeAt(styled, start);
    const stack = stackOf(shaping, range.style);
    const order = range.box || range.glyph !== null ? null : orderOf(stack, styled.text, paragraph, place);
    // A grapheme has the style of its start.
    const styleEnd = boundaryFrom(graphemes, range.end);
    // Items that ask for the same fonts are shaped together, so that they kern and join.
    let end = itemField(items, place, Item.End);
    for (place += Item.Count; order && place < items.length && end < styleEnd; place += Item.Count) {
      if (itemField(items, place, Item.Level) !== level || itemField(items, place, Item.Script) !== script) break;
      if (orderOf(stack, styled.text, paragraph, place) !== order) break;
      end = itemField(items, place, Item.End);
    }
    if (end > styleEnd) {
      end = styleEnd;
      place -= Item.Count;
    }

    const stretch: Stretch = { source, start, end, level, script, upright: false };
    if (range.glyph !== null) runs.push(shapeRun({ ...stretch, upright: styled.vertical }, stack.primary, range.glyph));
    else if (order === null) runs.push(blankRun(stretch, stack.primary, range.box));
    while (order && start < end) {
      const cut = end - start > MAX_RUN_LENGTH ? cutBefore(source, start + MAX_RUN_LENGTH) : end;
      const whole = part(stretch, start, cut);
      const next = styled.vertical ? orientedStart(stack, whole) : whole;
      const first = runs.length;
      if (stack.chain) shapeByOwner(next, stack, stack.chain, runs);
      else shapeWithFallback(next, stack, order, runs);
      for (let added = first; added < runs.length; added++) shaping.glyphCount += countGlyphs(runs[added] as Run);
      enforceGlyphLimit(styled.limits, shaping.glyphCount);
      start = next.end;
    }
    start = end;
  }
  // The copy drops the spare room of a grown array, which would be most of a short paragraph's memory.
  return runs.slice();
}

export function shapeText(analysis: Analysis): ShapedText {
  const { styled, paragraphs } = analysis;
  const stacks: FontStacks = { baseStyle: styled.base, base: new FontStack(styled.base), others: null };
  const shaping = { stacks, glyphCount: 0 };
  const runs = paragraphs.map((paragraph) => shapeParagraph(shaping, analysis, paragraph));
  return { analysis, glyphCount: shaping.glyphCount, runs, stacks };
}

/** The runs of something that is added to a text, such as an ellipsis. Features with a range do not reach it. */
export function shapeAddition(shaped: ShapedText, text: string, textStyle: TextStyle, rightToLeft: boolean): Run[] {
  const features = withoutRanges(textStyle.features);
  const style = features.length === textStyle.features.length ? textStyle : { ...textStyle, features };
  const direction = rightToLeft ? 'rtl' : 'ltr';
  const { styled } = shaped.analysis;
  const source = analyzeText({ ...styled, ...inOneSpan(text, { ...styled.root, style }), base: style, direction });
  return shapeParagraph({ stacks: shaped.stacks, glyphCount: 0 }, source, source.paragraphs[0] as Paragraph);
}
