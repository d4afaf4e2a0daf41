// Runs the tests on an instrumented addon: `node scripts/sanitize.mjs address|thread [FILTER...]`.
// `address` is AddressSanitizer, UBSan and LeakSanitizer on the whole suite; `thread` is ThreadSanitizer on the jobs.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { startVitest } from 'vitest/node';
import { buildVariant, findClang } from './cmake.mjs';
import { ROOT, run } from './lib/run.mjs';
import { TYPESCRIPT_ONLY } from './lib/typescript-only.mjs';

const ADDON = 'freetype_napi.node';
/** Tests that spend their time in other programs, or on another build of the addon. */
const FOREIGN = /support\/(browser|package)/;
const FOREIGN_FOLDERS = ['test/package/**', 'test/wasm/**', 'test/deps/**', 'test/docs/**'];
/** These start many processes, and reach no C++ that other tests do not. */
const SLOW_COMMANDS = ['test/cli/{font-sets,inputs-and-outputs}.test.ts'];
/** ttfautohint leaks as it gives up on control instructions. */
const VENDORED_LEAK = /^\w+ leak of[^]* TA_control_parse_buffer at /;
const THREADED = ['test/safety/threads'];

/** @param {string[]} args @returns {string} What Clang prints. */
const askClang = (...args) => spawnSync(findClang(), args, { encoding: 'utf8' }).stdout.trim();

/** The shared runtime, which must load before Node does. @param {string} name @returns {string} */
function runtime(name) {
  const processor = askClang('-dumpmachine').replace(/-.*/, '');
  const found = [`libclang_rt.${name}.so`, `libclang_rt.${name}-${processor}.so`]
    .map((file) => askClang(`-print-file-name=${file}`))
    .find((file) => path.isAbsolute(file));
  if (!found) throw new Error(`Clang has no shared ${name} runtime; on Debian it is in libclang-rt-19-dev`);
  return found;
}

/**
 * The reports in a log that concern the addon. Node and other programs leak a little, and are not instrumented.
 * @param {string} log
 * @returns {string[]}
 */
function findings(log) {
  if (/ERROR: AddressSanitizer|runtime error:|FATAL|LeakSanitizer has encountered/.test(log))
    return [log.replace(/^Shadow bytes[^]*/m, '')];
  const reports = log.split(/^(?=(?:Direct|Indirect) leak of|WARNING: ThreadSanitizer)/m);
  // What V8 allocates inside a call from the addon is its own, and held from its heap, where LeakSanitizer is blind.
  const ours = (/** @type {string} */ report) =>
    (/^\w+ leak/.test(report) ? report.split(`${process.execPath}+`)[0] : report)?.includes(ADDON);
  return reports.filter(ours);
}

/** Names the addon's frames. Left to the sanitizers, this takes seconds in every process. @param {string} report @returns {string} */
function symbolize(report) {
  return report.replace(
    /\((\S+freetype_napi\.node)\+(0x[0-9a-f]+)\).*/g,
    (frame, /** @type {string} */ file, /** @type {string} */ offset) => {
      const { status, stdout } = spawnSync('addr2line', ['-Cfpe', file, offset], { encoding: 'utf8' });
      return status === 0 ? stdout.trim() : frame;
    },
  );
}

const [variant, ...filters] = process.argv.slice(2);
if (variant !== 'address' && variant !== 'thread') throw new Error('Name one of: address, thread');
run(process.execPath, ['scripts/setup.mjs']);
const folder = await buildVariant(variant);

// Reports go to files, so that one from a child process counts even where a test expects that child to fail.
const logs = path.join(folder, 'reports');
fs.rmSync(logs, { recursive: true, force: true });
fs.mkdirSync(logs);
const common = `log_path="${path.join(logs, 'report')}":symbolize=0:exitcode=0:allocator_may_return_null=1`;
Object.assign(process.env, {
  FREETYPE_NAPI_ADDON: path.join(folder, ADDON),
  FREETYPE_NAPI_SANITIZER: variant,
  LD_PRELOAD: runtime(variant === 'address' ? 'asan' : 'tsan'),
  // Without handle_segv=2, the handler that Node has for WebAssembly takes a crash and no report is written.
  ASAN_OPTIONS: `${common}:abort_on_error=1:handle_segv=2:malloc_context_size=12:quarantine_size_mb=64:max_malloc_fill_size=4194304`,
  // ThreadSanitizer reads these too, and after its own.
  UBSAN_OPTIONS: variant === 'address' ? `${common}:abort_on_error=1:print_stacktrace=1` : '',
  // Suppressions go by name.
  TSAN_OPTIONS: `${common}:symbolize=1:suppressions="${path.join(ROOT, 'test/safety/races.txt')}":report_thread_leaks=0:report_signal_unsafe=0`,
});

const foreign = fs
  .readdirSync(path.join(ROOT, 'test'), { recursive: true, encoding: 'utf8' })
  .map((file) => `test/${file}`)
  .filter((file) => file.endsWith('.test.ts') && FOREIGN.test(fs.readFileSync(path.join(ROOT, file), 'utf8')));
const vitest = await startVitest('test', filters.length > 0 || variant === 'address' ? filters : THREADED, {
  root: ROOT,
  watch: false,
  exclude: [...FOREIGN_FOLDERS, ...TYPESCRIPT_ONLY, ...SLOW_COMMANDS, ...foreign],
  setupFiles: variant === 'address' ? ['test/safety/leak-check.ts'] : [],
  testTimeout: 300_000,
  maxWorkers: os.availableParallelism(),
});
await vitest.close();

delete process.env.LD_PRELOAD;
const reports = fs
  .readdirSync(logs)
  .flatMap((name) => findings(fs.readFileSync(path.join(logs, name), 'utf8')))
  .map(symbolize)
  .filter((report) => !VENDORED_LEAK.test(report));
for (const report of reports.slice(0, 10)) console.error(report);
console.log(`${String(reports.length)} sanitizer reports concern the addon. The logs are in ${logs}`);
if (reports.length > 0) process.exitCode = 1;
