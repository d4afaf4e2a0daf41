// The modules behind `#wasm-module` in package.json. Each gives the compiled module as its default export, at once.
// embed.mjs writes those for browsers.

/** @param {string} name A key of `MODULES`. */
export const embeddedFile = (name) => (name === 'core' ? 'embedded.js' : `embedded-${name}.js`);

/**
 * A module for servers, with its loaders, by their files' names.
 * @param {string} file
 * @param {Buffer} module
 * @param {string} suffix Ends the names of the loaders.
 * @returns {[string, string | Buffer][]}
 */
export const serverFiles = (file, module, suffix = '') => [
  [file, module],
  // For workerd, which compiles WebAssembly only when it is imported.
  [`imported${suffix}.js`, `export { default } from './${file}';\n`],
  // For the edge runtime of Next.js and Vercel, which has the same rule, and its own way to ask for the module.
  [`edge-light${suffix}.js`, `export { default } from './${file}?module';\n`],
];
