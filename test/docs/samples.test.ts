// Every js and ts block of the README, the manual and the doc comments is type-checked, and run as an ES module:
// those of the pages each in a process of its own, and the many small ones of the doc comments in one.
// A picture that follows a block must be the one that it writes.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import * as core from 'freetype-napi';
import * as atlas from 'freetype-napi/atlas';
import * as autohint from 'freetype-napi/autohint';
import * as build from 'freetype-napi/build';
import * as subset from 'freetype-napi/subset';
import * as text from 'freetype-napi/text';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/fonts.js';
import { SAMPLE_FONTS } from '../support/sample-fonts.js';
import { checkPicture, picturesOf } from './pictures.js';

const BLOCK = /^( *)```(js|javascript|ts|typescript)\b.*\n([^]*?)^\1```/gm;

const project = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'freetype-napi-samples-')));
const filesIn = (folder, extension) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: folder === 'src', encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name}`);

/** What an `@example` takes for granted. It stands on the example's first line, so that line numbers hold. */
const GIVEN = [
  "import fs from 'node:fs';",
  ...Object.entries({ '': core, '/text': text, '/atlas': atlas, '/autohint': autohint }).map(
    ([entry, exports]) => `import { ${Object.keys(exports)} } from 'freetype-napi${entry}';`,
  ),
  "const face = openFace('DejaVuSans.ttf'), font = face;",
].join(' ');

const samples = ['README.md', ...filesIn('docs', '.md'), ...filesIn('src', '.ts')].flatMap((page) => {
  const isSource = page.endsWith('.ts');
  const whole = fs.readFileSync(path.join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');
  const prose = isSource ? whole.replace(/^ *\* ?/gm, '') : whole;
  return [...prose.matchAll(BLOCK)].map(({ index, 1: indent, 2: language, 3: block }, place, blocks) => {
    const line = prose.slice(0, index).split('\n').length;
    const folder = path.join(project, `${page.replaceAll('/', '-')}-${line}`);
    const file = path.join(folder, language.startsWith('t') ? 'sample.mts' : 'sample.mjs');
    const pictures = picturesOf(block, prose.slice(index, blocks[place + 1]?.index));
    const code = (isSource ? GIVEN : '') + block.replace(new RegExp(`^${indent}`, 'gm'), '');
    return { page, line, isSource, folder, file, pictures, code };
  });
});

beforeAll(() => {
  // The samples see this package by its name, and the dev dependencies.
  const modules = path.join(project, 'node_modules');
  fs.mkdirSync(modules);
  fs.symlinkSync(ROOT, path.join(modules, 'freetype-napi'), 'junction');
  for (const name of fs.readdirSync(path.join(ROOT, 'node_modules')).filter((entry) => !entry.startsWith('.'))) {
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), path.join(modules, name), 'junction');
  }
  for (const { folder, file, code } of samples) {
    fs.mkdirSync(folder);
    fs.writeFileSync(file, code);
  }
});

afterAll(() => fs.rmSync(project, { recursive: true, force: true }));

test('each exported function is in an example', () => {
  const examples = samples.filter(({ page }) => page.startsWith('src/')).map(({ code }) => code.slice(GIVEN.length));
  const functions = Object.entries({ ...core, ...text, ...atlas, ...autohint, ...subset, ...build })
    .filter(([name, value]) => typeof value === 'function' && /^[a-z]/.test(name))
    .map(([name]) => name);
  expect(functions.filter((name) => !examples.some((code) => code.includes(`${name}(`)))).toEqual([]);
});

test('the pictures that the manual shows are there', () => {
  const shown = ['README.md', ...filesIn('docs', '.md')].flatMap((page) =>
    Array.from(fs.readFileSync(path.join(ROOT, page), 'utf8').matchAll(/images\/([\w-]+\.png)\)/g), ([, name]) => name),
  );
  expect([...new Set(shown)].sort()).toEqual(fs.readdirSync(path.join(ROOT, 'docs', 'images')).sort());
});

test('the samples have no type errors', () => {
  expect(samples).not.toEqual([]);
  const program = ts.createProgram(
    samples.map(({ file }) => file),
    {
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2023,
      lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
      typeRoots: [path.join(ROOT, 'node_modules/@types')],
      types: ['node'],
      ...{ strict: true, allowJs: true, checkJs: true, skipLibCheck: true, noEmit: true },
    },
  );
  const errors = samples.flatMap(({ page, line, file }) => {
    const source = program.getSourceFile(file)!;
    // The codes from 7000 ask for annotations, which plain JavaScript does without.
    const applies = ({ code }) => file.endsWith('.mts') || Math.floor(code / 1000) !== 7;
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]
      .filter(applies)
      .map(({ start = 0, messageText }) => {
        const where = line + 1 + source.getLineAndCharacterOfPosition(start).line;
        return `${page}:${where}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
      });
  });
  expect(errors).toEqual([]);
});

function copyFonts(folder) {
  for (const [name, font] of Object.entries(SAMPLE_FONTS)) fs.copyFileSync(font, path.join(folder, name));
}

/** Rejects, with what was printed, unless the script ends by itself with status 0. */
const run = (folder, ...args) =>
  promisify(execFile)(process.execPath, args, { cwd: folder, timeout: 100_000, maxBuffer: 2 ** 26 });

test('the examples of the doc comments run', async () => {
  const folder = path.join(project, 'examples');
  fs.mkdirSync(folder);
  copyFonts(folder);
  const files = samples.filter(({ isSource }) => isSource).map(({ file }) => file);
  const { stdout } = await run(folder, path.join(import.meta.dirname, 'run-examples.mjs'), ...files);
  expect(stdout).toBe(`${files.length} ran\n`);
});

test.for(
  samples.filter(({ isSource }) => !isSource).map((sample) => [`${sample.page}:${sample.line}`, sample] as const),
)('%s runs', async ([, { folder, file, code, pictures }]) => {
  copyFonts(folder);
  const script = path.join(folder, 'sample.mjs');
  if (file !== script) {
    const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2023 };
    fs.writeFileSync(script, ts.transpileModule(code, { compilerOptions }).outputText);
  }
  await run(folder, script);
  for (const name of pictures) checkPicture(folder, name);
  fs.rmSync(folder, { recursive: true });
});
