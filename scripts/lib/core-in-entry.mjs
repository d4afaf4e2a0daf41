// Lets `import 'freetype-napi'` load one file. The bundler makes two: core.js with the code, which also exports what
// the other entry points need, and index.js, which passes on the public names. The second file would add over 5% to
// the first glyph of bench/first-png.mjs, so the code moves into index.js.

/** An export would be public, so the internal names travel under a symbol, on a function that is public anyway. */
const KEY = "Symbol.for('freetype-napi internals')";
const IMPORT_OF_CORE = /^import (?:(\{.*\}) from )?"(.*)\/core\.js";$/m;

/** @param {import('rolldown').OutputBundle} files @param {string} name */
function chunkOf(files, name) {
  const file = files[name];
  if (file?.type !== 'chunk') throw new Error(`The bundle has no ${name}`);
  return file;
}

/** The core's code, with only the public names exported. @param {import('rolldown').OutputChunk} core @param {string[]} names */
function asEntry({ code, exports }, names) {
  const list = `{ ${exports.join(', ')} }`;
  if (!code.includes(`export ${list};`)) throw new Error('The core does not export its variables by their own names');
  const mutable = exports.find((name) => code.includes(`\nlet ${name};`) || code.includes(`\nlet ${name} `));
  if (mutable) throw new Error(`The core exports the variable ${mutable}, whose changes the others would not see`);
  // The exports come first, since @vercel/nft warns of a module that comes to `import.meta` before any.
  return `export { ${names.join(', ')} };\n${code.replace(`export ${list};`, () => `openFace[${KEY}] = () => (${list});`)}`;
}

/** @param {import('rolldown').OutputChunk} chunk */
function importingEntry({ code, fileName }) {
  const [statement, names = '{}', folder] = IMPORT_OF_CORE.exec(code) ?? [];
  if (statement === undefined) throw new Error(`${fileName} uses the core in another way than by importing names`);
  const entry = `import { openFace as coreEntry } from "${folder}/index.js";`;
  return code.replace(statement, () => `${entry}\nconst ${names.replaceAll(' as ', ': ')} = coreEntry[${KEY}]();`);
}

/** @type {import('rolldown').Plugin} */
export const coreInEntry = {
  name: 'core-in-entry',
  generateBundle(_, files) {
    const [entry, core] = [chunkOf(files, 'core/index.js'), chunkOf(files, 'core/core.js')];
    entry.code = asEntry(core, entry.exports);
    for (const file of Object.values(files)) {
      if (file === entry || file.type !== 'chunk') continue;
      if ([...file.imports, ...file.dynamicImports].includes(core.fileName)) file.code = importingEntry(file);
    }
    delete files['core/core.js'];
  },
};
