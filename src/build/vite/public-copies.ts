// Vite copies all of `public/` to the site, which would ship an `outDir` in there a second time.
import fs from 'node:fs';
import path from 'node:path';
import { assetsOf, isInside, urlPath, type Named } from './assets.js';

/** Removes a file, and the folders that this leaves empty. */
function removeWithFolders(file: string, site: string): void {
  if (!fs.existsSync(file)) return;
  fs.rmSync(file);
  for (let dir = path.dirname(file); dir !== site && fs.readdirSync(dir).length === 0; dir = path.dirname(dir)) {
    fs.rmdirSync(dir);
  }
}

export function removePublicCopies(files: readonly string[], publicDir: string, site: string): void {
  for (const file of files) {
    if (isInside(publicDir, file)) removeWithFolders(path.join(site, urlPath(publicDir, file)), site);
  }
}

/** Parts the outputs into the files that only their hashed URLs reach, and the public paths that the site's code spells out. */
export function findPublicUses(
  used: readonly Named[],
  publicDir: string,
  code: readonly string[],
): { unused: string[]; spelled: string[] } {
  const pathOf = ({ asset }: Named): string => `/${urlPath(publicDir, asset.file)}`;
  // A hashed path can end as the public one does.
  const isSpelled = (named: Named): boolean =>
    code.some((text) => text.replaceAll(named.asset.hashed, '').includes(pathOf(named)));
  const spelled = used.filter((named) => isInside(publicDir, named.asset.file) && isSpelled(named));
  const kept = new Set(assetsOf(spelled).map(({ file }) => file));
  return { unused: assetsOf(used).flatMap(({ file }) => (kept.has(file) ? [] : file)), spelled: spelled.map(pathOf) };
}
