// Runs the addon's WebAssembly build, on a Node-API of our own that has only the calls which the binding makes.
//
// emnapi has all of Node-API, but copies arrays in and never back, and without threads runs a job to its end in one
// piece. Those are the two things that matter here, and the rest is short.
import { arrayImports } from './api-arrays.js';
import { jobImports } from './api-jobs.js';
import { errorImports, functionImports, lifetimeImports, propertyImports } from './api-objects.js';
import { valueImports } from './api-values.js';
import { Environment } from './environment.js';
import { Memory } from './memory.js';
import { systemImports } from './system-calls.js';
import type { Imports, Surroundings, WebAssemblyApi } from './types.js';

declare const WebAssembly: WebAssemblyApi;

/** Imports whose exceptions are meant to stop the module, or whose result could not stand for one. */
const NO_STATUS = /^(napi_fatal_error|proc_exit|growMemory)$/;
/** Imports that only move numbers and handles. They call nothing of the host's, and every call passes through them. */
const CANNOT_THROW =
  /^napi_(typeof|get_(cb_info|undefined|null|boolean)|(create|get_value)_(bool|double|u?int32|int64))$/;
/** Imports that catch for themselves, through `attempt`. A guard takes longer than they do. */
const CATCHES = /^napi_[gs]et_(element|property)$/;

const guarded = (env: Environment, imports: Imports): Imports =>
  Object.fromEntries(
    Object.entries(imports).map(([name, work]) => [
      name,
      [NO_STATUS, CANNOT_THROW, CATCHES].some((names) => names.test(name)) ? work : env.guard(work),
    ]),
  );

export const compile = (bytes: Uint8Array): object => new WebAssembly.Module(bytes);

/** Gives the same exports as the native addon, with a memory of their own. */
export function instantiate(module: object, surroundings: Surroundings): unknown {
  const memory = new Memory(surroundings.maxMemory);
  const env = new Environment(memory);
  const imports = guarded(env, {
    ...valueImports(env),
    ...arrayImports(env, surroundings),
    ...propertyImports(env),
    ...functionImports(env),
    ...errorImports(env),
    ...lifetimeImports(env),
    ...jobImports(env, surroundings),
    ...systemImports(memory, surroundings),
    growMemory: (bytes: number) => memory.grow(bytes >>> 0),
  });
  const { exports } = new WebAssembly.Instance(module, {
    napi: imports,
    env: imports,
    host: imports,
    wasi_snapshot_preview1: imports,
  });
  memory.attach(exports);
  exports._initialize();

  const addon = {} as { release(id: number): unknown };
  env.call((pointer) => exports.napi_register_wasm_v1(pointer, env.handle(addon)), 0);
  env.copies.shareKept();
  // Disposal must stay harmless after a trap, because finally blocks and the collector do it.
  const release = addon.release.bind(addon);
  addon.release = (id) => env.trap ?? release(id);
  // An object that got its properties one by one is a hash table to V8, and slow to call through. A copy is not.
  return { ...addon };
}
