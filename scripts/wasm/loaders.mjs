// The modules behind `#wasm-module` in package.json. Each gives the compiled module as its default export, at once.

export const WASM_FILE = 'freetype_napi.wasm';

/** For workerd, which compiles WebAssembly only when it is imported. */
export const importedLoader = () => `export { default } from './${WASM_FILE}';\n`;

/** For the edge runtime of Next.js and Vercel, which has the same rule, and its own way to ask for the module. */
export const edgeLightLoader = () => `export { default } from './${WASM_FILE}?module';\n`;

/**
 * For browsers. Bundlers agree on no way to import WebAssembly, and to fetch it would need an `await`, so it is a
 * string with a character for each byte. Unlike Base64, that compresses nearly as well as the bytes do.
 * @param {Buffer} module
 * @returns {string}
 */
export function embeddedLoader(module) {
  const text = module.toString('latin1').replace(/[\0\n\r'\\]/g, (character, /** @type {number} */ at) => {
    if (character !== '\0') return `\\${{ '\n': 'n', '\r': 'r' }[character] ?? character}`;
    return /\d/.test(module.toString('latin1', at + 1, at + 2)) ? '\\x00' : '\\0';
  });
  return `const text = '${text}';
if (text.length !== ${String(module.length)}) {
  throw new Error('freetype-napi was not read as UTF-8. Load its script with type="module" or charset="utf-8".');
}
const bytes = new Uint8Array(text.length);
for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
export default new WebAssembly.Module(bytes);
`;
}
