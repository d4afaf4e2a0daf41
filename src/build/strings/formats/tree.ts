// The messages in nested objects and lists, as JSON and YAML hold them.
import { localeOfKey, matchLocale, NOT_SHOWN } from '../locale-labels.js';
import { absentLocale, type Source } from '../source.js';

type Branch = Record<string, unknown>;
type Entry = [key: string, value: unknown];

const COMMENT_KEY = /^(@@.*|@metadata|\$schema|[_$]+comments?\d*|_.*\.comment|\/\/.*)$/i;
/** What FormatJS writes beside a `defaultMessage`. */
const DESCRIPTOR_KEY = /^(id|description|meta|file|start|end|line|col)$/;

export const isBranch = (value: unknown): value is Branch => typeof value === 'object' && value !== null;

/** Without comments, FormatJS's descriptions, and ARB's `@name`, which describes `name`. */
function shownEntries(branch: Branch): Entry[] {
  const isDescriptor = Object.hasOwn(branch, 'defaultMessage');
  const describesSibling = (key: string): boolean => key.startsWith('@') && Object.hasOwn(branch, key.slice(1));
  return Object.entries(branch).filter(
    ([key]) => !COMMENT_KEY.test(key) && !describesSibling(key) && !(isDescriptor && DESCRIPTOR_KEY.test(key)),
  );
}

/** The strings and numbers below some values, in their order. A branch that YAML's aliases share is read once. */
function leaves(roots: unknown[], childrenOf: (branch: Branch) => unknown[]): string[] {
  const found: string[] = [];
  const seen = new Set<Branch>();
  const pending = roots.toReversed();
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value === 'string' || typeof value === 'number') found.push(String(value));
    if (!isBranch(value) || seen.has(value)) continue;
    seen.add(value);
    for (const child of childrenOf(value).reverse()) pending.push(child);
  }
  return found;
}

const valuesOf = (entries: Entry[]): unknown[] => entries.map(([, value]) => value);
const allLeaves = (roots: unknown[]): string[] => leaves(roots, (branch) => valuesOf(shownEntries(branch)));

function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

/**
 * The wanted locale's messages, if the file is divided by locale, at its top or under each key; else `null`.
 * Every message must be in such a table: among others, `{ en: 'English', ja: '日本語' }` is a menu that shows both.
 */
function messagesOfLocale(documents: unknown[], source: Source, wanted: Intl.Locale): string[] | null {
  const localeOf = remembered((key: string) => localeOfKey(key, wanted));
  const tableIn = remembered((branch: Branch): Entry[] => {
    // Beside a row's languages, `id` is its key unless Indonesian is wanted.
    const entries = shownEntries(branch).filter(([key]) => !NOT_SHOWN.test(key) || key === wanted.language);
    return entries.every(([key]) => localeOf(key) !== null) ? entries : [];
  });
  const hasWanted = (value: unknown): boolean =>
    isBranch(value) && tableIn(value).some(([key]) => localeOf(key)?.language === wanted.language);
  const tables: Entry[][] = [];
  const tops = new Set(documents);
  const outside = leaves(documents, (branch) => {
    const table = tableIn(branch);
    const isMenu = tops.has(branch) && !table.some(([, value]) => isBranch(value));
    // In `{ hi: { en, ja } }` the outer key is a message's, and in `{ ja: { hi, no } }` the inner ones are.
    const isAboveTables = !hasWanted(branch) && table.every(([, value]) => hasWanted(value));
    if (table.length === 0 || isMenu || isAboveTables) return valuesOf(shownEntries(branch));
    tables.push(table);
    return [];
  });
  const keys = [...new Set(tables.flat().map(([key]) => key))];
  // A file of one locale is read whichever that is, since it may be named as the fallback of another.
  if (outside.length > 0 || keys.length < 2) return null;
  const { nearest, parents } = matchLocale(keys.map(localeOf), wanted);
  if (nearest.length === 0) throw absentLocale(source, 'key', keys);
  const taken = new Set([...nearest, ...parents].map((at) => keys[at]));
  return allLeaves(valuesOf(tables.flat().filter(([key]) => taken.has(key))));
}

export const messagesOfTrees = (documents: unknown[], source: Source): string[] =>
  (source.locale && messagesOfLocale(documents, source, source.locale)) ?? allLeaves(documents);
