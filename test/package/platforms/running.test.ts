// One install, with scripts off, is run on each platform that can be run here. All give the bytes that the checkout's
// own build gives.
import { spawn } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { muslBun } from '../../../scripts/runtimes/musl.mjs';
import { qemuNode } from '../../../scripts/runtimes/qemu.mjs';
import { wineNode } from '../../../scripts/runtimes/wine.mjs';
import { fonts, ROOT } from '../../support/fonts.js';
import { SAMPLE_FONTS } from '../../support/sample-fonts.js';
import { packed, Project, userEnv } from '../project.js';
import { chosen } from './targets.js';

const thisNode = (env = {}) => ({ program: process.execPath, args: [], env });

const RUNTIMES = {
  'linux-x64': thisNode,
  'linux-arm64': qemuNode,
  'linux-x64-musl': () => muslBun('x64'),
  'linux-arm64-musl': () => muslBun('arm64'),
  'win32-x64': wineNode,
  wasm: () => thisNode({ FREETYPE_NAPI_ADDON: 'wasm' }),
};

const project = new Project();
const COMMAND = path.join(project.installed, 'dist', 'cli', 'main.js');

/** Output goes to files, which Wine needs. */
function start({ program, args, env }, scriptArgs, cwd = project.folder) {
  const files = ['out', 'err'].map((name) => path.join(packed.folder, `${randomUUID()}.${name}`));
  const stdio = files.map((file) => fs.openSync(file, 'w'));
  // ttfautohint stamps the time into a font.
  const allEnv = { ...userEnv, ...env, SOURCE_DATE_EPOCH: '1700000000' };
  const child = spawn(program, [...args, ...scriptArgs], { cwd, env: allEnv, stdio: ['ignore', ...stdio] });
  for (const descriptor of stdio) fs.closeSync(descriptor);
  const [stdout, stderr] = files.map((file) => () => fs.readFileSync(file, 'utf8'));
  return { child, stdout, stderr, status: once(child, 'exit').then(([status, signal]) => status ?? signal) };
}

/** The standard output of a script that must succeed. */
async function output(runtime, args, cwd?) {
  const { status, stdout, stderr } = start(runtime, args, cwd);
  if ((await status) !== 0) throw new Error(`${args.join(' ')} ended with ${await status}:\n${stderr()}`);
  return stdout();
}

const digests = async (runtime) => JSON.parse(await output(runtime, ['digests.mjs', path.join(ROOT, 'node_modules')]));

/** Runs the README's samples and commands in a new folder, and returns what they printed and wrote. */
async function followReadme(runtime) {
  const readme = fs.readFileSync(path.join(ROOT, 'README.md'), 'utf8');
  const folder = fs.mkdtempSync(project.path('readme-'));
  for (const [name, font] of Object.entries<string>(SAMPLE_FONTS)) fs.copyFileSync(font, path.join(folder, name));
  const printed: string[] = [];
  for (const [, code] of readme.matchAll(/^```(?:js|javascript)\n([^]*?)^```/gm)) {
    fs.writeFileSync(path.join(folder, 'sample.mjs'), code);
    // Node and Bun format objects differently, so only the files count.
    await output(runtime, ['sample.mjs'], folder);
  }
  const commands = [...readme.matchAll(/^npx freetype-napi (.+?)(?: +# .*)?$/gm)].map(([, line]) =>
    line.match(/"[^"]*"|'[^']*'|\S+/g)!.map((word) => word.replace(/^(["'])(.*)\1$/, '$2')),
  );
  expect(commands.map(([name]) => name)).toEqual(
    expect.arrayContaining(['info', 'render', 'atlas', 'glyphs', 'autohint']),
  );
  for (const words of commands)
    printed.push((await output(runtime, [COMMAND, ...words], folder)).replaceAll('\\', '/'));
  const written = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .map((name) => [
      name,
      createHash('sha256')
        .update(fs.readFileSync(path.join(folder, name)))
        .digest('hex'),
    ]);
  fs.rmSync(folder, { recursive: true });
  return { printed, written: Object.fromEntries(written) };
}

let expected;

beforeAll(async () => {
  await project.install(['--ignore-scripts', packed.tarball]);
  for (const name of ['@fontsource/inter', '@fontsource/noto-sans-arabic']) {
    fs.cpSync(path.join(ROOT, 'node_modules', name), project.path(`node_modules/${name}`), { recursive: true });
  }
  fs.copyFileSync(path.join(import.meta.dirname, '..', 'digests.mjs'), project.path('digests.mjs'));
  project.write(
    'in-worker.mjs',
    "import { Worker } from 'node:worker_threads'; new Worker('./digests.mjs', { argv: process.argv.slice(2) });",
  );
  const ownBuild = thisNode({ FREETYPE_NAPI_ADDON: path.join(ROOT, 'build', 'Release', 'freetype_napi.node') });
  expected = { digests: (await digests(ownBuild)).digests, readme: await followReadme(ownBuild) };
});

describe.concurrent.for(chosen.filter((name) => name in RUNTIMES))('%s', (name) => {
  test('takes its own build, and draws the same glyphs, text, fields and hints', async () => {
    expect(await output(RUNTIMES[name](), ['backend.mjs'])).toBe(name === 'wasm' ? 'wasm\n' : 'native\n');
    expect(await digests(RUNTIMES[name]())).toEqual({
      arch: name.includes('arm64') ? 'arm64' : 'x64',
      digests: expected.digests,
    });
  });

  test('ends cleanly when only a worker has loaded the package', async () => {
    const printed = await output(RUNTIMES[name](), ['in-worker.mjs', path.join(ROOT, 'node_modules')]);
    expect(JSON.parse(printed).digests).toEqual(expected.digests);
  });

  test("gives the same files from the README's samples and commands", async () => {
    expect(await followReadme(RUNTIMES[name]())).toEqual(expected.readme);
  });
});

describe.runIf(chosen.includes('win32-x64'))('win32-x64', () => {
  test('loads in a program that is not named node.exe', async () => {
    const wine = wineNode();
    const host = project.path('My App.exe');
    fs.copyFileSync(wine.args.at(-1)!, host);
    const script =
      "const { backend, openFace } = require('freetype-napi'); `${backend} ${openFace('DejaVuSans.ttf').familyName}`";
    expect(await output({ ...wine, args: wine.args.with(-1, host) }, ['-p', script])).toBe('native DejaVu Sans\n');
  });

  // Wine turns SIGINT into the console's Ctrl-C event.
  test('stops the command at Ctrl-C, and leaves earlier output whole', async () => {
    project.write('stopped/a.fnt', 'earlier');
    const asTerminal = '--import=data:text/javascript,process.stderr.isTTY=true';
    const flags = '--type msdf --size 100 --unicodes all --no-kerning --threads 1 -o a.fnt'.split(' ');
    const args = [asTerminal, COMMAND, 'atlas', fonts.japanese, ...flags];
    const { child, status, stderr } = start(wineNode(), args, project.path('stopped'));
    await vi.waitUntil(() => stderr().includes('Drawing glyphs'), { timeout: 300_000, interval: 10 });
    child.kill('SIGINT');
    expect({ status: await status, stderr: stderr() }).toEqual({
      status: 130,
      stderr: expect.stringContaining('interrupted'),
    });
    expect(fs.readdirSync(project.path('stopped'))).toEqual(['a.fnt']);
    expect(fs.readFileSync(project.path('stopped/a.fnt'), 'utf8')).toBe('earlier');
  });
});
