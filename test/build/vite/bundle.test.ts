import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import fonts from 'freetype-napi/vite';
import loadBmfont from 'load-bmfont';
import { PNG } from 'pngjs';
import ts from 'typescript';
import { build, createLogger } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { runScript } from '../../support/process.js';
import { font, makeProject, WAIT } from './project.js';

const MAIN = "import { urls } from 'virtual:freetype-napi'; console.log(JSON.stringify(urls));";
const atlas = { font, size: 16, text: 'abc' };
const EVERY_KIND = {
  atlases: {
    'body.xml': atlas,
    'hud/score.xml': { ...atlas, sheet: 'hud' },
    'lives.fnt': { ...atlas, size: 20, sheet: 'hud' },
  },
  subsets: { 'chat.woff2': { font, text: 'abc' } },
  webFonts: { 'ui.css': { font, text: 'xyz' } },
  maps: { 'glyphs/Sans Book': { font, start: 1280 }, 'glyphs/Other': { font, start: 1280, name: 'Other' } },
};

function viteConfig({ root }, options, { build: more = {}, ...rest }: any = {}) {
  const rolldownOptions = { input: path.join(root, 'main.js'), output: { entryFileNames: 'main.js' } };
  const plugins = [fonts(options)];
  return { root, configFile: false, logLevel: 'silent', plugins, build: { rolldownOptions, ...more }, ...rest };
}

/** What the built program prints. */
const printedUrls = (project) => JSON.parse(runScript(project.read('dist/main.js')).stdout);

async function buildSite(project, config, vite = {}) {
  await build(viteConfig(project, { config: { outDir: 'generated', ...config } }, vite));
  return printedUrls(project);
}

function withWarnings() {
  const warnings: string[] = [];
  return { warnings, customLogger: { ...createLogger('silent'), warn: (text) => warnings.push(text) } };
}

test.each(['fnt', 'xml', 'json', 'bin'])('a descriptor in the %s form leads to its hashed pages', async (format) => {
  const project = makeProject({ 'main.js': MAIN });
  const atlases = { [`a.${format}`]: { font, size: 32, maxWidth: 128, maxHeight: 128 } };
  const url = (await buildSite(project, { atlases }))[`a.${format}`];
  // load-bmfont reads only the first page of the XML form.
  const pages =
    format === 'xml'
      ? project.read(`dist${url}`).match(/(?<=file=")[^"]+/g)
      : (await promisify(loadBmfont)(project.at(`dist${url}`))).pages;
  expect(pages.length).toBeGreaterThan(1);
  for (const page of pages) {
    const { pathname } = new URL(page, `http://localhost${url}`);
    expect(pathname).toMatch(/^\/assets\/a-[\da-f]{10}\//);
    expect(fs.readFileSync(project.at(`dist${pathname}`))).toEqual(fs.readFileSync(project.at(`generated/${page}`)));
  }
});

test("a change of a page alone changes its descriptor's URL, and no other", async () => {
  const project = makeProject({ 'main.js': MAIN });
  const inColor = async (color) => {
    const urls = await buildSite(project, { atlases: { 'a.xml': { ...atlas, color }, 'b.xml': atlas } });
    return { urls, descriptor: project.read(`dist${urls['a.xml']}`) };
  };
  const [red, blue] = [await inColor('red'), await inColor('blue')];
  expect(blue.descriptor).toBe(red.descriptor);
  expect(blue.urls['a.xml']).not.toBe(red.urls['a.xml']);
  expect(blue.urls['b.xml']).toBe(red.urls['b.xml']);
});

test('each kind of output is shipped once and hashed, from an outDir in public/', async () => {
  const project = makeProject({
    'main.js': `import 'virtual:freetype-napi/ui.css'; ${MAIN}`,
    'public/fonts/OFL.txt': 'Not an output',
  });
  const urls = await buildSite(project, { ...EVERY_KIND, outDir: 'public/fonts' }, { base: '/game/' });
  const unhashed = (text) => text.replace(/([-.])[\da-f]{10,}\b/, '$1HASH').replace(/main-.*\.css/, 'main.css');
  expect(project.list('dist').map(unhashed).sort()).toEqual([
    'assets/body-HASH/body.png',
    'assets/body-HASH/body.xml',
    'assets/chat-HASH.woff2',
    'assets/dejavu-sans-400.HASH.woff2',
    'assets/glyphs-HASH/Other/1280-1535.pbf',
    'assets/glyphs-HASH/Sans Book/1280-1535.pbf',
    'assets/main.css',
    'assets/score-HASH/hud.png',
    'assets/score-HASH/hud/score.xml',
    'assets/score-HASH/lives.fnt',
    'assets/ui-HASH.css',
    'fonts/OFL.txt',
    'main.js',
  ]);
  expect(fs.readdirSync(project.at('dist/fonts'))).toEqual(['OFL.txt']);

  const follow = (url, from = '/') => {
    const { pathname } = new URL(url, `http://localhost${from}`);
    return fs.readFileSync(project.at(decodeURI(pathname).replace(/^\/game/, 'dist')));
  };
  for (const name of ['hud/score.xml', 'lives.fnt']) {
    const [, page] = /file="(.*?)"/.exec(String(follow(urls[name])))!;
    expect(PNG.sync.read(follow(page, urls[name]))).toEqual(PNG.sync.read(follow(urls['hud.png'])));
  }
  const pageCss = `/game/${project.list('dist').find((file) => /main-.*css/.test(file))}`;
  for (const sheet of [urls['ui.css'], pageCss]) {
    const [, url] = /url\("?(.*?)"?\)/.exec(String(follow(sheet)))!;
    expect(follow(url, sheet).toString('latin1', 0, 4)).toBe('wOF2');
  }
  expect(urls['glyphs/Other']).toBe(urls['glyphs/Sans Book']);
  const range = urls['glyphs/Other'].replace('{fontstack}', 'Sans Book').replace('{range}', '1280-1535');
  expect(follow(range)).toEqual(fs.readFileSync(project.at('public/fonts/glyphs/Sans Book/1280-1535.pbf')));
});

test('outputs in public/ keep their paths without the module, or where the code spells them out', async () => {
  const config = { outDir: 'public/fonts', atlases: { 'a.xml': atlas, 'b.xml': atlas } };
  const project = makeProject({ 'main.js': 'console.log("{}")' });
  await buildSite(project, config);
  expect(project.list('dist')).toEqual(['fonts/a.png', 'fonts/a.xml', 'fonts/b.png', 'fonts/b.xml', 'main.js']);
  project.write('main.js', `${MAIN} globalThis.path = '/fonts/a.xml';`);
  const { warnings, customLogger } = withWarnings();
  await buildSite(project, config, { customLogger });
  expect(project.list('dist/fonts')).toEqual(['a.png', 'a.xml']);
  expect(warnings).toEqual([expect.stringContaining('/fonts/a.xml is shipped twice')]);
});

test("an SSR build has the client's URLs, and no files", async () => {
  const project = makeProject({ 'main.js': MAIN });
  const config = { outDir: 'public/fonts', atlases: { 'a #1.xml': atlas } };
  const client = await buildSite(project, config, { base: '/game/', build: { assetsDir: 'static' } });
  expect(project.read(`dist/${decodeURI(client['a #1.xml']).slice('/game/'.length)}`)).toContain('<font>');
  expect(await buildSite(project, config, { base: '/game/', build: { assetsDir: 'static', ssr: true } })).toEqual(
    client,
  );
  expect(project.list('dist')).toEqual(['main.js']);
});

test('failures stop the build and name their cause, and missing characters are warnings', async () => {
  const project = makeProject({ 'main.js': MAIN });
  await expect(buildSite(project, { atlases: { 'a.xml': { font: 'Gone.ttf' } } })).rejects.toThrow(/a\.xml.*Gone\.ttf/);
  await expect(buildSite(project, { atlases: { 'a.xml': { font, sise: 9 } } })).rejects.toThrow(/sise/);
  await expect(build(viteConfig(project, {}))).rejects.toThrow(/fonts\.config\.json/);
  const { warnings, customLogger } = withWarnings();
  const atlases = { 'a.xml': { ...atlas, text: 'a漢' } };
  await buildSite(project, { atlases }, { customLogger });
  expect(warnings).toEqual([expect.stringMatching(/a\.xml.*U\+6F22/)]);
  project.write('main.js', "import 'virtual:freetype-napi/a.xml';");
  await expect(buildSite(project, { atlases })).rejects.toThrow('"a.xml" is not among the style sheets');
  expect(() => fonts({ atlases } as never)).toThrow(/atlases/);
  expect(() => fonts({ types: 'main.ts' })).toThrow('.d.ts');
});

test('a wrong name is an error at run time, and a type error with the option types', async () => {
  const code = "import { fontUrl, urls } from 'virtual:freetype-napi'; import 'virtual:freetype-napi/ui.css';\n";
  const project = makeProject({
    'main.js': "import { fontUrl } from 'virtual:freetype-napi'; fontUrl('toString');",
    'main.ts': `${code}export const all: string[] = [urls['a.png'], fontUrl('a.xml'), fontUrl('b.xml')];`,
  });
  await build(viteConfig(project, { config: { atlases: { 'a.xml': atlas } }, types: 'types/fonts.d.ts' }));
  expect(runScript(project.read('dist/main.js')).stderr).toContain('no output "toString", only a.png, a.xml');
  const errorsWith = (files, types) => {
    const configFilePath = project.at('tsconfig.json');
    const options = { types, configFilePath, lib: ['lib.es5.d.ts'], module: ts.ModuleKind.Preserve, strict: true };
    const program = ts.createProgram(files.map(project.at), options);
    return ts.getPreEmitDiagnostics(program).map((error) => ts.flattenDiagnosticMessageText(error.messageText, ' '));
  };
  expect(errorsWith(['main.ts'], ['freetype-napi/vite/client'])).toEqual([]);
  expect(errorsWith(['main.ts', 'types/fonts.d.ts'], [])).toEqual([expect.stringContaining('"b.xml"')]);
});

test('--watch follows translations and the configuration, through errors', async () => {
  const config = (size) => ({ outDir: 'generated', atlases: { 'a.xml': { font, size, strings: 'text/*.json' } } });
  const project = makeProject({ 'main.js': MAIN, 'fonts.config.json': '{', 'text/one.json': { a: 'a' } });
  const watcher: any = await build(viteConfig(project, {}, { build: { watch: {} } }));
  onTestFinished(() => watcher.close());
  let latest = '';
  watcher.on('event', ({ code, error }) => {
    if (code === 'ERROR') latest = error.message;
    if (code === 'BUNDLE_END')
      latest = project.read(`dist${/\/assets\/[^"`]*\.xml/.exec(project.read('dist/main.js'))}`);
  });
  const after = async (file, content, expected) => {
    project.write(file, content);
    await expect.poll(() => latest, WAIT).toContain(expected);
  };
  await expect.poll(() => latest, WAIT).toContain('fonts.config.json');
  await after('fonts.config.json', config(16), 'size="16"');
  await after('text/one.json', { a: 'b' }, 'char="b"');
  await after('text/two.json', { a: 'c' }, 'char="c"');
  await after('text/two.json', '{', 'two.json');
  await after('text/two.json', { a: 'd' }, 'char="d"');
  await after('fonts.config.json', config(17), 'size="17"');
});
