// Packs any SFNT file as it is, and builds the fonts that strain the containers.
import { runJob } from '../../../src/addon/job.js';
import { COMPRESSIONS, FORMATS } from '../../../src/subset/options.js';
import { subsetter } from '../../../src/subset/subsetter.js';
import { fonts } from '../../support/fonts.js';
import { concat, readTables, u16, u32, u8, withTables } from '../../support/sfnt.js';

export function pack(sfnt, format, { compression = 'fast', threads = 1, ...watch } = {}): Promise<Buffer> {
  const [container, effort] = [FORMATS.indexOf(format), COMPRESSIONS.indexOf(compression)];
  return runJob((job) => subsetter.packFont(job, sfnt, container, effort, threads), { module: subsetter, ...watch });
}

/** A triangle, whose first point has `flags` too. */
export const triangle = (flags = 0) =>
  concat(u16(1, 0, 0, 300, 400, 2, 0), u8(1 | flags, 1, 1), u16(0, 300, -300, 0, 0, 400), u8(0, 0, 0));

/** A TrueType font of these glyphs, whose lengths must be even. */
export function fontOfGlyphs(glyphs, changes = {}) {
  const { head, hhea, maxp } = readTables(fonts.icons);
  head.writeUInt16BE(1, 50);
  hhea.writeUInt16BE(1, 34);
  maxp.writeUInt16BE(glyphs.length, 4);
  let end = 0;
  return withTables(fonts.icons, {
    ...{ head, hhea, maxp, GSUB: null },
    post: concat(u32(0x30000), Buffer.alloc(28)),
    cmap: u16(0, 1, 3, 1, 0, 12, 4, 32, 0, 4, 4, 1, 0, 65, 0xffff, 0, 65, 0xffff, -65, 1, 0, 0),
    hmtx: concat(u16(500), Buffer.alloc(2 * glyphs.length)),
    loca: concat(
      u32(0),
      glyphs.map((glyph) => u32((end += glyph.length))),
    ),
    glyf: concat(glyphs),
    ...changes,
  });
}

/** Seeded bytes that no compressor can shrink. */
export function noise(length, seed = 1) {
  let state = seed;
  return Buffer.alloc(length).map(() => (state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 24);
}
