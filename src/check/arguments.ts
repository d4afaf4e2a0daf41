// Checks of users' arguments. Each returns the value with its type, or throws an error that names
// the argument, what it expects and what it got.

/** A short picture of a value for a message. Runs none of the value's own code. */
export function describe(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
    case 'bigint':
      return `${String(value)}n`;
    case 'function':
      return 'a function';
    case 'object':
      if (value === null) return 'null';
      if (Array.isArray(value)) return 'an array';
      return value instanceof Promise ? 'a promise (is an await missing?)' : 'an object';
    default:
      return String(value);
  }
}

const mismatch = (name: string, expected: string, value: unknown): string =>
  `Expected ${name} to be ${expected}, but got ${describe(value)}`;

/** The error for a value of the wrong type. */
export const typeError = (name: string, expected: string, value: unknown): TypeError =>
  new TypeError(mismatch(name, expected, value));

/** The error for a value of the right type that is not allowed. */
export const rangeError = (name: string, expected: string, value: unknown): RangeError =>
  new RangeError(mismatch(name, expected, value));

function numberError(name: string, kind: string, value: unknown, min: number, max: number): Error {
  const from = min > -Number.MAX_SAFE_INTEGER ? String(min) : null;
  const to = max < Number.MAX_SAFE_INTEGER ? String(max) : null;
  const range = from && to ? ` from ${from} to ${to}` : from ? ` of ${from} or more` : to ? ` of ${to} or less` : '';
  return (typeof value === 'number' ? rangeError : typeError)(name, kind + range, value);
}

/** A finite number within the bounds, which are inclusive. */
export function checkNumber(name: string, value: unknown, min = -Number.MAX_VALUE, max = Number.MAX_VALUE): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  throw numberError(name, 'a finite number', value, min, max);
}

/** A finite number above zero. */
export function checkPositive(name: string, value: unknown, max = Number.MAX_VALUE): number {
  if (typeof value === 'number' && value > 0 && value <= max) return value;
  throw numberError(name, 'a positive number', value, -Infinity, max);
}

/** A whole number within the bounds, which are inclusive. */
export function checkInteger(name: string, value: unknown, min = 0, max = Number.MAX_SAFE_INTEGER): number {
  if (typeof value === 'number' && value >= min && value <= max && Number.isInteger(value)) return value;
  throw numberError(name, 'an integer', value, min, max);
}

/** A number that may be a glyph's index. The addon checks it against the font. */
export const checkGlyphIndex = (name: string, value: unknown): number => checkInteger(name, value, 0, 0xffffffff);

/** `true` or `false`, and nothing that only converts to one. */
export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw typeError(name, 'true or false', value);
}

/** Any string. */
export function checkString(name: string, value: unknown): string {
  if (typeof value === 'string') return value;
  throw typeError(name, 'a string', value);
}

/** Any function. */
export function checkFunction<T>(name: string, value: T): T {
  if (typeof value === 'function') return value;
  throw typeError(name, 'a function', value);
}

/** An instance of one of the package's classes. `expected` is like "a Face". */
export function checkInstance<T>(name: string, value: unknown, type: { prototype: T }, expected: string): T {
  if (Object.prototype.isPrototypeOf.call(type.prototype, value as object)) return value as T;
  throw typeError(name, expected, value);
}

/** The place of a string among its choices. */
export function choiceIndex(name: string, value: unknown, choices: readonly string[]): number {
  const index = choices.indexOf(value as string);
  if (index >= 0) return index;
  const expected = `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`;
  throw (typeof value === 'string' ? rangeError : typeError)(name, expected, value);
}

/** One of a union of strings. */
export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  choiceIndex(name, value, choices);
  return value as T;
}

/** A code point, given as a number or as a string of one character. */
export function checkCharacter(name: string, value: unknown): number {
  if (typeof value === 'number') return checkInteger(name, value, 0, 0xffffffff);
  if (typeof value !== 'string') throw typeError(name, 'a code point or one character', value);
  const code = value.codePointAt(0);
  if (code !== undefined && value.length === (code > 0xffff ? 2 : 1)) return code;
  throw rangeError(name, 'one character (a single code point)', value);
}

/** An object that is not an array. */
export function checkObject(name: string, value: unknown): Record<string, unknown> {
  // Listing the keys of a large one would exhaust the heap.
  if (ArrayBuffer.isView(value)) throw new TypeError(`Expected ${name} to be an object, but got a typed array`);
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Record<string, unknown>;
  throw typeError(name, 'an object', value);
}

/** V8 ends the process when a list outgrows its heap, which one that is made from a typed array or a string can. */
export const checkLength = (name: string, { length }: ArrayLike<unknown>): number =>
  length <= 2 ** 24 ? length : checkInteger(`the length of ${name}`, length, 0, 2 ** 24);

/** The elements of an array or typed array, each through `check`. */
export function checkList<T>(name: string, value: unknown, check: (name: string, element: unknown) => T): T[] {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) throw typeError(name, 'an array', value);
  if ('length' in value) checkLength(name, value);
  const list = value as ArrayLike<unknown>;
  const checked: T[] = [];
  // A getter may lengthen the list meanwhile.
  for (let index = 0, { length } = list; index < length; index++)
    checked.push(check(`${name}[${String(index)}]`, list[index]));
  return checked;
}

/** How many neighbouring letter pairs two names share, from 0 to 1. */
export function likeness(first: string, second: string): number {
  const pairs = (name: string): string[] => {
    const letters = ` ${name.toLowerCase().replace(/[-_]/g, '')} `;
    return Array.from({ length: letters.length - 1 }, (_, index) => letters.slice(index, index + 2));
  };
  const [ours, theirs] = [pairs(first.slice(0, 60)), pairs(second)];
  return (2 * ours.filter((pair) => theirs.includes(pair)).length) / (ours.length + theirs.length);
}

/** The error for a misspelt option. `name` is like "load options". */
export function unknownOption(name: string, key: string, known: readonly string[]): TypeError {
  const [nearest = ''] = [...known].sort((a, b) => likeness(key, b) - likeness(key, a));
  const hint = likeness(key, nearest) >= 0.5 ? `did you mean "${nearest}"?` : `the options are ${known.join(', ')}`;
  return new TypeError(`Unknown option ${describe(key)} in ${name}; ${hint}`);
}

/**
 * A copy of an options object, or an empty one for `undefined`. Each getter runs once, here,
 * so that none can change a value or dispose of something later in the call.
 */
export function checkOptions<Key extends string>(
  name: string,
  value: unknown,
  known: readonly Key[],
): Partial<Record<Key, unknown>> {
  const copy: Partial<Record<Key, unknown>> = {};
  if (value === undefined) return copy;
  const options = checkObject(name, value);
  for (const key in options) {
    if (!known.includes(key as Key)) throw unknownOption(name, key, known);
    copy[key as Key] = options[key];
  }
  return copy;
}
