import { likeness } from '../../check/arguments.js';

/** A fault of the configuration, which is found before any work. */
export class ConfigError extends Error {
  override name = 'ConfigError';
}

/** The keys that lead to a value of the configuration. */
export type KeyPath = readonly (string | number)[];

/** As in JavaScript: `atlases["body.xml"].font[1]`. */
export const formatKeyPath = (keys: KeyPath): string =>
  keys
    .map((key) => (typeof key === 'string' && /^[a-z$]\w*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`))
    .join('')
    .replace(/^\./, '');

/** `planJobs` puts the file's name before it. */
export const faultAt = (keys: KeyPath, message: string): ConfigError =>
  new ConfigError(keys.length > 0 ? `${formatKeyPath(keys)}: ${message}` : message);

/** Swapped letters share few pairs with the word that was meant. */
const lettersOf = (name: string): string => Array.from(name.toLowerCase()).sort().join('');

/** The end of a message about a name that is none of `known`, which are called `noun`. */
export function suggest(name: string, known: readonly string[], noun: string): string {
  const score = (other: string): number => (lettersOf(other) === lettersOf(name) ? 1 : likeness(name, other));
  const [nearest] = known.toSorted((a, b) => score(b) - score(a));
  if (nearest === undefined) return `there are no ${noun}`;
  return score(nearest) >= 0.5 ? `did you mean "${nearest}"?` : `the ${noun} are ${known.join(', ')}`;
}
