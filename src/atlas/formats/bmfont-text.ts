import { formatFields, type Bmfont } from './bmfont.js';

/** The format has no escapes, and its readers cut a value at `"` or `=` or take a leading digit for a number. */
const quote = (text: string): string =>
  `"${text
    .replaceAll('"', "'")
    .replaceAll('=', '-')
    .replace(/^(?=[\s+.-]*\d)/, '_')}"`;

const line = (tag: string, record: object): string =>
  `${tag}${formatFields(record, (value, key) => {
    if (tag === 'char' && (key === 'char' || key === 'index')) return null;
    // Any other spelling would name another file.
    if (key === 'file') return `"${String(value)}"`;
    return typeof value === 'string' ? quote(value) : String(value);
  })}\n`;

/** BMFont's text form. */
export function toBmfontText({
  info,
  common,
  pages,
  chars,
  kernings,
  distanceField,
  shapedGlyphs = [],
}: Bmfont): string {
  return [
    line('info', info),
    line('common', common),
    ...pages.map((file, id) => line('page', { id, file })),
    line('chars', { count: chars.length }),
    ...chars.map((char) => line('char', char)),
    line('kernings', { count: kernings.length }),
    ...kernings.map((kerning) => line('kerning', kerning)),
    // Last, because libGDX stops reading at a line that it does not know. PixiJS skips only tags with a capital.
    distanceField ? line('distanceField', distanceField) : '',
    ...shapedGlyphs.map((glyph) => line('shapedGlyph', glyph)),
  ].join('');
}
