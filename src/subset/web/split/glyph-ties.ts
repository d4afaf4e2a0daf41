// Which glyphs a font's own rules tie together: ligatures, kerning, contexts and attachments.
import type { Face } from '../../../core/face/face.js';
import { readRules, type LayoutTag, type Place, type RuleListener } from './layout-rules.js';
import { CARRIERS, type Character } from './roles.js';

/** What can stand at a place of a rule. */
interface Occupants {
  /** The glyphs that come from bases. */
  readonly bases: number[];
  /** The code points of the joiners that the other glyphs come from. */
  readonly joiners: Set<number>;
  /** The joiners that each of `bases` is known to need. */
  readonly needed: Set<number>;
  isTied: boolean;
}

/** Links between glyphs, by the glyph that they start at. */
type Links = Map<number, number[]>;

const GLYPH_INDICES = 0x10000;

function link(links: Links, from: number, to: number): void {
  const known = links.get(from);
  if (known) known.push(to);
  else links.set(from, [to]);
}

export class GlyphTies {
  /** For each glyph that a base can become, the glyph of the nearest such base. */
  readonly origins = new Map<number, number>();
  /** For a base's glyph, the joiners that stand with it in some rule. */
  readonly joiners = new Map<number, Set<number>>();
  /** What each glyph can become in one step. */
  readonly results: Links = new Map();
  readonly #parents = Uint16Array.from({ length: GLYPH_INDICES }, (_, glyph) => glyph);
  readonly #sources: Links = new Map();
  /** For each glyph that no base can become, the joiners that can. */
  readonly #joinersBehind: Links = new Map();
  readonly #occupants = new WeakMap<Place, Occupants>();
  /** The glyphs that are in some rule, and so tied to all that can become them. */
  readonly #involved = new Set<number>();

  /** `variants` are the glyphs of variation sequences, each after that of its base. */
  constructor(face: Face, characters: readonly Character[], variants: readonly (readonly [number, number])[]) {
    const read = (tag: LayoutTag, listener: RuleListener): void => {
      readRules(tag, face.loadSfntTable(tag) ?? new Uint8Array(0), face.numGlyphs, listener);
    };
    const substitution = (from: number, to: number): void => {
      link(this.results, from, to);
      link(this.#sources, to, from);
    };
    for (const [from, to] of variants) substitution(from, to);
    read('GSUB', { substitution });
    this.#trace(characters);

    // Every slice has the carriers, so marks need not be tied to them.
    const carriers = characters.filter(({ code }) => CARRIERS.includes(code)).map(({ glyph }) => glyph);
    const listener: RuleListener = {
      sequence: (places) => {
        this.#addRule(places);
      },
      attachment: (bases, marks) => {
        this.#addRule([bases.filter((glyph) => !carriers.includes(glyph)), marks]);
      },
    };
    for (const tag of ['GSUB', 'GPOS', 'kern'] as const) read(tag, listener);
    this.#tieToSources();
  }

  /** Follows the substitutions from each character. A set or a map also visits what is added on the way. */
  #trace(characters: readonly Character[]): void {
    for (const { glyph, role } of characters) if (role === 'base') this.origins.set(glyph, glyph);
    for (const [glyph, origin] of this.origins) {
      for (const result of this.results.get(glyph) ?? [])
        if (!this.origins.has(result)) this.origins.set(result, origin);
    }
    for (const { code, glyph, role } of characters) {
      const reached = new Set(role === 'joiner' ? [glyph] : []);
      for (const one of reached) {
        link(this.#joinersBehind, one, code);
        for (const result of this.results.get(one) ?? []) if (!this.origins.has(result)) reached.add(result);
      }
    }
  }

  #occupantsOf(place: Place): Occupants {
    let occupants = this.#occupants.get(place);
    if (occupants === undefined) {
      const bases = place.filter((glyph) => this.origins.has(glyph));
      const joiners = new Set(place.flatMap((glyph) => this.#joinersBehind.get(glyph) ?? []));
      occupants = { bases, joiners, needed: new Set(), isTied: false };
      if (place.length > 1) this.#occupants.set(place, occupants);
    }
    return occupants;
  }

  /** A rule with one base, among marks and joiners, stays within a grapheme and ties nothing. */
  #addRule(places: readonly Place[]): void {
    if (places.some((place) => place.length === 0)) return;
    const all = places.map((place) => this.#occupantsOf(place));
    const withBases = all.filter(({ bases }) => bases.length > 0);
    const [head] = withBases;
    const first = head?.bases[0];
    if (head === undefined || first === undefined) return;
    for (const occupants of withBases.length > 1 ? withBases : []) {
      for (const glyph of occupants.isTied ? occupants.bases.slice(0, 1) : occupants.bases) {
        this.tie(first, glyph);
        this.#involved.add(glyph);
      }
      occupants.isTied = true;
    }
    const joiners = all.flatMap((occupants) => [...occupants.joiners]).filter((code) => !head.needed.has(code));
    if (joiners.length === 0) return;
    for (const joiner of joiners) head.needed.add(joiner);
    for (const glyph of head.bases) {
      const needed = this.joiners.get(glyph) ?? new Set();
      for (const joiner of joiners) needed.add(joiner);
      this.joiners.set(glyph, needed);
      this.#involved.add(glyph);
    }
  }

  #tieToSources(): void {
    for (const glyph of this.#involved) {
      for (const source of this.#sources.get(glyph) ?? []) {
        if (!this.origins.has(source)) continue;
        this.tie(glyph, source);
        this.#involved.add(source);
      }
    }
  }

  /** The same for all glyphs that are tied, directly or through others. */
  rootOf(glyph: number): number {
    const parents = this.#parents;
    let root = glyph;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root] as number] as number;
      root = parents[root] as number;
    }
    return root;
  }

  tie(first: number, second: number): void {
    this.#parents[this.rootOf(second)] = this.rootOf(first);
  }
}
