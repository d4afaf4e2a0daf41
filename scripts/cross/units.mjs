// The addon's sources with zig's flags for a target, which follow those of binding.gyp.
import { group, vendoredLibraries } from '../../deps/sources.mjs';

/**
 * @typedef {import('./compile.mjs').Unit} Unit
 * @typedef {import('./targets.mjs').Target} Target
 */

const NAPI_INCLUDES = ['node_modules/node-addon-api', 'node_modules/node-api-headers/include'];

/** Much code that takes little of any call's time. Eight addons must fit into one package. */
const COLD = [
  /^native\/(autohint|subset|binding\/(face|atlas))\//,
  /^native\/binding\/(addon|autohint|context|subset|text\/repertoire)\.cc$/,
  /^native\/font\/(diagnose|face_variations|font_file|library|strikes)\.cc$/,
  /\/(bdf|pcf|pfr|type1|type1cid|type42|winfnt)\.c$/,
  /\/libpng\/(?!pngrutil)/,
  // Brotli's two lowest qualities are not used.
  /\/(woff2-encoder\.cc|compress_fragment\w*\.c)$/,
];

/** @param {string} source @param {Target['platform']} platform @returns {string[]} */
function optimization(source, platform) {
  if (!group('subsetter').includes(source)) return [COLD.some((files) => files.test(source)) ? '-Os' : '-O2'];
  // No exception passes through it, and only Linux can do without the tables.
  const tables = platform === 'linux' ? ['-fno-unwind-tables', '-fno-asynchronous-unwind-tables'] : [];
  // zig reads -Oz as -Os, and -O3 as -O2, unless they go past it to Clang.
  // Where HarfBuzz sees that macro, its objects have another layout than in the shaper.
  return ['-Os', '-Xclang', '-Oz', '-U__OPTIMIZE_SIZE__', ...tables];
}

/** @param {string[]} names */
const define = (names) => names.map((name) => `-D${name}`);

/** @param {Target} target @param {string} source @returns {string[]} */
function commonFlags({ triple, platform, arch }, source) {
  return [
    ...(source.endsWith('.c') ? ['cc'] : ['c++', '-std=gnu++17', '-fno-rtti', '-fvisibility-inlines-hidden']),
    ...[
      '-target',
      triple,
      ...optimization(source, platform),
      '-g0',
      '-fPIC',
      '-fvisibility=hidden',
      '-ffunction-sections',
      '-fdata-sections',
    ],
    // Fused multiply-add would make results differ between processors.
    '-ffp-contract=off',
    // Apple and Microsoft ask for frame pointers on arm64.
    ...(arch === 'x64' || platform === 'linux' ? ['-fomit-frame-pointer'] : []),
    ...define(['NDEBUG', ...group('defines'), ...(platform === 'win32' ? ['NOMINMAX', '_USE_MATH_DEFINES'] : [])]),
  ];
}

/** @param {Target} target @returns {Unit[]} */
export function vendoredUnits(target) {
  const libraries = [...vendoredLibraries(target.platform), { sources: ['deps/config/no-demangler.c'] }];
  return libraries.flatMap(({ sources, defines = [], includes = [], flags = [], throws }) =>
    sources.map((source) => ({
      source,
      flags: [
        ...commonFlags(target, source),
        '-w',
        ...(throws ? [] : ['-fno-exceptions']),
        ...define(defines),
        ...flags,
      ],
      includes: [...group('includes').filter((folder) => folder !== 'native'), ...includes],
    })),
  );
}

/** The C program that the tests compare with. @param {Target} target @returns {Unit} */
export function referenceUnit(target) {
  const source = 'test/reference/reference.c';
  return { source, flags: commonFlags(target, source), includes: group('includes') };
}

/** @param {Target} target @returns {Unit[]} */
export function ownUnits(target) {
  const napi = define([...group('napi-defines'), 'BUILDING_NODE_EXTENSION']);
  // Of the copies of a template the linker takes the first, so the engine's, which are quicker, precede the binding's.
  return [...group('engine'), ...group('binding'), 'native/binding/addon.cc'].map((source) => ({
    source,
    flags: [...commonFlags(target, source), '-fno-math-errno', ...napi],
    includes: [...group('includes'), ...NAPI_INCLUDES],
    prelude: 'scripts/cross/prelude.hpp',
  }));
}
