import type * as node from '../node/system.js';

export const environmentVariable: typeof node.environmentVariable = () => undefined;
/** WebAssembly runs on one thread. */
export const processorCount: typeof node.processorCount = () => 1;
/** No work outlives a page or a worker, so there is no end to watch for. */
export const isWorkerThread: typeof node.isWorkerThread = () => false;
export const onExit: typeof node.onExit = () => undefined;
export const fontFolders: typeof node.fontFolders = () => [];
export const runFontconfig: typeof node.runFontconfig = () => null;
export const warn: typeof node.warn = (message) => {
  console.warn(message);
};
