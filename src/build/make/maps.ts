import path from 'node:path';
import { buildAtlas, buildGlyphRange } from '../../atlas/index.js';
import type { Face } from '../../core/index.js';
import type { FileEntry } from '../../host/types.js';
import type { MapJob } from '../config/index.js';
import { ascending, type Product, type Workshop } from './product.js';

const RANGE_LENGTH = 256;
const PLANE_LENGTH = 0x10000;
const LAST_CODE_POINT = 0x10ffff;

/** All ranges of the first plane, which clients expect to find, and the higher ones in which a font has a character. */
function usualStarts(faces: readonly Face[]): number[] {
  const starts = new Set(Array.from({ length: PLANE_LENGTH / RANGE_LENGTH }, (_, range) => range * RANGE_LENGTH));
  for (const face of faces) {
    for (const code of face.getCodePoints()) if (code <= LAST_CODE_POINT) starts.add(code - (code % RANGE_LENGTH));
  }
  return ascending(starts);
}

export async function makeMap(job: MapJob, { fonts, control }: Workshop): Promise<Product> {
  const combined = await fonts.combine(job.fonts);
  const font = Array.isArray(combined) ? combined.map(({ face }) => face) : combined;
  const { family } = job.options;
  // Each range would give a warning of the process for it, which a cached run would not repeat.
  const [absent] = family === undefined ? [] : (await buildAtlas(font, { family, text: '' })).missingFamilies;
  if (absent !== undefined) throw new RangeError(`No font has the family ${JSON.stringify(absent)}`);
  const starts = job.starts ?? (Array.isArray(font) ? usualStarts(font) : ascending(fonts.eachFace(font, usualStarts)));
  const files: FileEntry[] = [];
  for (const start of starts) {
    const data = await buildGlyphRange(font, { ...job.options, ...control, start });
    files.push([path.join(job.output, `${start}-${start + RANGE_LENGTH - 1}.pbf`), data]);
  }
  return { files, missing: [], warnings: fonts.skippedBy(combined) };
}
