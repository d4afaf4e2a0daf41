// The `@font-face` and `@import` rules of a style sheet, with CSS Syntax 3's recovery from errors.
import { isDeclaration, mediaHolds, supportsHolds } from './conditions.js';
import { readFontFace, type FontFaceRule } from './font-face.js';
import { nameOf, readTokens, stringOf, urlOf, type Token } from './tokens.js';

export type { FontFaceRule } from './font-face.js';
export type { FontSrc } from './sources.js';

interface Rule {
  /** `null` for a style rule. */
  name: string | null;
  prelude: readonly Token[];
  block: readonly Token[] | null;
}

const BLOCK_RULES =
  /^(?:font-face|media|supports|layer|container|scope|starting-style|page|property|counter-style|font-(?:feature|palette)-values|(?:-webkit-)?keyframes)$/;

function rulesOf(tokens: readonly Token[], isTop: boolean): Rule[] {
  const rules: Rule[] = [];
  for (let start = 0, end = 0; start < tokens.length; start = ++end) {
    const first = tokens[start] as Token;
    if (isTop && (first.type === 'CDO' || first.type === 'CDC')) continue;
    const name = nameOf(first, 'at-keyword');
    const stop = name === null ? '{' : 'semicolon';
    while (end < tokens.length && tokens[end]?.type !== '{' && tokens[end]?.type !== stop) end++;
    const block = tokens[end]?.type === '{' ? (tokens[end] as Token).inside : null;
    rules.push({ name, prelude: tokens.slice(name === null ? start : start + 1, end), block });
  }
  return rules;
}

/** Imports must come before every valid rule but `@charset` and a list of layers. Selectors are checked only roughly. */
function endsImports({ name, prelude, block }: Rule): boolean {
  if (name === null) return prelude.length > 0 && !prelude.some(({ type }) => type === 'semicolon' || type === '}');
  return block ? BLOCK_RULES.test(name) : name === 'namespace';
}

/** The URL of an import whose conditions hold. */
function readImport([target, ...rest]: readonly Token[]): string | null {
  if ((nameOf(rest[0]) ?? nameOf(rest[0], 'function')) === 'layer') rest.shift();
  const condition = nameOf(rest[0], 'function') === 'supports' ? rest.shift()?.inside : undefined;
  if (condition && !isDeclaration(condition) && !supportsHolds(condition)) return null;
  if (!mediaHolds(rest)) return null;
  return target?.type === 'string' ? stringOf(target) : urlOf(target);
}

/** Whether it is a group of rules whose fonts count. */
function isOpenGroup({ name, prelude }: Rule): boolean {
  if (name === 'media') return mediaHolds(prelude);
  if (name === 'supports') return supportsHolds(prelude);
  return name === 'layer' || name === 'container' || name === 'scope';
}

/** The usable rules, in the order of the sheet. It never throws, and takes linear time at any depth of nesting. */
export function parseStyleSheet(css: string): (FontFaceRule | { import: string })[] {
  const found: (FontFaceRule | { import: string })[] = [];
  const pending = rulesOf(readTokens(css), true).reverse();
  let mayImport = true;
  for (let rule = pending.pop(); rule; rule = pending.pop()) {
    mayImport &&= !endsImports(rule);
    if (!rule.block) {
      const url = mayImport && rule.name === 'import' ? readImport(rule.prelude) : null;
      if (url) found.push({ import: url });
    } else if (rule.name === 'font-face') {
      const face = rule.prelude.length === 0 ? readFontFace(rule.block) : null;
      if (face) found.push(face);
    } else if (isOpenGroup(rule)) {
      for (const inner of rulesOf(rule.block, false).reverse()) pending.push(inner);
    }
  }
  return found;
}
