import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../support/fonts.js';

/** The manual's sample that contains `words`. These are marked `mjs`, which test/docs leaves to this folder. */
export function sampleWith(words: string, name = 'webassembly.md') {
  const page = fs.readFileSync(path.join(ROOT, 'docs', name), 'utf8').replaceAll('\r\n', '\n');
  const samples = [...page.matchAll(/^```mjs\n([^]*?)^```/gm)].filter(([, code]) => code.includes(words));
  if (samples.length !== 1) throw new Error(`${samples.length} samples contain "${words}"`);
  return samples[0][1];
}
