// The Unicode bidi algorithm (UAX #9) within one isolating run sequence: weak types, brackets, neutrals and levels.
import { bracketPair, emptyClasses, type BidiClasses } from './bidi-classes.js';
import { BidiClass } from './bidi-data.js';

/** Units of one explicit level that are resolved as if they were adjacent (BD13). */
export interface RunSequence {
  /** The first and the last index of each of its level runs. */
  readonly bounds: number[];
  /** Its units, without those that X9 removed. */
  length: number;
  readonly level: number;
  /** The explicit levels of its neighbours. */
  readonly levelBefore: number;
  levelAfter: number;
}

const MAX_OPEN_BRACKETS = 63;

const directionOfLevel = (level: number): BidiClass => (level % 2 === 1 ? BidiClass.R : BidiClass.L);

/** L or R, with numbers as R, or `null` for a neutral. For types that the weak rules have resolved. */
function directionOf(type: BidiClass | undefined): BidiClass | null {
  if (type === BidiClass.L) return type;
  return type === BidiClass.R || type === BidiClass.EN || type === BidiClass.AN ? BidiClass.R : null;
}

/** W1 to W7, in place. */
function resolveWeakTypes(types: BidiClasses, start: BidiClass): void {
  for (let i = 0, previous = start, strong = start; i < types.length; i++) {
    let type = types[i] ?? BidiClass.ON;
    if (type === BidiClass.NSM) type = previous >= BidiClass.LRI ? BidiClass.ON : previous;
    previous = type;
    if (type <= BidiClass.AL) strong = type;
    if (type === BidiClass.EN && strong === BidiClass.AL) type = BidiClass.AN;
    types[i] = type === BidiClass.AL ? BidiClass.R : type;
  }
  for (let i = 1; i < types.length - 1; i++) {
    const type = types[i];
    const number = types[i - 1];
    if ((type !== BidiClass.CS && type !== BidiClass.ES) || number !== types[i + 1]) continue;
    if (number === BidiClass.EN || (number === BidiClass.AN && type === BidiClass.CS)) types[i] = number;
  }
  for (let i = 0; i < types.length; i++) {
    const first = i;
    while (types[i] === BidiClass.ET) i++;
    if (i > first && (types[first - 1] === BidiClass.EN || types[i] === BidiClass.EN)) {
      types.fill(BidiClass.EN, first, i);
    }
  }
  // The separators and terminators that are left count as neutrals from here on, which is all that W6 asks.
  for (let i = 0, strong = start; i < types.length; i++) {
    const type = types[i];
    if (type === BidiClass.L || type === BidiClass.R) strong = type;
    else if (type === BidiClass.EN && strong === BidiClass.L) types[i] = strong;
  }
}

/** BD16: the places of each opening bracket and its closing one, in the order of the opening ones. */
function findBrackets(indices: readonly number[], text: string, types: BidiClasses): [number, number][] {
  const pairs: [number, number][] = [];
  const open: { pair: number; place: number }[] = [];
  for (let place = 0; place < indices.length; place++) {
    const pair = types[place] === BidiClass.ON ? bracketPair(text.charCodeAt(indices[place] ?? 0)) : 0;
    if (pair > 0) {
      if (open.push({ pair, place }) > MAX_OPEN_BRACKETS) return [];
    } else if (pair < 0) {
      let depth = open.length - 1;
      while (depth >= 0 && open[depth]?.pair !== -pair) depth--;
      if (depth < 0) continue;
      pairs.push([open[depth]?.place ?? 0, place]);
      while (open.length > depth) open.pop();
    }
  }
  return pairs.sort((a, b) => a[0] - b[0]);
}

/** N0: the direction of a pair of brackets, or `null` when they hold nothing strong. Nesting bounds both searches. */
function bracketDirection(
  types: BidiClasses,
  [opening, closing]: [number, number],
  start: BidiClass,
  embedding: BidiClass,
): BidiClass | null {
  let holdsOpposite = false;
  for (let i = opening + 1; i < closing; i++) {
    const direction = directionOf(types[i]);
    if (direction === embedding) return embedding;
    holdsOpposite ||= direction !== null;
  }
  if (!holdsOpposite) return null;
  for (let i = opening - 1; i >= 0; i--) {
    const context = directionOf(types[i]);
    if (context !== null) return context;
  }
  return start;
}

/** N1 and N2, in place. */
function resolveNeutrals(types: BidiClasses, start: BidiClass, end: BidiClass, embedding: BidiClass): void {
  for (let i = 0; i < types.length; i++) {
    const first = i;
    while (i < types.length && directionOf(types[i]) === null) i++;
    if (i === first) continue;
    const before = directionOf(types[first - 1]) ?? start;
    types.fill(before === (directionOf(types[i]) ?? end) ? before : embedding, first, i);
  }
}

/** Writes the final levels of a sequence's units. `classes` are the paragraph's, after overrides. */
export function resolveSequence(
  { level, levelBefore, levelAfter }: RunSequence,
  indices: readonly number[],
  text: string,
  classes: BidiClasses,
  levels: Uint8Array,
): void {
  const embedding = directionOfLevel(level);
  const start = directionOfLevel(Math.max(level, levelBefore));
  const types = emptyClasses(indices.length);
  for (let place = 0; place < indices.length; place++) types[place] = classes[indices[place] ?? 0] ?? BidiClass.ON;
  resolveWeakTypes(types, start);
  for (const pair of findBrackets(indices, text, types)) {
    const direction = bracketDirection(types, pair, start, embedding);
    if (direction === null) continue;
    for (let place of pair) {
      // A bracket's marks go with it.
      do types[place++] = direction;
      while (classes[indices[place] ?? -1] === BidiClass.NSM);
    }
  }
  resolveNeutrals(types, start, directionOfLevel(Math.max(level, levelAfter)), embedding);
  // I1 and I2.
  indices.forEach((index, place) => {
    const type = types[place];
    if (type !== embedding) levels[index] = level + (embedding === BidiClass.L && type !== BidiClass.R ? 2 : 1);
  });
}
