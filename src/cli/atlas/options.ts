// From the flags of `atlas` to the arguments of buildAtlas.
import { parseUnicodeRanges, readCharsetFile, type AtlasFont, type AtlasOptions } from '../../atlas/index.js';
import { deviceDefaults } from '../../build/formats.js';
import type { Face } from '../../core/index.js';
import { UsageError } from '../command.js';
import { unicodesOf } from '../coverage.js';
import { readStroke, readSwitchOrParts, readSynthetic } from '../drawing-flags.js';
import { kebabCase, pick } from '../flags.js';
import { asUsage, matchAxes } from '../font-flags.js';
import { chooseFaces, readChoice, unicodesOfFamily, type Fonts } from '../fonts/chosen.js';
import type { CommandFonts } from '../fonts/command-fonts.js';
import { matchFeatures } from '../values/features.js';
import { readWantedText } from '../values/strings.js';
import type { Values } from './flags.js';

function expand(ranges: string[], fonts: Fonts, values: Values): number[] {
  const all = (): number[] => (Array.isArray(fonts) ? unicodesOf(fonts) : unicodesOfFamily(fonts, values));
  return ranges.flatMap((text) => (text === 'all' ? all() : parseUnicodeRanges(text)));
}

/** The fonts, as faces where a flag is about one of them. */
export function readFonts(fonts: CommandFonts, values: Values): Promise<Fonts> {
  const flag = (['glyphs', 'fontUnicodes', 'fontScale', 'fontMap'] as const).find((name) => name in values);
  return flag === undefined ? fonts.combine() : fonts.toFaces(`--${kebabCase(flag)}`, values);
}

/** Each face with what the flags after it say. */
export function readFontList(faces: Face[], values: Values): AtlasFont[] {
  const { fontUnicodes, fontScale, fontMap } = values;
  return faces.map((face, place) => {
    const ranges = fontUnicodes?.get(place);
    return {
      face,
      unicodes: ranges && expand(ranges, [face], values),
      scale: fontScale?.get(place),
      map: fontMap?.get(place),
    };
  });
}

interface Characters {
  text: string | undefined;
  unicodes: number[] | 'all' | undefined;
}

export async function readCharacters(values: Values, fonts: Fonts): Promise<Characters> {
  const { unicodes = [], charset = [], encoding, limits } = values;
  const joined = await readWantedText(values);
  // The library's own "all" leaves out what --font-unicodes excludes, where a list would miss it.
  if (charset.length === 0 && unicodes.join() === 'all') return { text: joined, unicodes: 'all' };
  const codes = [
    await asUsage(() => expand(unicodes, fonts, values)),
    ...charset.map((file) => readCharsetFile(file, { encoding, limits })),
  ];
  return {
    text: joined,
    unicodes: unicodes.length + charset.length > 0 ? codes.flat() : undefined,
  };
}

/** All the faces of a list, or those of a set that the characters come from. */
export function facesFor(fonts: Fonts, values: Values, { text, unicodes }: Characters): Face[] {
  if (Array.isArray(fonts)) return fonts;
  const listed = unicodes ?? (text === undefined ? parseUnicodeRanges('20-7E') : []);
  const codes = [
    listed === 'all' ? expand(['all'], fonts, values) : listed,
    Array.from(new Set(text), (one) => one.codePointAt(0) ?? 0),
  ];
  return chooseFaces(fonts, values, new Set(codes.flat())).faces;
}

export function readOptions(values: Values, faces: Face[]): AtlasOptions {
  const { gridColumns: columns, gridCellWidth: cellWidth, gridCellHeight: cellHeight, gridClip } = values;
  // A bitmap font has a default size of its own, so none can be assumed while the flags are read.
  if (Number.isNaN(values.lineHeight)) throw new UsageError('--line-height in pixels needs --size');
  const fit = readSwitchOrParts(values.fit, { minSize: values.fitMinSize, maxSize: values.fitMaxSize });
  return {
    ...deviceDefaults(values.format, Number(values.bpp), values.type),
    ...pick(values, ['glyphs', 'shaped', 'presentation', 'failOnMissing', 'type', 'size', 'range']),
    ...pick(values, ['kerning', 'hinting', 'color', 'background', 'shadow', 'colorGlyphs', 'palette', 'padding']),
    ...pick(values, ['spacing', 'width', 'height', 'maxWidth', 'maxHeight', 'square', 'powerOfTwo', 'maxPages']),
    ...pick(values, ['letterSpacing', 'lineHeight', 'notdef']),
    ...readChoice(values),
    ...readSynthetic(values),
    variations: matchAxes(values.variations, faces),
    features: matchFeatures(values.features, faces),
    stroke: readStroke(values),
    styles: values.styles?.flat(),
    fit: fit === true ? {} : fit || undefined,
    grid: readSwitchOrParts(values.grid, { columns, cellWidth, cellHeight, clip: gridClip || undefined }),
    threads: values.threads,
  };
}
