// Gives each entry point that imports src/host/own-module.ts its WebAssembly module, in the bundle for the web.
import path from 'node:path';

const FILE = 'own-module.js';

/**
 * The stand-in lies in its importer's folder, so the module is downloaded only with that entry point.
 * @param {string} modules The folder of tsc's output.
 * @returns {import('rolldown').Plugin}
 */
export const ownModules = (modules) => ({
  name: 'own-modules',
  resolveId(id, importer) {
    if (importer === undefined || !id.endsWith(`/host/${FILE}`)) return null;
    return path.join(modules, path.relative(modules, importer).split(path.sep)[0] ?? '', FILE);
  },
  load(id) {
    if (path.basename(id) !== FILE) return null;
    return `import module from '#wasm-module/${path.basename(path.dirname(id))}';
      import { loadModule } from '../host/web/load-addon.js';
      export const loadOwnModule = () => loadModule(module);`;
  },
});
