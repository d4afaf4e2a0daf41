// The block of one `@font-face` rule.
import type { Coverage } from '../../../core/sfnt/coverage.js';
import { lazyCoverage, readSlope, readWeight, readWidth } from './ranges.js';
import { readFamily, readSources, type FontSrc } from './sources.js';
import { nameOf, type Token } from './tokens.js';

/** A descriptor that is absent or `auto` is `null`. */
export interface FontFaceRule {
  family: string;
  /** Without those whose format or technology cannot be read. Never empty. */
  sources: FontSrc[];
  weight: readonly [number, number] | null;
  /** Oblique counts as italic, and a range of angles that holds 0 as both. */
  slope: 'normal' | 'italic' | 'both' | null;
  /** Per cent. */
  width: readonly [number, number] | null;
  /** Parsed on first use. */
  unicodes: (() => Coverage) | null;
  /** The descriptors that would change the text in a browser, and are not applied. */
  ignored: string[];
}

const NOT_APPLIED =
  /^(?:size-adjust|(?:ascent|descent|line-gap|font-language)-override|font-(?:feature|variation)-settings|font-named-instance)$/;
const CHANGES_NOTHING = /^(?:font-.*:(?:normal|auto)|.*-override:normal|size-adjust:100%)$/i;

/** Each declaration's name and value. A semicolon ends it, and an at-rule in its place also ends with its block. */
function declarationsOf(block: readonly Token[]): { name: string; value: Token[] }[] {
  const declarations: { name: string; value: Token[] }[] = [];
  for (let start = 0, end = 0; start < block.length; start = ++end) {
    const stop = block[start]?.type === 'at-keyword' ? '{' : 'semicolon';
    while (end < block.length && block[end]?.type !== 'semicolon' && block[end]?.type !== stop) end++;
    const name = block[start + 1]?.type === 'colon' ? nameOf(block[start]) : null;
    if (name !== null) declarations.push({ name, value: block.slice(start + 2, end) });
  }
  return declarations;
}

/** With a space where white space or a comment was. */
function textOf(value: readonly Token[]): string {
  let end = value[0]?.start;
  let text = '';
  for (const token of value) {
    text += token.start === end ? token.text : ` ${token.text}`;
    end = token.start + token.text.length;
  }
  return text;
}

const orKept = <Value>(value: Value | undefined, kept: Value): Value => (value === undefined ? kept : value);

/** Of each descriptor, the last valid value counts. `null` for a rule without a family or a source. */
export function readFontFace(block: readonly Token[]): FontFaceRule | null {
  const rule: FontFaceRule = {
    family: '',
    sources: [],
    weight: null,
    slope: null,
    width: null,
    unicodes: null,
    ignored: [],
  };
  const ranges: string[] = [];
  for (const { name, value } of declarationsOf(block)) {
    if (name === 'font-family') rule.family = readFamily(value) ?? rule.family;
    else if (name === 'src') rule.sources = readSources(value) ?? rule.sources;
    else if (name === 'font-weight') rule.weight = orKept(readWeight(value), rule.weight);
    else if (name === 'font-style') rule.slope = orKept(readSlope(value), rule.slope);
    else if (name === 'font-stretch' || name === 'font-width') rule.width = orKept(readWidth(value), rule.width);
    else if (name === 'unicode-range') ranges.push(textOf(value));
    else if (NOT_APPLIED.test(name) && value.length > 0) {
      rule.ignored = rule.ignored.filter((other) => other !== name);
      if (!CHANGES_NOTHING.test(`${name}:${textOf(value)}`)) rule.ignored.push(name);
    }
  }
  if (ranges.length > 0) rule.unicodes = lazyCoverage(ranges);
  return rule.family !== '' && rule.sources.length > 0 ? rule : null;
}
