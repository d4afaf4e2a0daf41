import { checkOptions } from '../check/arguments.js';
import { LimitError } from '../check/limits.js';
import { frameText, prepare } from './set-text.js';
import { maxContentWidth, minContentWidth, startBreaking } from './layout/wrap/break-lines.js';
import type { Breaking } from './layout/wrap/line-breaker.js';
import type { WrapCache } from './layout/wrap/wrap-cache.js';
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

/** `null` for a text that is past a limit as a whole, since `maxLines` may still cut it to one that is not. */
function prepareWhole(styled: StyledText): WrapCache | null {
  try {
    return prepare(styled, Infinity);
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
  readonly #own: WrapCache | null;
  /** The text as it was last shaped for another direction or writing mode. */
  #turned: WrapCache | null = null;
  readonly #defaults: GivenLayoutOptions;
  readonly #style: ParagraphStyle;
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
    this.#defaults.fit &&= { ...this.#defaults.fit };
    this.#styled = styled;
    this.#own = prepareWhole(styled);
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
   * Glyphs are placed when `lines` is first read or the text is drawn, so measuring costs little. Another `direction` or `writingMode`, and a `fit` that changes the size, shape it again.
   *
   * @example
   * ```js
   * const prepared = prepareText('How tall is this in a narrow column?', { font, size: 16, lineHeight: 1.5 });
   * console.log(prepared.layout({ maxWidth: 120 }).height); // 72
   * console.log(prepared.layout({ maxWidth: 120, maxLines: 2 }).truncated); // true
   * ```
   */
  layout(options?: ParagraphOptions): TextLayout {
    const given: GivenLayoutOptions = checkOptions('the paragraph options', options, PARAGRAPH_KEYS);
    for (const key in this.#defaults) {
      const name = key as keyof ParagraphOptions;
      if (given[name] === undefined) given[name] = this.#defaults[name];
    }
    const style = resolveParagraphStyle(given);
    return new TextLayout(frameText(this.#cacheFor(style, directionOf(given), isVertical(given)), style), true);
  }

  #measure(widthOf: (breaking: Breaking) => number): number {
    const { direction, vertical } = this.#styled;
    return widthOf(startBreaking(this.#cacheFor(this.#style, direction, vertical), this.#style));
  }

  #cacheFor({ maxLines }: ParagraphStyle, direction: ParagraphDirection, vertical: boolean): WrapCache {
    const suits = ({ shaped: { analysis } }: WrapCache): boolean =>
      analysis.styled.direction === direction && analysis.styled.vertical === vertical;
    if (this.#own && suits(this.#own)) return this.#own;
    if (this.#turned && suits(this.#turned)) return this.#turned;
    const styled = { ...this.#styled, direction, vertical };
    this.#turned = this.#own && prepareWhole(styled);
    return this.#turned ?? prepare(styled, maxLines);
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
  return new PreparedText(styleText(text, given, true), given);
}
