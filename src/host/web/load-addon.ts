// The WebAssembly build in a browser, a web worker or an edge runtime. It is ready when the import is.
import module from '#wasm-module';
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

export const loadAddon: typeof node.loadAddon = () => ({
  backend: 'wasm',
  exports: instantiate(module, {
    maxMemory: Infinity,
    asBuffer,
    defer,
    endsWithRequest: isEdgeRuntime,
    writeStandardError,
  }),
});
