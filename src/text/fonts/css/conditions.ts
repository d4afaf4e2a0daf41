// Whether the rules under `@media` or `@supports` apply.
import { areDrawableTechs, isReadableFormat } from './sources.js';
import { nameOf, splitAtCommas, type Token } from './tokens.js';

/** A condition in more brackets than this does not hold. */
const MAX_DEPTH = 64;

function queryHolds(query: readonly Token[]): boolean {
  const first = nameOf(query[0]);
  const subject = query[first === 'not' || first === 'only' ? 1 : 0];
  const type = subject?.type === '(' ? 'all' : nameOf(subject);
  return type !== null && (type === 'all' || type === 'screen') !== (first === 'not');
}

/** The medium is a screen. It has no size or other features to test, so each test of one passes. */
export const mediaHolds = (list: readonly Token[]): boolean =>
  list.length === 0 || splitAtCommas(list).some(queryHolds);

function testHolds(test: Token, depth: number): boolean {
  if (test.type === '(') return isDeclaration(test.inside) || supportsHolds(test.inside, depth + 1);
  const name = nameOf(test, 'function');
  if (name === 'font-format') return test.inside[0]?.type === 'ident' && isReadableFormat(test.inside);
  if (name === 'font-tech') return test.inside.length === 1 && areDrawableTechs(test.inside);
  return name === 'selector';
}

export const isDeclaration = (tokens: readonly Token[]): boolean =>
  tokens[0]?.type === 'ident' && tokens[1]?.type === 'colon';

/** Formats and technologies of fonts are tested. Every property and selector counts as supported. */
export function supportsHolds(condition: readonly Token[], depth = 0): boolean {
  if (depth > MAX_DEPTH) return false;
  if (nameOf(condition[0]) === 'not') return condition.length === 2 && !testHolds(condition[1] as Token, depth);
  const operator = nameOf(condition[1]) === 'or' ? 'or' : 'and';
  const isValid = condition.length % 2 === 1 && condition.every((it, at) => at % 2 === 0 || nameOf(it) === operator);
  const results = condition.filter((_, at) => at % 2 === 0).map((test) => testHolds(test, depth));
  return isValid && (operator === 'or' ? results.includes(true) : !results.includes(false));
}
