// Checks our own C and C++ with clang-format and clang-tidy: `node scripts/lint-native.mjs [files…]`.
import { execFile, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT } from './lib/run.mjs';

const { CLANG_FORMAT = 'clang-format-19', CLANG_TIDY = 'clang-tidy-19' } = process.env;

/** @param {string} program @param {string[]} args @returns {string[]} */
const lines = (program, args) => execFileSync(program, args, { cwd: ROOT, encoding: 'utf8' }).trim().split('\n');

/** @param {string} name @returns {string[]} */
const group = (name) => lines(process.execPath, ['deps/sources.mjs', name]);

/** Every C and C++ file that git has or would add. deps/config follows the style of the libraries it configures. */
function ownFiles() {
  const listed = lines('git', ['ls-files', '--cached', '--others', '--exclude-standard', '*.c', '*.cc', '*.h']);
  return listed.filter((file) => !file.startsWith('deps/') && fs.existsSync(path.join(ROOT, file)));
}

/** The compiler's flags. Others' headers count as system headers, which keeps their warnings out. */
function compilerFlags() {
  const nodeHeaders = path.join(fs.realpathSync(process.execPath), '..', '..', 'include', 'node');
  const folders = [...group('includes'), 'node_modules/node-addon-api', nodeHeaders];
  return [
    ...folders.map((folder) => (folder === 'native' ? `-I${folder}` : `-isystem${folder}`)),
    ...[...group('defines'), ...group('napi-defines')].map((define) => `-D${define}`),
    ...['-Wall', '-Wextra', '-Wno-unused-parameter', '-Wno-missing-field-initializers'],
    // The analyzer's default depth takes minutes in the binding's templates.
    ...['-Xclang', '-analyzer-config', '-Xclang', 'mode=shallow,max-nodes=10000'],
  ];
}

/** Prints what a program says only when it fails. @param {string} program @param {string[]} args */
function check(program, args) {
  return new Promise((resolve) => {
    execFile(program, args, { cwd: ROOT, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      if (error) {
        console.error(stdout || stderr || error.message);
        process.exitCode = 1;
      }
      resolve(undefined);
    });
  });
}

const named = process.argv.slice(2).map((file) => path.relative(ROOT, path.resolve(file)));
const files = named.length > 0 ? named : ownFiles();
const flags = compilerFlags();
// A header is checked with each file that includes it.
const queue = files.filter((file) => !file.endsWith('.h'));

async function work() {
  for (let file = queue.shift(); file !== undefined; file = queue.shift()) {
    await check(CLANG_TIDY, ['--quiet', file, '--', file.endsWith('.c') ? '-std=gnu11' : '-std=c++17', ...flags]);
  }
}

await check(CLANG_FORMAT, ['--dry-run', '--Werror', ...files]);
await Promise.all(Array.from({ length: os.availableParallelism() }, work));
console.log(`${String(files.length)} C and C++ files checked${process.exitCode ? ', with findings' : ''}`);
