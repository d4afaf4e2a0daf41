// Runs native work with cancellation and progress: on Node's thread pool, or in WebAssembly in slices on this thread.
import { addon, type Id } from './addon.js';
import { checkInteger, typeError } from '../check/arguments.js';
import { isWorkerThread, onExit, processorCount } from '../host/host.js';
import type { Module } from './module.js';

const POLL_MILLISECONDS = 50;

/** How far a long call has come. */
export interface Progress {
  /** The glyphs that are finished. */
  readonly done: number;
  /** The glyphs in all. */
  readonly total: number;
}

export interface JobOptions {
  signal?: AbortSignal | undefined;
  /** Called now and then with the native job's counters, and once more at its end. A throw cancels the job. */
  onProgress?: ((done: number, total: number) => void) | undefined;
  /** The module that runs the job, by default the addon. */
  module?: Module;
}

/** What cancels each running job. */
const running = new Set<() => void>();
let watchingExit = false;
/** A worker that is terminated gets no exit event, so there the addon watches for the end. */
let watch: Id | null = null;

/** An `AbortSignal`, or `undefined`. */
export function checkSignal(value: unknown): AbortSignal | undefined {
  if (value === undefined || value instanceof AbortSignal) return value;
  throw typeError('signal', 'an AbortSignal', value);
}

/** A number of threads. By default there is one a processor, up to 8. */
export const checkThreads = (value: unknown): number =>
  checkInteger('threads', value ?? Math.min(8, processorCount()), 1, 256);

/**
 * Calls `start` with a new job control, and waits for the job that it queues.
 * After an abort it rejects with the signal's reason, once the job has stopped.
 */
export async function runJob<T>(
  start: (control: Id) => Promise<T>,
  { signal, onProgress, module = addon }: JobOptions = {},
): Promise<T> {
  signal?.throwIfAborted();
  if (!watchingExit) {
    if (isWorkerThread()) watch = addon.createJobWatch();
    watchingExit = true;
    // An exit waits for the pool, queued work included.
    onExit(() => {
      for (const cancel of running) cancel();
    });
  }
  const control = module.createJobControl(watch);
  const cancel = (): void => {
    module.cancelJob(control);
  };
  const failures: unknown[] = [];
  const stop = (reason: unknown): void => {
    failures.push(reason);
    cancel();
  };
  const abort = (): void => {
    stop(signal?.reason);
  };
  let reported = 0;
  const report = (): void => {
    const { done, total } = module.jobProgress(control);
    if (done === reported || failures.length > 0) return;
    reported = done;
    try {
      onProgress?.(done, total);
    } catch (error) {
      stop(error);
    }
  };
  const timer = onProgress && setInterval(report, POLL_MILLISECONDS);
  running.add(cancel);
  signal?.addEventListener('abort', abort);
  try {
    const result = await start(control);
    if (onProgress) report();
    if (failures.length === 0) return result;
  } catch (error) {
    failures.push(error);
  } finally {
    clearInterval(timer);
    signal?.removeEventListener('abort', abort);
    running.delete(cancel);
    module.release(control);
  }
  throw failures[0];
}
