import { checkOptions } from '../check/arguments.js';
import { LimitError } from '../check/limits.js';
import { analyzeText } from './analyze/analyze-text.js';
import { layOutAgain, setText } from './layout/lay-out.js';
import { maxContentWidth, minContentWidth, startBreaking } from './layout/wrap/break-lines.js';
import type { Breaking } from './layout/wrap/line-breaker.js';
import { Workspace } from './layout/wrap/workspace.js';
import { shapeText } from './shape/shape-text.js';
import {
  LAYOUT_OPTION_KEYS,
  PARAGRAPH_KEYS,
  type GivenLayoutOptions,
  type LayoutOptions,
  type ParagraphDirection,
  type ParagraphOptions,
  type RichText,
} from './style/options.js';
import { isVertical, resolveParagraphStyle, type ParagraphStyle } from './style/paragraph-style.js';
import { directionOf, styleText, type StyledText } from './style/styled-text.js';
import { TextLayout } from './text-layout.js';

const shapeToKeep = (styled: StyledText, maxParagraphs = Infinity): Workspace =>
  new Workspace(shapeText(analyzeText(styled, maxParagraphs)), true);

/**
 * `null` when a limit is passed. Kept text holds more than one layout needs: the paragraphs past `maxLines`, and the
 * ends of earlier lines. So it is only a layout from scratch that may refuse the text.
 */
function withinLimits<T>(make: () => T): T | null {
  try {
    return make();
  } catch (error) {
    if (error instanceof LimitError) return null;
    throw error;
  }
}

/**
 * Text that is shaped, from {@link prepareText}, and can be laid out at any number of widths. It holds no native
 * memory, but needs its faces: keep them open for as long as it is used.
 *
 * @example
 * ```js
 * const prepared = prepareText('As narrow as its longest word', { font, size: 20 });
 * console.log(prepared.layout({ maxWidth: prepared.minWidth, align: 'center' }).height);
 * ```
 */
export class PreparedText {
  readonly #styled: StyledText;
  /** `null` for a text that is past a limit as a whole. */
  #work: Workspace | null;
  /** The text as it was last shaped for another direction or writing mode. */
  #turned: Workspace | undefined;
  readonly #defaults: GivenLayoutOptions;
  readonly #style: ParagraphStyle;
  readonly #hasBoxes: boolean;
  #minWidth: number | undefined;
  #maxWidth: number | undefined;

  /** @internal */
  constructor(styled: StyledText, given: GivenLayoutOptions) {
    if (!('spanRanges' in Object(styled))) {
      throw new TypeError('A PreparedText comes from prepareText, and not from its constructor');
    }
    this.#style = resolveParagraphStyle(given);
    this.#defaults = {};
    for (const key of PARAGRAPH_KEYS) if (given[key] !== undefined) this.#defaults[key] = given[key];
    this.#defaults.fit &&= this.#style.fit;
    this.#hasBoxes = styled.ranges.some(({ box }) => box !== null);
    this.#styled = styled;
    this.#work = withinLimits(() => shapeToKeep(styled));
  }

  /** The smallest `maxWidth` at which no word has to be cut, in pixels: CSS's `min-content`. */
  get minWidth(): number {
    return (this.#minWidth ??= this.#measure(minContentWidth));
  }

  /** The smallest `maxWidth` at which no line wraps, in pixels: CSS's `max-content`. */
  get maxWidth(): number {
    return (this.#maxWidth ??= this.#measure(maxContentWidth));
  }

  /**
   * What {@link layoutText} gives for this text. An option that is left out is as it was given to {@link prepareText}.
   * Glyphs are placed when they are first read or drawn, so measuring costs little. Another `direction` or `writingMode`, and a `fit` that shrinks the text, shape it again.
   */
  layout(options?: ParagraphOptions): TextLayout {
    const given: GivenLayoutOptions = checkOptions('the paragraph options', options, PARAGRAPH_KEYS);
    for (const key in this.#defaults) {
      const name = key as keyof ParagraphOptions;
      if (given[name] === undefined) given[name] = this.#defaults[name];
    }
    const style = resolveParagraphStyle(given);
    const direction = directionOf(given);
    const vertical = isVertical(given);
    const work = this.#work;
    const kept =
      work && withinLimits(() => layOutAgain(this.#workFor(work, direction, vertical), style, this.#hasBoxes));
    return new TextLayout(kept ?? setText({ ...this.#styled, direction, vertical }, style));
  }

  #measure(widthOf: (breaking: Breaking) => number): number {
    const measure = (work: Workspace): number => widthOf(startBreaking(work, this.#style));
    const work = this.#work;
    return (work && withinLimits(() => measure(work))) ?? measure(shapeToKeep(this.#styled, this.#style.maxLines));
  }

  #workFor(own: Workspace, direction: ParagraphDirection, vertical: boolean): Workspace {
    const styled = this.#styled;
    if (styled.direction === direction && styled.vertical === vertical) {
      return own.isCrowded ? (this.#work = shapeToKeep(styled)) : own;
    }
    const turned = this.#turned?.isCrowded === false ? this.#turned.shaped.analysis.styled : null;
    if (turned?.direction !== direction || turned.vertical !== vertical) this.#turned = undefined;
    return (this.#turned ??= shapeToKeep({ ...styled, direction, vertical }));
  }
}

/**
 * Shapes a text once, for laying it out many times, as a resizable window or a layout engine does.
 * It takes the options of {@link layoutText}.
 *
 * @example
 * ```js
 * const prepared = prepareText('Shaped once, and wrapped at any width', { font, size: 20 });
 * for (const maxWidth of [prepared.minWidth, 200, prepared.maxWidth]) {
 *   console.log(maxWidth, prepared.layout({ maxWidth }).lines.length);
 * }
 * ```
 */
export function prepareText(text: RichText, options: LayoutOptions): PreparedText {
  const given = checkOptions('the layout options', options, LAYOUT_OPTION_KEYS);
  return new PreparedText(styleText(text, given), given);
}
