// Packs the package once for all tests, in a temporary folder that also holds their projects.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT } from '../support/fonts.js';

export default function pack({ provide }) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'freetype-napi-package-')));
  const output = execFileSync('npm', ['pack', '--json', '--pack-destination', folder], { cwd: ROOT, encoding: 'utf8' });
  const [{ filename, files }] = Object.values<any>(JSON.parse(output));
  provide('packed', { folder, tarball: path.join(folder, filename), files: files.map((file) => file.path) });
  return () => fs.rmSync(folder, { recursive: true, force: true });
}
