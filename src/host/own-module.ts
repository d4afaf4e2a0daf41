// In a browser, an entry point that imports this file has a WebAssembly module of its own, which is named after its
// folder in scripts/wasm/modules.mjs. A bundle for the web puts a file that loads that module in this one's place.

/** The exports of the importer's module, or null where the addon has them. */
export const loadOwnModule = (): object | null => null;
