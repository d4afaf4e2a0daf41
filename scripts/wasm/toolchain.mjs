// The tools of the WebAssembly build: the system's Clang 19 and wasm-ld, the C and C++ libraries of Debian's
// Emscripten, and Binaryen from npm. Emscripten's driver and its JavaScript runtime are not used.
import { execFile, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { cacheFolder } from '../../deps/archives.mjs';
import { findMirror, privateApt } from '../../deps/debian.mjs';
import { toolPackage } from '../lib/packages.mjs';
import { findProgram, ROOT, run } from '../lib/run.mjs';

const EMSCRIPTEN = '3.1.69';
const DEBIAN_SUITE = 'trixie';
/** Debian compiled those libraries with this version. */
const LLVM = 19;
/** Debian's and conda-forge's are too old: up to 121 at least, Asyncify aborts on code that handles exceptions. */
export const BINARYEN = '132.0.0';
const BINARYEN_INTEGRITY =
  'sha512-4Usg7yEvwO3FMso3Oov6qkOOHSod1IEv+boKkh77kTljM+eNBouqCTbqWswGzbG+vDNO/b/v2C4gfEh1WgB9Lg==';

/** The variants for one thread and WebAssembly's own exceptions, in the order of linking. */
const LIBRARIES = [
  'crt1_reactor.o',
  'libbulkmemory.a',
  'libstandalonewasm-memgrow.a',
  'libstubs.a',
  'libnoexit.a',
  'libc.a',
  'libdlmalloc.a',
  'libcompiler_rt-wasm-sjlj.a',
  'libc++-except.a',
  'libc++abi-except.a',
  'libunwind-except.a',
].map((name) => `lib/wasm32-emscripten/${name}`);

/**
 * Downloads Debian's package into `folder`. Any revision of the pinned version will do, and apt checks its signature.
 * @param {string} folder
 * @returns {string}
 */
function downloadEmscripten(folder) {
  const mirror = findMirror();
  if (mirror === null) {
    throw new Error(
      `The WebAssembly build takes its C library from Debian's emscripten ${EMSCRIPTEN}, so it needs Debian 12 or 13. ` +
        'On another system, run it in a Debian container.',
    );
  }
  const apt = [...privateApt(mirror, folder, 'deb', [DEBIAN_SUITE]), '-o', 'APT::Sandbox::User=root', '-qq'];
  const listing = execFileSync('apt-cache', [...apt, 'madison', 'emscripten'], { encoding: 'utf8' });
  const version = listing.split(/[\s|]+/).find((word) => word.startsWith(`${EMSCRIPTEN}+`));
  if (version === undefined) throw new Error(`${mirror} has no emscripten ${EMSCRIPTEN} in ${DEBIAN_SUITE}`);
  run('apt-get', [...apt, 'download', `emscripten=${version}`], { cwd: folder });
  return path.join(folder, fs.readdirSync(folder).find((name) => name.endsWith('.deb')) ?? '');
}

/** Unpacks the headers and libraries into the user's cache folder, once for all checkouts. @returns {string} */
function findSysroot() {
  const sysroot = path.join(cacheFolder(), 'tools', `emscripten-sysroot-${EMSCRIPTEN}`);
  if (fs.existsSync(sysroot)) return sysroot;
  console.error(`Fetching the C and C++ libraries of Emscripten ${EMSCRIPTEN} (240 MB, once)`);
  fs.mkdirSync(path.dirname(sysroot), { recursive: true });
  // Beside its place, so that an interrupted run leaves no half of it.
  const work = fs.mkdtempSync(`${sysroot}.part-`);
  try {
    const inPackage = './usr/share/emscripten/cache/sysroot';
    const members = ['include', ...LIBRARIES].map((member) => `${inPackage}/${member}`);
    const unpack = 'dpkg-deb --fsys-tarfile "$0" | tar --extract --no-same-owner "$@"';
    run('sh', ['-c', unpack, downloadEmscripten(work), ...members], { cwd: work });
    if (!fs.existsSync(sysroot)) fs.renameSync(path.join(work, inPackage), sysroot);
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
  return sysroot;
}

/** @param {string} name @param {string} debianPackage @returns {string} */
function llvmProgram(name, debianPackage) {
  const program = findProgram(`${name}-${String(LLVM)}`);
  if (program !== undefined) return program;
  throw new Error(`The WebAssembly build needs ${name}-${String(LLVM)}: apt install ${debianPackage}-${String(LLVM)}`);
}

/** @typedef {import('../cross/compile.mjs').Compiler & { linker: string, libraries: string[] }} Toolchain */

/** @returns {Toolchain} */
export function findToolchain() {
  const clang = llvmProgram('clang', 'clang');
  const linker = llvmProgram('wasm-ld', 'lld');
  const sysroot = findSysroot();
  const target = ['-target', 'wasm32-unknown-emscripten', `--sysroot=${sysroot}`];
  const options = { cwd: ROOT, maxBuffer: 2 ** 26 };
  return {
    version: `clang ${execFileSync(clang, ['-dumpversion'], { encoding: 'utf8' }).trim()}, Emscripten ${EMSCRIPTEN}`,
    linker,
    libraries: LIBRARIES.map((library) => path.join(sysroot, library)),
    run: async (args) => {
      const compat = ['-Xclang', '-iwithsysroot/include/compat'];
      return (await promisify(execFile)(clang, [...target, ...compat, ...args], options)).stderr;
    },
  };
}

/** Runs Binaryen's optimizer. @param {string[]} args */
export async function wasmOpt(args) {
  const program = path.join(toolPackage('binaryen', BINARYEN, BINARYEN_INTEGRITY), 'bin', 'wasm-opt');
  process.stderr.write((await promisify(execFile)(process.execPath, [program, ...args])).stderr);
}
