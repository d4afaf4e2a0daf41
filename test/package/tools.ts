// The current releases of the tools that users install and ship the package with.
import path from 'node:path';
import { condaPackage } from '../../scripts/lib/conda.mjs';
import { toolPackage } from '../../scripts/lib/packages.mjs';
import { hostPlatform } from '../../src/host/load-addon.js';

/** npm and Electron's tools need a newer Node than the package does. */
export const currentNode = () => path.join(condaPackage('nodejs', '24.16.0'), 'bin', 'node');

/** The folder of npm. */
export const currentNpm = () => toolPackage('npm', '12.2.3');

export const currentPnpm = () => path.join(toolPackage(`@pnpm/exe.${hostPlatform()}`, '12.30.1'), 'pnpm');

/** Yarn's script. */
export const currentYarn = () => path.join(toolPackage('@yarnpkg/cli-dist', '4.18.1'), 'bin', 'yarn.js');

export const currentBun = () =>
  path.join(toolPackage(`@oven/bun-${hostPlatform().replace('arm64', 'aarch64')}`, '1.5.0'), 'bin', 'bun');
