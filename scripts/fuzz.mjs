// Builds and runs the libFuzzer targets in test/fuzz.
//   node scripts/fuzz.mjs [TARGET] [SECONDS]   one target or all in turn, ten minutes each; the corpus is kept
//   node scripts/fuzz.mjs --short [TARGET]     a fixed number of inputs from a fixed seed and a fresh corpus
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { seedsOf, TARGETS } from '../test/fuzz/seeds.mjs';
import { buildVariant } from './cmake.mjs';

const SHORT_RUNS = 2000;
const SANITIZER_OPTIONS = {
  // Nothing outlives one input, so a small quarantine is enough, and it spares most page faults.
  ASAN_OPTIONS: 'quarantine_size_mb=16:malloc_context_size=6:allocator_release_to_os_interval_ms=-1',
  UBSAN_OPTIONS: 'print_stacktrace=1',
};

const { values, positionals } = parseArgs({ options: { short: { type: 'boolean' } }, allowPositionals: true });
const seconds = positionals.find((word) => /^\d+$/.test(word)) ?? '600';
const named = positionals.filter((word) => word !== seconds);
if (named.some((name) => !TARGETS.includes(name))) throw new Error(`The targets are: ${TARGETS.join(', ')}`);

const folder = await buildVariant('fuzz');
for (const target of named.length > 0 ? named : TARGETS) {
  const corpus = path.join(folder, values.short ? 'corpus-short' : 'corpus', target);
  if (values.short) fs.rmSync(corpus, { recursive: true, force: true });
  fs.mkdirSync(corpus, { recursive: true });
  for (const [name, bytes] of seedsOf(target)) fs.writeFileSync(path.join(corpus, name), bytes);

  const { status } = spawnSync(
    path.join(folder, `fuzz_${target}`),
    [
      ...(values.short
        ? ['-seed=1', `-runs=${String(SHORT_RUNS)}`, '-verbosity=0']
        : [`-max_total_time=${seconds}`, '-entropic_scale_per_exec_time=1']),
      '-max_len=400000',
      '-timeout=60',
      '-print_funcs=0',
      '-malloc_limit_mb=256',
      '-print_final_stats=1',
      `-artifact_prefix=${path.join(folder, target)}-`,
      corpus,
    ],
    { stdio: 'inherit', env: { ...SANITIZER_OPTIONS, ...process.env } },
  );
  console.log(`${target}: ${status === 0 ? 'nothing found' : `failed; run fuzz_${target} on the file named above`}`);
  if (status !== 0) process.exitCode = 1;
}
