// From the inputs of msdf-atlas-gen to the fonts of a sheet.
import type { SheetAtlasOptions } from '../../../atlas/index.js';
import { openFace, type Face } from '../../../core/index.js';
import { UsageError, warn } from '../../command.js';
import { matchAxes } from '../../font-flags.js';
import type { Input } from './job.js';

export interface Font {
  readonly file: string;
  readonly name: string | null;
  readonly scale: number;
  /** The face, its variation and its characters. */
  readonly options: SheetAtlasOptions;
}

/** An input takes what it lacks, but for a name, from the nearest one before it, or else from the nearest after. */
function complete(inputs: readonly Input[]): Input[] {
  // An -and at the very end starts nothing.
  const given = inputs.filter((input, at) => at === 0 || at < inputs.length - 1 || Object.keys(input).length > 0);
  if (given.length > 1 && given.some((input) => Object.keys(input).length === 0)) {
    throw new UsageError('Each -and must follow a font, a set of characters or a scale');
  }
  return given.map((input, at) => {
    const byRank = [...given.slice(at + 1).reverse(), ...given.slice(0, at + 1)];
    return Object.assign({}, ...byRank, { name: input.name }) as Input;
  });
}

function presentGlyphs(indices: number[] | 'all', { numGlyphs }: Face, file: string): number[] | 'all' {
  if (indices === 'all') return indices;
  const present = indices.filter((index) => index < numGlyphs);
  const absent = indices.length - present.length;
  if (absent > 0) warn(`${file} ends at glyph ${numGlyphs - 1}, which leaves out ${absent} of the set`);
  return present;
}

export function openFonts(inputs: readonly Input[]): Font[] {
  return complete(inputs).map(({ font, set, scale = 1, name = null }) => {
    if (font === undefined) throw new UsageError('Name a font, as in -font Inter.ttf');
    const face = openFace(font.file);
    const variations = matchAxes(font.variations, [face], '-varfont');
    const selection = set?.indexed ? { glyphs: presentGlyphs(set.read(), face, font.file) } : { unicodes: set?.read() };
    return { file: font.file, name, scale, options: { font: face, variations, ...selection } };
  });
}
