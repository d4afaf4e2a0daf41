import fs from 'node:fs';
import fonts from 'freetype-napi/vite';
import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { fonts as files } from '../../support/fonts.js';
import { font, makeProject, WAIT } from './project.js';

async function serve({ root }, options = {}, settings = {}) {
  const server = await createServer({
    ...{ root, configFile: false, logLevel: 'silent', base: '/game/', plugins: [fonts(options)] },
    server: { host: '127.0.0.1', port: 0, ...settings },
  } as never);
  onTestFinished(() => server.close());
  await server.listen();
  const get = (url) => fetch(new URL(url, server.resolvedUrls!.local[0]));
  const urls = async () => (await server.ssrLoadModule('virtual:freetype-napi')).urls;
  /** The descriptor, or else the error. */
  const latest = () => urls().then(async (all) => (await get(all['a.xml'])).text(), String);
  return { server, get, urls, latest };
}

test('follows a font and a configuration in JavaScript, from a start that failed and past a restart', async () => {
  const config = (size) =>
    `export default { outDir: '../out', atlases: { 'a.xml': { font: '${font}', size: ${size} } } };`;
  const project = makeProject({ 'fonts.config.js': config("'large'") });
  const { server, latest } = await serve(project);
  expect(await latest()).toMatch(/fonts\.config\.js.*size/);
  project.write('fonts.config.js', config(16));
  await expect.poll(latest, WAIT).toContain('size="16"');
  const before = await latest();
  await server.restart();
  fs.copyFileSync(files.cff, project.at(font));
  await expect.poll(async () => (await latest()).replace(before, ''), WAIT).toContain('size="16"');
});

test('serves each file with its type, by its hashed URL and by its path in public/', async () => {
  const project = makeProject({});
  const config = {
    outDir: 'public/fonts',
    atlases: { 'größe 1.xml': { font, size: 16, text: 'a' } },
    maps: { 'Sans Book': { font, start: 1280 } },
  };
  const { get, urls } = await serve(project, { config }, { watch: null });
  const all = await urls();
  for (const [url, file, type] of [
    [all['größe 1.xml'], 'größe 1.xml', 'application/xml'],
    [`${all['größe 1.png']}?v=1`, 'größe 1.png', 'image/png'],
    ['/game/fonts/größe 1.png', 'größe 1.png', 'image/png'],
    [
      all['Sans Book'].replace('{fontstack}/{range}', 'Sans Book/1280-1535'),
      'Sans Book/1280-1535.pbf',
      'application/octet-stream',
    ],
  ]) {
    const response = await get(url);
    expect(response.headers.get('content-type')).toBe(type);
    expect(Buffer.from(await response.arrayBuffer())).toEqual(fs.readFileSync(project.at(`public/fonts/${file}`)));
  }
  // Vite would answer with index.html, which an engine would try to parse.
  expect((await get(all['größe 1.xml'].replace('.xml', '.fnt'))).status).toBe(404);
  expect((await get('/game/@freetype-napi/%E0')).ok).toBe(false);
});
