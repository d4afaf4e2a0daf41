// The words that name a place in a variable font's design space, such as "Condensed", "Bold" and "Italic".
import type { Face } from '../../core/face/face.js';
import type { Variations } from '../../core/face/variations.js';
import { nameLookup } from '../../core/sfnt/names.js';
import { readStat, type AxisValue, type Stat } from './stat.js';

export interface StyleWord {
  /** In English. */
  readonly text: string;
  /** The entry of the `name` table that has it in other languages. */
  readonly nameId?: number;
  /** The axis whose value it stands for, if the font's `STAT` table has no name for that. */
  readonly unnamedAxis?: string;
}

const WEIGHTS = ['Thin', 'ExtraLight', 'Light', '', 'Medium', 'SemiBold', 'Bold', 'ExtraBold', 'Black'];
/** The names that OpenType gives to values of its registered axes. That of the normal value is empty. */
const USUAL_WORDS = new Map<string, Readonly<Record<number, string>>>([
  ['wght', Object.fromEntries(WEIGHTS.map((word, index) => [100 * (index + 1), word]))],
  [
    'wdth',
    {
      50: 'UltraCondensed',
      62.5: 'ExtraCondensed',
      75: 'Condensed',
      87.5: 'SemiCondensed',
      100: '',
      112.5: 'SemiExpanded',
      125: 'Expanded',
      150: 'ExtraExpanded',
      200: 'UltraExpanded',
    },
  ],
  ['ital', { 0: '', 1: 'Italic' }],
  ['slnt', { 0: '' }],
]);
/** The last words of a style's name, where the font gives no order. */
const USUAL_ORDER = ['wdth', 'wght', 'slnt', 'ital'];

/** Fonts store 16.16 numbers, and users write decimals. */
const isSame = (a: number | undefined, b: number): boolean => a !== undefined && Math.abs(a - b) < 0.0005;

/** Such as "wght450", which is short, the same in every language and unlike any other value's. */
const numberWord = (tag: string, value: number): string => `${tag}${String(Number(value.toFixed(3)))}`;

/** "Semi Bold" is one word, and not a kind of bold. */
const splitWords = (name: string): string[] => name.split(/(?<!\b(?:semi|demi|extra|ultra))\s+/i).filter(Boolean);

/** The values of `STAT` that hold at a location, at most one for each axis. One for several axes goes first. */
function valuesAt({ values }: Stat, location: Variations): AxisValue[] {
  const own = values.filter(({ ofSibling }) => !ofSibling);
  // An axis along which the family varies and this file does not, such as `ital`, tells nothing if it has several values.
  const counts = new Map<string, number>();
  for (const [tag] of own.flatMap((value) => (value.location.length === 1 ? value.location : [])))
    counts.set(tag, (counts.get(tag) ?? 0) + 1);
  const holds = ([tag, value]: readonly [string, number]): boolean =>
    Object.hasOwn(location, tag) ? isSame(location[tag], value) : (counts.get(tag) ?? 0) <= 1;
  const taken = new Set<string>();
  return own
    .filter((value) => value.location.every(holds))
    .sort((a, b) => b.location.length - a.location.length)
    .filter((value) => {
      if (value.location.some(([tag]) => taken.has(tag))) return false;
      for (const [tag] of value.location) taken.add(tag);
      return true;
    });
}

/** A face's names for its styles. */
export class StyleNames {
  readonly #face: Face;
  readonly #stat: Stat;
  readonly #nameOf: (nameId: number) => string | null;

  constructor(face: Face) {
    this.#face = face;
    this.#nameOf = nameLookup(face.getSfntNames());
    const stat = readStat(face.loadSfntTable('STAT') ?? new Uint8Array(0));
    this.#stat = { ...stat, values: stat.values.filter(({ nameId }) => this.#nameOf(nameId)) };
  }

  /**
   * The words of the style at a location, which has every axis. They come from `STAT` if that names each value, or else
   * from a named instance. Failing both, a value without a name gets its usual one, or its number.
   */
  wordsAt(location: Variations): StyleWord[] {
    const { namedInstances } = this.#face;
    let words = this.#compose(location, true);
    if (this.#stat.values.length === 0 || words.some(({ unnamedAxis }) => unnamedAxis)) {
      const instance = namedInstances.find(
        ({ name, variations }) => name && Object.entries(variations).every(([tag, at]) => isSame(location[tag], at)),
      );
      const composed = words.map(({ text }) => text).join(' ') || 'Regular';
      if (!instance && namedInstances.some(({ name }) => name === composed)) words = this.#compose(location, false);
      else if (instance?.name && instance.name !== composed)
        words = splitWords(instance.name).map((text) => ({ text }));
    }
    words = [...words, ...this.#fixedWords(words)];
    const { fallbackNameId } = this.#stat;
    const fallback = fallbackNameId === null ? null : this.#nameOf(fallbackNameId);
    // An ID below 256 is the default style's own name, which fits no other.
    const fits = fallback !== null && fallbackNameId !== null && fallbackNameId > 255;
    return words.length > 0 ? words : [fits ? { text: fallback, nameId: fallbackNameId } : { text: 'Regular' }];
  }

  /** A word for each axis that needs one. `usual` allows OpenType's names for values that the font does not name. */
  #compose(location: Variations, usual: boolean): StyleWord[] {
    const { axes, values } = this.#stat;
    const placeOf = (tag: string): number =>
      axes.find((axis) => axis.tag === tag)?.ordering ?? 0x10001 + USUAL_ORDER.indexOf(tag);
    const named = valuesAt(this.#stat, location);
    const tagsOf = (list: readonly AxisValue[]): Set<string> =>
      new Set(list.flatMap((value) => value.location.map(([tag]) => tag)));
    const [namedHere, namedAnywhere] = [tagsOf(named), tagsOf(values)];
    const placed = named
      .filter(({ elidable }) => !elidable)
      .map(({ location: own, nameId }): [number, StyleWord] => [
        Math.min(...own.map(([tag]) => placeOf(tag))),
        { text: this.#nameOf(nameId) ?? '', nameId },
      ]);
    for (const { tag, default: origin } of this.#face.axes) {
      if (namedHere.has(tag)) continue;
      const value = location[tag] ?? origin;
      const usualWord = usual && !namedAnywhere.has(tag) ? USUAL_WORDS.get(tag)?.[value] : undefined;
      const text = usualWord ?? (isSame(value, origin) ? '' : numberWord(tag, value));
      if (text !== '') placed.push([placeOf(tag), { text, unnamedAxis: tag }]);
    }
    return placed.sort(([a], [b]) => a - b).map(([, word]) => word);
  }

  /** "Bold" and "Italic" where the whole file is so, and `words` do not say it. */
  #fixedWords(words: readonly StyleWord[]): StyleWord[] {
    const varies = (...tags: string[]): boolean => this.#face.axes.some(({ tag }) => tags.includes(tag));
    const lacks = (pattern: RegExp): boolean => !words.some(({ text }) => pattern.test(text));
    const { bold, italic } = this.#face.styleFlags;
    return [
      ...(bold && !varies('wght') && lacks(/bold/i) ? [{ text: 'Bold' }] : []),
      ...(italic && !varies('ital', 'slnt') && lacks(/italic|oblique/i) ? [{ text: 'Italic' }] : []),
    ];
  }
}
