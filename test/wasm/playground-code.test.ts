// The program that each tab shows, run by the addon with only what its own instructions fetch.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { expect, test } from 'vitest';
import { fonts, ROOT } from '../support/fonts.js';
import { DESKTOP, openPlayground } from './playground-page.js';
import { makeProject } from './project.js';

const ADDON = path.join(ROOT, 'build', 'Release', 'freetype_napi.node');

/** Does what the comment at the top of a program says, in a new folder of a project. The packages are our own copies. */
function follow(code: string, project: string, ownFont?: string) {
  const folder = fs.mkdtempSync(path.join(project, 'user-'));
  const installed = /^\/\/ +npm install freetype-napi(.*)$/m.exec(code)![1].split(' ');
  for (const [, name, file] of code.matchAll(/^\/\/ +cp node_modules\/((?:@[^/]+\/)?[^/]+)\/(\S+) \.$/gm)) {
    const from = path.join(ROOT, 'node_modules', name);
    expect(installed).toContain(
      `${name}@${JSON.parse(fs.readFileSync(path.join(from, 'package.json'), 'utf8')).version}`,
    );
    fs.copyFileSync(path.join(from, file), path.join(folder, path.basename(file)));
  }
  if (code.includes('the folder that has your font'))
    fs.copyFileSync(ownFont!, path.join(folder, path.basename(ownFont!)));
  const given = fs.readdirSync(folder).sort();
  fs.writeFileSync(path.join(folder, 'main.mjs'), code);
  const env = { ...process.env, FREETYPE_NAPI_ADDON: ADDON };
  const printed = execFileSync(process.execPath, ['main.mjs'], { cwd: folder, env, encoding: 'utf8' });
  const written = fs.readdirSync(folder).filter((name) => name !== 'main.mjs' && !given.includes(name));
  return { folder, given, written, printed };
}

/** Runs the page's program, and requires that it writes just the page's downloads. Returns those by name. */
async function expectSameFiles(user, project: string, ownFont?: string) {
  const code = await user.text('code');
  const { folder, given, written } = follow(code, project, ownFont);
  expect(written.length).toBeGreaterThan(0);
  expect(await user.page.getByRole('link').count()).toBe(written.length);
  const files = {};
  for (const name of written) {
    files[name] = await user.download(name);
    expect(files[name].equals(fs.readFileSync(path.join(folder, name))), name).toBe(true);
  }
  return { code, given, files };
}

test("the code of Glyphs, Text and Atlas gives what the page does, with the font's axes and features", async (context) => {
  const user = await openPlayground(context, DESKTOP);
  const { page, text } = user;
  const project = makeProject().folder;
  const toggle = async (tag) => (await page.locator(`#features [name=${tag}]`).click(), user.idle());

  await user.choose('#axes select', 'Text UI Bold');
  expect(await text('#facts dd:first-of-type')).toBe('Text UI Bold');
  await user.fill('(wght)', '650');
  expect(await text('#facts dd:first-of-type')).toBe('Custom');
  expect(follow(await text('code'), project).printed).toContain(await page.locator('.detail path').getAttribute('d'));

  await user.openTab('Text');
  const tags = await page.evaluate(() => [...document.querySelectorAll('#features input')].map(({ name }) => name));
  expect(tags.sort()).toEqual(
    openFace(fonts.variable)
      .getFeatures()
      .map(({ tag }) => tag),
  );
  const plain = await user.download('text.png');
  await toggle('ss02');
  await toggle('kern');
  const styled = await expectSameFiles(user, project);
  expect(styled.code).toContain('features: { kern: false, ss02: true }');
  expect(styled.given).toEqual(['CalSansVF.ttf', 'NotoNaskhArabic-Regular.ttf', 'twemoji.woff2']);
  expect(styled.files['text.png'].equals(plain)).toBe(false);

  await toggle('kern');
  await user.openTab('Atlas');
  // A link must not offer the last atlas while the next one is built.
  const linksDuringBuild = await page.locator('#atlas [name=size]').evaluate((size) => {
    size.value = 20;
    size.dispatchEvent(new Event('input', { bubbles: true }));
    return document.querySelectorAll('#atlas a[href]').length;
  });
  expect(linksDuringBuild).toBe(0);
  await user.fill('And these', '東');
  const atlas = await expectSameFiles(user, project);
  expect(atlas.code).toContain('features: { ss02: true }');
  const pairs = Number(/^kernings count=(\d+)/m.exec(String(atlas.files['atlas.fnt']))![1]);
  expect(await text('#atlas .summary')).toContain(` ${pairs.toLocaleString('en')} kerning pairs`);
  expect(await text('#atlas .warning')).toContain('U+6771');
  for (const format of ['xml', 'json']) {
    await user.choose('#atlas [name=format]', format);
    expect(await text('#atlas .summary'), format).toContain(` ${pairs.toLocaleString('en')} kerning pairs`);
  }

  await user.openFont(fonts.cff2);
  await user.openTab('Text');
  await user.fill('(wght)', '900');
  // The sample's bold words must not be thinner than the rest.
  expect(Number(/weight: (\d+)/.exec(await text('code'))![1])).toBeGreaterThanOrEqual(900);
  await user.write('Only Latin');
  expect((await expectSameFiles(user, project, fonts.cff2)).given).toEqual([path.basename(fonts.cff2)]);
});

test('the subsetter loads when it is used, and its code gives the file that the page offers', async (context) => {
  const user = await openPlayground(context, DESKTOP);
  const { page, server, text } = user;
  const project = makeProject().folder;
  const modules = () => [...server.sent].filter(([file, size]) => file.endsWith('.js') && size > 1e6).length;
  expect(modules()).toBe(1);

  server.allow = (file) => !file.startsWith('/subset-');
  await user.openTab('Subset');
  expect(await text('[role=alert]')).toContain('The subsetter could not run');
  server.allow = () => true;
  await user.choose('#subset [name=unicodes]', '');
  expect(modules()).toBe(2);

  await user.fill('Text to keep', "It's 東");
  await user.fill('(wght)', '600');
  await page.getByLabel('Weight at 600').click();
  await user.idle();
  const data = (await expectSameFiles(user, project)).files['CalSansVF-subset.woff2'];
  const face = openFace(data);
  expect([face.container, String.fromCodePoint(...face.getCodePoints())]).toEqual(['woff2', " 'Ist"]);
  expect(face.axes.map(({ tag }) => tag)).toEqual(['opsz', 'GEOM', 'YTAS', 'SHRP', 'ital']);
  expect(face.getSfntTable('OS/2')!.usWeightClass).toBe(600);
  expect(await text('#subset .summary')).toContain(`1.13 MB → ${(data.length / 1000).toFixed(1)} kB`);
  expect(await text('#subset .warning')).toMatch(/lacks 東.*U\+6771/);

  await user.choose('#subset [name=format]', 'sfnt');
  await user.choose('#subset [name=hints]', 'drop');
  await user.openFont(fonts.cff);
  const { files } = await expectSameFiles(user, project, fonts.cff);
  expect(Object.keys(files)).toEqual(['SourceCodePro-Regular-subset.otf']);

  await user.openFont(fonts.bdf);
  expect(await text('[role=alert]')).toContain('not a TrueType or OpenType file');
  expect(await page.getByRole('link').count()).toBe(0);
});
