// Which font each grapheme comes from, by section 5 of CSS Fonts 4.
import { coordinatesOf } from '../../core/face/font-list.js';
import { suitsLanguage } from '../../core/find/languages.js';
import { toCoverage, type Coverage } from '../../core/sfnt/coverage.js';
import { lazyPattern } from '../analyze/pattern.js';
import { Presentation, presentationOf } from '../analyze/presentation.js';
import { suits } from '../shape/font-order.js';
import { descriptionOf, nearestStyle } from '../style/families.js';
import { answersTo, findMissing, kindOfGeneric, type FamilyList, type FamilyName } from '../style/family-names.js';
import { ANY_FONT, type FontChain, type Owner, type SuppliedFace } from '../style/supply.js';
import type { Families, Family, Installed } from './catalog.js';
import { seek, type FontRule } from './font-rule.js';

/** What a style asks of a set. */
export interface Query {
  readonly family: FamilyList | null;
  readonly weight: number;
  readonly italic: boolean;
  readonly language: string;
}

/** What a chain chooses among. */
export interface Sources {
  readonly own: Families;
  /** `null` unless the set takes installed fonts. */
  readonly installed: (() => Installed) | null;
  /** Why there is no font at all. */
  explainEmpty(): string;
}

/** Rules that are tried in turn. They are found only when a character gets that far. */
interface Tier {
  readonly rules: () => readonly FontRule[];
  /** `'language'`: only for CJK, and only if the open font says that it is made for the text's language. */
  readonly kind: 'plain' | 'language' | 'installed';
}

const SPACE = 0x20;
const FIRST_CJK = 0x2e80;
const CJK_LANGUAGE = /^(zh|yue|ja|ko)($|[-_])/i;
/** Hangul's fillers count as invisible, but are drawn. */
const ONLY_INVISIBLE = lazyPattern(String.raw`^(?:(?![\u115f\u1160\u3164\uffa0])\p{Default_Ignorable_Code_Point})+$`);
const MAX_KEPT_GRAPHEMES = 4096;
const MAX_KEPT_LENGTH = 32;

let chains = 0;

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

export class Chain implements FontChain {
  readonly id = ++chains;
  readonly missingFamilies: readonly string[];
  readonly primary: SuppliedFace;
  readonly #query: Query;
  readonly #sources: Sources;
  readonly #tiers: readonly Tier[];
  /** By the high and the low byte of a UTF-16 unit. */
  readonly #units = new Array<(Owner | undefined)[] | undefined>(256);
  readonly #graphemes = new Map<string, Owner>();

  constructor(query: Query, sources: Sources) {
    this.#query = query;
    this.#sources = sources;
    const named = new Map(query.family?.names.map((name) => [name, once(() => this.#named(name))]));
    this.#tiers = [
      ...Array.from(named.values(), (rules): Tier => ({ rules, kind: 'plain' })),
      ...this.#fallbackTiers(),
    ];
    this.missingFamilies = query.family ? findMissing(query.family, (name) => Boolean(named.get(name)?.().length)) : [];
    const primary = this.#firstOpen((rule) => rule.allows(SPACE)) ?? this.#firstOpen(() => true);
    if (primary === null) throw new RangeError(sources.explainEmpty());
    this.primary = primary;
  }

  #nearest(family: Family): FontRule[] {
    return nearestStyle(family, ({ style }) => style, this.#query.weight, this.#query.italic);
  }

  #isForLanguage(languages: readonly string[]): boolean {
    return this.#query.language !== '' && languages.some((language) => suitsLanguage(language, this.#query.language));
  }

  /** The set's families: those for the text's language first, and otherwise in the order of adding. */
  #ownFamilies(): [forLanguage: Family[], others: Family[]] {
    const families = [...this.#sources.own.all.values()];
    const isFor = (rule: FontRule): boolean => this.#isForLanguage(rule.languages);
    return [this.#query.language === '' ? [] : families.map((family) => family.filter(isFor)), families];
  }

  /** A generic family stands for the set's own fonts of that kind, and then for the platform's choice. */
  #named(name: FamilyName): FontRule[] {
    const { own, installed } = this.#sources;
    const families = name.isGeneric
      ? this.#ownFamilies()
          .flat()
          .filter((family) => this.#isOfKind(family, name))
      : [own.named(name.folded)];
    const rules = families.flatMap((family) => this.#nearest(family));
    return rules.length > 0 || installed === null ? rules : this.#nearest(installed().find(name, this.#query.language));
  }

  /** A style sheet does not say whether a font has a fixed pitch, so one whose name does not tell is opened. */
  #isOfKind(family: Family, name: FamilyName): boolean {
    const rule = this.#nearest(family).find((one) => one.allows(SPACE)) ?? family[0];
    if (rule === undefined) return false;
    if (rule.description || rule.generic || kindOfGeneric(name) !== 'monospace') return answersTo(rule, name);
    const face = rule.open()?.face;
    return face !== undefined && answersTo(descriptionOf(face), name);
  }

  #fallbackTiers(): Tier[] {
    const { installed } = this.#sources;
    const own = once(() => this.#ownFamilies().map((families) => families.flatMap((family) => this.#nearest(family))));
    const isSilent = (rule: FontRule): boolean => rule.description === null && rule.languages.length === 0;
    const system = (): FontRule[] => {
      const families = installed?.().inOrder(this.#query.language) ?? [];
      return [...new Set([...families.flatMap((family) => this.#nearest(family)), ...families.flat()])];
    };
    return [
      { kind: 'plain', rules: () => own()[0] ?? [] },
      {
        kind: 'language',
        rules: once(() => (CJK_LANGUAGE.test(this.#query.language) ? (own()[1] ?? []).filter(isSilent) : [])),
      },
      { kind: 'plain', rules: () => own()[1] ?? [] },
      { kind: 'installed', rules: once(system) },
    ];
  }

  #firstOpen(isWanted: (rule: FontRule) => boolean): SuppliedFace | null {
    for (const { kind, rules } of this.#tiers) {
      for (const rule of kind === 'language' ? [] : rules()) {
        const supplied = isWanted(rule) ? rule.open() : null;
        if (supplied) return supplied;
      }
    }
    return null;
  }

  ownerOfCharacter(code: number): Owner {
    if (code > 0xffff) return this.ownerOf(String.fromCodePoint(code));
    const page = (this.#units[code >> 8] ??= new Array<Owner | undefined>(256));
    const known = page[code & 0xff];
    return known === undefined ? (page[code & 0xff] = this.#find(String.fromCharCode(code))) : known;
  }

  ownerOf(grapheme: string): Owner {
    // A heap of marks is shared out among the fonts of its characters.
    if (grapheme.length > MAX_KEPT_LENGTH) return null;
    let owner = this.#graphemes.get(grapheme);
    if (owner === undefined) {
      if (this.#graphemes.size === MAX_KEPT_GRAPHEMES) this.#graphemes.clear();
      // A slice of a string would keep all of that string.
      this.#graphemes.set(Array.from(grapheme).join(''), (owner = this.#find(grapheme)));
    }
    return owner;
  }

  choose(code: number, accepts: (supplied: SuppliedFace) => boolean): SuppliedFace | null {
    const character = String.fromCodePoint(code);
    const isInvisible = ONLY_INVISIBLE().test(character);
    return this.#search(
      character,
      (supplied) => !(isInvisible && supplied.face.getCharIndex(code) === 0) && accepts(supplied),
    );
  }

  #find(grapheme: string): Owner {
    return ONLY_INVISIBLE().test(grapheme) ? ANY_FONT : this.#search(grapheme, () => true);
  }

  /** The first font that has a grapheme and is of the kind that it asks for; or else the first that has it. */
  #search(grapheme: string, accepts: (supplied: SuppliedFace) => boolean): SuppliedFace | null {
    const sought = seek(grapheme);
    const presentation = presentationOf(grapheme);
    const wantsColor = presentation === Presentation.Emoji;
    let first: SuppliedFace | null = null;
    for (const { kind, rules } of this.#tiers) {
      if (kind === 'installed' && first && presentation === Presentation.Exact) break;
      if (kind === 'language' && (grapheme.codePointAt(0) ?? 0) < FIRST_CJK) continue;
      for (const rule of rules()) {
        if (first && wantsColor && rule.description?.qualities.color === false) continue;
        const supplied = rule.faceFor(sought);
        if (supplied === null || !accepts(supplied)) continue;
        const { face } = supplied;
        if (kind === 'language' && !this.#isForLanguage(descriptionOf(face).languages)) continue;
        if (suits({ face, coordinates: coordinatesOf(face, null) }, presentation, grapheme)) return supplied;
        first ??= supplied;
      }
    }
    return first;
  }

  #firstFamily(): readonly FontRule[] {
    for (const { kind, rules } of this.#tiers) {
      const [first] = kind === 'language' ? [] : rules();
      if (first) return rules().filter(({ family }) => family === first.family);
    }
    return [];
  }

  coverage(): Coverage {
    return toCoverage(this.#firstFamily().flatMap((rule) => rule.ranges()));
  }
}
