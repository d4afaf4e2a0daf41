import { addon } from '../core/addon.js';
import { HANDLE } from '../core/handle.js';
import { result } from '../core/results.js';
import { Presentation } from './itemize.js';
import { LINE_METRICS, type ResolvedLayout } from './layout-options.js';
import type { ResolvedFont } from '../core/font-list.js';

/** Pixels that a font wants above and below the baseline, each with half of its line gap. */
export interface Extent {
  readonly above: number;
  readonly below: number;
}

const KEYCAP = 0x20e3;
const GRINNING_FACE = 0x1f600;
const ONLY_FONT: readonly number[] = [0];

/** What one layout asks about its fonts, each question once. A font is known by its slot in the user's list. */
export class FontStack {
  readonly #options: ResolvedLayout;
  readonly #orders: (readonly number[] | undefined)[] = [];
  readonly #extents: (Extent | undefined)[] = [];
  #firstWith: Map<number, number> | undefined;

  constructor(options: ResolvedLayout) {
    this.#options = options;
  }

  font(slot: number): ResolvedFont {
    return this.#options.fonts[slot] ?? this.#options.fonts[0];
  }

  isColor(slot: number): boolean {
    return this.font(slot).face.flags.color;
  }

  /** Whether there is a choice between colour and plain fonts. */
  get isMixed(): boolean {
    return this.#options.fonts.some((_, slot) => this.isColor(slot) !== this.isColor(0));
  }

  has(slot: number, character: number): boolean {
    const { face, coordinates } = this.font(slot);
    return addon.textFontHas(face[HANDLE].id, coordinates, this.#options.size, this.#options.loadFlags, character);
  }

  /** The first slot that has a character, or -1. */
  firstWith(character: number): number {
    let found = (this.#firstWith ??= new Map<number, number>()).get(character);
    if (found === undefined) {
      found = this.#options.fonts.findIndex((_, slot) => this.has(slot, character));
      this.#firstWith.set(character, found);
    }
    return found;
  }

  /** The slots to try: the user's order, but with those that suit the presentation first. */
  order(presentation: Presentation): readonly number[] {
    if (this.#options.fonts.length === 1) return ONLY_FONT;
    return (this.#orders[presentation] ??= this.#options.fonts
      .map((_, slot) => ({ slot, rank: this.#suits(slot, presentation) ? 0 : 1 }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ slot }) => slot));
  }

  #suits(slot: number, presentation: Presentation): boolean {
    if (presentation === Presentation.Either) return true;
    if (!this.isColor(slot)) return presentation !== Presentation.Emoji;
    if (presentation !== Presentation.Plain) return presentation === Presentation.Emoji;
    // An emoji font has digits and a space only as parts of its sequences. A colour font for text is like any other.
    return !this.has(slot, KEYCAP) && !this.has(slot, GRINNING_FACE);
  }

  extent(slot: number): Extent {
    return (this.#extents[slot] ??= this.#measure(this.font(slot)));
  }

  #measure({ face, coordinates }: ResolvedFont): Extent {
    const { size, loadFlags, lineMetrics } = this.#options;
    addon.textLineMetrics(face[HANDLE].id, coordinates, size, loadFlags, LINE_METRICS.indexOf(lineMetrics));
    return { above: result(0) + result(2) / 2, below: result(1) + result(2) / 2 };
  }
}
