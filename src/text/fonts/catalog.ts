// All the fonts that a set can choose among, by family.
import type { FaceDescription } from '../../core/find/describe.js';
import { findInstalledFonts, type InstalledFonts } from '../../core/find/installed.js';
import { foldName } from '../../core/find/pattern.js';
import { groupBy } from '../style/families.js';
import type { FamilyName } from '../style/family-names.js';
import { UNDECLARED, type Declaration } from './descriptors.js';
import type { FontFiles } from './font-files.js';
import { FontRule } from './font-rule.js';

/** The rules of one family, in the order in which they win. */
export type Family = readonly FontRule[];

export const ruleOfFile = (description: FaceDescription, declared: Declaration, files: FontFiles): FontRule =>
  new FontRule(declared, description, files, () => [files.ofPath(description.path ?? '', description.index)]);

/** Some rules by family, with the families in the order of their first rules. */
export class Families {
  readonly all: ReadonlyMap<string, Family>;
  readonly #rules: readonly FontRule[];

  /** With `laterWins`, as in CSS, each family's rules are reversed. */
  constructor(rules: readonly FontRule[], laterWins: boolean) {
    const groups = groupBy(rules, ({ family }) => foldName(family));
    if (laterWins) for (const members of groups.values()) members.reverse();
    this.all = groups;
    this.#rules = laterWins ? rules.toReversed() : rules;
  }

  /** The family of a name; or else the faces that also go by it, as "Poppins SemiBold" does, or have it as a full name. */
  named(folded: string): Family {
    const has = ({ families, declared, description }: FontRule): boolean =>
      families.includes(folded) || (declared.family === null && description?.names.includes(folded) === true);
    return this.all.get(folded) ?? this.#rules.filter(has);
  }
}

/** The machine's fonts. Making this looks for them. */
export class Installed {
  readonly rules: readonly FontRule[];
  readonly #fonts: InstalledFonts;
  readonly #families: Families;

  constructor(files: FontFiles) {
    this.#fonts = findInstalledFonts(files.library);
    for (const { path, reason } of this.#fonts.skipped) files.skipped.set(path, reason);
    this.rules = this.#fonts.faces.map((description) => ruleOfFile(description, UNDECLARED, files));
    this.#families = new Families(this.rules, false);
  }

  /** A family, or what the platform has for a generic family or in the place of an absent one. */
  find({ name, folded, isGeneric }: FamilyName, language: string): Family {
    const own = isGeneric ? [] : this.#families.named(folded);
    const standIn = own.length > 0 ? null : this.#fonts.resolve(name, isGeneric, language);
    return standIn === null ? own : this.#families.named(standIn);
  }

  /** All families, those that the platform prefers for a language first. */
  inOrder(language: string): Family[] {
    const preferred = this.#fonts.fallbackOrder(language).map((folded) => this.#families.named(folded));
    return [...new Set([...preferred, ...this.#families.all.values()])];
  }
}
