// Warnings of flags that were given, but that other flags or the fonts leave with nothing to do.
import type { Face } from '../core/index.js';
import { warn } from './command.js';
import type { STROKE_FLAGS, SYNTHETIC_FLAGS } from './drawing-flags.js';
import { kebabCase, type FlagValues } from './flags.js';

/** Flags, whether they are idle, and the end of the sentence "… has no effect". */
export type IdleRule<Values> = readonly [flags: readonly (keyof Values & string)[], idle: boolean, why: string];

/** Each flag is named once, by the first rule that holds for it. */
export function warnOfIdleFlags<Values extends object>(values: Values, rules: readonly IdleRule<Values>[]): void {
  const unnamed = new Set(Object.keys(values));
  for (const [flags, idle, why] of rules) {
    const names = flags
      .filter((name) => idle && unnamed.delete(name))
      .map((name) => `--${values[name] === false ? 'no-' : ''}${kebabCase(name)}`);
    if (names.length > 0) warn(`${names.join(', ')} ${names.length > 1 ? 'have' : 'has'} no effect ${why}`);
  }
}

type GlyphValues = FlagValues<typeof STROKE_FLAGS & typeof SYNTHETIC_FLAGS> & {
  hinting?: string;
  palette?: number;
  colorGlyphs?: boolean;
};

/** For the flags that `render` and `atlas` share. */
export function glyphRules(values: GlyphValues, faces: readonly Face[]): IdleRule<GlyphValues>[] {
  const { bold, boldStrength, slant, slantStrength, strokeWidth, colorGlyphs, palette = 0 } = values;
  const hasOutlines = faces.some(({ flags }) => flags.scalable);
  const hasColors = faces.some(({ colorFormats }) => colorFormats.some((format) => format !== 'SVG'));
  return [
    [['hinting'], !hasOutlines, 'on fonts without outlines'],
    [['bold'], bold === false && boldStrength !== undefined, 'with --bold-strength'],
    [['slant'], slant === false && slantStrength !== undefined, 'with --slant-strength'],
    [['strokeColor', 'strokeLineJoin'], strokeWidth === 0, 'with --stroke-width 0'],
    [['colorGlyphs', 'palette'], !hasColors, 'on fonts without colour glyphs'],
    [['palette'], colorGlyphs === false, 'with --no-color-glyphs'],
    [['palette'], faces.every(({ palettes }) => palettes.length <= palette), `since no font has a palette ${palette}`],
  ];
}
