// Installs the npm packages that a checkout needs.
import fs from 'node:fs';
import path from 'node:path';
import { npm, ROOT } from './run.mjs';

/** @param {string} file */
const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

/** @param {string} folder @param {string} name @returns {string | null} */
function installedVersion(folder, name) {
  const file = path.join(folder, 'node_modules', name, 'package.json');
  return fs.existsSync(file) ? readJson(file).version : null;
}

/**
 * The dependencies that are missing from node_modules, or there in another version than the lock file's.
 * @param {string} folder
 * @returns {string[]}
 */
export function stalePackages(folder) {
  const { packages } = readJson(path.join(folder, 'package-lock.json'));
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).filter(
    (name) => installedVersion(folder, name) !== packages[`node_modules/${name}`].version,
  );
}

/** Brings a folder's node_modules in line with its lock file. @param {string} folder @param {string[]} flags */
export function installPackages(folder, flags = []) {
  if (stalePackages(folder).length > 0) npm(['ci', '--include=dev', ...flags], folder);
}

/**
 * Unpacks a large program from npm into build-tools/, once. As dev dependencies these would slow every install.
 * @param {string} name
 * @param {string} version
 * @returns {string} The package's folder.
 */
export function toolPackage(name, version) {
  const folder = path.join(ROOT, 'build-tools', `${name.replace('/', '-')}-${version}`);
  if (installedVersion(folder, name) === null) {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ dependencies: { [name]: version } }));
    // Without --force, npm refuses a package that is made for another processor.
    npm(['install', '--ignore-scripts', '--force', '--loglevel=error'], folder);
  }
  return path.join(folder, 'node_modules', name);
}
