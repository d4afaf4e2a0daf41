// The binaries of an installed package, and which of them belong in a deployment.
import fs from 'node:fs';
import path from 'node:path';
import { TARGETS } from '../../scripts/cross/targets.mjs';

/** Gives every platform an addon, as a release has. Those that were not built here are empty files. */
export function fillPrebuilds(installed: string) {
  for (const { name } of TARGETS) {
    fs.mkdirSync(path.join(installed, 'prebuilds', name), { recursive: true });
    fs.appendFileSync(path.join(installed, 'prebuilds', name, 'freetype_napi.node'), '');
  }
}

/** The folders of prebuilds/ that hold a binary. */
export const binariesIn = (installed: string) =>
  fs
    .readdirSync(path.join(installed, 'prebuilds'), { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(node|wasm)$/.test(file))
    .map((file) => path.dirname(file))
    .sort();

/** Those that a tracer must take: this system's for this processor, and WebAssembly. */
export const tracedBinaries = (installed: string) =>
  binariesIn(installed).filter((name) => name === 'wasm' || name.startsWith(`${process.platform}-${process.arch}`));
