// Puts the dev dependencies that src/ uses inside the bundles, since finding and importing them takes longer than
// importing all the rest. The bundler runs one that is loaded by `require` only when that call is reached.
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './run.mjs';

const { name, dependencies } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
const INFLATER = '\0inflater';
const INSTALLED = [name, ...Object.keys(dependencies)];

/** @type {import('rolldown').InputOptions} */
export const inlinedPackages = {
  external: (id) => /^(node:|#wasm-module)/.test(id) || INSTALLED.some((it) => id === it || id.startsWith(`${it}/`)),
  platform: 'neutral',
  resolve: { mainFields: ['module', 'main'] },
};

/**
 * Gives unicode-trie Node's inflater, which takes 20 ms less than the web's. Its own way to it is an import, which
 * the bundler would move to the top, to run at every start.
 * @type {import('rolldown').Plugin}
 */
export const nodeInflater = {
  name: 'node-inflater',
  resolveId: (id) => (id === '#zlib' ? INFLATER : null),
  load: (id) =>
    id === INFLATER
      ? "export const inflateSync = (bytes) => process.getBuiltinModule('node:zlib').inflateRawSync(bytes);"
      : null,
};

/** Writes the licence of each package that has code in the bundle. The web's has all of Node's. @type {import('rolldown').Plugin} */
export const licenses = {
  name: 'licenses',
  generateBundle(_, files) {
    const modules = Object.values(files).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
    const folders = modules.flatMap((id) => /^.*node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/.exec(id) ?? []);
    const notices = [...new Set(folders)]
      .sort()
      .map((folder) => `${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, 'LICENSE'), 'utf8')}`);
    this.emitFile({ type: 'asset', fileName: 'LICENSES.txt', source: notices.join('\n\n') });
  },
};
