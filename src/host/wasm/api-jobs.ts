// Node-API for promises and asynchronous work, on one thread.
//
// Jobs run one after another, in slices between the turns of the event loop. A job pauses where it asks whether it is
// cancelled: the code that scripts/wasm/pausing.mjs added saves its frames and returns, and later restores them. Its
// part of the C stack stays where it is meanwhile, and other calls use the stack below it.
import { ENV, Status, type Environment, type Failure } from './environment.js';
import type { Address, Imports, Surroundings, WasmFunction } from './types.js';

const SLICE_MILLISECONDS = 8;
/** In Cloudflare's network the clock stands still while code runs, so a slice also ends after this many checks. */
const CHECKS_WITHOUT_CLOCK = 2000;
/** Room for the locals of a paused job's frames. */
const FRAMES_BYTES = 1 << 18;

interface Work {
  execute: WasmFunction;
  complete: WasmFunction;
  data: Address;
  /** What the host threw while the job ran. */
  failure: Failure | null;
}

type State = 'idle' | 'running' | 'pausing' | 'paused' | 'resuming';

class Scheduler {
  readonly #env: Environment;
  readonly #surroundings: Surroundings;
  /** The first is the one that runs. */
  readonly #queue = new Set<Work>();
  #state: State = 'idle';
  /** Asyncify's record: where the saved frames end, where their room ends, and then that room. */
  #frames: Address = 0;
  #sliceStart = 0;
  #checks = 0;
  /** That of the job which is settling its promise. */
  failure: Failure | null = null;

  constructor(env: Environment, surroundings: Surroundings) {
    this.#env = env;
    this.#surroundings = surroundings;
  }

  add(work: Work): void {
    this.#frames ||= this.#env.memory.exports.allocate(FRAMES_BYTES);
    // A request cannot count on another to last, so each keeps the queue moving until its own job is done.
    if (this.#surroundings.endsWithRequest) this.#runWhile(() => this.#queue.has(work));
    else if (this.#queue.size === 0) this.#runWhile(() => this.#queue.size > 0);
    // Last, so that no job is left waiting if the host refuses to defer.
    this.#queue.add(work);
  }

  clear(): void {
    this.#queue.clear();
  }

  #runWhile(isWanted: () => boolean): void {
    this.#surroundings.defer(() => {
      while (isWanted()) {
        try {
          this.#runSlice();
        } catch (error) {
          // A trap has rejected the promise of every job.
          if (!this.#env.trap) throw error;
        }
        if (isWanted() && this.#goOnLater(isWanted)) return;
      }
    });
  }

  /** Says whether it could. If not, the job has failed, but must still run to its end to give its memory back. */
  #goOnLater(isWanted: () => boolean): boolean {
    try {
      this.#runWhile(isWanted);
      return true;
    } catch (error) {
      const [work] = this.#queue;
      if (work) work.failure ??= { error };
      return false;
    }
  }

  #runSlice(): void {
    const [work] = this.#queue;
    if (work === undefined) return;
    let finished: boolean;
    try {
      finished = this.#execute(work);
    } catch (cause) {
      throw this.#env.stop(cause);
    }
    const failure = this.#env.takePending();
    work.failure ??= failure;
    if (!finished) return;
    this.#queue.delete(work);
    this.failure = work.failure;
    this.#env.call(work.complete, Status.Ok, work.data);
  }

  /** Starts a job or goes on with it, and says whether it has finished. */
  #execute({ execute, data }: Work): boolean {
    const { exports } = this.#env.memory;
    if (this.#state === 'paused') exports.asyncify_start_rewind(this.#frames);
    this.#state = this.#state === 'paused' ? 'resuming' : 'running';
    this.#env.guard(() => (this.#sliceStart = performance.now()))();
    this.#checks = 0;
    execute(ENV, data);
    const hasPaused = (this.#state as State) === 'pausing';
    if (hasPaused) exports.asyncify_stop_unwind();
    this.#state = hasPaused ? 'paused' : 'idle';
    return !hasPaused;
  }

  /** The module calls this where it can pause, and again from the same place when it resumes. */
  pause(): void {
    const { memory } = this.#env;
    if (this.#state === 'resuming') {
      memory.exports.asyncify_stop_rewind();
      this.#state = 'running';
    } else if (this.#state === 'running' && this.#isSliceOver()) {
      memory.words.set([this.#frames + 8, this.#frames + FRAMES_BYTES], this.#frames >> 2);
      memory.exports.asyncify_start_unwind(this.#frames);
      this.#state = 'pausing';
    }
  }

  #isSliceOver(): boolean {
    const elapsed = performance.now() - this.#sliceStart;
    return elapsed >= SLICE_MILLISECONDS || (elapsed === 0 && ++this.#checks >= CHECKS_WITHOUT_CLOCK);
  }
}

export function jobImports(env: Environment, surroundings: Surroundings): Imports {
  const { memory } = env;
  const scheduler = new Scheduler(env, surroundings);
  const works = new Map<number, Work>();
  const promises = new Map<number, Record<'resolve' | 'reject', (value: unknown) => void>>();
  let last = 0;
  const register = <T>(table: Map<number, T>, entry: T, result: Address): void => {
    last = (last % 2 ** 30) + 1;
    table.set(last, entry);
    memory.setWord(result, last);
  };
  const settle = (how: 'resolve' | 'reject') => (_: number, deferred: number, value: number) => {
    const { failure } = scheduler;
    if (failure) promises.get(deferred)?.reject(failure.error);
    else promises.get(deferred)?.[how](env.value(value));
    promises.delete(deferred);
    return Status.Ok;
  };
  env.onTrap = (error) => {
    scheduler.clear();
    for (const { reject } of promises.values()) reject(error);
    promises.clear();
  };

  return {
    napi_create_promise(_: number, deferred: Address, result: Address) {
      const promise = new Promise((resolve, reject) => {
        register(promises, { resolve, reject }, deferred);
      });
      // A call that traps never returns its promise, so nothing else would handle the rejection.
      promise.catch(() => undefined);
      return env.give(result, promise);
    },
    napi_resolve_deferred: settle('resolve'),
    napi_reject_deferred: settle('reject'),

    napi_create_async_work(
      _: number,
      _resource: number,
      _name: number,
      execute: number,
      complete: number,
      data: Address,
      result: Address,
    ) {
      const table = memory.exports.__indirect_function_table;
      register(works, { execute: table.get(execute), complete: table.get(complete), data, failure: null }, result);
      return Status.Ok;
    },
    napi_queue_async_work(_: number, work: number) {
      scheduler.add(works.get(work) as Work);
      return Status.Ok;
    },
    napi_delete_async_work(_: number, work: number) {
      works.delete(work);
      return Status.Ok;
    },

    // native/base/job_control.h declares it.
    pauseJob() {
      scheduler.pause();
    },
  };
}
