// The fonts of one style, with what shaping and layout ask about them, each question once.
import type { ResolvedFont } from '../../core/face/font-list.js';
import { Presentation } from '../analyze/presentation.js';
import { chooseFont, type ChosenFont, type FontRequest } from '../style/families.js';
import { ANY_FONT, type FontChain, type SuppliedFace } from '../style/supply.js';
import { styleOfFont, type TextStyle } from '../style/text-style.js';
import { measureFont, type FontMetrics } from './font-metrics.js';
import { fontHas, orderFonts } from './font-order.js';

/** A face at one variation, in one style. Runs with the same font share one such object. */
export interface StyledFont extends ResolvedFont {
  /** With the bold and slant that this face needs. */
  readonly style: TextStyle;
  /** Whether each of its glyphs is replaced by the one for a missing character. */
  readonly showsBoxes: boolean;
  /** Kept by {@link metricsOf}. */
  metrics?: FontMetrics | undefined;
}

export const metricsOf = (font: StyledFont): FontMetrics => (font.metrics ??= measureFont(font, font.style));

const toStyledFont = (font: ChosenFont, style: TextStyle): StyledFont => ({
  face: font.face,
  coordinates: font.coordinates,
  style: styleOfFont(style, font),
  showsBoxes: false,
  metrics: undefined,
});

export class FontStack {
  /** The first of the user's list. */
  readonly primary: StyledFont;
  /** With a set, what says which font each grapheme comes from. */
  readonly chain: FontChain | null;
  /** Whether the fonts have a vertical form of a character, as far as it has been asked. */
  verticalForms: Map<number, boolean> | undefined;
  readonly #fonts: readonly StyledFont[];
  /** By presentation, or for `Exact` by grapheme. */
  #orders: Map<Presentation | string, readonly StyledFont[]> | undefined;
  #firstWith: Map<number, StyledFont | null> | undefined;
  #supplied: Map<SuppliedFace, StyledFont> | undefined;
  #boxes: StyledFont | undefined;
  readonly #style: TextStyle;

  constructor(style: TextStyle) {
    this.#style = style;
    this.#fonts = style.fonts.map((font) => toStyledFont(font, style));
    this.primary = this.#fonts[0] as StyledFont;
    this.chain = style.supplied?.chain ?? null;
    this.chain?.primary.noteUse();
  }

  /** What shows the characters that no font of a set may supply, although its first one might have them. */
  get boxes(): StyledFont {
    return (this.#boxes ??= { ...this.primary, showsBoxes: true });
  }

  /** One of the set's faces in this style. */
  styled(supplied: SuppliedFace): StyledFont {
    if (supplied === this.chain?.primary) return this.primary;
    let font = (this.#supplied ??= new Map<SuppliedFace, StyledFont>()).get(supplied);
    if (font === undefined) {
      const request = this.#style.supplied?.request as FontRequest;
      supplied.noteUse();
      font = toStyledFont(chooseFont(supplied.face, request, supplied.declared), this.#style);
      this.#supplied.set(supplied, font);
    }
    return font;
  }

  /** The first of the user's list that has a character. */
  firstWith(character: number): StyledFont | null {
    if (this.chain) {
      const owner = this.chain.ownerOfCharacter(character);
      return owner === ANY_FONT ? this.primary : owner && this.styled(owner);
    }
    let found = (this.#firstWith ??= new Map<number, StyledFont | null>()).get(character);
    if (found === undefined) {
      found = this.#fonts.find((font) => fontHas(font, character)) ?? null;
      this.#firstWith.set(character, found);
    }
    return found;
  }

  /** The fonts to try for a grapheme. An order that equals the plain one is that very array. */
  order(presentation: Presentation, grapheme = ''): readonly StyledFont[] {
    if (this.#fonts.length === 1) return this.#fonts;
    const key = presentation === Presentation.Exact ? grapheme : presentation;
    let order = (this.#orders ??= new Map<Presentation | string, readonly StyledFont[]>()).get(key);
    if (order === undefined) {
      order = orderFonts(this.#fonts, presentation, grapheme);
      const plain = presentation === Presentation.Plain ? order : this.order(Presentation.Plain);
      if (order.every((font, place) => font === plain[place])) order = plain;
      this.#orders.set(key, order);
    }
    return order;
  }
}
