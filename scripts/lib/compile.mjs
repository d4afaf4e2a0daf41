// Compiles the addon with node-gyp, redoing only what changed.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { ROOT, run } from './run.mjs';

/** Points node-gyp at the headers that came with this Node, so that it downloads none. @returns {string[]} */
function localHeaders() {
  const prefix = path.join(path.dirname(fs.realpathSync(process.execPath)), '..');
  return fs.existsSync(path.join(prefix, 'include', 'node', 'node_api.h')) ? [`--nodedir=${prefix}`] : [];
}

/** Compiles build/Release/freetype_napi.node. */
export function compileAddon() {
  const nodeGyp = createRequire(import.meta.url).resolve('node-gyp/bin/node-gyp.js');
  const stampFile = path.join(ROOT, 'build', 'configured.txt');
  const stamp = [
    process.version,
    ...['binding.gyp', 'deps/sources.mjs'].map((file) => fs.readFileSync(path.join(ROOT, file), 'utf8')),
    ...fs.readdirSync(path.join(ROOT, 'native'), { recursive: true, encoding: 'utf8' }).sort(),
  ].join('\n');
  if (!fs.existsSync(stampFile) || fs.readFileSync(stampFile, 'utf8') !== stamp) {
    run(process.execPath, [nodeGyp, 'configure', '--loglevel=error', ...localHeaders()]);
    fs.writeFileSync(stampFile, stamp);
  }
  run(process.execPath, [nodeGyp, 'build', '--loglevel=error', `--jobs=${String(os.availableParallelism())}`], {
    env: { ...process.env, MAKEFLAGS: '--silent' },
  });
}
