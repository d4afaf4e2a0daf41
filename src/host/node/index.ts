// These load at every start, so they take Node's modules through getBuiltinModule, when they need them.
export * from './buffers.js';
export * from './files.js';
export * from './locations.js';
export * from './system.js';
export * from './write-files.js';
