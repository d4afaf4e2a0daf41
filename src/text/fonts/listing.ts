// A set's fonts as the objects that users read.
import { REGULAR, type FaceStyle } from '../../core/sfnt/style.js';
import { isVisibleAt } from '../analyze/invisible.js';
import { seek, type FontRule } from './font-rule.js';

/** One face of a {@link FontSet}. */
export interface FontSetEntry {
  /** The name by which the `family` option finds it. */
  readonly family: string;
  /** Such as "Bold Italic". */
  readonly style: string;
  /** From 1 to 1000; for a variable font, its lightest and its heaviest. */
  readonly weight: number | [lightest: number, heaviest: number];
  /** Whether it is italic only. */
  readonly italic: boolean;
  /** Its file or URL, the first of a rule's; `null` for bytes. */
  readonly path: string | null;
  /** Its place in a collection, from 0. */
  readonly index: number;
  /** @internal Its full and PostScript names, folded. */
  readonly names: readonly string[];
  /** @internal All the files and URLs of its rule. */
  readonly paths: readonly string[];
}

const WEIGHT_NAMES = ['Thin', 'ExtraLight', 'Light', 'Regular', 'Medium', 'SemiBold', 'Bold', 'ExtraBold', 'Black'];

function styleNameOf({ lightest, heaviest, upright }: FaceStyle): string {
  const usual = Math.min(Math.max(REGULAR, lightest), heaviest);
  const weight = WEIGHT_NAMES[Math.min(Math.max(Math.round(usual / 100), 1), 9) - 1] ?? '';
  return upright ? weight : `${weight} Italic`.replace('Regular ', '');
}

function toEntry({ family, style, declared, description, files }: FontRule): FontSetEntry {
  const [file] = files;
  const { lightest, heaviest, upright } = style;
  const isRestyled = description === null || Object.keys(declared.style).length > 0;
  const entry = {
    family,
    style: isRestyled ? styleNameOf(style) : description.style,
    weight: lightest === heaviest ? lightest : ([lightest, heaviest] as [number, number]),
    italic: !upright,
    path: file?.location ?? null,
    index: file?.index ?? 0,
  };
  return Object.defineProperties(entry, {
    names: { value: description?.names ?? [] },
    paths: { value: files.flatMap(({ location }) => location ?? []) },
  }) as FontSetEntry;
}

/** The rules that have all the visible characters of a text. */
export function listRules(rules: readonly FontRule[], text: string): FontSetEntry[] {
  const sought = [...new Set(text.replace(/\p{Cc}/gu, ''))].filter((character) => isVisibleAt(character, 0)).map(seek);
  const hasAll = (rule: FontRule): boolean =>
    sought.every((one) => rule.mayHave(one)) &&
    (Boolean(rule.description?.coverage()) || sought.every((one) => rule.faceFor(one)));
  return (sought.length > 0 ? rules.filter(hasAll) : rules).map(toEntry);
}
