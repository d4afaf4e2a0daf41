// From the flags of `atlas` to the arguments of buildAtlas.
import { parseUnicodeRanges, readCharsetFile, type AtlasFont, type AtlasOptions } from '../../atlas/index.js';
import type { Face } from '../../core/index.js';
import { warn } from '../command.js';
import { unicodesOf } from '../coverage.js';
import { readStroke, readSwitchOrParts, readSynthetic } from '../drawing-flags.js';
import { pick } from '../flags.js';
import { asUsage, matchAxes } from '../font-flags.js';
import { matchFeatures } from '../values/features.js';
import { nameOf, readPlainText, warnOfEscapes } from '../values/text-input.js';
import { FIT_MIN_SIZE, isForDevice, type Values } from './flags.js';

const expand = (ranges: string[], faces: Face[]): number[] =>
  ranges.flatMap((text) => (text === 'all' ? unicodesOf(faces) : parseUnicodeRanges(text)));

/** Each face with what the flags after it say. */
export function readFontList(faces: Face[], { fontUnicodes, fontScale, fontMap }: Values): AtlasFont[] {
  return faces.map((face, place) => {
    const ranges = fontUnicodes?.get(place);
    return { face, unicodes: ranges && expand(ranges, [face]), scale: fontScale?.get(place), map: fontMap?.get(place) };
  });
}

async function readCharacters(values: Values, faces: Face[]): Promise<Pick<AtlasOptions, 'text' | 'unicodes'>> {
  const { text = [], textFile = [], unicodes = [], charset = [], encoding, limits } = values;
  const texts = [...text];
  warnOfEscapes(text.join('\n'), '--text');
  for (const file of textFile) {
    const content = await readPlainText(file, encoding);
    if (!/[^\n]/.test(content)) warn(`${nameOf(file)} holds no text`);
    texts.push(content);
  }
  const joined = texts.length > 0 ? texts.join('\n') : undefined;
  // The library's own "all" leaves out what --font-unicodes excludes, where a list would miss it.
  if (charset.length === 0 && unicodes.join() === 'all') return { text: joined, unicodes: 'all' };
  const codes = [
    await asUsage(() => expand(unicodes, faces)),
    ...charset.map((file) => readCharsetFile(file, { encoding, limits })),
  ];
  return {
    text: joined,
    unicodes: unicodes.length + charset.length > 0 ? codes.flat() : undefined,
  };
}

/** What suits a format that holds its own pixels. Light hinting is also lv_font_conv's. */
function deviceDefaults(values: Values): AtlasOptions {
  const { format, bpp, type = 'bitmap' } = values;
  if (!isForDevice(values) || type !== 'bitmap') return {};
  if (format !== 'lvgl') return { hinting: 'mono', kerning: false };
  return { hinting: bpp === '1' ? 'mono' : 'light' };
}

export async function readOptions(values: Values, faces: Face[]): Promise<AtlasOptions> {
  const { gridColumns: columns, gridCellWidth: cellWidth, gridCellHeight: cellHeight, fitMinSize } = values;
  const fits = readSwitchOrParts(values.fit, { fitMinSize });
  return {
    ...deviceDefaults(values),
    ...pick(values, ['glyphs', 'shaped', 'presentation', 'failOnMissing', 'type', 'size', 'range', 'language']),
    ...pick(values, ['kerning', 'hinting', 'color', 'background', 'shadow', 'colorGlyphs', 'palette', 'padding']),
    ...pick(values, ['spacing', 'width', 'height', 'maxWidth', 'maxHeight', 'square', 'powerOfTwo', 'maxPages']),
    ...(await readCharacters(values, faces)),
    ...readSynthetic(values),
    variations: matchAxes(values.variations, faces),
    features: matchFeatures(values.features, faces),
    stroke: readStroke(values),
    fit: fits ? { minSize: fitMinSize ?? Math.min(FIT_MIN_SIZE, values.size ?? Infinity) } : undefined,
    grid: readSwitchOrParts(values.grid, { columns, cellWidth, cellHeight }),
    threads: values.threads,
  };
}
