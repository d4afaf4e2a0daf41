// Every js and ts block of the README and the manual is type-checked, and run alone as an ES module.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fonts, ROOT } from '../support/fonts.js';

const FONTS = {
  'DejaVuSans.ttf': fonts.dejavu,
  'CalSansVF.ttf': fonts.variable,
  'SourceCodePro-Regular.otf': fonts.cff,
  'NotoNaskhArabic-Regular.ttf': fonts.arabic,
  'BIZUDPGothic-Regular.ttf': fonts.japanese,
  'twemoji.woff2': fonts.colrV0,
  'VideoJS.ttf': fonts.icons,
};

const BLOCK = /^( *)```(js|javascript|ts|typescript)\b.*\n([^]*?)^\1```/gm;

const project = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'freetype-napi-samples-')));
const pages = ['README.md', ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && fs.existsSync(path.join(ROOT, page)),
);

const samples = pages.flatMap((page) => {
  const text = fs.readFileSync(path.join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');
  return [...text.matchAll(BLOCK)].map(({ index, 1: indent, 2: language, 3: code }) => {
    const line = text.slice(0, index).split('\n').length;
    const folder = path.join(project, `${path.basename(page, '.md')}-${line}`);
    const file = path.join(folder, language.startsWith('t') ? 'sample.mts' : 'sample.mjs');
    return { page, line, folder, file, code: code.replace(new RegExp(`^${indent}`, 'gm'), '') };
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

test.for(samples.map((sample) => [`${sample.page}:${sample.line}`, sample] as const))(
  '%s runs',
  async ([, { folder, file, code }]) => {
    for (const [name, font] of Object.entries(FONTS)) fs.copyFileSync(font, path.join(folder, name));
    const script = path.join(folder, 'sample.mjs');
    if (file !== script) {
      const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2023 };
      fs.writeFileSync(script, ts.transpileModule(code, { compilerOptions }).outputText);
    }
    // Rejects, with what the sample printed, unless it ends by itself with status 0.
    await promisify(execFile)(process.execPath, [script], { cwd: folder, timeout: 100_000, maxBuffer: 2 ** 26 });
    fs.rmSync(folder, { recursive: true });
  },
);
