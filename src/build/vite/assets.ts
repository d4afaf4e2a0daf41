// Gives a build's files their hashed paths on the site. Files that name one another keep their names and share a
// hashed folder, so a descriptor of any format finds its pages unchanged, and a change to one gives all a new URL.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { BuildOutput, BuildResult } from '../index.js';

export interface Asset {
  /** The absolute path of the file that the build wrote. */
  readonly file: string;
  /** Its path in the site's folder of assets. */
  readonly hashed: string;
  readonly data: Buffer;
}

/** What a page can ask for by name. */
export interface Named {
  readonly kind: BuildOutput['kind'];
  /** For a map, any one of its ranges. */
  readonly asset: Asset;
  /** All that is loaded through it, itself too. */
  readonly group: readonly Asset[];
}

/** By their paths from `outDir`. */
export type SiteFonts = ReadonlyMap<string, Named>;

type Source = Omit<Asset, 'hashed'>;

export const urlPath = (from: string, to: string): string => path.relative(from, to).replaceAll(path.sep, '/');

export function isInside(folder: string, file: string): boolean {
  const way = urlPath(folder, file);
  return !/^\.\.(\/|$)/.test(way) && !path.isAbsolute(way);
}

/** How a style sheet with no `baseUrl` refers to a font. */
export const cssReference = (file: string): string => `url("${path.basename(file)}")`;

const read = (file: string): Source => ({ file, data: fs.readFileSync(file) });

/** Vite takes these for the start of a query, a fragment or an escape. No descriptor names a page with one. */
const safe = (name: string): string => name.replace(/[?#%]/g, '_');

function hashOf(sources: readonly Source[], folder: string): string {
  const hash = createHash('sha256');
  for (const { file, data } of sources) hash.update(`${urlPath(folder, file)}\0${data.length}\0`).update(data);
  return hash.digest('hex').slice(0, 10);
}

function alone(file: string): Asset {
  const source = read(file);
  const { dir, name, ext } = path.parse(file);
  return { ...source, hashed: safe(`${name}-${hashOf([source], dir)}${ext}`) };
}

function together(files: readonly string[], folder: string, stem: string): Asset[] {
  if (!files.every((file) => isInside(folder, file))) return together(files, path.dirname(folder), stem);
  const sources = files.map(read);
  const hash = hashOf(sources, folder);
  return sources.map((source) => ({ ...source, hashed: safe(`${stem}-${hash}/${urlPath(folder, source.file)}`) }));
}

/** A web font's own name has a hash, so a slice that stays the same stays in the browser's cache. */
function webFonts(target: string, files: readonly string[]): Named {
  const asset = alone(target);
  const beside = files.filter((file) => asset.data.includes(cssReference(file)));
  const fonts = beside.map((file) => ({ ...read(file), hashed: path.basename(file) }));
  return { kind: 'webFonts', asset, group: [...fonts, asset] };
}

/** A map's style has one URL for all its font stacks, so the folders that lie side by side share a hash. */
function maps(outputs: readonly BuildOutput[]): [string, Named][] {
  const stacks = outputs.flatMap(({ kind, targets: [target = ''], files }) =>
    kind === 'map' ? { target, files, parent: path.dirname(target) } : [],
  );
  return [...new Set(stacks.map(({ parent }) => parent))].flatMap((folder) => {
    const siblings = stacks.filter(({ parent }) => parent === folder);
    const ranges = siblings.flatMap(({ files }) => files);
    const group = together(ranges, folder, 'glyphs');
    const [asset] = group;
    return asset ? siblings.map(({ target }): [string, Named] => [target, { kind: 'map', asset, group }]) : [];
  });
}

function nameOutput({ kind, targets: [target = ''], files }: BuildOutput): [string, Named][] {
  if (kind === 'map') return [];
  if (kind === 'webFonts') return [[target, webFonts(target, files)]];
  const group = files.length === 1 ? files.map(alone) : together(files, path.dirname(target), path.parse(target).name);
  return group.map((asset) => [asset.file, { kind, asset, group }]);
}

/** Reads the files of a build in which no job failed. */
export function collectAssets({ outputs, outDir }: BuildResult): SiteFonts {
  const named = [...outputs.flatMap(nameOutput), ...maps(outputs)];
  return new Map(named.map(([file, it]) => [urlPath(outDir, file), it]));
}

/** Each once. */
export const assetsOf = (named: Iterable<Named>): Asset[] =>
  [...new Set(Array.from(named, ({ group }) => group))].flat();
