import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { hostPlatform } from '../../src/host/load-addon.js';
import { need } from '../support/extended.js';
import { ROOT } from '../support/fonts.js';
import { packed, Project, userEnv } from './project.js';

const NO_COMPILER = { CC: 'false', CXX: 'false' };

/** A project on a system whose prebuilt addon does not load. */
async function projectWithoutAddon() {
  const project = new Project();
  // Nested, the paths of the headers equal the checkout's, so ccache knows the objects.
  await project.install(['--ignore-scripts', '--install-strategy=nested', packed.tarball]);
  project.write(`node_modules/freetype-napi/prebuilds/${hostPlatform()}/freetype_napi.node`, 'for another system');
  return project;
}

function expectNothingToRebuild(project) {
  expect(fs.readdirSync(project.installed)).not.toContain('binding.gyp');
}

test('with no addon that loads, an install compiles nothing and WebAssembly steps in', async (context) => {
  need(context, packed.files.includes('prebuilds/wasm/freetype_napi.wasm'), 'WebAssembly', 'npm run release -- wasm');
  const project = await projectWithoutAddon();
  await project.run('npm', ['rebuild', 'freetype-napi'], NO_COMPILER);
  expect(fs.existsSync(path.join(project.installed, 'build'))).toBe(false);
  expect(await project.backend()).toBe('wasm');
  await project.expectMainJob();
  // Whoever runs the script by hand wants an addon.
  const byHand = await project.attempt(
    process.execPath,
    ['node_modules/freetype-napi/scripts/install.mjs'],
    NO_COMPILER,
  );
  expect(byHand).toMatchObject({ failed: true, stderr: expect.stringContaining('a C++17 compiler') });
});

test('with nothing that loads, the error names a remedy, which compiles with the headers that came with Node', async () => {
  const project = await projectWithoutAddon();
  fs.rmSync(path.join(project.installed, 'prebuilds', 'wasm'), { recursive: true, force: true });

  const { stderr } = await project.attempt(process.execPath, ['import.mjs']);
  expect(stderr).toContain(`has no addon that loads on ${hostPlatform()}`);
  const remedy = /^Compile one .*: node "(.+)"$/m.exec(stderr)?.[1];
  expect(remedy).toBe(path.join(project.installed, 'scripts', 'install.mjs'));

  const withoutCompiler = await project.attempt(process.execPath, [remedy], NO_COMPILER);
  expect(withoutCompiler).toMatchObject({ failed: true, stderr: expect.stringContaining('a C++17 compiler') });
  expectNothingToRebuild(project);

  // node-gyp would get Node's headers from this mirror.
  const requests: unknown[] = [];
  const mirror = http.createServer((request, response) => {
    requests.push(request.url);
    response.writeHead(404).end();
  });
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void mirror.close());
  await project.run(process.execPath, [remedy], {
    NODEJS_ORG_MIRROR: `http://127.0.0.1:${(mirror.address() as any).port}`,
    npm_config_devdir: project.path('no-cached-headers'),
  });
  expect(requests).toEqual([]);
  expectNothingToRebuild(project);
  expect(await project.backend()).toBe('native');
  await project.expectMainJob();
});

test('Ctrl-C while compiling leaves nothing for other tools to rebuild', async () => {
  const project = await projectWithoutAddon();
  // As a terminal does, this signals the whole group, which is the detached process and its children.
  const compiler = path.join(packed.folder, 'interrupting-compiler');
  const script = `#!/bin/sh\ncase " $* " in *" -c "*) touch "$0.ran"; kill -INT 0 ;; esac\n`;
  fs.writeFileSync(compiler, script, { mode: 0o755 });
  const child = spawn(process.execPath, [path.join(project.installed, 'scripts', 'install.mjs')], {
    env: { ...userEnv, CC: compiler, CXX: compiler },
    detached: true,
    stdio: 'ignore',
  });
  expect(await once(child, 'exit')).toEqual([1, null]);
  expect(fs.existsSync(`${compiler}.ran`)).toBe(true);
  expectNothingToRebuild(project);
});

/** Commits the working tree to a new repository, and returns its URL. */
function repositoryOfWorkingTree() {
  const folder = path.join(packed.folder, 'repository');
  const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8' });
  for (const file of git(ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')) {
    if (file && fs.existsSync(path.join(ROOT, file))) fs.cpSync(path.join(ROOT, file), path.join(folder, file));
  }
  git(folder, 'init', '--quiet');
  git(folder, 'add', '--all');
  git(folder, '-c', 'user.name=test', '-c', 'user.email=', '-c', 'commit.gpgsign=false', 'commit', '-qm', 'Test');
  return `git+${pathToFileURL(folder)}`;
}

test('an install from a git URL compiles once', async () => {
  const project = new Project();
  const log = path.join(packed.folder, 'compiler.log');
  const compiler = path.join(packed.folder, 'compiler');
  const script = `#!/bin/sh\necho "$@" >> '${log}'\nexec ${process.env.CXX ?? 'c++'} "$@"\n`;
  fs.writeFileSync(compiler, script, { mode: 0o755 });

  await project.install([repositoryOfWorkingTree()], { CXX: compiler });
  expect(fs.readFileSync(log, 'utf8').match(/src\/harfbuzz\.cc/g)).toHaveLength(1);
  await project.expectMainJob();
});
