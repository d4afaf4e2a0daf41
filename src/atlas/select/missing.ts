// Why characters are missing, in words, for errors and for the command's warnings.
import type { AtlasStyle, OnlyAs } from '../types.js';
import type { GivenStyle } from './font-style.js';
import { formatCodePoint } from './ranges.js';
import { matchOutlineFonts } from './set-fonts.js';
import { GlyphSieve } from './undrawn.js';

const MAX_LISTED = 20;

const REASONS: Record<OnlyAs, string> = {
  svg: "only as SVG glyphs, which cannot be drawn; use the font's COLR or bitmap edition, which Fontsource has as .woff",
  color: "only in colour, without an outline; add a font with outlines, or use an atlas of type 'bitmap'",
  bitmap: "only as a bitmap; add a font with outlines, or use an atlas of type 'bitmap'",
  partOfEmoji: 'only as a blank part of keycap emoji; add a text font',
};

export function listIds(ids: readonly number[], indexed: boolean): string {
  const names = ids.slice(0, MAX_LISTED).map((id) => (indexed ? `glyph ${id}` : formatCodePoint(id)));
  return names.join(', ') + (ids.length > MAX_LISTED ? ` and ${ids.length - MAX_LISTED} more` : '');
}

/** A sentence for each reason. */
export function explainMissing(
  missing: readonly number[],
  { undrawn, indexed }: Pick<AtlasStyle, 'undrawn' | 'indexed'>,
): string[] {
  const absent = missing.filter((id) => !undrawn.has(id));
  const sentences = absent.length > 0 ? [`no font has ${listIds(absent, indexed)}`] : [];
  for (const [onlyAs, reason] of Object.entries(REASONS)) {
    const ids = missing.filter((id) => undrawn.get(id) === onlyAs);
    if (ids.length > 0) sentences.push(`no font can draw ${listIds(ids, indexed)}, found ${reason}`);
  }
  return sentences;
}

/** The same for those of `codes` that a stack or a set of fonts has, and that map glyphs leave out for want of an outline. */
export function explainMissingOutlines(stack: unknown, codes: Iterable<number>, style: GivenStyle = {}): string[] {
  const wanted = [...new Set(codes)];
  const { fonts } = matchOutlineFonts(stack, style, wanted);
  const sieve = new GlyphSieve({ needsOutlines: true, shaped: false });
  const missing = wanted.filter((code) =>
    fonts.every((font) => font.assigned?.has(code) === false || sieve.indexIn(font, code) === 0),
  );
  const undrawn = new Map(sieve.passedOver.reverse().map(({ character, onlyAs }) => [character, onlyAs]));
  const known = missing.filter((code) => undrawn.has(code)).sort((a, b) => a - b);
  return explainMissing(known, { undrawn, indexed: false });
}
