// Refuses to publish older releases of the vendored libraries, or a package without the release's prebuilds.
import { outdatedLibraries, vendor } from '../deps/vendor.mjs';
import { currentPrebuild, RELEASE_PLATFORMS } from './lib/prebuilds.mjs';

await vendor();
const problems = [
  ...outdatedLibraries(),
  ...RELEASE_PLATFORMS.filter((platform) => !currentPrebuild(platform)?.release).map(
    (platform) => `prebuilds/${platform} is not a release build of these sources. Run: npm run release`,
  ),
];
if (problems.length > 0) {
  console.error(['This build must not be published:', ...problems].join('\n  '));
  process.exitCode = 1;
}
