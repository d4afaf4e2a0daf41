// The releases that Debian has no source of, and that are tested as conda-forge has built them.
import fs from 'node:fs';
import path from 'node:path';
import { condaPackage } from './conda.mjs';
import { ROOT } from './run.mjs';

const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, 'deps', 'manifest.json'), 'utf8'));

/** @type {{ harfbuzz: string, libpng: string, brotli: string }} */
export const NEWER_VERSIONS = {
  // Ahead of the pin, to show that the pin can move there.
  harfbuzz: '14.6.0',
  libpng: manifest.libpng.releases[0].version,
  brotli: manifest.brotli.releases[0].version,
};

/** @returns {Record<string, string>} The options of CMakeLists.txt that say where each library is. */
export function installNewerLibraries() {
  if (process.platform !== 'linux') throw new Error("Only Linux links against conda-forge's libraries");
  return {
    HARFBUZZ_PREFIX: condaPackage('libharfbuzz-devel', NEWER_VERSIONS.harfbuzz),
    LIBPNG_PREFIX: condaPackage('libpng', NEWER_VERSIONS.libpng),
    BROTLI_PREFIX: condaPackage('brotli', NEWER_VERSIONS.brotli),
  };
}
