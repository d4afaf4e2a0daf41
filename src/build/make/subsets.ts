import path from 'node:path';
import type { Face } from '../../core/index.js';
import type { FileEntry } from '../../host/types.js';
import { buildWebFonts, subsetFont, type Subset, type SubsetOptions } from '../../subset/index.js';
import type { SubsetJob, WebFontsJob } from '../config/index.js';
import { describeLosses, visiblyMissing } from '../losses.js';
import { ascending, type Product, type Workshop } from './product.js';
import { withCharacters } from './selection.js';

/** A font that is open already has the default limits. */
const open = async (file: string, { index, limits }: SubsetOptions, { fonts }: Workshop): Promise<Face | string> =>
  limits ? file : fonts.face(file, index);

export async function makeSubset(job: SubsetJob, workshop: Workshop): Promise<Product> {
  const options = await withCharacters(job, workshop);
  const subset: Subset = await subsetFont(await open(job.font, options, workshop), { ...options, ...workshop.control });
  return {
    files: [[job.output, subset.data]],
    missing: visiblyMissing(subset),
    warnings: describeLosses('the font', subset),
  };
}

export async function makeWebFonts(job: WebFontsJob, workshop: Workshop): Promise<Product> {
  const options = await withCharacters(job, workshop);
  const sources = await Promise.all(
    job.fonts.map(async (source) => ({
      ...source,
      font: await open(source.font, { ...options, ...source }, workshop),
    })),
  );
  const { files, css, fonts } = await buildWebFonts(sources, { ...options, ...workshop.control });
  // A page takes each character from whichever of the fonts has it.
  const kept = new Set(fonts.flatMap(({ codePoints }) => codePoints));
  return {
    files: [
      ...files.map(({ name, data }): FileEntry => [path.join(path.dirname(job.output), name), data]),
      [job.output, css],
    ],
    missing: ascending(fonts.flatMap(visiblyMissing).filter((code) => !kept.has(code))),
    warnings: [...new Set(fonts.flatMap((font) => describeLosses(font.family, font)))],
  };
}
