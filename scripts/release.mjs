// Builds the prebuilds of a release on Linux: `node scripts/release.mjs [x64] [arm64]`, by default both.
// They are stripped and have the C++ runtime linked in. libgcc_s stays shared: Node itself needs it, and
// the static one would ask for a newer glibc.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { vendor } from '../deps/vendor.mjs';
import { compileAddon } from './lib/compile.mjs';
import { installPackages } from './lib/packages.mjs';
import { addPrebuild } from './lib/prebuilds.mjs';
import { ROOT } from './lib/run.mjs';

/** @type {Record<string, string>} */
const TRIPLES = { x64: 'x86_64-linux-gnu', arm64: 'aarch64-linux-gnu' };

const LDFLAGS = '-static-libstdc++ -s -O2 -fPIC ../deps/config/older-glibc.cc -Wl,--wrap=hypot,--wrap=hypotf';

/** node-gyp always builds in ./build, so each processor gets a folder that looks like the package. @param {string} arch */
function stage(arch) {
  const folder = path.join(ROOT, `build-release-${arch}`);
  for (const entry of ['binding.gyp', 'node_modules/node-addon-api']) {
    fs.cpSync(path.join(ROOT, entry), path.join(folder, entry), { recursive: true, preserveTimestamps: true });
  }
  for (const entry of ['deps', 'native']) {
    if (!fs.existsSync(path.join(folder, entry))) fs.symlinkSync(`../${entry}`, path.join(folder, entry));
  }
  return folder;
}

/** Debian's cross tools, behind ccache where the machine's own compiler is. @param {string} triple */
function crossTools(triple) {
  const launcher = process.env.CC?.startsWith('ccache ') ? 'ccache ' : '';
  return { CC: `${launcher}${triple}-gcc`, CXX: `${launcher}${triple}-g++`, AR: `${triple}-ar` };
}

/** The newest version of glibc that the addon takes a symbol from. @param {string} addon @returns {string} */
function glibcNeeded(addon) {
  const report = execFileSync('readelf', ['--dynamic', '--version-info', addon], { encoding: 'utf8' });
  if (report.includes('libstdc++')) throw new Error(`${addon} still needs the system's C++ runtime`);
  const minors = [...report.matchAll(/GLIBC_2\.(\d+)/g)].map((match) => Number(match[1]));
  if (minors.length === 0) throw new Error(`${addon} was not built against glibc`);
  return `2.${String(Math.max(...minors))}`;
}

if (process.platform !== 'linux') throw new Error('The prebuilds of a release are built on Linux');
installPackages(ROOT, ['--ignore-scripts']);
await vendor();
for (const arch of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TRIPLES)) {
  const triple = TRIPLES[arch];
  if (triple === undefined) throw new Error(`Unknown processor "${arch}"; name x64 or arm64`);
  const env = { LDFLAGS, ...(arch === process.arch ? {} : crossTools(triple)) };
  const addon = compileAddon({ folder: stage(arch), arch, env });
  const glibc = glibcNeeded(addon);
  addPrebuild(`linux-${arch}`, addon, { release: true, glibc });
  console.log(`linux-${arch}: ${(fs.statSync(addon).size / 1e6).toFixed(2)} MB, needs glibc ${glibc} or later`);
}
