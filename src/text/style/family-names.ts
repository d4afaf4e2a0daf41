// The `family` option.
import { checkList, checkString, rangeError, typeError } from '../../check/arguments.js';
import type { FaceDescription } from '../../core/find/describe.js';
import { foldName } from '../../core/find/pattern.js';
import { parseFamilyList } from './family-list.js';

export interface FamilyName {
  /** As the user wrote it. */
  readonly name: string;
  readonly folded: string;
  readonly isGeneric: boolean;
}

export interface FamilyList {
  /** The same for equal lists. */
  readonly key: string;
  readonly names: readonly FamilyName[];
}

const MAX_LENGTH = 4096;
const MAX_REMEMBERED = 256;
const remembered = new Map<string, FamilyList>();

function parse(name: string, text: string): FamilyList {
  if (text.length > MAX_LENGTH) throw rangeError(name, `at most ${String(MAX_LENGTH)} characters`, text);
  let list = remembered.get(text);
  if (list === undefined) {
    list = { key: text, names: parseFamilyList(name, text).map((one) => ({ ...one, folded: foldName(one.name) })) };
    if (remembered.size === MAX_REMEMBERED) remembered.clear();
    remembered.set(text, list);
  }
  return list;
}

/** A name in an array needs no quotes, and is generic if CSS's bare word would be. */
const toCss = (family: string): string =>
  /^[a-z][a-z-]*$/i.test(family)
    ? family
    : `"${family.replace(/["\\\n\r\f]/g, (sign) => `\\${sign.charCodeAt(0).toString(16)} `)}"`;

export function checkFamily(name: string, value: unknown): FamilyList {
  if (typeof value === 'string') return parse(name, value);
  if (!Array.isArray(value)) throw typeError(name, 'a CSS family list, or an array of names', value);
  if (value.length === 0) return { key: '', names: [] };
  return parse(name, checkList(name, value, checkString).map(toCss).join());
}

/** The kind of font that a generic family asks for: `ui-monospace` is `monospace`. */
export const kindOfGeneric = ({ folded }: FamilyName): string =>
  ['system-ui', 'ui-rounded'].includes(folded) ? 'sans-serif' : folded.replace(/^ui-/, '');

/** Whether a face is of a family, or of the kind of a generic one. */
export const answersTo = (
  { families, generic }: Pick<FaceDescription, 'families' | 'generic'>,
  name: FamilyName,
): boolean => (name.isGeneric ? generic === kindOfGeneric(name) : families.includes(name.folded));

/**
 * The names that no font answers to. A generic family usually stands last, for safety, so it counts only when
 * nothing before it was found; and any font will do for `sans-serif`.
 */
export function findMissing({ names }: FamilyList, isFound: (name: FamilyName) => boolean): string[] {
  const missing = new Set<string>();
  let hasFont = false;
  for (const name of names) {
    if (name.isGeneric && (hasFont || kindOfGeneric(name) === 'sans-serif')) continue;
    if (isFound(name)) hasFont = true;
    else missing.add(name.name);
  }
  return [...missing];
}
