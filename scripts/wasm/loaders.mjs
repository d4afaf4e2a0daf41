// The modules behind `#wasm-module` in package.json. Each gives the compiled module as its default export, at once.
// embed.mjs writes those for browsers.

export const WASM_FILE = 'freetype_napi.wasm';

/** @param {string} name A key of `MODULES`. */
export const embeddedFile = (name) => (name === 'core' ? 'embedded.js' : `embedded-${name}.js`);

/** For workerd, which compiles WebAssembly only when it is imported. */
export const importedLoader = () => `export { default } from './${WASM_FILE}';\n`;

/** For the edge runtime of Next.js and Vercel, which has the same rule, and its own way to ask for the module. */
export const edgeLightLoader = () => `export { default } from './${WASM_FILE}?module';\n`;
