// The addon's sources with Clang's flags for WebAssembly, which follow those of binding.gyp.
import { group, vendoredLibraries } from '../../deps/sources.mjs';

/**
 * Users download the module, so each file is compiled for as much speed as it needs. The first row that fits counts.
 * @type {[RegExp, string][]}
 */
const OPTIMIZATION = [
  // Once a glyph, among the files of the next row.
  [/^native\/.*\/(colr|layers|paint_graph|map_file|map_glyphs)\.cc$/, '-Oz'],
  // Once a pixel or point.
  [/^native\/(atlas|field|glyph|image|raster)\//, '-O2'],
  [/^native\/geometry\/(boundary|junctions)\.cc$/, '-O2'],
  [/\/(ftbase|smooth|truetype|psaux|deflate|trees|inffast|adler32|crc32)\.c$/, '-O2'],
  // The inner loops of Brotli's higher qualities, which take nearly all of a subset's time.
  [/\/(backward_references_hq|bit_cost|block_splitter|cluster)\.c$/, '-O2'],
  // Once a call, for the calls that take microseconds.
  [/^native\/binding\/(glyph\/glyphs|text\/shaping|snapshot|handle_table)\.cc$/, '-Os'],
  // Arguments and results of the other calls, and the opening of fonts.
  [/^native\/(binding\/|base\/|font\/(diagnose|face_variations|font_file|library|strikes)\.cc$)/, '-Oz'],
  [/\/(bdf|pcf|pfr|type1|type1cid|type42|winfnt)\.c$/, '-Oz'],
  [/./, '-Os'],
];

/** What HarfBuzz would keep although nothing asks for it: its aids to debugging, and glyph names. */
const UNUSED_HARFBUZZ = ['BUFFER_MESSAGE', 'BUFFER_SERIALIZE', 'BUFFER_VERIFY', 'OT_FONT_GLYPH_NAMES', 'MATH', 'META'];

/** @param {string[]} names */
const define = (names) => names.map((name) => `-D${name}`);

/** @param {string} source @returns {string[]} */
function optimization(source) {
  const level = OPTIMIZATION.find(([files]) => files.test(source))?.[1] ?? '';
  // HarfBuzz drops its caches where it sees that macro.
  return level === '-O2' ? [level] : [level, '-U__OPTIMIZE_SIZE__'];
}

/** @param {string} source @returns {string[]} */
const unusedParts = (source) =>
  source.includes('/harfbuzz') ? define(UNUSED_HARFBUZZ.map((name) => `HB_NO_${name}`)) : [];

/** @param {string} source @returns {string[]} */
const commonFlags = (source) => [
  ...(source.endsWith('.c') ? [] : ['-std=gnu++17', '-fno-rtti']),
  ...optimization(source),
  ...['-g0', '-fvisibility=hidden', '-ffp-contract=off', '-msimd128', '-mnontrapping-fptoint'],
  // As Emscripten has them. FreeType and libpng need setjmp, which is built on exceptions.
  ...['-combiner-global-alias-analysis=false', '-disable-lsr', '-wasm-enable-sjlj'].flatMap((flag) => ['-mllvm', flag]),
  ...define(['NDEBUG', ...group('defines')]),
];

/** @param {string} source @param {string[]} defines @returns {import('../cross/compile.mjs').Unit} */
function ownUnit(source, defines = []) {
  // node-addon-api declares asynchronous work only where it believes in threads.
  const napi = [...group('napi-defines'), 'BUILDING_NODE_EXTENSION', 'NAPI_HAS_THREADS=1'];
  return {
    source,
    flags: [...commonFlags(source), '-fwasm-exceptions', '-fno-math-errno', ...define([...napi, ...defines])],
    includes: [...group('includes'), 'node_modules/node-addon-api', 'node_modules/node-api-headers/include'],
  };
}

/** The one file in which modules differ. @param {string | null} area What it exports, or null for the module of servers. */
export const entryUnit = (area) => ownUnit('native/binding/addon.cc', area === null ? [] : [`FTN_ONLY_AREA=${area}`]);

/** What all modules are linked from. @returns {import('../cross/compile.mjs').Unit[]} */
export function wasmUnits() {
  const vendored = vendoredLibraries('linux').flatMap(({ sources, defines = [], includes = [], flags = [], throws }) =>
    sources.map((source) => ({
      source,
      flags: [
        ...commonFlags(source),
        ...['-w', throws ? '-fwasm-exceptions' : '-fno-exceptions', ...flags],
        ...define(defines.map((name) => (name === 'HAVE_PTHREAD' ? 'HB_NO_MT' : name))),
        ...unusedParts(source),
      ],
      includes: [...group('includes').filter((folder) => folder !== 'native'), ...includes],
    })),
  );
  // Of the copies of a template the linker takes the first, so the engine's, which are quicker, precede the binding's.
  const own = [...group('engine'), ...group('binding')];
  return [...vendored, ...own.map((source) => ({ ...ownUnit(source), prelude: 'scripts/cross/prelude.hpp' }))];
}
