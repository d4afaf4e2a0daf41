// Unpacks the pinned releases of manifest.json into deps/vendor/.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { cacheFolder, findArchives, sha256, upstream } from './archives.mjs';
import { debian } from './debian.mjs';

/**
 * @typedef {import('./archives.mjs').Pin} Pin
 * @typedef {{ pin: string, version: string, lacks: string | null }} Stamp
 */

const VENDOR = path.join(import.meta.dirname, 'vendor');

/** @param {string} file @returns {unknown} */
const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

const PINS = /** @type {Record<string, Pin>} */ (readJson(path.join(import.meta.dirname, 'manifest.json')));

/** @param {string} name @returns {Stamp | null} What was unpacked for a library. */
function readStamp(name) {
  const file = path.join(VENDOR, name, 'stamp.json');
  return fs.existsSync(file) ? /** @type {Stamp} */ (readJson(file)) : null;
}

/** ttfautohint's configure script would fill these fields in. @param {string} tree @param {string} version */
function writeTtfautohintHeader(tree, version) {
  const [major = '0', minor = '0', revision = '0'] = version.split('.');
  /** @type {Record<string, string>} */
  const fields = { MAJOR: major, MINOR: minor, REVISION: revision, VERSION: version };
  const header = path.join(tree, 'lib', 'ttfautohint.h');
  const template = fs.readFileSync(`${header}.in`, 'utf8');
  fs.writeFileSync(
    header,
    template.replace(/%TTFAUTOHINT_(\w+)%/g, (whole, /** @type {string} */ field) => fields[field] ?? whole),
  );
}

/**
 * Unpacks beside the target and renames, so that an interrupted run leaves no half of a tree.
 * @param {string} name
 * @param {Pin} pin
 * @param {import('./archives.mjs').Found} found
 */
function unpack(name, pin, found) {
  fs.mkdirSync(VENDOR, { recursive: true });
  const work = fs.mkdtempSync(path.join(VENDOR, '.unpack-'));
  try {
    const [whole, kept] = [path.join(work, 'whole'), path.join(work, 'kept')];
    fs.mkdirSync(whole);
    execFileSync('tar', ['-xf', found.path, '--strip-components=1', '-C', whole], { stdio: 'inherit' });
    const entries = pin.keep.flatMap((entry) =>
      entry.startsWith('*') ? fs.readdirSync(whole).filter((file) => file.endsWith(entry.slice(1))) : [entry],
    );
    for (const entry of entries) fs.cpSync(path.join(whole, entry), path.join(kept, entry), { recursive: true });
    for (const [from, to] of Object.entries(pin.copy ?? {})) fs.cpSync(path.join(kept, from), path.join(kept, to));
    if (name === 'ttfautohint') writeTtfautohintHeader(kept, found.release.version);
    const { version, lacks = null } = found.release;
    fs.writeFileSync(
      path.join(kept, 'stamp.json'),
      JSON.stringify({ pin: sha256(JSON.stringify(pin)), version, lacks }),
    );
    fs.rmSync(path.join(VENDOR, name), { recursive: true, force: true });
    fs.renameSync(kept, path.join(VENDOR, name));
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

/** One line for each library that was unpacked from an older release than the pinned one. @returns {string[]} */
export function outdatedLibraries() {
  return Object.keys(PINS).flatMap((name) => {
    const stamp = readStamp(name);
    return stamp?.lacks ? [`${name} ${stamp.version} is not the pinned release and lacks ${stamp.lacks}.`] : [];
  });
}

/** Brings deps/vendor/ in line with the manifest. Does nothing when it already is. @returns {Promise<void>} */
export async function vendor() {
  const stale = Object.entries(PINS).filter(([name, pin]) => readStamp(name)?.pin !== sha256(JSON.stringify(pin)));
  if (stale.length > 0) {
    console.error(`Getting the sources of ${stale.map(([name]) => name).join(', ')}`);
    const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'freetype-napi-apt-'));
    try {
      const found = await findArchives(Object.fromEntries(stale), [debian(scratch), upstream()], cacheFolder());
      for (const [name, pin] of stale) unpack(name, pin, /** @type {import('./archives.mjs').Found} */ (found[name]));
    } finally {
      fs.rmSync(scratch, { recursive: true, force: true });
    }
  }
  for (const line of outdatedLibraries()) console.error(`Warning: ${line} Delete deps/vendor/ to try again.`);
}
