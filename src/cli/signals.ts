// Ctrl-C, SIGTERM and SIGHUP. A listener cannot run while the thread is busy, so there are listeners only while work
// is awaited. At any other time nothing needs tidying, and the system ends the process.
import os from 'node:os';
import vm from 'node:vm';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
type Signal = (typeof SIGNALS)[number];

/** How long work gets to stop by itself. A write to a pipe that nobody reads never would. */
const GRACE_MILLISECONDS = 500;

const controller = new AbortController();

/** Aborts at the first signal, with its name as the reason. */
export const interruption: AbortSignal = controller.signal;

/** What a shell reports for a process that this signal ended: 130 for Ctrl-C. */
export const interruptedStatus = (): number => 128 + os.constants.signals[interruption.reason as Signal];

let catching = false;

function stopCatching(): void {
  for (const signal of SIGNALS) process.off(signal, interrupt);
  catching = false;
}

function interrupt(signal: Signal): void {
  controller.abort(signal);
  setTimeout(() => {
    stopCatching();
    process.kill(process.pid, signal);
  }, GRACE_MILLISECONDS).unref();
}

/** Awaits work that stops, and tidies up, when {@link interruption} aborts. */
export async function catchingSignals<Result>(work: () => Promise<Result>): Promise<Result> {
  if (catching) return work();
  catching = true;
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    const result = await work();
    interruption.throwIfAborted();
    return result;
  } finally {
    // A terminal and npx each send the signal, and the second must not cut the exit short.
    if (!interruption.aborted) stopCatching();
  }
}

/** Runs a call that may keep this thread busy for long, such as layout, and that may go on as a promise. */
export async function interruptibly<Result>(call: () => Result | Promise<Result>): Promise<Result> {
  // breakOnSigint takes the listeners away for a moment, which would leave temporary files unguarded.
  if (catching) return call();
  let result: Result | Promise<Result>;
  try {
    result = vm.runInNewContext('call()', { call }, { breakOnSigint: true, displayErrors: false }) as typeof result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | null)?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') interrupt('SIGINT');
    throw error;
  }
  const pending = result;
  return pending instanceof Promise ? catchingSignals(() => pending) : pending;
}
