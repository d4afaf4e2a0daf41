// How a run of an atlas tool ends.
import path from 'node:path';
import type { FileEntry } from '../../host/types.js';
import { UsageError, warn } from '../command.js';
import { print, writeOutputs } from '../files.js';
import { explainMissing, type AtlasContent } from './internals.js';
import type { Size } from './pages.js';

/** Names what each font lacks, and fails if that leaves nothing. */
export function checkCoverage(fonts: readonly (readonly [file: string, atlas: AtlasContent])[]): void {
  for (const [file, { missing, style }] of fonts) {
    for (const sentence of explainMissing(missing, style)) warn(`${file}: ${sentence}`);
  }
  if (fonts.every(([, { glyphs }]) => glyphs.length === 0)) throw new Error('There is no glyph to put in the atlas');
}

/** Writes all of the files or none, and lists them. */
export async function writeAndList(
  entries: readonly FileEntry[],
  glyphs: number,
  size: number,
  { width, height }: Size,
): Promise<void> {
  const files = entries.map(([file]) => file);
  const twice = files.find((file, at) => files.findIndex((other) => path.relative(file, other) === '') < at);
  if (twice !== undefined) throw new UsageError(`Two outputs are both ${twice}; give each a name of its own`);
  await writeOutputs(entries);
  console.error(`${glyphs} ${glyphs === 1 ? 'glyph' : 'glyphs'} at ${size} px on ${width} × ${height}`);
  await print(`${files.join('\n')}\n`);
}
