// What layout asks of a FontSet. It gets faces, and never looks for a file.
import type { Face } from '../../core/face/face.js';
import type { Library } from '../../core/library/library.js';
import type { Coverage } from '../../core/sfnt/coverage.js';
import type { FaceStyle } from '../../core/sfnt/style.js';
import type { FamilyList } from './family-names.js';

/** The key under which a `FontSet` gives its supply. */
export const SUPPLY = Symbol('supply');

/** A face with what has been declared of it, which counts instead of what the font says. */
export interface SuppliedFace {
  readonly face: Face;
  readonly declared: Partial<FaceStyle>;
  /** Keeps it from being the next to be closed. */
  noteUse(): void;
}

/** The owner of what any font may shape, such as a joiner. */
export const ANY_FONT = Symbol('any font');

/** The font of a grapheme; `null` when no one font has all of it. */
export type Owner = SuppliedFace | typeof ANY_FONT | null;

/** The fonts for one choice of families, weight, slope and language, in the order in which they are tried. */
export interface FontChain {
  /** Differs between any two chains. */
  readonly id: number;
  /** CSS's first available font, which sets the line's metrics. */
  readonly primary: SuppliedFace;
  readonly missingFamilies: readonly string[];
  ownerOfCharacter(code: number): Owner;
  ownerOf(grapheme: string): Owner;
  /** The font of a character by itself, even an invisible one, among those that are accepted. */
  choose(code: number, accepts: (supplied: SuppliedFace) => boolean): SuppliedFace | null;
  /** All the characters of the first family. */
  coverage(): Coverage;
}

export interface FontSupply {
  readonly library: Library;
  chainFor(family: FamilyList | null, weight: number, italic: boolean, language: string): FontChain;
}

/** What is behind a `FontSet`, or `null` for any other value. */
export const supplyOf = (value: unknown): FontSupply | null =>
  (value as { [SUPPLY]?: FontSupply } | null | undefined)?.[SUPPLY] ?? null;
