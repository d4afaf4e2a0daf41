// Fonts' names, as people type and read them.
import { likeness } from '../../check/arguments.js';

const LEAST_LIKENESS = 0.5;
const NAMES_SHOWN = 3;

/** One line, without the control characters by which a font's text could drive a terminal. */
export function printable(text: string, maxLength = Infinity): string {
  const line = text.replace(/[\p{Cc}\s]+/gu, ' ').trim();
  return line.length > maxLength ? `${line.slice(0, maxLength - 3)}...` : line;
}

export const quoted = (name: string): string => `"${printable(name, 80)}"`;

/** The end of a message that offers the names most like one that was not found, or `null` when none is like it. */
export function suggestNames(wanted: string, known: Iterable<string>): string | null {
  const nearest = [...new Set(known)]
    .map((name) => ({ name, score: likeness(wanted, name.slice(0, 200)) }))
    .filter(({ score }) => score >= LEAST_LIKENESS)
    .sort((a, b) => b.score - a.score)
    .slice(0, NAMES_SHOWN);
  return nearest.length > 0 ? `did you mean ${nearest.map(({ name }) => quoted(name)).join(' or ')}?` : null;
}
