// The manual's Next.js app, built for `output: 'standalone'` and served on loopback from a copy of that folder alone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { buildAtlas } from '../../../src/atlas/index.js';
import { openFace } from '../../../src/core/index.js';
import { hostPlatform } from '../../../src/host/load-addon.js';
import { fonts } from '../../support/fonts.js';
import { binariesIn, fillPrebuilds, tracedBinaries } from '../binaries.js';
import { packed, Project, userEnv } from '../project.js';
import { expectedCard, saveRecipe } from '../recipes.js';
import { chosen } from './targets.js';

const PACKAGES = ['next@16.5.3', 'react@19.3.1', 'react-dom@19.3.1'];
const NO_TELEMETRY = { NEXT_TELEMETRY_DISABLED: '1' };
const BUNDLERS = ['--turbopack', '--webpack'];
const ATLAS = { type: 'msdf', size: 48, text: 'Hamburgefonstiv' } as const;

/** A route that builds an atlas from the font that is posted to it. */
const atlasRoute = (runtime) => `
  import { backend, openFace } from 'freetype-napi';
  import { buildAtlas } from 'freetype-napi/atlas';

  export const runtime = '${runtime}';

  export async function POST(request) {
    const atlas = await buildAtlas(openFace(await request.arrayBuffer()), ${JSON.stringify(ATLAS)});
    return new Response(atlas.pages[0].data, { headers: { backend } });
  }`;

/** Next.js reads port 0 as 3000. */
async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as net.AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function serve(folder) {
  const port = await freePort();
  const env = { ...userEnv, ...NO_TELEMETRY, HOSTNAME: '127.0.0.1', PORT: String(port) };
  const server = spawn(process.execPath, ['server.js'], { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void server.kill('SIGKILL'));
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (data) => String(data).includes('Ready') && resolve(null));
    server.on('exit', () => reject(new Error('The server did not start')));
  });
  return `http://127.0.0.1:${port}`;
}

async function expectBody(response: Response, expected: Uint8Array) {
  expect(response.status).toBe(200);
  expect(Buffer.from(await response.arrayBuffer()).equals(expected)).toBe(true);
}

describe.skipIf(!chosen.includes(hostPlatform()) || !chosen.includes('wasm'))('Next.js', () => {
  let app: Project;
  const build = (bundler) =>
    app.attempt(process.execPath, ['node_modules/next/dist/bin/next', 'build', bundler], NO_TELEMETRY);

  beforeAll(async () => {
    app = new Project();
    await app.install(['--ignore-scripts', packed.tarball, ...PACKAGES]);
    fillPrebuilds(app.installed);
    saveRecipe(app, ['app/card/route.js', 'app/edge-card/route.js']);
    app.write('app/atlas/route.js', atlasRoute('nodejs'));
    app.write('app/edge-atlas/route.js', atlasRoute('edge'));
    // With the fixtures' TypeScript, Next.js would take this for a TypeScript project.
    fs.rmSync(app.path('types.mts'));
  });

  // Removing this many files would outlast the time that the runner gives its own teardown.
  afterAll(() => fs.promises.rm(app.folder, { recursive: true }));

  test.each(BUNDLERS)('%s: the standalone server serves cards and builds atlases', async (bundler) => {
    saveRecipe(app, ['next.config.mjs']);
    const { failed, stdout, stderr } = await build(bundler);
    expect(failed, stdout + stderr).toBe(false);
    expect(stdout + stderr).not.toContain('freetype-napi');

    const copy = new Project();
    fs.cpSync(app.path('.next/standalone'), copy.folder, { recursive: true, verbatimSymlinks: true });
    expect(binariesIn(copy.installed)).toEqual(tracedBinaries(app.installed));
    const origin = await serve(copy.folder);

    const texts = ['Grüße', 'שלום', 'Three at once'];
    for (const route of ['card', 'edge-card']) {
      const cards = await Promise.all(texts.map((text) => fetch(`${origin}/${route}?text=${text}`)));
      for (const [index, text] of texts.entries()) await expectBody(cards[index], await expectedCard(text));
    }
    const { pages } = await buildAtlas(openFace(fonts.dejavu), ATLAS);
    for (const [route, backend] of Object.entries({ atlas: 'native', 'edge-atlas': 'wasm' })) {
      const response = await fetch(`${origin}/${route}`, { method: 'POST', body: fs.readFileSync(fonts.dejavu) });
      await expectBody(response, pages[0].data);
      expect(response.headers.get('backend')).toBe(backend);
    }
    // Vercel refuses a module that is compiled from bytes.
    const { functions } = JSON.parse(fs.readFileSync(copy.path('.next/server/middleware-manifest.json'), 'utf8'));
    expect(functions['/edge-card/route'].wasm).toHaveLength(1);
  });

  test.each(BUNDLERS)('%s: without its one line of configuration, the error gives that line', async (bundler) => {
    app.write('next.config.mjs', 'export default {};');
    const { failed, stderr } = await build(bundler);
    expect(failed).toBe(true);
    expect(stderr).toContain("serverExternalPackages: ['freetype-napi']");
  });
});
