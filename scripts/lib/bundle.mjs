// Joins tsc's modules into dist/. Loading the core's fifty files one by one would take most of the start-up time.
import fs from 'node:fs';
import path from 'node:path';
import { coreInEntry } from './core-in-entry.mjs';
import { inlinedPackages, licenses, nodeInflater } from './inlined-packages.mjs';
import { ownModules } from './own-modules.mjs';
import { quickStart } from './quick-start.mjs';
import { ROOT } from './run.mjs';
import { tracedFiles } from './traced-files.mjs';

const MODULES = path.join(ROOT, 'build-modules');
const DIST = path.join(ROOT, 'dist');
const ENTRIES = ['core/index', 'text/index', 'atlas/index', 'autohint/index', 'subset/index'];
/** For Node alone, and bundled apart: they take their own copy of src/check and src/host, since the core's loads the addon. */
const BUILD_ENTRIES = ['build/index'];
/** The types of the plugin's virtual modules. tsc writes nothing for a declaration file. */
const VITE_CLIENT = 'build/vite/client.d.ts';
const CORE = ['check', 'host', 'addon', 'core'];
/** What only the other entry points need of those folders. */
const NOT_AT_START =
  /(color-spaces|css-color|find[\\/](describe|installed|purpose|usual-fonts)|flat-record|sfnt[\\/](font-file|name-table)|packages|subset-module|stroke|styled-glyph|text-file|(windows|write)-files)\.js$/;

/** @param {string} module @returns {string} The top folder of src/ that it comes from. */
const folderOf = (module) => path.relative(MODULES, module).split(path.sep)[0] ?? '';

/** That of a chunk's last module of ours. The bundler's own helpers serve the text. @param {string[]} modules */
const chunkFolder = (modules) => modules.map(folderOf).findLast((folder) => /^\w+$/.test(folder)) ?? 'text';

/** @type {(module: string, graph: import('rolldown').ChunkingContext) => boolean} */
const servesAtlas = (module, graph) =>
  folderOf(module) === 'atlas' || (graph.getModuleInfo(module)?.importers ?? []).some((it) => servesAtlas(it, graph));

/** What atlases, subsets, the command and inlined packages share with text. @type {typeof servesAtlas} */
const isSharedText = (module, graph) =>
  /find[\\/]installed|fonts[\\/]descriptors|shape[\\/]shape\.js$/.test(module) ||
  (folderOf(module) !== 'atlas' && servesAtlas(module, graph));

/**
 * The files that several entry points load. They are few, since a file costs a start as much as many kilobytes of code do.
 * A module goes to the first that takes it.
 * @type {import('rolldown').CodeSplittingGroup[]}
 */
const SHARED_FILES = [
  { name: 'core/core', test: (module) => CORE.includes(folderOf(module)) && !NOT_AT_START.test(module) },
  { name: 'host/files', test: /host[\\/].*(packages|text-file|-files)\.js$/ },
  {
    debugName: 'text',
    name: (module, graph) => (isSharedText(module, graph) ? 'text/shared' : null),
  },
  { name: 'atlas/shared', test: (module) => folderOf(module) === 'atlas', minShareCount: 2 },
];

/** @param {string} file */
const inHost = (file) => path.join(MODULES, 'host', file);
const WEB_HOST = new Map([
  [inHost('host.js'), inHost('web/index.js')],
  [inHost('load-addon.js'), inHost('web/load-addon.js')],
  [inHost('packages.js'), inHost('web/packages.js')],
]);

/** Puts the web's host in the place of Node's. @type {import('rolldown').Plugin} */
const webHost = {
  name: 'web-host',
  resolveId: (id, importer) => importer && WEB_HOST.get(path.resolve(path.dirname(importer), id)),
};

/**
 * Lets a user's bundler drop FontSet, and the CSS tokenizer with it. It would keep a class whose members have symbols
 * for names, unless a pure call makes that class.
 * @type {import('rolldown').Plugin}
 */
const droppableFontSet = {
  name: 'droppable-font-set',
  renderChunk: (code) =>
    code.replace(/^var FontSet = class (\{$[^]*?^\});$/m, 'var FontSet = /* @__PURE__ */ (() => class FontSet $1)();'),
};

/**
 * Has the code on top of the entry points import them as a user would. Otherwise it would share a chunk behind each
 * with it, which is one more file to load.
 * @param {string[]} users The folders of that code.
 * @param {string[]} entries
 * @returns {import('rolldown').Plugin}
 */
const entriesAsPublished = (users, entries) => ({
  name: 'entries-as-published',
  resolveId(id, importer) {
    if (importer === undefined || !users.includes(folderOf(importer))) return null;
    const file = path.resolve(path.dirname(importer), id);
    const entry = entries.find((it) => file === path.join(MODULES, `${it}.js`));
    return entry ? { id: `../${entry}.js`, external: 'absolute' } : null;
  },
});

/**
 * Writes entry points, and the code that they share once, in its own folder.
 * @param {string} dir
 * @param {string[]} entries
 * @param {import('rolldown').InputOptions} options
 * @param {import('rolldown').OutputOptions} [output]
 */
async function writeModules(dir, entries, options, output) {
  const { rolldown } = await import('rolldown');
  const build = await rolldown({
    input: Object.fromEntries(entries.map((entry) => [entry, path.join(MODULES, `${entry}.js`)])),
    ...inlinedPackages,
    preserveEntrySignatures: 'strict',
    checks: { bundlerTimings: false },
    ...options,
  });
  await build.write({
    dir,
    minifyInternalExports: false,
    // The declarations have them, and here they would only be more to read at each start. Annotations let a user's
    // bundler drop an inlined package that the program does not reach.
    comments: { legal: false, jsdoc: false, annotation: dir !== DIST },
    // V8 decodes and parses a file faster when all of it is ASCII.
    charset: 'ascii',
    codeSplitting: { groups: SHARED_FILES },
    chunkFileNames: ({ name, moduleIds }) => `${name.includes('/') ? '' : `${chunkFolder(moduleIds)}/`}[name].js`,
    ...output,
  });
  await build.close();
}

/** Writes dist/: the code for Node, that for the web in dist/web, and the declarations as they are. */
export async function bundle() {
  fs.rmSync(DIST, { recursive: true, force: true });
  // The core is left out, since the command and the subsetter share its one file.
  const published = entriesAsPublished(['cli', 'subset', 'build'], [...ENTRIES.slice(1), 'build/index']);
  await writeModules(DIST, [...ENTRIES, 'cli/main'], {
    plugins: [nodeInflater, published, tracedFiles, coreInEntry, quickStart],
  });
  const plugins = [entriesAsPublished(['build'], [...ENTRIES, 'build/index'])];
  await writeModules(DIST, BUILD_ENTRIES, { plugins }, { codeSplitting: true, chunkFileNames: 'build/[name].js' });
  // By itself, so that the build shares no chunk with it.
  await writeModules(DIST, ['build/vite'], { plugins }, { codeSplitting: false });
  fs.cpSync(path.join(ROOT, 'src', VITE_CLIENT), path.join(DIST, VITE_CLIENT));
  await writeModules(path.join(DIST, 'web'), ENTRIES, {
    plugins: [webHost, published, ownModules(MODULES), droppableFontSet, licenses],
  });
  fs.cpSync(path.join(ROOT, 'src', 'build', 'config', 'schema.json'), path.join(DIST, 'schema.json'));
  for (const file of fs.readdirSync(MODULES, { recursive: true, encoding: 'utf8' })) {
    const source = path.join(ROOT, 'src', file.replace(/\.d\.ts$/, '.ts'));
    // tsc leaves the output of a deleted source file behind.
    if (file.endsWith('.d.ts') && fs.existsSync(source)) fs.cpSync(path.join(MODULES, file), path.join(DIST, file));
  }
}
