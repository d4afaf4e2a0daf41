// The text of `@font-face` rules.
import { coverageOf } from '../../core/sfnt/coverage.js';

/** A descriptor whose value is `null` is left out. */
export type Descriptors = Readonly<Record<string, string | null>>;

/** A string of printable ASCII, which means the same in any encoding, and inside HTML's `<style>` too. */
export const cssString = (text: string): string =>
  `"${text.replace(/[^ -~]|["\\<>&]/gu, (character) => `\\${(character.codePointAt(0) ?? 0).toString(16)} `)}"`;

const cssNumber = (value: number): string => String(Math.round(value * 100) / 100);

export const cssPercentage = (ratio: number): string => `${cssNumber(100 * ratio)}%`;

/** One value, or both if they differ. */
export const cssRange = (ends: readonly [number, number], unit = ''): string =>
  [...new Set(ends.map((end) => cssNumber(end) + unit))].join(' ');

export function cssUnicodeRange(codes: readonly number[]): string {
  const edges = coverageOf(Uint32Array.from(new Set(codes)).sort());
  const ranges: string[] = [];
  for (let at = 0; at < edges.length; at += 2) {
    const ends = new Set([edges[at] as number, (edges[at + 1] as number) - 1]);
    ranges.push(`U+${Array.from(ends, (code) => code.toString(16).toUpperCase()).join('-')}`);
  }
  return ranges.join(',');
}

export function fontFaceRule(descriptors: Descriptors): string {
  const lines = Object.entries(descriptors).flatMap(([name, value]) =>
    value === null ? [] : `  ${name}: ${value};\n`,
  );
  return `@font-face {\n${lines.join('')}}\n`;
}
