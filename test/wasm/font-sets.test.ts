// A page that takes its fonts from the URLs of Fontsource's style sheets.
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { FontSet, renderText } from 'freetype-napi/text';
import { expect, test } from 'vitest';
import { openBrowser, serveFolders } from '../support/browser.js';
import { ROOT } from '../support/fonts.js';
import { sampleWith } from './manual.js';
import { makeProject } from './project.js';

const FONTSOURCE = path.join(ROOT, 'node_modules', '@fontsource');
const SHEETS = ['inter/400.css', 'noto-sans-sc/400.css'];

async function openPage(context, script, files = {}) {
  const { folder } = makeProject();
  const html = `<body><script type="module" src="out/${script}"></script>`;
  for (const [name, text] of Object.entries({ ...files, 'index.html': html }))
    fs.writeFileSync(path.join(folder, name), text);
  await esbuild.build({ absWorkingDir: folder, entryPoints: [script], bundle: true, format: 'esm', outdir: 'out' });
  const origin = await serveFolders(context, { '/': folder, '/fonts/': FONTSOURCE });
  const { page, errors } = await openBrowser(context);
  await page.goto(`${origin}/index.html`);
  return { page, errors, origin };
}

function alphasInNode(text, options) {
  const font = new FontSet();
  for (const sheet of SHEETS) font.addCss(path.join(FONTSOURCE, sheet));
  return renderText(text, { ...options, font, format: 'coverage' }).data.join();
}

/** The file of the last rule whose range has the character, read without the package. */
function sliceWith(sheet, character) {
  const code = character.codePointAt(0);
  const rules = [
    ...fs.readFileSync(path.join(FONTSOURCE, sheet), 'utf8').matchAll(/url\(\.\/(.*?)\).*\s*unicode-range: (.*);/g),
  ];
  const has = (range) => {
    const [first, last = first] = range
      .slice(2)
      .split('-')
      .map((digits) => parseInt(digits, 16));
    return code >= first && code <= last;
  };
  return `${path.dirname(sheet)}/${rules.findLast(([, , ranges]) => ranges.split(',').some(has))![1]}`;
}

test('a page fetches only the slices that its text needs, and draws what Node draws', async (context) => {
  const { page, errors, origin } = await openPage(context, 'font-set-page.js');
  const text = 'Жук汉字';
  const result = await page.evaluate(
    async ([sheets, title]) => {
      const { FontSet, renderText, load, state } = globalThis.fixture;
      const font = new FontSet({ load });
      for (const sheet of sheets) font.addCss(new URL(`/fonts/${sheet}`, location.href));
      const draw = (words) => {
        try {
          return renderText(words, { font, size: 24, format: 'coverage' }).data.join();
        } catch (error: any) {
          return error.code;
        }
      };
      const before = { drawn: draw(title), asked: state.asked.length };
      await Promise.all([font.load(title), font.load(title)]);
      await font.load(title);
      const fetched = performance.getEntriesByType('resource').map(({ name }) => name);
      return { before, drawn: draw(title), other: draw('Ωμέγα'), asked: state.asked, fetched };
    },
    [SHEETS, text] as const,
  );
  const slices = [
    sliceWith(SHEETS[0], ' '),
    sliceWith(SHEETS[0], 'Ж'),
    ...Array.from('汉字', (han) => sliceWith(SHEETS[1], han)),
  ];
  const wanted = [...new Set([...SHEETS, ...slices])].map((file) => `${origin}/fonts/${file}`).sort();
  expect(result.before).toEqual({ drawn: 'FONT_NOT_LOADED', asked: 0 });
  expect(result.asked.sort()).toEqual(wanted);
  expect(result.fetched.filter((url) => url.includes('/fonts/') && !wanted.includes(url))).toEqual([]);
  expect(result.drawn).toBe(alphasInNode(text, { size: 24 }));
  expect(result.other).toBe('FONT_NOT_LOADED');
  expect(errors).toEqual([]);
});

test('a load that fails names the URL, and can be tried again', async (context) => {
  const { page, errors, origin } = await openPage(context, 'font-set-page.js');
  const { outcomes, drawn } = await page.evaluate(async () => {
    const { FontSet, renderText, load, state } = globalThis.fixture;
    const font = new FontSet({ load }).addCss(new URL('/fonts/inter/400.css', location.href));
    const outcomes: string[] = [];
    for (const [outage, text] of [
      ['network', 'a'],
      [null, 'a'],
      ['network', 'Ж'],
      [null, 'Ж'],
      ['page', 'Ω'],
      [null, 'Ω'],
    ]) {
      state.outage = outage;
      outcomes.push(
        await font.load(text).then(
          () => 'loaded',
          ({ message }) => message,
        ),
      );
    }
    return { outcomes, drawn: renderText('aЖΩ', { font, format: 'coverage' }).data.join() };
  });
  const naming = (file) => expect.stringContaining(`${origin}/fonts/inter/${file}`);
  const slice = (name) => naming(`files/inter-${name}-400-normal.woff2`);
  expect(outcomes).toEqual([naming('400.css'), 'loaded', slice('cyrillic'), 'loaded', slice('greek'), 'loaded']);
  expect(drawn).toBe(alphasInNode('aЖΩ', {}));
  expect(errors).toEqual([]);
});

test("the manual's page with a font set draws on a canvas", async (context) => {
  const { page } = await openPage(context, 'sample.js', { 'sample.js': sampleWith('putImageData', 'fonts.md') });
  const alphas = await page.locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((_, at) => at % 4 === 3).join();
  });
  expect(alphas).toBe(alphasInNode('Hello 世界', { size: 48 }));
});
