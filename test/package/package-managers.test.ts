import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { toolPackage } from '../../scripts/lib/packages.mjs';
import { hostPlatform } from '../../src/host/load-addon.js';
import { packed, Project } from './project.js';

test('pnpm, which skips install scripts, installs a package that works', async () => {
  const pnpm = path.join(toolPackage('pnpm', '10.34.10'), 'bin', 'pnpm.cjs');
  const project = new Project();
  const store = path.join(packed.folder, 'pnpm-store');
  await project.run(process.execPath, [
    pnpm,
    'add',
    '--store-dir',
    store,
    '--config.update-notifier=false',
    packed.tarball,
  ]);
  expect(fs.lstatSync(project.installed).isSymbolicLink()).toBe(true);
  expect(await project.backend()).toBe('native');
  await project.expectMainJob();
});

test('Bun runs it', async () => {
  const platform = hostPlatform().replace('arm64', 'aarch64');
  const bun = path.join(toolPackage(`@oven/bun-${platform}`, '1.5.0'), 'bin', 'bun');
  const project = new Project();
  await project.install(['--ignore-scripts', packed.tarball]);
  expect(await project.backend(bun, { DO_NOT_TRACK: '1' })).toBe('native');
  for (const script of ['import.mjs', 'require.cjs']) await project.expectMainJob(script, bun, { DO_NOT_TRACK: '1' });
});
