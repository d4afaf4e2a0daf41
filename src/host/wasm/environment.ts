// The state behind a `napi_env`: the values that C++ has handles to, the pending exception, and the way into the module.
import { Copies } from './copies.js';
import type { Memory } from './memory.js';
import type { Address, WasmFunction, WebAssemblyApi } from './types.js';

declare const WebAssembly: WebAssemblyApi;

/** The values of `napi_status` that are given. */
export const enum Status {
  Ok = 0,
  InvalidArgument = 1,
  ObjectExpected = 2,
  StringExpected = 3,
  NumberExpected = 6,
  BooleanExpected = 7,
  ArrayExpected = 8,
  PendingException = 10,
}

/** There is one environment an instance, so its pointer only has to be other than null. */
export const ENV = 1;
const NO_ARGUMENTS: readonly unknown[] = [];

/** A box, since anything can be thrown, even `null`. */
export interface Failure {
  error: unknown;
}

function trapError(cause: unknown): Error {
  const reason = cause instanceof Error ? cause.message : 'an exception that nothing caught';
  const message =
    `The WebAssembly module of freetype-napi has stopped (${reason}), and its fonts and other objects are lost. ` +
    'To go on, start a new worker or process, or reload the page.';
  return Object.assign(new Error(message, { cause }), { code: 'WASM_TRAP' });
}

export class Environment {
  readonly memory: Memory;
  readonly copies: Copies;
  /** The arguments of the running call. */
  arguments = NO_ARGUMENTS;
  /** The status of the last Node-API call that failed. */
  lastFailure = Status.Ok;
  pending: Failure | null = null;
  /** Set once the module has trapped. It stopped halfway through something, so it is never entered again. */
  trap: { cause: unknown } | null = null;
  onTrap: ((error: Error) => void) | undefined;
  /** A `napi_value` is a place here, for the length of a call. The null pointer is `undefined`. */
  readonly #values: unknown[] = [undefined];
  #count = 1;
  #depth = 0;

  constructor(memory: Memory) {
    this.memory = memory;
    this.copies = new Copies(memory);
  }

  value(handle: number): unknown {
    return this.#values[handle];
  }

  handle(value: unknown): number {
    this.#values[this.#count] = value;
    return this.#count++;
  }

  /** Ends a Node-API call that gives a value. */
  give(result: Address, value: unknown): Status {
    this.memory.setWord(result, this.handle(value));
    return Status.Ok;
  }

  /** Ends a Node-API call that gives a C++ `bool`. */
  giveFlag(result: Address, flag: boolean): Status {
    this.memory.bytes[result] = flag ? 1 : 0;
    return Status.Ok;
  }

  fail(status: Status): Status {
    this.lastFailure = status;
    return status;
  }

  /** Leaves an exception for the call to throw at its end. The first one counts. */
  raise(error: unknown): Status {
    this.pending ??= { error };
    return this.fail(Status.PendingException);
  }

  /** Gives the result of JavaScript that may throw, which must not unwind the C++ above it. */
  attempt(result: Address, work: () => unknown): Status {
    let value: unknown;
    try {
      value = work();
    } catch (error) {
      return this.raise(error);
    }
    return this.give(result, value);
  }

  /**
   * Makes an import fail as a Node-API call does when the host throws in it. The exception would otherwise unwind the
   * C++ above it, and stop the module. What the module itself throws, when the import calls back into it, passes.
   */
  guard<Args extends unknown[]>(work: (...args: Args) => unknown): (...args: Args) => unknown {
    return (...args) => {
      try {
        return work(...args);
      } catch (error) {
        if (error instanceof WebAssembly.Exception || error instanceof WebAssembly.RuntimeError) throw error;
        return this.raise(error);
      }
    };
  }

  /** Gives the exception that was left, if any, and clears it. */
  takePending(): Failure | null {
    const { pending } = this;
    this.pending = null;
    return pending;
  }

  /** Notes that something was thrown out of the module. C++ and `guard` catch all else, so this is a trap. */
  stop(cause: unknown): Error {
    this.trap = { cause };
    this.onTrap?.(trapError(cause));
    return trapError(cause);
  }

  /** Calls `callback(env, first, second)` in the module, and returns the value whose handle that returns. */
  call(callback: WasmFunction, first: number, second = 0, args = NO_ARGUMENTS): unknown {
    if (this.trap) throw trapError(this.trap.cause);
    const outerCount = this.#count;
    const outerArguments = this.arguments;
    // A getter can call in again, and must leave the outer call's copies alone.
    const isOutermost = this.#depth++ === 0;
    this.arguments = args;
    let result: unknown;
    try {
      if (isOutermost) this.copies.beforeCall();
      result = this.#values[callback(ENV, first, second) | 0];
      if (isOutermost) this.copies.afterCall();
    } catch (cause) {
      throw this.stop(cause);
    }
    this.#depth--;
    this.arguments = outerArguments;
    while (this.#count > outerCount) this.#values[--this.#count] = undefined;
    const pending = this.takePending();
    if (pending === null) return result;
    throw pending.error;
  }
}
