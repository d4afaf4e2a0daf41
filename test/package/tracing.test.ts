// A deployment made of the files that @vercel/nft finds, as Vercel, Netlify and Next.js with webpack make theirs.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { toolPackage } from '../../scripts/lib/packages.mjs';
import { hostPlatform } from '../../src/host/load-addon.js';
import { need } from '../support/extended.js';
import { binariesIn, fillPrebuilds, tracedBinaries } from './binaries.js';
import { packed, Project } from './project.js';
import { expectedCard, saveRecipe } from './recipes.js';

const NFT = toolPackage('@vercel/nft', '1.11.23');
const { nodeFileTrace } = createRequire(import.meta.url)(NFT);
const DIST = 'node_modules/freetype-napi/dist';
const COMMAND = `${DIST}/cli/main.js`;

let source: Project;

beforeAll(async () => {
  source = new Project();
  await source.install([packed.tarball]);
  fillPrebuilds(source.installed);
});

/** A project whose node_modules has only what is traced from `entries`. */
async function deploy(...entries: string[]) {
  const files = entries.map((entry) => source.path(entry));
  const { fileList, warnings } = await nodeFileTrace(files, { base: source.folder });
  expect([...warnings]).toEqual([]);
  const copy = new Project();
  for (const file of fileList) fs.cpSync(source.path(file), copy.path(file));
  return copy;
}

test.each(['import.mjs', 'require.cjs'])("%s runs natively, without other platforms' addons", async (script) => {
  const copy = await deploy(script);
  expect(binariesIn(copy.installed)).toEqual(tracedBinaries(source.installed));
  expect(await copy.backend()).toBe('native');
  await copy.expectMainJob(script);
});

test.each(['', '/text', '/atlas', '/autohint', '/subset'])('freetype-napi%s alone brings the addon', async (entry) => {
  source.write('alone.mjs', `import 'freetype-napi${entry}'; console.log(process.report.getReport().sharedObjects);`);
  const copy = await deploy('alone.mjs');
  expect(await copy.run(process.execPath, ['alone.mjs'])).toContain('freetype_napi.node');
});

test('a copy that is run on another platform falls back on WebAssembly', async (context) => {
  need(context, packed.files.includes('prebuilds/wasm/freetype_napi.wasm'), 'WebAssembly', 'npm run release -- wasm');
  const copy = await deploy('import.mjs');
  fs.rmSync(path.join(copy.installed, 'prebuilds', hostPlatform()), { recursive: true });
  expect(await copy.backend()).toBe('wasm');
  await copy.expectMainJob();
});

test('an addon that was compiled in the installed package goes along', async () => {
  const compiled = path.join(source.installed, 'build', 'Release', 'freetype_napi.node');
  fs.cpSync(path.join(source.installed, 'prebuilds', hostPlatform(), 'freetype_napi.node'), compiled);
  const copy = await deploy('import.mjs').finally(() => fs.rmSync(compiled));
  fs.rmSync(path.join(copy.installed, 'prebuilds'), { recursive: true });
  expect(await copy.backend()).toBe('native');
});

test('each command runs, with the libraries that it loads on demand', async () => {
  const copy = await deploy(COMMAND);
  copy.write('spans.json', JSON.stringify(['Grüße שלום 👍🏽 ', { box: { width: 20, height: 20, image: 'box.png' } }]));
  const text = ['--text', 'Grüße, and a second line', '--color', 'teal'];
  for (const args of [
    ['--version'],
    ['info', 'DejaVuSans.ttf'],
    ['render', 'DejaVuSans.ttf', ...text, '--max-width', '90', '-o', 'box.png'],
    ['render', 'DejaVuSans.ttf', '--spans', 'spans.json', '-o', 'spans.svg'],
    ['atlas', 'DejaVuSans.ttf', ...text, '-o', 'atlas.fnt'],
    ['glyphs', 'VideoJS.ttf', '-o', 'glyphs'],
    ['autohint', '--symbol', 'VideoJS.ttf', 'hinted.ttf'],
    ['subset', 'DejaVuSans.ttf', '--text', 'Grüße', '-o', 'subset.woff2'],
  ]) {
    const output = await copy.run(process.execPath, [COMMAND, ...args]);
    expect(args.length > 2 ? fs.existsSync(copy.path(args.at(-1))) : output !== '').toBe(true);
  }
});

// This holds for a library that no run above reaches, too.
test('all of the code for Node is traced, and every package that it names', async () => {
  const copy = await deploy('import.mjs', COMMAND, `${DIST}/build/vite.js`);
  const scripts = fs
    .readdirSync(source.path(DIST), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.js') && !file.startsWith(`web${path.sep}`))
    .map((file) => path.join(DIST, file));
  expect(scripts.filter((file) => !fs.existsSync(copy.path(file)))).toEqual([]);

  const code = scripts.map((file) => fs.readFileSync(source.path(file), 'utf8')).join();
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(source.installed, 'package.json'), 'utf8'));
  const named = Object.keys(dependencies).filter((name) => new RegExp(`["'\`]${name}["'\`/]`).test(code));
  expect(named).not.toEqual([]);
  expect(named.filter((name) => !fs.existsSync(copy.path(`node_modules/${name}`)))).toEqual([]);
});

test("the manual's Lambda handler answers from the folder that the manual's script makes", async () => {
  saveRecipe(source, ['trace.mjs', 'handler.mjs']);
  fs.mkdirSync(source.path('node_modules/@vercel'));
  fs.symlinkSync(NFT, source.path('node_modules/@vercel/nft'), 'junction');
  await source.run(process.execPath, ['trace.mjs']);
  const lambda = new Project();
  fs.cpSync(source.path('deploy'), lambda.folder, { recursive: true });
  lambda.write(
    'invoke.mjs',
    `import { handler } from './handler.mjs';
    console.log((await handler({ queryStringParameters: { text: 'Grüße' } })).body);`,
  );
  expect((await lambda.run(process.execPath, ['invoke.mjs'])).trim()).toBe(
    (await expectedCard('Grüße')).toString('base64'),
  );
  expect(await lambda.backend()).toBe('native');
});
