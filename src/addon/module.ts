// What the addon has in common with each WebAssembly module that stands beside it in a browser.
import { FreeTypeError } from '../check/errors.js';
import { LimitError } from '../check/limits.js';
import type { Jobs } from './calls/jobs.js';
import type { Runtime } from './calls/runtime.js';

/** A module has a memory of its own, so bytes can pass from one to another, and an `Id` cannot. */
export type Module = Jobs & Pick<Runtime, 'release' | 'setErrorClasses'>;

/** Makes a module throw the package's errors. */
export function connect(exports: object): Module {
  const module = exports as Module;
  module.setErrorClasses(FreeTypeError, LimitError);
  return module;
}
