// The one list of sources, for binding.gyp, CMakeLists.txt and the cross builds.
// `node deps/sources.mjs GROUP` prints a group, one entry a line, with paths relative to the package.
import fs from 'node:fs';
import path from 'node:path';

const ROOT = path.join(import.meta.dirname, '..');

/**
 * @param {string} folder
 * @param {string} extension
 * @param {string[]} except
 * @returns {string[]}
 */
function filesIn(folder, extension, except = []) {
  const names = fs.readdirSync(path.join(ROOT, folder), { encoding: 'utf8' }).sort();
  return names.filter((name) => name.endsWith(extension) && !except.includes(name)).map((name) => `${folder}/${name}`);
}

/** Our C++ files, at any depth. @returns {string[]} */
function ownFiles() {
  const names = fs.readdirSync(path.join(ROOT, 'native'), { encoding: 'utf8', recursive: true });
  const files = names.filter((name) => name.endsWith('.cc')).map((name) => `native/${name.replaceAll(path.sep, '/')}`);
  return files.sort();
}

/** @param {string} folder @param {string} names C files without their extension. @returns {string[]} */
const cFiles = (folder, names) => names.split(/\s+/).map((name) => `deps/vendor/${folder}/${name}.c`);

/** HarfBuzz 10.2, which Debian stable has, calls its reader of files even when HB_NO_OPEN has left that out. */
const linksWithoutFiles = () =>
  fs.readFileSync(path.join(ROOT, 'deps/vendor/harfbuzz/src/hb-face.cc'), 'utf8').includes('HB_NO_OPEN');

/** @type {Record<string, (platform: string) => string[]>} */
const GROUPS = {
  includes: () => [
    'native',
    'deps/config',
    'deps/vendor/freetype/include',
    'deps/vendor/harfbuzz/src',
    'deps/vendor/libpng',
    'deps/vendor/zlib',
    'deps/vendor/brotli/c/include',
    'deps/vendor/woff2/include',
    'deps/vendor/ttfautohint/lib',
  ],
  // Node exports a zlib of its own; the prefix keeps ours apart on every linker.
  defines: () => ['Z_PREFIX', 'PNG_ARM_NEON_OPT=0', 'PNG_POWERPC_VSX_OPT=0'],
  'napi-defines': () => [
    'NAPI_VERSION=9',
    'NAPI_CPP_EXCEPTIONS',
    'NODE_ADDON_API_DISABLE_DEPRECATED',
    'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
    'NODE_API_NO_EXTERNAL_BUFFERS_ALLOWED',
  ],
  harfbuzz: () => ['deps/vendor/harfbuzz/src/harfbuzz.cc'],
  // Takes HarfBuzz's defines too.
  subsetter: () => ['deps/config/harfbuzz-subsetter.cc'],
  'harfbuzz-defines': (platform) => [
    'HAVE_FREETYPE',
    'HAVE_FT_DONE_MM_VAR',
    'HAVE_FT_GET_TRANSFORM',
    'HAVE_FT_GET_VAR_BLEND_COORDINATES',
    // Nothing of the host may change a result, and nothing is freed at exit under a running job.
    'HB_NO_GETENV',
    'HB_NO_SETLOCALE',
    'HB_NO_ATEXIT',
    ...(linksWithoutFiles() ? ['HB_NO_OPEN'] : []),
    ...(platform === 'win32' ? [] : ['HAVE_PTHREAD']),
  ],
  freetype: () => [
    ...cFiles(
      'freetype/src/base',
      `ftbase ftbbox ftbdf ftbitmap ftcid ftdebug ftfstype ftgasp ftglyph ftinit ftmm ftpfr ftstroke ftsynth
       ftsystem fttype1 ftwinfnt`,
    ),
    ...cFiles(
      'freetype/src',
      `autofit/autofit bdf/bdf cache/ftcache cff/cff cid/type1cid gzip/ftgzip lzw/ftlzw pcf/pcf pfr/pfr psaux/psaux
       pshinter/pshinter psnames/psnames raster/raster sdf/sdf sfnt/sfnt smooth/smooth svg/svg truetype/truetype
       type1/type1 type42/type42 winfonts/winfnt`,
    ),
  ],
  codecs: () => [
    ...filesIn('deps/vendor/libpng', '.c', ['example.c', 'pngtest.c']),
    ...cFiles('zlib', 'adler32 compress crc32 deflate inffast inflate inftrees trees uncompr zutil'),
    ...filesIn('deps/vendor/brotli/c/common', '.c'),
    ...filesIn('deps/vendor/brotli/c/dec', '.c'),
  ],
  'brotli-encoder': () => [
    ...filesIn('deps/vendor/brotli/c/enc', '.c', ['backward_references.c', 'static_init.c']),
    'deps/config/brotli-matchers.c',
    'deps/config/brotli-tables.cc',
  ],
  woff2: () => ['deps/config/woff2-encoder.cc'],
  ttfautohint: () => filesIn('deps/vendor/ttfautohint/lib', '.c', ['numberset-test.c', 'sds.c']),
  // Ours without Node-API, which the fuzzers link too.
  engine: () => ownFiles().filter((file) => !file.startsWith('native/binding/')),
  binding: () => ownFiles().filter((file) => file.startsWith('native/binding/') && !file.endsWith('/addon.cc')),
};

/**
 * @param {string} name
 * @param {string} platform The system that the code is compiled for, as `process.platform` names it.
 * @returns {string[]}
 */
export function group(name, platform = process.platform) {
  const list = GROUPS[name];
  if (!list) throw new Error(`Name one of: ${Object.keys(GROUPS).join(', ')}`);
  return list(platform);
}

/** @param {string} file */
const isLibpng = (file) => file.includes('/libpng/');

/**
 * The vendored libraries for the published builds: as binding.gyp compiles them, but for libpng's unused parts.
 * @param {string} platform
 * @returns {{ sources: string[], defines?: string[], includes?: string[], flags?: string[], throws?: boolean }[]}
 */
export const vendoredLibraries = (platform) => [
  { sources: group('harfbuzz'), defines: group('harfbuzz-defines', platform) },
  // Of the copies of a template the linker takes the first, so HarfBuzz's, which are quicker, precede these.
  { sources: group('subsetter'), defines: group('harfbuzz-defines', platform) },
  { sources: group('freetype'), defines: ['FT2_BUILD_LIBRARY'] },
  { sources: group('codecs').filter(isLibpng), flags: ['-DHAVE_CONFIG_H', '-Ideps/config/libpng'] },
  { sources: group('codecs').filter((file) => !isLibpng(file)) },
  { sources: group('brotli-encoder'), flags: ['-include', 'brotli-encoder.h'] },
  { sources: group('woff2'), throws: true },
  { sources: group('ttfautohint'), includes: ['deps/config/ttfautohint'] },
];

if (process.argv[1] && fs.realpathSync(process.argv[1]) === import.meta.filename) {
  console.log(group(process.argv[2] ?? '').join('\n'));
}
