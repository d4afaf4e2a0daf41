// The plugin for `vite build`.
import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'vite';
import { CONFIG_NAMES } from '../config/load.js';
import { build, type BuildResult } from '../index.js';
import type { Asset, Named, SiteFonts } from './assets.js';
import { isOurs, loadModule, resolveId } from './modules.js';
import { findPublicUses, removePublicCopies } from './public-copies.js';
import { acceptResult, buildArguments, NAME, type Settings } from './run.js';

/** One bundling of one environment, such as the client or the server. */
interface Bundling {
  readonly fonts: SiteFonts;
  /** Vite's placeholder for the URL of each asset that has been emitted, by its hashed path. */
  readonly emitted: Map<string, string>;
  readonly used: Set<Named>;
}

const configFiles = (place: string): string[] =>
  fs.statSync(place, { throwIfNoEntry: false })?.isDirectory()
    ? CONFIG_NAMES.map((name) => path.join(place, name))
    : [place];

export function bundlePlugin(settings: Settings): Plugin {
  const bundlings = new WeakMap<object, Bundling>();
  /** Environments that are bundled side by side share a run, since they share its files. */
  let running: Promise<BuildResult> | null = null;
  return {
    name: `${NAME}:build`,
    apply: 'build',
    async buildStart() {
      const vite = this.environment.getTopLevelConfig();
      const [config, options] = buildArguments(settings, vite.root);
      // A configuration that cannot be read gives no inputs.
      if (typeof config === 'string') for (const file of configFiles(config)) this.addWatchFile(file);
      running ??= build(config, options).finally(() => (running = null));
      const result = await running;
      for (const input of result.inputs) this.addWatchFile(input);
      const fonts = acceptResult(result, settings, vite);
      bundlings.set(this.environment, { fonts, emitted: new Map(), used: new Set() });
    },
    resolveId,
    load(id) {
      const bundling = bundlings.get(this.environment);
      if (!bundling || !isOurs(id)) return null;
      const publish = ({ hashed, data }: Asset): string => {
        const fileName = path.posix.join(this.environment.config.build.assetsDir, hashed);
        // Vite resolves this as it does its own assets' URLs: by `base`, for SSR, and through `renderBuiltUrl`.
        const url =
          bundling.emitted.get(hashed) ?? `__VITE_ASSET__${this.emitFile({ type: 'asset', fileName, source: data })}__`;
        bundling.emitted.set(hashed, url);
        return url;
      };
      const { code, used } = loadModule(id, bundling.fonts, publish);
      for (const named of used) bundling.used.add(named);
      return code;
    },
    writeBundle({ dir }, bundle) {
      const { publicDir, root, build: options, logger } = this.environment.config;
      const bundling = bundlings.get(this.environment);
      if (!bundling || !publicDir || !options.copyPublicDir) return;
      const site = path.resolve(root, dir ?? options.outDir);
      // There the copies would be the outputs themselves.
      if (path.relative(site, publicDir) === '') return;
      const code = Object.values(bundle).flatMap((file) => {
        if (file.type === 'chunk') return file.code;
        return /\.(html|css)$/.test(file.fileName) ? Buffer.from(file.source).toString() : [];
      });
      const { unused, spelled } = findPublicUses([...bundling.used], publicDir, code);
      removePublicCopies(unused, publicDir, site);
      for (const url of spelled) {
        logger.warn(`[${NAME}] ${url} is shipped twice, since the site names it both by that path and by a hashed URL`);
      }
    },
  };
}
