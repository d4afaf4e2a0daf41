// Holds TypeScript's imports, those of types too, and C++'s includes to one direction.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/**
 * The order of each folder's parts. A part may use those before a `<`, and not its peers beside a comma.
 * `*` stands for the files that lie in the folder itself and are not named.
 * @type {Record<string, string>}
 */
export const ORDER = {
  src: 'check < host < addon < core < text < atlas, autohint < subset < build < cli',
  'src/addon': 'records < calls < *',
  'src/core': 'sfnt < glyph < face < library < cache, find < *',
  'src/text': 'style < analyze < shape < fonts, layout < query < output < *',
  native: 'base < font < raster, shape, autohint, geometry < glyph < image < field < atlas, subset < binding',
};

/** The imports that may run backwards: the public types of faces name their library, and those of options a font set. */
const BACKWARD_TYPE = /^import type \{ (Library|FontSet) \} from '\.\.\/(library\/library|fonts\/font-set)\.js';/m;

const NODE_API = /^(napi|node_api\w*|js_native_api\w*|node|v8|uv)\.h$/;

/**
 * Each source file with what it imports or includes, as written.
 * @param {string} root
 * @returns {Map<string, string[]>}
 */
function readSources(root) {
  const files = ['src', 'native'].flatMap((top) =>
    fs
      .readdirSync(path.join(root, top), { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.(ts|h|cc?)$/.test(file))
      .map((file) => `${top}/${file.replaceAll(path.sep, '/')}`),
  );
  return new Map(
    files.sort().map((file) => {
      const text = fs.readFileSync(path.join(root, file), 'utf8');
      const names = file.endsWith('.ts')
        ? ts.preProcessFile(text.replace(BACKWARD_TYPE, '')).importedFiles.map(({ fileName }) => fileName)
        : Array.from(text.matchAll(/^\s*#\s*include\s*["<]([^">]+)/gm), ([, name = '']) => name);
      return [file, names];
    }),
  );
}

/** The files of ours that a name may mean, the likeliest first. @param {string} file @param {string} name */
function candidates(file, name) {
  const beside = path.posix.join(path.posix.dirname(file), name);
  if (!file.endsWith('.ts')) return [beside, `native/${name}`];
  const entry = /^freetype-napi(?:\/(\w+))?$/.exec(name);
  if (entry) return [`src/${entry[1] ?? 'core'}/index.ts`];
  return name.startsWith('.') ? [beside.replace(/\.js$/, '.ts'), beside.replace(/\.js$/, '.d.ts')] : [];
}

/**
 * The part of an ordered folder that a file belongs to, with its rank: -1 when the order leaves it out.
 * @param {string} folder
 * @param {string} file
 */
function placeIn(folder, file) {
  const [name = '', ...deeper] = file.slice(folder.length + 1).split('/');
  const ranks = (ORDER[folder] ?? '').split(' < ').map((peers) => peers.split(', '));
  const part = deeper.length > 0 || ranks.flat().includes(name) ? name : '*';
  return { part, rank: ranks.findIndex((peers) => peers.includes(part)) };
}

/** @param {string} file @param {string[]} imported @returns {string[]} */
function faultsOfDirection(file, imported) {
  return Object.entries(ORDER).flatMap(([folder, order]) => {
    if (!file.startsWith(`${folder}/`)) return [];
    const own = placeIn(folder, file);
    if (own.rank < 0) return [`${file} has no place in the order of ${folder}; give it one in scripts/lib/imports.mjs`];
    return imported
      .filter((other) => other.startsWith(`${folder}/`))
      .filter((other) => placeIn(folder, other).part !== own.part && placeIn(folder, other).rank >= own.rank)
      .map((other) => `${file} uses ${other}, against the order of ${folder}: ${order}`);
  });
}

/** At least one circle through each knot of files. @param {Map<string, string[]>} graph @returns {string[]} */
function circles(graph) {
  const done = new Set();
  /** @type {(file: string, trail: string[]) => string[]} */
  const visit = (file, trail) => {
    if (trail.includes(file)) return [`A circle: ${[...trail.slice(trail.indexOf(file)), file].join(' -> ')}`];
    if (done.has(file)) return [];
    done.add(file);
    return (graph.get(file) ?? []).flatMap((next) => visit(next, [...trail, file]));
  };
  return [...graph.keys()].flatMap((file) => visit(file, []));
}

/** What is wrong with the imports in a checkout's src/ and native/, a line for each. @param {string} root */
export function importFaults(root) {
  const sources = readSources(root);
  /** @type {Map<string, string[]>} */
  const graph = new Map();
  const faults = [];
  for (const [file, names] of sources) {
    const ours = names.flatMap((name) => candidates(file, name).find((other) => sources.has(other)) ?? []);
    const imported = [...new Set(ours)];
    graph.set(file, imported);
    faults.push(...faultsOfDirection(file, imported));
    if (!file.startsWith('native/binding/') && names.some((name) => NODE_API.test(name))) {
      faults.push(`${file} includes Node-API, which is for native/binding alone`);
    }
  }
  return [...faults, ...circles(graph)];
}
