// Builds a checkout, and leaves an addon for this machine in prebuilds/, which is packed.
// It runs as `prepack`, and as `postprepare` after `npm install` in a clone, which an install from git makes too.
// `prepare` would do for both, but npm takes that for an install script of a tarball, and warns.
import { addPrebuild, currentPrebuild, prebuildPath, removeStalePrebuilds } from './lib/prebuilds.mjs';
import { run } from './lib/run.mjs';
import { setUp } from './lib/set-up.mjs';

const addon = await setUp();
const platform = (await import('../build-modules/host/load-addon.js')).hostPlatform();
removeStalePrebuilds();
if (currentPrebuild(platform) === null) {
  addPrebuild(platform, addon, { release: false });
  // The symbols are an eighth of the file. The checkout's own build keeps them for profilers.
  if (process.platform === 'linux') run('strip', [prebuildPath(platform)]);
}
