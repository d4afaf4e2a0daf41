// Reads which glyphs each rule of GSUB, GPOS and kern involves. HarfBuzz tells that only of a whole lookup, and one
// lookup often holds all of a font's ligatures or kerning.
import { uint16At, uint32At } from '../../../host/bytes.js';

/** The glyphs that may stand at one place of a rule. Rules that share a class get the same array. */
export type Place = readonly number[];

export interface RuleListener {
  /** `from` can become `to`, or a part of it. */
  substitution?(from: number, to: number): void;
  /** What happens to a glyph at one of these places depends on those at the others. */
  sequence?(places: readonly Place[]): void;
  /** Any of `marks` can be placed on any of `bases`. */
  attachment?(bases: Place, marks: Place): void;
}

export type LayoutTag = 'GSUB' | 'GPOS' | 'kern';

/** Offsets can all point at the same long list. Sound fonts stay far below this. */
const STEPS_FOR_EACH_BYTE = 100;
const FREE_STEPS = 2 ** 24;
/** More than its time, because the listener keeps each. */
const STEPS_OF_SUBSTITUTION = 32;
const NO_GLYPHS: Place = [];

const valueBytes = (format: number): number => 2 * (format & 0xff).toString(2).replaceAll('0', '').length;

class RuleReader {
  readonly #tag: LayoutTag;
  readonly #table: Uint8Array;
  readonly #glyphCount: number;
  readonly #listener: RuleListener;
  readonly #coverages = new Map<number, Place>();
  readonly #classes = new Map<number, Place[]>();
  #steps: number;

  constructor(tag: LayoutTag, table: Uint8Array, glyphCount: number, listener: RuleListener) {
    this.#tag = tag;
    this.#table = table;
    this.#glyphCount = glyphCount;
    this.#listener = listener;
    this.#steps = FREE_STEPS + STEPS_FOR_EACH_BYTE * table.length;
  }

  #spend(steps: number): void {
    if ((this.#steps -= steps) < 0)
      throw new RangeError(`The font's ${this.#tag} table has too many rules to split it`);
  }

  #substitute(from: number, to: number): void {
    this.#spend(STEPS_OF_SUBSTITUTION);
    this.#listener.substitution?.(from, to);
  }

  #word(at: number): number {
    this.#spend(1);
    return uint16At(this.#table, at);
  }

  #words(at: number, count: number): number[] {
    const words: number[] = [];
    for (let place = 0; place < count; place++) words.push(this.#word(at + 2 * place));
    return words;
  }

  /** The words that follow their count. */
  #list(at: number): number[] {
    return this.#words(at + 2, this.#word(at));
  }

  /** Where an offset from `base` leads. A null one leads past the end, where all reads as empty. */
  #target(base: number, offset: number): number {
    return offset === 0 ? this.#table.length : base + offset;
  }

  #follow(base: number, field: number): number {
    return this.#target(base, this.#word(base + field));
  }

  #children(base: number, field = 0): number[] {
    return this.#list(base + field).map((offset) => this.#target(base, offset));
  }

  #eachInRanges(at: number, visit: (glyph: number, value: number) => void): void {
    for (let count = this.#word(at), range = at + 2; count > 0; count--, range += 6) {
      const [first = 0, last = 0, value = 0] = this.#words(range, 3);
      this.#spend(Math.max(last - first, 0));
      for (let glyph = first; glyph <= last; glyph++) visit(glyph, value);
    }
  }

  #coverage(at: number): Place {
    const known = this.#coverages.get(at);
    this.#spend(known?.length ?? 0);
    if (known) return known;
    const glyphs = this.#word(at) === 1 ? this.#list(at + 2) : [];
    if (this.#word(at) === 2) this.#eachInRanges(at + 2, (glyph) => glyphs.push(glyph));
    this.#coverages.set(at, glyphs);
    return glyphs;
  }

  /** The glyphs of each class, among `covered` or else among all. */
  #classesOf(at: number, covered?: Place): Place[] {
    const known = covered ? undefined : this.#classes.get(at);
    if (known) return known;
    const classOf = new Map<number, number>();
    const first = this.#word(at + 2);
    if (this.#word(at) === 1) this.#list(at + 4).forEach((value, place) => classOf.set(first + place, value));
    if (this.#word(at) === 2) this.#eachInRanges(at + 2, (glyph, value) => classOf.set(glyph, value));
    const classes: number[][] = [];
    this.#spend(covered?.length ?? this.#glyphCount);
    for (const glyph of covered ?? Array(this.#glyphCount).keys())
      (classes[classOf.get(glyph) ?? 0] ??= []).push(glyph);
    if (!covered) this.#classes.set(at, classes);
    return classes;
  }

  #hasValue(at: number, bytes: number): boolean {
    for (let place = at; place < at + bytes; place += 2) if (this.#word(place) !== 0) return true;
    return false;
  }

  /** Each covered glyph with its own part of the subtable. */
  #eachCovered(at: number, field: number, visit: (glyph: number, part: number) => void): void {
    const covered = this.#coverage(this.#follow(at, 2));
    for (const [place, part] of this.#children(at, field).entries()) {
      const glyph = covered[place];
      if (glyph !== undefined) visit(glyph, part);
    }
  }

  /** Each covered glyph becomes the one at its place in a list. */
  #replace(at: number, list: number): void {
    const covered = this.#coverage(this.#follow(at, 2));
    for (const [place, to] of this.#list(list).entries()) this.#substitute(covered[place] ?? 0, to);
  }

  #single(at: number): void {
    if (this.#word(at) === 2) this.#replace(at, at + 4);
    if (this.#word(at) !== 1) return;
    for (const glyph of this.#coverage(this.#follow(at, 2))) {
      this.#substitute(glyph, (glyph + this.#word(at + 4)) & 0xffff);
    }
  }

  #multiple(at: number): void {
    this.#eachCovered(at, 4, (glyph, list) => {
      for (const to of this.#list(list)) this.#substitute(glyph, to);
    });
  }

  #ligatures(at: number): void {
    this.#eachCovered(at, 4, (first, set) => {
      for (const ligature of this.#children(set)) {
        const parts = [first, ...this.#words(ligature + 4, this.#word(ligature + 2) - 1)];
        for (const part of parts) this.#substitute(part, this.#word(ligature));
        this.#listener.sequence?.(parts.map((part) => [part]));
      }
    });
  }

  /** The lists of a rule: what comes before, the input without its first `skipped` places, and what comes after. */
  #ruleLists(at: number, isChained: boolean, skipped: number): number[][] {
    if (!isChained) return [[], this.#words(at + 4, this.#word(at) - skipped), []];
    const before = this.#list(at);
    const inputAt = at + 2 + 2 * before.length;
    const input = this.#words(inputAt + 2, this.#word(inputAt) - skipped);
    return [before, input, this.#list(inputAt + 2 + 2 * input.length)];
  }

  #coveragesAt(base: number, offsets: number[]): Place[] {
    return offsets.map((offset) => this.#coverage(this.#target(base, offset)));
  }

  #context(at: number, isChained: boolean): void {
    const format = this.#word(at);
    if (format === 1) {
      this.#eachCovered(at, 4, (first, set) => {
        for (const rule of this.#children(set)) {
          this.#listener.sequence?.([first, ...this.#ruleLists(rule, isChained, 1).flat()].map((glyph) => [glyph]));
        }
      });
    } else if (format === 2) {
      const definitions = (isChained ? [4, 6, 8] : [4, 4, 4]).map((field) => this.#follow(at, field));
      const firsts = this.#classesOf(definitions[1] as number, this.#coverage(this.#follow(at, 2)));
      for (const [first, set] of this.#children(at, isChained ? 10 : 6).entries()) {
        for (const rule of this.#children(set)) {
          const others = this.#ruleLists(rule, isChained, 1).flatMap((list, kind) =>
            list.map((value) => this.#classesOf(definitions[kind] as number)[value] ?? NO_GLYPHS),
          );
          this.#listener.sequence?.([firsts[first] ?? NO_GLYPHS, ...others]);
        }
      }
    } else if (format === 3) {
      this.#listener.sequence?.(this.#coveragesAt(at, this.#ruleLists(at + 2, isChained, 0).flat()));
    }
  }

  #reverseContext(at: number): void {
    const before = this.#list(at + 4);
    const after = this.#list(at + 6 + 2 * before.length);
    this.#listener.sequence?.(this.#coveragesAt(at, [this.#word(at + 2), ...before, ...after]));
    this.#replace(at, at + 8 + 2 * (before.length + after.length));
  }

  #pairs(at: number): void {
    const bytes = valueBytes(this.#word(at + 4)) + valueBytes(this.#word(at + 6));
    if (this.#word(at) === 1) {
      this.#eachCovered(at, 8, (first, set) => {
        const seconds: number[] = [];
        for (let count = this.#word(set), pair = set + 2; count > 0; count--, pair += 2 + bytes) {
          const second = this.#word(pair);
          if (this.#hasValue(pair + 2, bytes)) seconds.push(second);
        }
        this.#listener.sequence?.([[first], seconds]);
      });
    } else if (this.#word(at) === 2 && bytes > 0) {
      const [rows = 0, columns = 0] = this.#words(at + 12, 2);
      const seconds = this.#classesOf(this.#follow(at, 10));
      this.#classesOf(this.#follow(at, 8), this.#coverage(this.#follow(at, 2))).forEach((firsts, row) => {
        for (let column = 0; row < rows && column < columns; column++) {
          if (!this.#hasValue(at + 16 + bytes * (row * columns + column), bytes)) continue;
          this.#listener.sequence?.([firsts, seconds[column] ?? NO_GLYPHS]);
        }
      });
    }
  }

  #substitutions(type: number, at: number): void {
    if (type === 1) this.#single(at);
    else if (type === 2 || type === 3) this.#multiple(at);
    else if (type === 4) this.#ligatures(at);
    else if (type === 5 || type === 6) this.#context(at, type === 6);
    else if (type === 8) this.#reverseContext(at);
  }

  #positions(type: number, at: number): void {
    const covered = (field: number): Place => this.#coverage(this.#follow(at, field));
    if (type === 2) this.#pairs(at);
    else if (type === 3) this.#listener.sequence?.([covered(2), covered(2)]);
    else if (type === 4 || type === 5) this.#listener.attachment?.(covered(4), covered(2));
    else if (type === 7 || type === 8) this.#context(at, type === 8);
  }

  readLookups(): void {
    const extension = this.#tag === 'GSUB' ? 7 : 9;
    for (const lookup of this.#children(this.#follow(0, 8))) {
      const isExtended = this.#word(lookup) === extension;
      for (const subtable of this.#children(lookup, 4)) {
        const type = this.#word(isExtended ? subtable + 2 : lookup);
        const at = isExtended ? subtable + uint32At(this.#table, subtable + 4) : subtable;
        if (this.#tag === 'GSUB') this.#substitutions(type, at);
        else this.#positions(type, at);
      }
    }
  }

  /** OpenType's kind of the table, with lists of pairs. */
  readKerning(): void {
    for (let count = this.#word(0) === 0 ? this.#word(2) : 0, at = 4; count > 0; count--) {
      const pairs = this.#word(at + 4) >> 8 === 0 ? this.#word(at + 6) : 0;
      for (let pair = 0; pair < pairs; pair++) {
        const [left = 0, right = 0, value] = this.#words(at + 14 + 6 * pair, 3);
        if (value !== 0) this.#listener.sequence?.([[left], [right]]);
      }
      // The length of a long list overflows its field.
      at += Math.max(this.#word(at + 2), 14 + 6 * pairs);
    }
  }
}

export function readRules(tag: LayoutTag, table: Uint8Array, glyphCount: number, listener: RuleListener): void {
  const reader = new RuleReader(tag, table, glyphCount, listener);
  if (tag === 'kern') reader.readKerning();
  else reader.readLookups();
}
