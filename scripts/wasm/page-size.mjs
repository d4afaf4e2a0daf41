// The page whose download the tests and the benchmark measure.
import path from 'node:path';
import * as vite from 'vite';
import { ROOT } from '../lib/run.mjs';

/** @returns {Promise<Buffer>} Vite's production bundle of a page that uses layout and a `DynamicAtlas`. */
export async function bundleAtlasPage() {
  const input = path.join(ROOT, 'test', 'wasm', 'fixtures', 'atlas-page.js');
  const result = await vite.build({
    root: ROOT,
    configFile: false,
    logLevel: 'error',
    build: { write: false, modulePreload: false, reportCompressedSize: false, rolldownOptions: { input } },
  });
  const files = [result].flat().flatMap((built) => ('output' in built ? built.output : []));
  return Buffer.concat(files.map((file) => Buffer.from(file.type === 'chunk' ? file.code : file.source)));
}
