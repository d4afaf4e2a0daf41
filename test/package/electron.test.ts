// Electron's tools for shipping an app. Electron itself is not run: no registry holds its binary.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { toolPackage } from '../../scripts/lib/packages.mjs';
import { hostPlatform } from '../../src/host/load-addon.js';
import { packed, Project } from './project.js';
import { currentNode } from './tools.js';

const project = new Project();
const filesOf = (folder) => fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();

beforeAll(() => project.install([packed.tarball]));

test('@electron/rebuild finds nothing to rebuild, and the package works afterwards', async () => {
  const before = filesOf(project.installed);
  const main = pathToFileURL(path.join(toolPackage('@electron/rebuild', '4.2.1'), 'lib', 'main.js'));
  project.write(
    'rebuild.mjs',
    `import { rebuild } from ${JSON.stringify(main)};
    const rebuilding = rebuild({ buildPath: process.cwd(), electronVersion: '38.0.0', force: true });
    rebuilding.lifecycle.on('modules-found', (names) => console.log(JSON.stringify(names)));
    await rebuilding;`,
  );
  expect(await project.run(currentNode(), ['rebuild.mjs'])).toBe('[]\n');
  expect(filesOf(project.installed)).toEqual(before);

  expect(await project.backend()).toBe('native');
  await project.expectMainJob();
  await project.run(project.path('node_modules/.bin/freetype-napi'), ['atlas', 'DejaVuSans.ttf', '-o', 'out/a.fnt']);
  expect(fs.readFileSync(project.path('out/a.fnt'), 'utf8')).toContain('chars count=95');
});

test('@electron/asar leaves an addon that works outside the archive', async () => {
  const asar = path.join(toolPackage('@electron/asar', '4.3.4'), 'bin', 'asar.mjs');
  const archive = path.join(packed.folder, 'app.asar');
  await project.run(currentNode(), [asar, 'pack', '.', archive, '--unpack', '*.node']);
  const addon = `${archive}.unpacked/node_modules/freetype-napi/prebuilds/${hostPlatform()}/freetype_napi.node`;
  await project.expectMainJob('import.mjs', process.execPath, { FREETYPE_NAPI_ADDON: addon });
});
