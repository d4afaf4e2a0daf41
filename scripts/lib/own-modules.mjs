// In the bundle for the web, gives an entry point its WebAssembly module in the place of the file that stands for it.
import path from 'node:path';

/** The files of src/host/ that stand for a module, each with the function that it exports. */
const LOADERS = new Map([
  ['own-module.js', 'loadOwnModule'],
  ['subset-module.js', 'loadSubsetModule'],
]);

/**
 * The stand-in lies in its importer's folder, so the module is downloaded only with that entry point.
 * @param {string} modules The folder of tsc's output.
 * @returns {import('rolldown').Plugin}
 */
export const ownModules = (modules) => ({
  name: 'own-modules',
  resolveId(id, importer) {
    const file = path.basename(id);
    if (importer === undefined || !LOADERS.has(file) || !id.endsWith(`/host/${file}`)) return null;
    return path.join(modules, path.relative(modules, importer).split(path.sep)[0] ?? '', file);
  },
  load(id) {
    const loader = LOADERS.get(path.basename(id));
    if (loader === undefined) return null;
    return `import module from '#wasm-module/${path.basename(path.dirname(id))}';
      import { loadModule } from '../host/web/load-addon.js';
      export const ${loader} = () => loadModule(module);`;
  },
});
