// The fonts of one command. Font files alone stay a list of faces; anything else makes a FontSet.
import { Library, type Face } from '../../core/index.js';
import type { FontDescriptors, FontSet } from '../../text/index.js';
import { messageOf, UsageError, warn } from '../command.js';
import { noteInput } from '../files.js';
import type { FlagValues } from '../flags.js';
import type { CHOICE_FLAGS, FONT_FLAGS } from '../font-flags.js';
import { expandHome } from '../values/paths.js';
import { openPrimary, type Choice, type Fonts } from './chosen.js';
import { printable, quoted, suggestNames } from './names.js';
import { findInstance, FontFinder, isGroup, type FontFamily, type FontSource } from './sources.js';

export type FontValues = FlagValues<typeof FONT_FLAGS & typeof CHOICE_FLAGS>;

const SKIPPED_SHOWN = 5;

/** A set would move an instance to regular and upright. Declaring its own style holds it, unless the flags ask for another. */
function holdInstance({ namedInstance }: Face, asked: Choice): FontDescriptors {
  const { wght, ital = 0, slnt = 0 } = namedInstance?.variations ?? {};
  return {
    weight: asked.weight === undefined && wght !== undefined && wght >= 1 && wght <= 1000 ? wght : undefined,
    italic: asked.italic === undefined && (ital !== 0 || slnt !== 0) ? true : undefined,
  };
}

function addTo(set: FontSet, source: FontSource, asked: Choice): void {
  if (!isGroup(source)) set.add(source, holdInstance(source, asked));
  else if (source.kind === 'family') for (const member of source.members) set.add(member, { family: source.name });
  else if (source.kind === 'style sheet') set.addCss(source.name);
  else set.add(source.name);
}

function refuseMany(flag: string, source: FontSource): asserts source is Face | FontFamily {
  if (!isGroup(source) || source.kind === 'family') return;
  throw new UsageError(`${flag} needs a font file or an installed font, but ${source.name} is a ${source.kind}`);
}

export class CommandFonts {
  readonly finder: FontFinder;
  /** One for each argument. */
  readonly sources: FontSource[];
  readonly #asked: Choice;
  readonly #system: boolean;
  readonly #sets: FontSet[] = [];

  constructor(names: string[], { index, instance, limits, family, systemFonts, weight, italic }: FontValues) {
    this.#asked = { weight, italic };
    // A family with no fonts to look in can only be an installed one.
    this.#system = systemFonts ?? (names.length === 0 && family !== undefined);
    const files = names.map(expandHome);
    if (files.length === 0 && !this.#system) throw new UsageError('Name a font file; --help shows how');
    if (index && index.length > files.length) warn('--index has more numbers than there are fonts');
    this.finder = new FontFinder(new Library({ limits }));
    this.sources = files.map((file, place) => {
      const source = this.finder.find(file, file, { isArgument: true, index: index?.[place] });
      return place === 0 && instance !== undefined ? this.#atInstance(source, instance) : source;
    });
    if (files.length === 0 && instance !== undefined) throw new UsageError('--instance needs a font before the flags');
  }

  #atInstance(source: FontSource, instance: string): Face {
    refuseMany('--instance', source);
    const faces = (isGroup(source) ? source.members : [source]).map((member) =>
      typeof member === 'string' ? this.finder.library.openFace(member) : member,
    ) as [Face, ...Face[]];
    const face = faces.find((each) => findInstance(instance, each) !== undefined) ?? faces[0];
    face.setNamedInstance(findInstance(instance, face) ?? instance);
    return face;
  }

  /** Whether any faces are a set's to choose. */
  get hasSets(): boolean {
    return this.#sets.length > 0;
  }

  /** The sources, where a collection's file stands for all of its faces and not for one. */
  withWholeCollections(): FontSource[] {
    return this.sources.map((source) =>
      !isGroup(source) && source.numFaces > 1 && this.finder.isFile(source)
        ? { kind: 'collection', name: source.path ?? '' }
        : source,
    );
  }

  /** Some sources as one font. */
  async combine(sources: readonly FontSource[] = this.sources): Promise<Fonts> {
    return this.#system || sources.some(isGroup) ? this.toSet(sources) : ([...sources] as Face[]);
  }

  /** A face for each argument, for a flag that is about one face. A family gives the one that the choice means. */
  async toFaces(flag: string, choice: Choice): Promise<Face[]> {
    if (this.#system)
      throw new UsageError(`${flag} needs fonts that are named one by one, and not all the installed ones`);
    const faces: Face[] = [];
    for (const source of this.sources) {
      refuseMany(flag, source);
      faces.push(isGroup(source) ? openPrimary(await this.toSet([source]), { ...choice, family: undefined }) : source);
    }
    return faces;
  }

  async toSet(sources: readonly FontSource[]): Promise<FontSet> {
    const { FontSet } = await import('../../text/index.js');
    const set = new FontSet({ system: this.#system, library: this.finder.library });
    try {
      for (const source of sources) addTo(set, source, this.#asked);
    } catch (error) {
      // The fault is in a file, and so no wrong usage.
      throw new Error(messageOf(error), { cause: error });
    }
    this.#sets.push(set);
    return set;
  }

  /** Keeps outputs off the sets' fonts, also off those that no character has needed. */
  #protect(): void {
    const paths = new Set(this.#sets.flatMap((set) => set.list().flatMap(({ path }) => path ?? [])));
    for (const path of paths) noteInput(path);
  }

  /** Damaged files among the installed fonts are none of the user's asking, so they count only with `evenInstalled`. */
  warnOfSkipped(evenInstalled = false): void {
    const all = this.#sets.flatMap((set) => set.skipped);
    const quiet = this.#system && !evenInstalled && all.length > 0 ? this.finder.damaged : [];
    const lines = all
      .filter(({ path }) => !quiet.includes(path))
      .map(({ path, reason }) => printable(reason.includes(path) ? reason : `${path}: ${reason}`));
    const distinct = [...new Set(lines)];
    const shown = evenInstalled ? distinct : distinct.slice(0, SKIPPED_SHOWN);
    for (const line of shown) warn(`skipped: ${line}`);
    if (shown.length < distinct.length) warn(`skipped ${distinct.length - shown.length} more; "list" names them all`);
  }

  #explainMissing(family: string): string {
    const known = [
      ...this.sources.flatMap((source) => (isGroup(source) ? [] : (source.familyName ?? []))),
      ...this.#sets.flatMap((set) => set.list().map((face) => face.family)),
    ];
    const otherwise = this.#system
      ? '"freetype-napi list" shows the installed ones'
      : '--system-fonts adds the installed ones';
    return `no font has the family ${quoted(family)}; ${suggestNames(family, known) ?? otherwise}`;
  }

  /** For after the fonts have been used, and before anything is written. */
  finish(missingFamilies: readonly string[]): void {
    this.#protect();
    this.warnOfSkipped();
    for (const family of missingFamilies) warn(this.#explainMissing(family));
  }
}
