import { buildAtlas, parseUnicodeRanges, readCharsetFile, type Atlas, type AtlasOptions } from '../atlas/index.js';
import type { Face } from '../core/index.js';
import { readTextFile } from '../io/text-file.js';
import { UsageError, type Command } from './command.js';
import { HINTINGS, readStroke, STROKE_FLAGS } from './drawing-flags.js';
import {
  choiceFlag,
  formatHelp,
  listFlag,
  numberFlag,
  parseFlags,
  stringFlag,
  switchFlag,
  type FlagValues,
} from './flags.js';
import { asUsage, encodingFlag, FONT_FLAGS, openFonts, variationsFlag } from './font-flags.js';
import { withProgressBar } from './progress.js';

/** The flags that are options of buildAtlas as they stand. */
const BUILD_FLAGS = {
  type: choiceFlag(['bitmap', 'sdf', 'psdf', 'msdf', 'mtsdf'], 'What the pixels hold (default: bitmap)'),
  size: numberFlag('N', 'Pixels per em (default: 32)'),
  range: numberFlag('N', "A distance field's range in pixels (default: 4)"),
  variations: variationsFlag,
  glyphs: stringFlag('RANGES', 'Glyph indices instead of characters, like 0-99,120, or "all"'),
  failOnMissing: switchFlag('Fails when no font has one of the characters'),
  kerning: switchFlag('On by default; --no-kerning leaves it out'),
  hinting: choiceFlag(HINTINGS, 'Of bitmaps; mono has two levels (default: normal)'),
  color: stringFlag('COLOR', 'Of bitmaps (default: #fff)'),
  colorGlyphs: switchFlag('On by default; --no-color-glyphs draws plain outlines'),
  palette: numberFlag('N', 'The palette of colour glyphs (default: 0)'),
  padding: numberFlag('N', 'Pixels around each glyph, inside its rectangle (default: 0)'),
  spacing: numberFlag('N', 'Pixels between rectangles (default: 1)'),
  width: numberFlag('N', "The pages' exact width"),
  height: numberFlag('N', "The pages' exact height"),
  maxWidth: numberFlag('N', 'The largest width of a page (default: 2048)'),
  maxHeight: numberFlag('N', 'The largest height of a page (default: 2048)'),
  square: switchFlag('Makes the pages square'),
  powerOfTwo: switchFlag('Makes each side of the pages a power of two'),
  threads: numberFlag('N', 'How many threads draw (default: one a processor, up to 8)'),
};

const FLAGS = {
  output: { ...stringFlag('FILE', 'The descriptor; the PNG pages go beside it'), short: 'o' },
  format: choiceFlag(['fnt', 'xml', 'bin', 'json', 'msdf-json', 'csv'], 'Default: by the extension, or else fnt'),
  yOrigin: choiceFlag(['bottom', 'top'], 'Where y is 0 in msdf-json and csv (default: bottom)'),
  text: listFlag(stringFlag('TEXT', 'Takes the characters of this text')),
  textFile: listFlag(stringFlag('FILE', 'Takes the characters of a plain text file')),
  unicodes: listFlag(stringFlag('RANGES', 'Takes code points, like U+20-7E,U+E9, or "all" of the fonts')),
  charset: listFlag(stringFlag('FILE', "Takes a charset file in msdf-atlas-gen's syntax")),
  encoding: encodingFlag,
  ...BUILD_FLAGS,
  ...STROKE_FLAGS,
  ...FONT_FLAGS,
};
type Values = FlagValues<typeof FLAGS>;

const INTRODUCTION = `Usage: freetype-napi atlas FONT... -o FILE [OPTIONS]

Writes a font atlas. Each character comes from the first font that has it. --text, --text-file, --unicodes and
--charset add up and can be repeated; without them the atlas holds printable ASCII.

  freetype-napi atlas Inter.ttf --size 32 -o out/inter.fnt
  freetype-napi atlas Inter.ttf --type msdf --size 42 --text-file strings.txt -o out/inter.xml`;

async function readCharacters(values: Values, faces: Face[]): Promise<Pick<AtlasOptions, 'text' | 'unicodes'>> {
  const { text = [], textFile = [], unicodes = [], charset = [], encoding, limits } = values;
  const texts = [...text, ...textFile.map((file) => readTextFile(file, encoding))];
  const expand = (ranges: string): number[] =>
    ranges === 'all' ? faces.flatMap((face) => [...face.getCodePoints()]) : parseUnicodeRanges(ranges);
  const lists = [
    ...(await asUsage(() => unicodes.map(expand))),
    ...charset.map((file) => readCharsetFile(file, { encoding, limits })),
  ];
  return {
    text: texts.length > 0 ? texts.join('\n') : undefined,
    unicodes: lists.length > 0 ? lists.flat() : undefined,
  };
}

function listMissing({ missing }: Atlas): string {
  const names = missing.slice(0, 20).map((code) => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`);
  return names.join(', ') + (missing.length > names.length ? ` and ${missing.length - names.length} more` : '');
}

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

export const command: Command = {
  help: formatHelp(INTRODUCTION, FLAGS),
  async run(args, signal) {
    const { values, positionals } = parseFlags(args, FLAGS);
    const { output, format, yOrigin } = values;
    if (output === undefined) throw new UsageError('Name the file to write, as in -o out/font.fnt');
    const faces = openFonts(positionals, values);
    const options: AtlasOptions = {
      ...Object.fromEntries(Object.entries(values).filter(([name]) => name in BUILD_FLAGS)),
      ...(await readCharacters(values, faces)),
      stroke: readStroke(values),
    };
    const atlas = await withProgressBar('Drawing glyphs', (onProgress) =>
      asUsage(() => buildAtlas(faces, { ...options, signal, onProgress })),
    );
    const { glyphs, kerning, pages, missing } = atlas;
    if (glyphs.length === 0) {
      throw new Error(
        missing.length > 0 ? `No font has any of ${listMissing(atlas)}` : 'The input holds no characters',
      );
    }
    const written = await asUsage(() => atlas.write(output, { format, yOrigin, signal }));
    if (missing.length > 0) console.error(`freetype-napi: no font has ${listMissing(atlas)}`);
    const size = `${pages[0]?.width ?? 0} × ${pages[0]?.height ?? 0}`;
    console.error(
      `${count(glyphs.length, 'glyph')} and ${count(kerning.length, 'kerning pair')} on ${count(pages.length, 'page')} of ${size}`,
    );
    console.log(written.join('\n'));
  },
};
