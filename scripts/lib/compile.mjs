// Compiles the addon with node-gyp, redoing only what changed.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { ROOT, run } from './run.mjs';

/** The addon's file name. */
export const ADDON = 'freetype_napi.node';

/** The package's copy of binding.gyp. Under its own name, package managers and Electron's tools would compile it. */
export const PACKED_GYP = path.join(ROOT, 'scripts', 'binding.gyp.in');

const NODE_FOLDER = path.dirname(fs.realpathSync(process.execPath));
const NODE_PREFIX = path.join(NODE_FOLDER, '..');

/** Points node-gyp at the headers that came with this Node, so that it downloads none. @returns {string[]} */
function localHeaders() {
  return fs.existsSync(path.join(NODE_PREFIX, 'include', 'node', 'node_api.h')) ? [`--nodedir=${NODE_PREFIX}`] : [];
}

/** An installed package has no node-gyp of its own, and uses the one that comes with npm. @returns {string} */
function findNodeGyp() {
  const script = 'node-gyp/bin/node-gyp.js';
  const folders = [
    ...(createRequire(import.meta.url).resolve.paths(script) ?? []),
    path.join(NODE_PREFIX, 'lib/node_modules/npm/node_modules'),
    path.join(NODE_FOLDER, 'node_modules/npm/node_modules'),
    path.join(NODE_PREFIX, 'share/nodejs'),
  ];
  const candidates = [...folders.map((folder) => path.join(folder, script)), process.env.npm_config_node_gyp ?? ''];
  const found = candidates.find((file) => fs.existsSync(file));
  if (found === undefined) throw new Error('node-gyp was not found. Add it to your project and try again.');
  return found;
}

/**
 * Compiles the addon.
 * @param {{ folder?: string, arch?: string, env?: Record<string, string> }} options `folder` holds binding.gyp.
 * @returns {string} The path of the addon.
 */
export function compileAddon({ folder = ROOT, arch = process.arch, env = {} } = {}) {
  const nodeGyp = findNodeGyp();
  const options = { cwd: folder, env: { ...process.env, MAKEFLAGS: '--silent', ...env } };
  const stampFile = path.join(folder, 'build', 'configured.txt');
  const stamp = [
    process.version,
    // The Makefile has relative paths to Node's headers, which a moved checkout does not find.
    folder,
    ...['binding.gyp', 'deps/sources.mjs'].map((file) => fs.readFileSync(path.join(ROOT, file), 'utf8')),
    ...fs.readdirSync(path.join(ROOT, 'native'), { recursive: true, encoding: 'utf8' }).sort(),
    // Another release of a library may have other files.
    ...fs.readdirSync(path.join(ROOT, 'deps', 'vendor')).map((name) => {
      const file = path.join(ROOT, 'deps', 'vendor', name, 'stamp.json');
      return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
    }),
  ].join('\n');
  if (!fs.existsSync(stampFile) || fs.readFileSync(stampFile, 'utf8') !== stamp) {
    run(process.execPath, [nodeGyp, 'configure', '--loglevel=error', `--arch=${arch}`, ...localHeaders()], options);
    fs.writeFileSync(stampFile, stamp);
  }
  const jobs = process.env.JOBS ?? String(os.availableParallelism());
  run(process.execPath, [nodeGyp, 'build', '--loglevel=error', `--jobs=${jobs}`], options);
  return path.join(folder, 'build', 'Release', ADDON);
}
