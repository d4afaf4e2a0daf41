// A font for the Adafruit GFX library, as a header that defines a `GFXfont`.
import type { AtlasContent } from '../../types.js';
import { characterComment, describeFont, joinBitmaps } from './c-source.js';
import { fieldCheck, packMonoGlyphs, signed, unsigned, type DeviceFont } from './packed-font.js';

/** `GFXglyph` and `GFXfont` on a 32-bit device. */
const [GLYPH_BYTES, FONT_BYTES] = [8, 16];

const FORMAT = 'Adafruit GFX';
const fit = fieldCheck(FORMAT, 'choose a smaller size or fewer characters');
const fitCode = fieldCheck(FORMAT, "move it to a lower code with its font's map (--font-map)");

const EMPTY_ROW = '    {0, 0, 0, 0, 0, 0},\n';

/**
 * The code at which the table ends. The library reads only the low byte of `last`, which must therefore not fall below
 * a character that it can print. The wider characters stay, for the libraries that share the format and read all 16 bits.
 */
function lastCode(codes: number[]): number {
  const highest = codes.at(-1) ?? 0;
  return Math.max(highest, (highest & ~0xff) | (codes.filter((code) => code <= 0xff).at(-1) ?? 0));
}

export function toGfx(atlas: AtlasContent, identifier: string): DeviceFont {
  const glyphs = packMonoGlyphs(atlas, FORMAT, 0);
  const bitmaps = joinBitmaps(glyphs);
  const first = glyphs[0]?.id ?? 0;
  let [rows, next] = ['', first];
  for (const [place, { id, width, height, advance, left, top }] of glyphs.entries()) {
    fitCode(id, 'code', id, unsigned(16));
    const fields = [
      fit(id, 'bitmapOffset', bitmaps.offsets[place] as number, unsigned(16)),
      fit(id, 'width', width, unsigned(8)),
      fit(id, 'height', height, unsigned(8)),
      fit(id, 'xAdvance', Math.round(advance), unsigned(8)),
      fit(id, 'xOffset', left, signed(8)),
      // The cursor is on the last row above the baseline.
      fit(id, 'yOffset', 1 - top, signed(8)),
    ];
    // The library reads a picture through an index of 16 bits.
    fit(id, "bitmap's last offset", (fields[0] as number) + Math.ceil((width * height) / 8), [0, 0x10000]);
    // The table has a row for every code from the first to the last.
    rows += `${EMPTY_ROW.repeat(id - next)}    {${fields.join(', ')}}, ${characterComment(id)}\n`;
    next = id + 1;
  }
  const last = lastCode(glyphs.map(({ id }) => id));
  rows += EMPTY_ROW.repeat(last + 1 - next);
  const yAdvance = fit(null, 'yAdvance', Math.round(atlas.metrics.lineHeight), unsigned(8));
  const flashBytes = bitmaps.length + GLYPH_BYTES * (last + 1 - first) + FONT_BYTES;
  const hex = (code: number): string => `0x${code.toString(16).toUpperCase()}`;
  const content = `/*
 * ${describeFont(atlas)}, for Adafruit GFX: ${glyphs.length} glyphs in ${flashBytes} bytes. Made by freetype-napi.
 * Include it after the library, and call setFont(&${identifier}).
 */

#ifndef GFX_FONT_${identifier}_H
#define GFX_FONT_${identifier}_H

const uint8_t ${identifier}Bitmaps[] PROGMEM = {
${bitmaps.body}};

const GFXglyph ${identifier}Glyphs[] PROGMEM = {
${rows}};

const GFXfont ${identifier} PROGMEM = {
    (uint8_t *)${identifier}Bitmaps, (GFXglyph *)${identifier}Glyphs, ${hex(first)}, ${hex(last)}, ${yAdvance}
};

#endif
`;
  return { content, flashBytes };
}
