// What the module and its surroundings give to the Node-API host in this folder.

/** A place in the module's memory. */
export type Address = number;

/** A function of the module, or one that it imports. */
export type WasmFunction = (...args: number[]) => number;

/** Functions for the module to import, by name. */
export type Imports = Record<string, (...args: never[]) => unknown>;

export interface ModuleExports {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  readonly __indirect_function_table: { get(pointer: number): WasmFunction };
  _initialize(): void;
  napi_register_wasm_v1(env: number, exports: number): number;
  /** Throws `std::bad_alloc`, which must be left to reach the C++ that made the call. */
  allocate(bytes: number): Address;
  deallocate(block: Address): void;
  asyncify_start_unwind(state: Address): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(state: Address): void;
  asyncify_stop_rewind(): void;
}

/** The part of the global that is used. TypeScript declares it only with the DOM. */
export interface WebAssemblyApi {
  Module: new (bytes: Uint8Array) => object;
  RuntimeError: new () => Error;
  /** The class of C++'s exceptions. */
  Exception: new () => object;
  Instance: new (module: object, imports: Record<string, Imports>) => { exports: ModuleExports };
}

/** What differs between Node and the web. */
export interface Surroundings {
  /** The most bytes that the module's memory may grow to. */
  maxMemory: number;
  /** Gives bytes the class that users get. */
  asBuffer: (bytes: Uint8Array) => Uint8Array;
  /** Calls back soon, but after the timers and events that are due. */
  defer: (callback: () => void) => void;
  /** Whether what is deferred is dropped when the request that deferred it ends, as in an edge runtime. */
  endsWithRequest: boolean;
  writeStandardError: (bytes: Uint8Array) => void;
}
