// One font of a set, as a `@font-face` rule is one of a page: what is known of it, and the files that it may come from.
import { HANDLE } from '../../addon/handle.js';
import type { Face } from '../../core/face/face.js';
import { coordinatesOf } from '../../core/face/font-list.js';
import { unicodeCodePoints } from '../../core/face/unicode.js';
import { guessFromName, type FaceDescription } from '../../core/find/describe.js';
import { foldName } from '../../core/find/pattern.js';
import { coverageOf, covers, type Coverage } from '../../core/sfnt/coverage.js';
import { NORMAL_WIDTH, REGULAR, type FaceStyle } from '../../core/sfnt/style.js';
import { isVisibleAt } from '../analyze/invisible.js';
import { codeOf } from '../shape/fallback.js';
import { PLAIN_SHAPING, shapeAlone } from '../shape/shaped-glyphs.js';
import type { SuppliedFace } from '../style/supply.js';
import type { Declaration } from './descriptors.js';
import { NotLoadedError } from './downloads.js';
import type { FontFile, FontFiles } from './font-files.js';

/** A grapheme, with the lists of visible code points as which a font may have it: as it is, composed and decomposed. */
export interface Sought {
  readonly text: string;
  readonly forms: readonly (readonly number[])[];
}

export function seek(text: string): Sought {
  const visible = (form: string): number[] => {
    const characters = Array.from(form);
    const shown = characters.filter((character) => isVisibleAt(character, 0));
    return (shown.length > 0 ? shown : characters).map(codeOf);
  };
  return { text, forms: [text, text.normalize('NFC'), text.normalize('NFD')].map(visible) };
}

const CSS_DEFAULTS: FaceStyle = {
  lightest: REGULAR,
  heaviest: REGULAR,
  width: NORMAL_WIDTH,
  upright: true,
  italic: false,
};
/** The spaces and hyphens that the shaper makes from a font's plain ones. */
const MADE_UP = /^[\u00a0\u2000-\u200a\u2010\u2011\u202f\u205f\u3000]$/;
/** Where a symbol font has its 8-bit codes. */
const SYMBOLS = 0xf000;
/** After so many failures of `load`, a rule's next `src` gets its turn. */
const MAX_FAILURES = 2;

/** A family's hundred slices are asked one after another. */
let lastGuess: Pick<FaceDescription, 'family' | 'generic' | 'languages'> | undefined;

export class FontRule {
  readonly family: string;
  /** Folded, and in all their languages. */
  readonly families: string[];
  readonly style: FaceStyle;
  readonly declared: Declaration;
  /** What its file says, where that is known before it is opened. */
  readonly description: FaceDescription | null;
  readonly #owner: FontFiles;
  readonly #findFiles: () => readonly FontFile[];
  #files: readonly FontFile[] | undefined;
  readonly #supplied: SuppliedFace[] = [];

  constructor(
    declared: Declaration,
    description: FaceDescription | null,
    owner: FontFiles,
    files: () => readonly FontFile[],
  ) {
    const { lightest, heaviest, width, upright, italic } = description ?? CSS_DEFAULTS;
    this.family = declared.family ?? description?.family ?? '';
    this.families = declared.family === null && description ? description.families : [foldName(this.family)];
    this.style = { lightest, heaviest, width, upright, italic, ...declared.style };
    this.declared = declared;
    this.description = description;
    this.#owner = owner;
    this.#findFiles = files;
  }

  /** In the order in which they are tried. */
  get files(): readonly FontFile[] {
    return (this.#files ??= this.#findFiles());
  }

  get generic(): FaceDescription['generic'] {
    return this.#known.generic;
  }

  /** Those that it is made for, as far as that is known without opening it. */
  get languages(): readonly string[] {
    return this.declared.language === null ? this.#known.languages : [this.declared.language];
  }

  get #known(): Pick<FaceDescription, 'generic' | 'languages'> {
    if (this.description) return this.description;
    if (lastGuess?.family !== this.family) lastGuess = { family: this.family, ...guessFromName(this.family) };
    return lastGuess;
  }

  /** Whether its declared range has a character. */
  allows(code: number): boolean {
    return this.declared.unicodes === null || covers(this.declared.unicodes(), code);
  }

  /** Whether opening it is worth a try. */
  mayHave({ text, forms }: Sought): boolean {
    if (!forms.slice(0, 2).some((codes) => codes.every((code) => this.allows(code)))) return false;
    const coverage = this.description?.coverage();
    if (!coverage || MADE_UP.test(text)) return true;
    const has = (code: number): boolean => covers(coverage, code) || (code < 0x100 && covers(coverage, SYMBOLS + code));
    return forms.some((codes) => codes.every(has));
  }

  /** The first of its files that opens and that `isFit`, which may also end the search by giving `null`. */
  open(isFit: (face: Face) => boolean | null = () => true): SuppliedFace | null {
    let unloaded: NotLoadedError | undefined;
    for (const [place, file] of this.files.entries()) {
      let face: Face | null = null;
      try {
        face = file.open();
      } catch (error) {
        const givesWay =
          error instanceof NotLoadedError && (!this.#owner.loader || error.download.failures >= MAX_FAILURES);
        if (!givesWay) throw error;
        unloaded ??= error;
      }
      const fits = face ? isFit(face) : false;
      if (fits === null) return null;
      if (face && fits) return (this.#supplied[place] ??= this.#supply(face, file));
    }
    if (unloaded) throw unloaded;
    return null;
  }

  #supply(face: Face, file: FontFile): SuppliedFace {
    return { face, declared: this.declared.style, noteUse: () => void (file.lastUse = this.#owner.tick()) };
  }

  /** The face that draws a grapheme. A file that has it only as SVG gives way to the next. */
  faceFor(sought: Sought): SuppliedFace | null {
    if (!this.mayHave(sought)) return null;
    return this.open((face) => {
      if (!shapeAlone({ face, coordinates: coordinatesOf(face, null) }, PLAIN_SHAPING, sought.text).hasMissing)
        return true;
      const isSvg = face.flags.svg && sought.forms[0]?.every((code) => face.getCharIndex(code) !== 0);
      return isSvg ? false : null;
    });
  }

  /** The code points that it supplies, as ranges. This opens it, unless its description tells. */
  ranges(): [first: number, last: number][] {
    const opened = (): Coverage => {
      const face = this.open()?.face;
      return coverageOf(face ? unicodeCodePoints(face[HANDLE]) : []);
    };
    const coverage = this.description?.coverage() ?? opened();
    const ranges: [number, number][] = [];
    for (let at = 0; at < coverage.length; at += 2) {
      for (let code = coverage[at] as number; code < (coverage[at + 1] as number); code++)
        if (this.allows(code)) ranges.push([code, code]);
    }
    return ranges;
  }
}
