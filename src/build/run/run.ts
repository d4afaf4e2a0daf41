// One run over a plan: look at the inputs, refuse clashes, make what is out of date, and remove what is left over.
import path from 'node:path';
import { processorCount, writeFiles } from '../../host/host.js';
import { digestOf, Digests } from '../cache/digests.js';
import { Ledger } from '../cache/ledger.js';
import { CacheStore, type JobRecord } from '../cache/store.js';
import { ConfigError, displayPath, type Job, type LoadedConfig, type Plan } from '../config/index.js';
import type { Product } from '../make/product.js';
import type { BuildOptions, BuildOutput, BuildResult, BuildStatus } from '../types.js';
import { Inputs } from './inputs.js';
import { foreseenFiles, isInside, labelOf, Places, targetsOf } from './places.js';
import { prepareOrder, type Order } from './recipe.js';

/** The most work that a process which is killed has to do again. */
const SAVE_MILLISECONDS = 1000;

/** It names the atlas where one of a sheet is at fault. */
function failureOf(job: Job, cause: unknown): Error {
  const { message = String(cause), code, atlas } = cause as { message?: string; code?: unknown; atlas?: unknown };
  const culprit = job.kind === 'sheet' ? job.atlases.find(({ name }) => name === atlas) : undefined;
  const error = new Error(`${labelOf(culprit ?? job)}: ${message}`, { cause });
  return code === undefined ? error : Object.assign(error, { code });
}

export class Run {
  readonly #source: LoadedConfig;
  readonly #plan: Plan;
  readonly #options: BuildOptions;
  readonly #version: string;
  readonly #store: CacheStore;
  readonly #digests: Digests;
  readonly #inputs: Inputs;
  readonly #ledger: Ledger;
  readonly #outputs = new Map<Job, BuildOutput>();
  readonly #warnings = new Set<string>();
  #savedAt = Date.now();

  constructor(source: LoadedConfig, plan: Plan, options: BuildOptions, version: string) {
    this.#source = source;
    this.#plan = plan;
    this.#options = options;
    this.#version = version;
    this.#digests = new Digests(source.base);
    this.#store = new CacheStore(source.base, source.file, plan.jobs.map(this.#idOf));
    const { earlier } = this.#store;
    if (!options.force) this.#digests.trust(earlier.stamps);
    this.#inputs = new Inputs(this.#digests, options.force ? {} : earlier.findings, version);
    this.#ledger = new Ledger(earlier, this.#digests);
    if (source.file !== null) this.#inputs.files.add(source.file);
  }

  readonly #idOf = ({ kind, output }: Job): string => this.#digests.portable(output) + (kind === 'sheet' ? '.png' : '');

  async complete(): Promise<BuildResult> {
    const { jobs, outDir } = this.#plan;
    const { orders, failures } = await this.#prepare();
    const places = this.#refuseClashes();
    for (const [job, error] of failures) this.#fail(job, error);
    const due = orders.filter((order) => !this.#reuse(order));
    if (due.length > 0) await this.#makeAll(due, places);
    this.#options.signal?.throwIfAborted();
    const removed = this.#sweep(places);
    this.#save();
    return {
      outDir,
      outputs: jobs.map((job) => this.#outputs.get(job) as BuildOutput),
      removed,
      inputs: [...this.#inputs.files, ...this.#inputs.folders],
      warnings: [...this.#warnings],
    };
  }

  async #prepare(): Promise<{ orders: Order[]; failures: Map<Job, unknown> }> {
    const orders: Order[] = [];
    const failures = new Map<Job, unknown>();
    for (const job of this.#plan.jobs) {
      this.#options.signal?.throwIfAborted();
      try {
        orders.push(await prepareOrder(job, this.#inputs, this.#version));
      } catch (error) {
        failures.set(job, error);
      }
    }
    return { orders, failures };
  }

  #refuseClashes(): Places {
    const { base, file } = this.#source;
    const places = new Places(base, this.#inputs.files);
    for (const job of this.#plan.jobs) {
      for (const output of foreseenFiles(job)) {
        // A map's output is a folder, and a style sheet has fonts beside it.
        const written = job.kind === 'map' ? [] : job.kind === 'webFonts' ? [output, `${output}.woff2`] : [output];
        const reader = written.map((one) => this.#inputs.wouldTakeIn(one)).find((one) => one !== null);
        const fault =
          places.claim(job, output) ??
          (reader && `its output would be an input too, through ${reader}; move one of them`);
        if (fault)
          throw new ConfigError(
            `${file === null ? 'The configuration' : displayPath(file)}: ${labelOf(job)}: ${fault}`,
          );
      }
    }
    return places;
  }

  #reuse({ job, recipe }: Order): boolean {
    const record = this.#ledger.get(this.#idOf(job));
    if (this.#options.force || record?.recipe !== recipe || !this.#ledger.isIntact(record)) return false;
    this.#report(job, 'current', record);
    return true;
  }

  async #makeAll(orders: readonly Order[], places: Places): Promise<void> {
    const { threads = processorCount(), signal } = this.#options;
    // Numbered pages that are current are taken too.
    for (const [job, { files, status }] of this.#outputs) {
      if (status === 'current') for (const file of files) places.claim(job, file);
    }
    const { makeAll } = await import('../make/make-all.js');
    // At once, since the process may be ended before the jobs that are running have stopped.
    signal?.addEventListener('abort', this.#save);
    try {
      await makeAll(orders, { base: this.#source.base, threads, signal }, async (order, making, stop) => {
        let outcome: { record: JobRecord; changed: string[] };
        try {
          outcome = await this.#deliver(order, await making, places, stop);
        } catch (error) {
          stop.throwIfAborted();
          this.#fail(order.job, error);
          return;
        }
        const { record, changed } = outcome;
        this.#ledger.set(this.#idOf(order.job), record);
        if (Date.now() - this.#savedAt > SAVE_MILLISECONDS) this.#save();
        this.#report(
          order.job,
          !this.#options.check ? 'built' : changed.length > 0 ? 'stale' : 'current',
          record,
          changed,
        );
      });
    } catch (error) {
      this.#save();
      throw error;
    } finally {
      signal?.removeEventListener('abort', this.#save);
    }
    // Stamps what was written, so that the next build need not read it.
    for (const { changed } of this.#outputs.values()) for (const file of changed) this.#digests.of(file);
  }

  /** Writes those of a job's files that differ, all or none. */
  async #deliver(
    { job, recipe, from }: Order,
    { files, missing, warnings }: Product,
    places: Places,
    signal: AbortSignal,
  ): Promise<{ record: JobRecord; changed: string[] }> {
    const fault = files.map(([file]) => places.claim(job, file)).find((one) => one !== null);
    if (fault) throw new Error(fault);
    const digests = new Map(files.map(([file, data]) => [file, digestOf(data)]));
    const differing = files.filter(([file]) => this.#digests.of(file) !== digests.get(file));
    // An input that was saved while the job ran may have been read in either state.
    const isSettled = [...from].every(([file, digest]) => this.#digests.of(file) === digest);
    if (!this.#options.check) await writeFiles(differing, signal);
    const portable = Array.from(digests, ([file, digest]) => [this.#digests.portable(file), digest] as const);
    const record = { recipe: isSettled ? recipe : '', files: Object.fromEntries(portable), missing, warnings };
    return { record, changed: differing.map(([file]) => file) };
  }

  #fail(job: Job, cause: unknown): void {
    const files = this.#ledger.get(this.#idOf(job))?.files ?? {};
    this.#report(job, 'failed', { files, missing: [], warnings: [] }, [], failureOf(job, cause));
  }

  #report(
    job: Job,
    status: BuildStatus,
    record: Omit<JobRecord, 'recipe'>,
    changed: string[] = [],
    error: Error | null = null,
  ): void {
    const { key, kind, locale } = job;
    const { missing, warnings } = record;
    const files = Object.keys(record.files).map((name) => this.#digests.absolute(name));
    const output = { key, kind, locale, status, targets: targetsOf(job), files, changed, missing, warnings, error };
    this.#outputs.set(job, output);
    this.#options.onProgress?.(this.#outputs.size, this.#plan.jobs.length, output);
  }

  #sweep(places: Places): string[] {
    const { jobs, outDir } = this.#plan;
    const failed = [...this.#outputs.values()].flatMap(({ status, targets }) => (status === 'failed' ? targets : []));
    this.#ledger.keepOnly(new Set(jobs.map(this.#idOf)), failed);
    const beyond = jobs.filter(({ output }) => !isInside(output, outDir));
    let ofOthers: Set<string> | undefined;
    const { removed, warnings } = this.#ledger.sweep({
      folders: [outDir, ...beyond.map(({ kind, output }) => (kind === 'map' ? output : path.dirname(output)))],
      isNeeded: (file) =>
        places.isInput(file) || (ofOthers ??= this.#store.outputsOfOthers()).has(this.#digests.portable(file)),
      dryRun: this.#options.check === true,
    });
    for (const warning of warnings) this.#warnings.add(warning);
    return removed;
  }

  readonly #save = (): void => {
    if (this.#options.check) return;
    try {
      this.#store.save({ stamps: this.#digests.stamped, findings: this.#inputs.findings, ...this.#ledger.contents });
    } catch (error) {
      const { code = (error as Error).message } = error as NodeJS.ErrnoException;
      this.#warnings.add(`${this.#store.file} cannot be written (${code}), so the next build will repeat this one`);
    }
    this.#savedAt = Date.now();
  };
}
