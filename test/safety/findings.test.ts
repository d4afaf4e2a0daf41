// Faults that fuzzing, random sequences and reading found, each reduced to an input that is built here.
import fs from 'node:fs';
import { crc32, gzipSync } from 'node:zlib';
import { Bitmap, Library, openFace } from 'freetype-napi';
import { renderText } from 'freetype-napi/text';
import { expect, test } from 'vitest';
import { fonts } from '../support/fonts.js';
import { concat, readTables, u8, u16, u32, withTables } from '../support/sfnt.js';
import { bdfFont } from '../support/tiny-fonts.js';

/** The format of `compress` with codes of nine bits. Each code is a byte, or from 256 on an earlier run plus one. */
function lzw(codes) {
  const bits = codes.reduceRight((sum, code) => (sum << 9n) | BigInt(code), 0n);
  const bytes = Array.from({ length: Math.ceil((9 * codes.length) / 8) }, (_, i) =>
    Number((bits >> BigInt(8 * i)) & 255n),
  );
  return Buffer.from([0x1f, 0x9d, 16, ...bytes]);
}

test('a library for CFF alone opens a variable CFF font', () => {
  using library = new Library({ modules: ['cff'] });
  expect(library.openFace(fonts.cff2).axes.map(({ tag }) => tag)).toEqual(['wght']);
});

test('a variable CFF font is refused once the TrueType driver is removed, and other formats still open', () => {
  using library = new Library();
  library.removeModule('truetype');
  expect(() => library.openFace(fonts.cff2)).toThrow("none of this library's modules");
  expect(library.openFace(bdfFont()).format).toBe('BDF');
});

test('a font that compress has packed opens', () => {
  const font = `STARTFONT 2.1\nFONT a\nSIZE 8 75 75\nFONTBOUNDINGBOX 8 1 0 0\nCHARS 1\nSTARTCHAR A\nENCODING 65\nDWIDTH 8 0\nBBX 8 1 0 0\nBITMAP\nA5\nENDCHAR\nENDFONT\n`;
  using face = openFace(lzw([...Buffer.from(font)]));
  face.selectSize(0);
  expect([...face.loadChar('A').bitmap.data]).toEqual([0xa5]);
});

test('what compress has packed is held to maxFontBytes', () => {
  using library = new Library({ limits: { maxFontBytes: 10_000 } });
  const zeros = lzw([0, ...Array.from({ length: 200 }, (_, i) => 256 + i)]);
  expect(() => library.openFace(zeros)).toThrow('unpacks to at least 20301 bytes, above the limit maxFontBytes');
});

test('a second layer of compression cannot get round maxFontBytes', () => {
  expect(() => openFace(gzipSync(gzipSync(fs.readFileSync(fonts.icons))))).toThrow('compressed twice');
});

test('names that share one long string cannot claim hundreds of megabytes', () => {
  const count = 5000;
  const records = Array.from({ length: count }, (_, i) => u16(3, 1, 0x409, 256 + i, 0xfffe, 0));
  const name = concat(u16(0, count, 6 + 12 * count), records, Buffer.alloc(0xfffe, 0x41));
  using face = openFace(withTables(fonts.icons, { name }));
  expect(() => face.getSfntNames()).toThrow('they add up to over 16 MiB');
});

test('reading an advance does not decode the image of the glyph', () => {
  const side = 20_000;
  const header = concat('IHDR', u32(side, side), u8(8, 6, 0, 0, 0));
  const png = concat('\x89PNG\r\n\x1a\n', u32(13), header, u32(crc32(header)), u32(1), 'IDAT', u8(0));
  const { numGlyphs } = openFace(fonts.icons);
  const start = 4 + 4 * (numGlyphs + 1);
  const offsets = u32(start, ...Array(numGlyphs).fill(start + 8 + png.length));
  const sbix = concat(u16(1, 1), u32(1, 12), u16(16, 72), offsets, u16(0, 0), 'png ', png);
  using library = new Library({ maxMemory: 2 ** 24 });
  const face = library.openFace(withTables(fonts.icons, { sbix }));
  face.selectSize(0);
  const units = readTables(fonts.icons).hmtx.readUInt16BE(0);
  expect(face.getAdvance(0, { color: true })).toBeCloseTo((16 * units) / face.unitsPerEm, 0);
});

test('outlines are drawn by the grey renderer while the one for distance fields is preferred', () => {
  using library = new Library();
  const font = library.openFace(fonts.hebrew);
  const draw = () => renderText('א', { font, stroke: { width: 2, color: 'red' } }).data;
  const before = draw();
  library.setRenderer('sdf');
  expect(draw()).toEqual(before);

  font.setPixelSize(16);
  const { outline } = font.loadChar('א');
  const target = Bitmap.from({ width: 16, height: 16 });
  outline.renderInto(target, { library });
  expect([target.data.some(Boolean), library.getRenderer()]).toEqual([true, 'sdf']);
  library.removeModule('smooth');
  expect(() => outline.renderInto(target, { library })).toThrow('cannot render');
});
