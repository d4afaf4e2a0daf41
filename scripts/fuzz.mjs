// Builds and runs the libFuzzer targets in test/fuzz.
//   node scripts/fuzz.mjs [TARGET] [SECONDS]   one target or all in turn, for that much processor time; the corpus is kept
//   node scripts/fuzz.mjs --short [TARGET]     a fixed number of inputs from a fixed seed and a fresh corpus
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { seedsOf, TARGETS } from '../test/fuzz/seeds.mjs';
import { buildVariant } from './cmake.mjs';

/** A subset takes far longer than another target's input. @param {string} target */
const shortRuns = (target) => (target === 'subset' ? 200 : 2000);
const DEFAULT_SECONDS = '900';
const SANITIZER_OPTIONS = {
  // Nothing outlives one input, so a small quarantine is enough, and it spares most page faults.
  ASAN_OPTIONS: 'quarantine_size_mb=16:malloc_context_size=6:allocator_release_to_os_interval_ms=-1',
  UBSAN_OPTIONS: 'print_stacktrace=1',
};

const { values, positionals } = parseArgs({ options: { short: { type: 'boolean' } }, allowPositionals: true });
const seconds = positionals.find((word) => /^\d+$/.test(word)) ?? DEFAULT_SECONDS;
const named = positionals.filter((word) => word !== seconds);
if (named.some((name) => !TARGETS.includes(name))) throw new Error(`The targets are: ${TARGETS.join(', ')}`);

const folder = await buildVariant('fuzz');

/**
 * Runs a target once. The shell's `times` gives the processor time of its child, which Node cannot ask for.
 * @param {string} target
 * @param {string} corpus
 * @param {string[]} length The flags that say when to stop.
 */
function runTarget(target, corpus, length) {
  const flags = [
    ...length,
    '-max_len=400000',
    '-timeout=60',
    '-print_funcs=0',
    '-malloc_limit_mb=256',
    '-print_final_stats=1',
    `-artifact_prefix=${path.join(folder, target)}-`,
  ];
  const { status, stdout } = spawnSync(
    'sh',
    ['-c', '"$@" >&2; status=$?; times; exit $status', 'sh', path.join(folder, `fuzz_${target}`), ...flags, corpus],
    { stdio: ['ignore', 'pipe', 'inherit'], encoding: 'utf8', env: { ...SANITIZER_OPTIONS, ...process.env } },
  );
  const times = Array.from(
    stdout.matchAll(/(\d+)m([\d.]+)s/g),
    ([, minutes, rest]) => 60 * Number(minutes) + Number(rest),
  );
  if (times.length === 0) throw new Error(`The shell did not say how long fuzz_${target} ran`);
  return { passed: status === 0, used: times.reduce((sum, time) => sum + time) };
}

for (const target of named.length > 0 ? named : TARGETS) {
  const corpus = path.join(folder, values.short ? 'corpus-short' : 'corpus', target);
  if (values.short) fs.rmSync(corpus, { recursive: true, force: true });
  fs.mkdirSync(corpus, { recursive: true });
  for (const [name, bytes] of await seedsOf(target)) fs.writeFileSync(path.join(corpus, name), bytes);

  let passed;
  let used = 0;
  // libFuzzer counts time by the clock, so on a busy machine it is started again until it has had its share.
  do {
    const left = String(Math.ceil(Number(seconds) - used));
    const length = values.short
      ? ['-seed=1', `-runs=${String(shortRuns(target))}`, '-verbosity=0']
      : [`-max_total_time=${left}`, '-entropic_scale_per_exec_time=1'];
    const round = runTarget(target, corpus, length);
    [passed, used] = [round.passed, used + round.used];
  } while (passed && !values.short && used < Number(seconds));

  const outcome = passed ? 'nothing found' : `failed; run fuzz_${target} on the file named above`;
  console.log(`${target}, in ${used.toFixed(0)} s of processor time: ${outcome}`);
  if (!passed) process.exitCode = 1;
}
