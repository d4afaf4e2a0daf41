// Writes the report of the public types, api-report.md. With --check, fails when the committed one differs.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { ROOT, run } from './lib/run.mjs';

const REPORT = path.join(ROOT, 'api-report.md');
const WORK = path.join(ROOT, 'build-api');
const ENTRY_POINTS = ['core', 'text', 'atlas', 'autohint', 'subset', 'build', 'vite'];

/** @param {string} name */
const moduleOf = (name) => `../build-modules/${name === 'vite' ? 'build/vite' : `${name}/index`}.js`;

/** API Extractor takes one entry point, so ours become namespaces of one; each type is then listed once. */
function extract() {
  fs.mkdirSync(WORK, { recursive: true });
  const entry = path.join(WORK, 'index.d.ts');
  const imports = ENTRY_POINTS.map((name) => `import * as ${name} from '${moduleOf(name)}';\n`);
  fs.writeFileSync(entry, `${imports.join('')}export { ${ENTRY_POINTS.join(', ')} };\n`);
  const compilerOptions = { module: 'nodenext', lib: ['es2023'], types: ['node'], strict: true };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: path.join(ROOT, 'package.json'),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      // Resource is not exported, but its members are public.
      apiReport: { enabled: true, reportFolder: WORK, reportTempFolder: WORK, includeForgottenExports: true },
    },
  });
  const result = Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      message.handled = message.logLevel !== 'error';
    },
  });
  if (result.errorCount > 0) throw new Error('API Extractor failed');
  return path.join(WORK, 'freetype-napi.api.md');
}

run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.json']);
const fresh = extract();
if (!process.argv.includes('--check')) {
  fs.copyFileSync(fresh, REPORT);
} else if (fs.readFileSync(fresh, 'utf8') !== fs.readFileSync(REPORT, 'utf8')) {
  spawnSync('git', ['--no-pager', 'diff', '--no-index', REPORT, fresh], { stdio: 'inherit' });
  console.error('The public types differ from api-report.md. If that is intended, run `npm run api` and commit it.');
  process.exitCode = 1;
}
