// From items to runs of glyphs: font fallback, synthetic bold and letter spacing.
import { toTag } from '../core/units.js';
import { FontStack } from './font-stack.js';
import { Direction, Field, GlyphStore } from './glyph-store.js';
import { itemize, Presentation, type Item } from './itemize.js';
import type { ParagraphDirection, ResolvedLayout } from './layout-options.js';
import type { ShapingStyle } from './shaping-options.js';

/** An item in one font, with its glyphs in logical order. A tab has none. */
export interface Run extends Item {
  readonly slot: number;
  /** Its glyphs in the store, without `last`. */
  readonly first: number;
  readonly last: number;
  /** The letter spacing that is in the advance of each cluster's rightmost glyph. */
  readonly spacing: number;
}

const tags = (names: string): number[] => names.split(' ').map((name) => toTag('tag', name));

/** Scripts whose letters join, and which letter spacing would tear apart. */
const CURSIVE = new Set(tags('Adlm Arab Chrs Mand Mani Mong Nkoo Ougr Phag Phlp Rohg Sogd Syrc'));
const NO_LIGATURES = tags('liga clig').flatMap((tag) => [tag, 0, 0, 0xffffffff]);
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
const REPLACEMENT_CHARACTER = 0xfffd;

const part = ({ text, script, level, presentation }: Item, start: number, end: number): Item => ({
  text,
  start,
  end,
  script,
  level,
  presentation,
});

function toRun(item: Item, slot: number, first: number, last: number, spacing: number): Run {
  const { text, start, end, script, level, presentation } = item;
  return { text, start, end, script, level, presentation, slot, first, last, spacing };
}

/** The code point that HarfBuzz sees for one step of a string's iterator. */
const codeOf = (character: string): number =>
  /\p{Surrogate}/u.test(character) ? REPLACEMENT_CHARACTER : (character.codePointAt(0) ?? 0);

/** Shapes the runs of one layout into one store. */
export class RunShaper {
  readonly store: GlyphStore;
  readonly fonts: FontStack;
  readonly options: ResolvedLayout;
  #spacedStyle: ShapingStyle | undefined;
  #tabWidth: number | undefined;

  constructor(options: ResolvedLayout, textLength: number) {
    this.options = options;
    this.store = new GlyphStore(options.limits, textLength);
    this.fonts = new FontStack(options);
  }

  /** The base level and the runs of one paragraph of a text, in logical order. */
  paragraph(text: string, start: number, end: number, direction: ParagraphDirection): { level: number; runs: Run[] } {
    const { level, items } = itemize({ text, start, end, script: this.options.script }, direction, this.fonts.isMixed);
    const runs: Run[] = [];
    for (const item of items) {
      if (item.presentation === Presentation.Tab) runs.push(toRun(item, 0, 0, 0, 0));
      else this.#fallBack(item, this.fonts.order(item.presentation), 0, runs);
    }
    return { level, runs };
  }

  /** The part of a run between two string indices. It is shaped again unless HarfBuzz says that the cuts are safe. */
  slice(run: Run, start: number, end: number): Run {
    if (start === run.start && end === run.end) return run;
    const first = start === run.start ? run.first : this.#safeCut(run, start);
    const last = end === run.end ? run.last : this.#safeCut(run, end);
    const item = part(run, start, end);
    return first < 0 || last < 0 ? this.#shape(item, run.slot) : toRun(item, run.slot, first, last, run.spacing);
  }

  /** The sum of a run's advances. A tab's depends on `pen`, the width of what comes before it on the line. */
  advance(run: Run, pen: number): number {
    if (run.presentation === Presentation.Tab) return this.tabAdvance(pen);
    let sum = 0;
    for (let glyph = run.first; glyph < run.last; glyph++) sum += this.store.get(glyph, Field.XAdvance);
    return sum;
  }

  tabAdvance(pen: number): number {
    this.#tabWidth ??= this.options.tabSize * this.advance(this.#space(), 0);
    // A pen that is at a stop but for rounding goes on to the next.
    return this.#tabWidth > 0 ? (Math.floor(pen / this.#tabWidth + 1e-9) + 1) * this.#tabWidth - pen : 0;
  }

  /** Adds the characters of a run's unfinished clusters that no font has. */
  collectMissing(run: Run, missing: Set<number>): void {
    this.#forEachStretch(run, (start, end, complete) => {
      if (complete) return;
      for (const character of run.text.slice(start, end)) {
        const code = codeOf(character);
        if (this.fonts.firstWith(code) < 0 && !INVISIBLE.test(character)) missing.add(code);
      }
    });
  }

  #space(): Run {
    const item = { text: ' ', start: 0, end: 1, script: 0, level: 0, presentation: Presentation.Plain };
    return this.#shape(item, this.fonts.order(Presentation.Plain)[0] ?? 0);
  }

  #safeCut(run: Run, index: number): number {
    const { store } = this;
    const glyph = store.find(run.first, run.last, index);
    const safe = glyph < run.last && store.get(glyph, Field.Cluster) === index;
    return safe && store.get(glyph, Field.UnsafeToBreak) === 0 ? glyph : -1;
  }

  /** Shapes with the font at `depth` in the order, and hands the clusters that it lacks to the next. */
  #fallBack(item: Item, order: readonly number[], depth: number, runs: Run[]): void {
    const slot = order[depth];
    if (slot === undefined) {
      this.#shapeByCharacter(item, order[0] ?? 0, runs);
      return;
    }
    const run = this.#shape(item, slot);
    if (order.length === 1) {
      runs.push(run);
      return;
    }
    this.#forEachStretch(run, (start, end, complete, first, last) => {
      if (complete) {
        runs.push(toRun(part(item, start, end), slot, first, last, run.spacing));
        return;
      }
      if (last - first === run.last - run.first) this.store.length = first;
      this.#fallBack(part(item, start, end), order, depth + 1, runs);
    });
  }

  /** The last resort, for clusters that no one font has all of: each character from a font that has it. */
  #shapeByCharacter(item: Item, boxSlot: number, runs: Run[]): void {
    let [start, index, slot] = [item.start, item.start, boxSlot];
    for (const character of item.text.slice(item.start, item.end)) {
      const code = codeOf(character);
      const holder = this.fonts.firstWith(code);
      const stays = INVISIBLE.test(character) || (holder >= 0 && this.fonts.has(slot, code));
      const wanted = stays ? slot : holder < 0 ? boxSlot : holder;
      if (wanted !== slot && index > start) {
        runs.push(this.#shape(part(item, start, index), slot));
        start = index;
      }
      slot = wanted;
      index += character.length;
    }
    runs.push(this.#shape(part(item, start, item.end), slot));
  }

  /** Visits a run as stretches of whole clusters: in turn complete ones, and ones with a missing glyph in each. */
  #forEachStretch(
    run: Run,
    visit: (start: number, end: number, complete: boolean, first: number, last: number) => void,
  ): void {
    const { store } = this;
    let [start, first, complete] = [run.start, run.first, true];
    for (let glyph = run.first; glyph < run.last;) {
      const [clusterFirst, cluster] = [glyph, store.get(glyph, Field.Cluster)];
      let whole = true;
      for (; glyph < run.last && store.get(glyph, Field.Cluster) === cluster; glyph++) {
        if (store.get(glyph, Field.Glyph) === 0) whole = false;
      }
      if (whole !== complete && clusterFirst > first) {
        visit(start, cluster, complete, first, clusterFirst);
        [start, first] = [cluster, clusterFirst];
      }
      complete = whole;
    }
    visit(start, run.end, complete, first, run.last);
  }

  #shape(item: Item, slot: number): Run {
    const { store, options } = this;
    const font = this.fonts.font(slot);
    const rightToLeft = item.level % 2 === 1;
    const spacing = options.letterSpacing !== 0 && CURSIVE.has(item.script) ? 0 : options.letterSpacing;
    // Some emoji fonts join their sequences as optional ligatures.
    const style = spacing === 0 || this.fonts.isColor(slot) ? options : this.#withoutLigatures();
    const first = store.length;
    store.shape(font, style, item, rightToLeft ? Direction.RightToLeft : Direction.LeftToRight, true);
    const run = toRun(item, slot, first, store.length, spacing);
    if (options.bold > 0 && font.face.flags.scalable) this.#widen(run, rightToLeft);
    if (spacing !== 0) this.#addSpacing(run, rightToLeft);
    return run;
  }

  #withoutLigatures(): ShapingStyle {
    const { options } = this;
    return (this.#spacedStyle ??= { ...options, features: Uint32Array.from([...NO_LIGATURES, ...options.features]) });
  }

  #widen({ first, last }: Run, rightToLeft: boolean): void {
    const { store, options } = this;
    for (let glyph = first; glyph < last; glyph++) {
      if (store.get(glyph, Field.XAdvance) !== 0) store.add(glyph, Field.XAdvance, options.bold);
      // A mark hangs from the pen, which has gone on past a wider base.
      else if (!rightToLeft && glyph > first) store.add(glyph, Field.XOffset, -options.bold);
    }
  }

  #addSpacing({ first, last, spacing }: Run, rightToLeft: boolean): void {
    const { store } = this;
    for (let glyph = first; glyph < last; glyph++) {
      const right = rightToLeft ? glyph - 1 : glyph + 1;
      const inCluster =
        right >= first && right < last && store.get(right, Field.Cluster) === store.get(glyph, Field.Cluster);
      if (!inCluster) store.add(glyph, Field.XAdvance, spacing);
    }
  }
}
