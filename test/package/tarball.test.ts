import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { hostPlatform } from '../../src/host/load-addon.js';
import { ROOT } from '../support/fonts.js';
import { packed, Project, tool } from './project.js';
import { currentNpm } from './tools.js';

const project = new Project();
const PREBUILD = `prebuilds/${hostPlatform()}/freetype_napi.node`;
const prebuild = path.join(project.installed, PREBUILD);

beforeAll(() => project.install(['--ignore-scripts', packed.tarball]));

async function expectTypes(options, files) {
  const typeRoots = [path.join(ROOT, 'node_modules/@types')];
  const compilerOptions = { ...options, typeRoots, types: ['node'], lib: ['es2022'], strict: true };
  project.write('tsconfig.json', JSON.stringify({ compilerOptions, files: files.split(' ') }));
  expect(await project.run(tool('tsc'), ['--noEmit'])).toBe('');
}

describe('the tarball', () => {
  test('holds the addon, and the licence of each library', () => {
    const notices = fs.readFileSync(path.join(ROOT, 'THIRD_PARTY_NOTICES.md'), 'utf8');
    const cited = [...notices.matchAll(/`(deps\/vendor\/[^`]+)`/g)].map((match) => match[1]);
    const libraries = Object.keys(JSON.parse(fs.readFileSync(path.join(ROOT, 'deps/manifest.json'), 'utf8')));
    expect(new Set(cited.map((file) => file.split('/')[2]))).toEqual(new Set(libraries));
    expect(packed.files).toEqual(expect.arrayContaining([PREBUILD, 'LICENSE', 'THIRD_PARTY_NOTICES.md', ...cited]));
  });

  test('holds no font, test or leftover of the build', () => {
    const unwanted = /^(build|test|bench|src|out)\b|^tsconfig|\.(ttf|otf|woff2?|o|a|tsbuildinfo)$/;
    expect(packed.files.filter((file) => unwanted.test(file))).toEqual([]);
  });

  test('has no install script, and nothing that a tool would compile', () => {
    const { scripts } = JSON.parse(fs.readFileSync(path.join(project.installed, 'package.json'), 'utf8'));
    expect(Object.keys(scripts).filter((name) => /^((pre|post)?install|prepare)$/.test(name))).toEqual([]);
    expect(packed.files.filter((file) => file.endsWith('.gyp'))).toEqual([]);
  });

  // A registry gets the manifest as npm reads it in the checkout, where a binding.gyp can add `node-gyp rebuild`.
  test('is published with no install script', async () => {
    const reader = createRequire(path.join(currentNpm(), 'package.json'))('@npmcli/package-json');
    const { content } = await reader.prepare(ROOT);
    expect({ gypfile: content.gypfile, install: content.scripts.install }).toEqual({ gypfile: false });
  });

  test('passes publint', () => project.run(tool('publint'), ['run', '--strict', packed.tarball]));

  // The ignored rule describes a Node that cannot require() an ES module, which `engines` rules out.
  test('passes arethetypeswrong', () =>
    project.run(tool('attw'), [packed.tarball, '--no-definitely-typed', '--ignore-rules', 'cjs-resolves-to-esm']));
});

describe('installed with scripts off', () => {
  test.each(['import.mjs', 'require.cjs'])('runs %s', (script) => project.expectMainJob(script));

  test('takes the native addon', async () => expect(await project.backend()).toBe('native'));

  test('has a command that writes an atlas', async () => {
    await project.run(project.path('node_modules/.bin/freetype-napi'), ['atlas', 'DejaVuSans.ttf', '-o', 'out/a.fnt']);
    expect(fs.readFileSync(project.path('out/a.fnt'), 'utf8')).toContain('chars count=95');
  });

  test.each([
    ['nodenext', 'nodenext', 'types.mts types.cts'],
    ['preserve', 'bundler', 'types.mts'],
  ])('has correct types with module %s', async (module, moduleResolution, files) => {
    fs.copyFileSync(project.path('types.mts'), project.path('types.cts'));
    await expectTypes({ module, moduleResolution }, files);
  });

  test('loads nothing of the other entry points for "."', async () => {
    const { metafile } = await build({
      stdin: { contents: "export * from 'freetype-napi'", resolveDir: project.folder },
      absWorkingDir: project.folder,
      ...({ bundle: true, write: false, metafile: true, platform: 'node', format: 'esm' } as const),
    });
    const folders = new Set(Object.keys(metafile.inputs).map((file) => path.dirname(file)));
    expect(folders).toEqual(new Set(['.', 'node_modules/freetype-napi/dist/core']));
  });

  test.each(['import', 'require'])('builds a project by %s, with no Vite installed', async (form) => {
    const script = `(async () => {
      const { build } = await ${form}('freetype-napi/build');
      const { default: fonts } = await ${form}('freetype-napi/vite');
      const hasAddon = () => process.report.getReport().sharedObjects.some((file) => file.endsWith('.node'));
      const before = hasAddon();
      const { outputs } = await build({ outDir: '${form}', atlases: { 'a.fnt': { font: 'DejaVuSans.ttf' } } });
      console.log(before, hasAddon(), outputs[0].status, fonts()[0].name);
    })()`;
    project.write('project.cjs', script);
    expect(fs.existsSync(project.path('node_modules/vite'))).toBe(false);
    const printed = await project.run(process.execPath, ['project.cjs'], { NO_COLOR: '1' });
    expect(printed).toBe('false true built freetype-napi:serve\n');
    expect(fs.readFileSync(project.path(`${form}/a.fnt`), 'utf8')).toContain('chars count=95');
  });

  test.each([
    ['nodenext', 'nodenext', 'build-types.mts build-types.cts'],
    ['preserve', 'bundler', 'build-types.mts'],
  ])('has types for the build and the plugin with module %s', async (module, moduleResolution, files) => {
    fs.copyFileSync(project.path('build-types.mts'), project.path('build-types.cts'));
    await expectTypes({ module, moduleResolution }, files);
  });

  test('takes the prebuild before an addon left in build/', async () => {
    const stale = 'node_modules/freetype-napi/build/Release/freetype_napi.node';
    project.write(stale, fs.readFileSync(prebuild));
    onTestFinished(() => fs.rmSync(path.join(project.installed, 'build'), { recursive: true }));
    const script = "require('freetype-napi'); process.report.getReport().sharedObjects.join('\\n')";
    const loaded = (await project.run(process.execPath, ['-p', script])).split('\n');
    expect(loaded.filter((file) => file.endsWith('.node'))).toEqual([prebuild]);
  });

  test('compiles nothing at `npm rebuild`, nor by hand while the prebuilt addon loads', async () => {
    await project.run('npm', ['rebuild', 'freetype-napi']);
    const byHand = await project.attempt(process.execPath, ['node_modules/freetype-napi/scripts/install.mjs']);
    expect(byHand).toMatchObject({ failed: false, stderr: expect.stringContaining('nothing to compile') });
    expect(fs.existsSync(path.join(project.installed, 'build'))).toBe(false);
  });
});

describe.runIf(process.platform === 'linux')('the addon', () => {
  test('is under 5 MB', () => expect(fs.statSync(prebuild).size).toBeLessThan(5e6));

  const symbols = (which) =>
    execFileSync('nm', ['--dynamic', which, '--just-symbols', prebuild], { encoding: 'utf8' }).trim().split('\n');

  test("exports only Node-API's two entry points", () => {
    expect(symbols('--defined-only').sort()).toEqual(['napi_register_module_v1', 'node_api_module_get_api_version_v1']);
  });

  test('takes nothing but Node-API and the C and C++ runtimes from the process', () => {
    const allowed = /^(napi_|node_api_|_ITM_|__gmon_start__|__cxa_thread_atexit_impl$)|@(GLIBC|GLIBCXX|CXXABI|GCC)_/;
    expect(symbols('--undefined-only').filter((symbol) => !allowed.test(symbol))).toEqual([]);
  });
});

describe('bundled', () => {
  const esbuild = (outfile, options) =>
    build({
      absWorkingDir: project.folder,
      entryPoints: ['import.mjs'],
      ...{ outfile, bundle: true, platform: 'node', logLevel: 'silent', ...options },
    });

  async function runWebpack(filename, options) {
    const output = { path: project.path('bundles'), filename };
    const config = { mode: 'production', target: 'node', context: project.folder, entry: './import.mjs', output };
    const stats: any = await promisify(webpack)({ ...config, optimization: { minimize: false }, ...options });
    expect(stats.toJson().errors).toEqual([]);
  }

  test('by esbuild, works with the one line of configuration', async () => {
    await esbuild('bundles/esbuild.cjs', { external: ['freetype-napi'] });
    await project.expectMainJob('bundles/esbuild.cjs');
  });

  test('by webpack, works with the one line of configuration', async () => {
    await runWebpack('webpack.cjs', { externalsType: 'commonjs', externals: /^freetype-napi/ });
    await project.expectMainJob('bundles/webpack.cjs');
  });

  test('without that line, names it, and works when told where the addon is', async () => {
    await esbuild('bundles/whole.cjs', {});
    await runWebpack('whole-webpack.cjs', {});
    for (const bundle of ['bundles/whole.cjs', 'bundles/whole-webpack.cjs']) {
      expect((await project.attempt(process.execPath, [bundle])).stderr).toMatch(
        /^Error: .*Keep it out of the bundle/m,
      );
      await project.expectMainJob(bundle, process.execPath, { FREETYPE_NAPI_ADDON: prebuild });
    }
  });
});
