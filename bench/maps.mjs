// Map glyph ranges beside fontnik.
import fs from 'node:fs';
import { promisify } from 'node:util';
import fontnik from 'fontnik';
import { buildGlyphRange } from '../dist/atlas/index.js';
import { openFace } from '../dist/core/index.js';
import { compare, DEJAVU, duration, JAPANESE, printTable } from './measure.mjs';

async function row(work, file, start) {
  const font = fs.readFileSync(file);
  const face = openFace(font);
  const { one, two, theirs } = await compare({
    one: () => buildGlyphRange(face, { start, threads: 1 }),
    two: () => buildGlyphRange(face, { start, threads: 2 }),
    theirs: () => promisify(fontnik.range)({ font, start, end: start + 255 }),
  });
  return {
    Range: work,
    'One thread': duration(one),
    'Two threads': duration(two),
    fontnik: duration(theirs),
    'Times as fast on one': (theirs / one).toFixed(1),
    Target: 10,
  };
}

printTable('Map glyph ranges at 24 px', [
  await row('DejaVu Sans, 0-255', DEJAVU, 0),
  await row('BIZ UDPGothic, 19968-20223', JAPANESE, 0x4e00),
]);
