// The host of browsers, web workers and edge runtimes. Each export has the type of its namesake in node/.
export * from './buffers.js';
export * from './files.js';
export * from './locations.js';
export * from './system.js';
