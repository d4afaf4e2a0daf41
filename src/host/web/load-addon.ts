// The WebAssembly build in a browser, a web worker or an edge runtime. It is ready when the import is.
import core from '#wasm-module';
import { decodeUtf8 } from '../bytes.js';
import type * as node from '../load-addon.js';
import { instantiate } from '../wasm/instantiate.js';
import { asBuffer } from './buffers.js';
import { defer, isEdgeRuntime } from './event-loop.js';

let unfinishedLine = '';

function writeStandardError(bytes: Uint8Array): void {
  const lines = (unfinishedLine + decodeUtf8(bytes)).split('\n');
  unfinishedLine = lines.pop() ?? '';
  for (const line of lines) console.error(line);
}

const start = (module: object): unknown =>
  instantiate(module, { maxMemory: Infinity, asBuffer, defer, endsWithRequest: isEdgeRuntime, writeStandardError });

export const loadAddon: typeof node.loadAddon = () => ({ backend: 'wasm', exports: start(core) });

/** For the stand-in of own-module.ts. An edge runtime imports one file with everything, under each module's name. */
export const loadModule = (module: object): unknown => (module === core ? null : start(module));
