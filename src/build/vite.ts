/**
 * A plugin that runs a project's font build in Vite.
 *
 * @module freetype-napi/vite
 */
import { checkOptions, checkString } from '../check/arguments.js';
import type { BuildConfig } from './index.js';
import { bundlePlugin } from './vite/bundle.js';
import { devServerPlugin } from './vite/dev-server.js';

/** What the plugin takes. Paths start at Vite's `root`. */
export interface VitePluginOptions {
  /** The configuration, or the path of its file. Default: `fonts.config.json`, `.js` or `.mjs`. */
  config?: BuildConfig | string | undefined;
  /** A `.d.ts` file to write, which makes a wrong name of an output a type error. Default: none. */
  types?: string | undefined;
  /** How many cores the jobs share. Default: all. */
  threads?: number | undefined;
}

/** An entry for Vite's `plugins`. Its hooks are left undeclared, so that these types need no particular Vite. */
export interface VitePlugin {
  /** Its name in Vite's messages. */
  name: string;
}

/**
 * Builds the fonts in the dev server, which reloads the page when they change, and in `vite build`, which gives them
 * hashed URLs. A page gets the URLs from `virtual:freetype-napi`.
 *
 * @example
 * ```js
 * import fonts from 'freetype-napi/vite';
 *
 * export default { plugins: [fonts({ config: { atlases: { 'body.xml': { font: 'DejaVuSans.ttf', size: 24 } } } })] };
 * ```
 */
export default function fonts(options: VitePluginOptions = {}): VitePlugin[] {
  const { types } = checkOptions("the plugin's options", options, ['config', 'types', 'threads']);
  if (types !== undefined && !checkString('types', types).endsWith('.d.ts')) {
    throw new RangeError(`types must name a file that ends in .d.ts, but is ${JSON.stringify(types)}`);
  }
  const settings = { config: options.config, types: options.types, threads: options.threads };
  return [devServerPlugin(settings), bundlePlugin(settings)];
}
