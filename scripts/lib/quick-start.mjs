// Makes the bundles for Node quicker for V8 to read, which is most of what a short script waits for. Functions and
// classes keep their names and statements their own lines, for stack traces. The web's are left to the user's bundler.

/**
 * @typedef {object} SyntaxNode What is read of an ESTree node.
 * @property {number} start
 * @property {number} end
 * @property {{ pattern: string, flags: string }} [regex]
 * @property {{ value: { cooked: string } }[]} [quasis]
 */
/** @typedef {{ start: number, end: number, text: string }} Edit */

const LISTS_OF_STATEMENTS = ['body', 'consequent'];
const IMPORT_OF_RUNTIME = /^import \{(.*)\} from ".*\/rolldown-runtime\.js";$/m;

/**
 * Copies the bundler's few helpers into each file that uses them, which saves every start a file.
 * @param {import('rolldown').OutputChunk[]} chunks
 * @param {import('rolldown').OutputChunk} runtime
 */
function inlineRuntime(chunks, runtime) {
  const body = runtime.code.replace(/^export \{(.*)\};$/m, 'return {$1};');
  for (const chunk of chunks.filter(({ imports }) => imports.includes(runtime.fileName))) {
    const [statement, names] = IMPORT_OF_RUNTIME.exec(chunk.code) ?? [];
    if (!statement || !names) throw new Error(`${chunk.fileName} does not import the bundler's helpers by name`);
    chunk.code = chunk.code.replace(
      statement,
      () => `const {${names.replaceAll(' as ', ': ')}} = (() => {${body}})();`,
    );
  }
}

/** Another spelling of a literal, where V8 reads that sooner. @param {SyntaxNode} node */
function respell({ regex, quasis }) {
  // V8 looks a literal's Unicode properties up in ICU when it reads the file, even in a function that never runs.
  if (regex && /\\p\{/i.test(regex.pattern)) return ` new RegExp(${JSON.stringify(regex.pattern)},"${regex.flags}")`;
  // The minifier writes strings as templates, which V8 reads both raw and cooked, and a file tracer may not follow.
  return quasis?.length === 1 ? JSON.stringify(quasis[0]?.value.cooked) : null;
}

/** Adds the edits of a node and of all inside it. @param {unknown} node @param {Edit[]} edits @returns {Edit[]} */
function collectEdits(node, edits) {
  if (typeof node !== 'object' || node === null) return edits;
  const { start, end } = /** @type {SyntaxNode} */ (node);
  for (const [key, child] of Object.entries(node)) {
    if (LISTS_OF_STATEMENTS.includes(key) && Array.isArray(child)) {
      edits.push(...child.map((/** @type {SyntaxNode} */ { start }) => ({ start, end: start, text: '\n' })));
    }
    // A tag needs its template.
    if (key !== 'quasi') collectEdits(child, edits);
  }
  const text = respell(/** @type {SyntaxNode} */ (node));
  if (text !== null) edits.push({ start, end, text });
  return edits;
}

/** V8 decodes and parses a file faster when all of it is ASCII. @param {string} code */
const toAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/**
 * Takes out comments and spaces, shortens the names of local variables, and starts a line at each statement.
 * @param {import('rolldown').OutputChunk} chunk
 */
async function compact({ fileName, code: spacious }) {
  const { minifySync, parseSync } = await import('rolldown/utils');
  // File tracers know `require` by its name.
  const mangle = { toplevel: false, keepNames: true, reserved: ['require'] };
  const { code, errors } = minifySync(fileName, spacious, { module: true, compress: false, mangle });
  if (errors.length > 0) throw new Error(`${fileName} cannot be read: ${errors[0]?.message}`);
  const edits = collectEdits(parseSync(fileName, code).program, []).sort((a, b) => a.start - b.start || a.end - b.end);
  const pieces = edits.map(({ start, text }, place) => code.slice(edits[place - 1]?.end ?? 0, start) + text);
  return toAscii(`${pieces.join('')}${code.slice(edits.at(-1)?.end ?? 0)}\n`).trimStart();
}

/** The last plugin, since the others find their places by the bundler's own spelling. @type {import('rolldown').Plugin} */
export const quickStart = {
  name: 'quick-start',
  async generateBundle(_, files) {
    const chunks = Object.values(files).filter((file) => file.type === 'chunk');
    const runtime = chunks.find(({ name }) => name === 'rolldown-runtime');
    if (runtime) {
      inlineRuntime(chunks, runtime);
      Reflect.deleteProperty(files, runtime.fileName);
    }
    for (const chunk of chunks.filter((each) => each !== runtime)) chunk.code = await compact(chunk);
  },
};
