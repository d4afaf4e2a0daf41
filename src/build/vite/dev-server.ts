// The plugin for the dev server.
import path from 'node:path';
import { unescape } from 'node:querystring';
import type { Connect, ErrorPayload, Plugin, ResolvedConfig, ViteDevServer, WebSocketClient } from 'vite';
import { watch, type BuildResult } from '../index.js';
import { assetsOf, isInside, urlPath, type Asset, type SiteFonts } from './assets.js';
import { isOurs, loadModule, resolveId } from './modules.js';
import { acceptResult, buildArguments, NAME, type Settings } from './run.js';

const FOLDER = `@${NAME}/`;
const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.css': 'text/css',
  '.json': 'application/json',
  '.png': 'image/png',
  '.xml': 'application/xml',
};

/** The outputs of one server, kept up to date. They are served from memory, so a page never gets half of a build. */
class LiveFonts {
  readonly #server: ViteDevServer;
  readonly #settings: Settings;
  readonly #stop = new AbortController();
  #watching = Promise.resolve();
  #fonts: SiteFonts | null = null;
  /** By their paths from `base`. */
  #served = new Map<string, Asset>();
  #error: Error | null = null;

  constructor(server: ViteDevServer, settings: Settings) {
    this.#server = server;
    this.#settings = settings;
    server.middlewares.use(this.#serve);
    // A page that opens later is told too.
    server.ws.on('vite:client:connect', (_, client: WebSocketClient) => {
      if (this.#error) client.send(overlayOf(this.#error));
    });
  }

  /** Resolves after the first build, even one that fails. */
  start(): Promise<void> {
    const { root, server } = this.#server.config;
    const [config, options] = buildArguments(this.#settings, root);
    return new Promise((resolve, reject) => {
      const onOutcome = (outcome: BuildResult | Error): void => {
        try {
          if (outcome instanceof Error) throw outcome;
          this.#accept(outcome);
        } catch (error) {
          this.#fail(error as Error);
        }
        if (server.watch === null) this.#stop.abort();
        resolve();
      };
      const { signal } = this.#stop;
      this.#watching = watch(config, { ...options, signal, onResult: onOutcome, onError: onOutcome }).catch(reject);
    });
  }

  stop(): Promise<void> {
    this.#stop.abort();
    return this.#watching;
  }

  load(id: string): string {
    if (this.#error || !this.#fonts) throw new Error(this.#error?.message);
    const { base, server } = this.#server.config;
    const urlOf = ({ hashed }: Asset): string => `${server.origin ?? ''}${base}${FOLDER}${encodeURI(hashed)}`;
    return loadModule(id, this.#fonts, urlOf).code;
  }

  #accept(result: BuildResult): void {
    const { publicDir } = this.#server.config;
    const fonts = acceptResult(result, this.#settings, this.#server.config);
    const served = new Map<string, Asset>();
    for (const asset of assetsOf(fonts.values())) {
      served.set(FOLDER + asset.hashed, asset);
      // Vite lists `public/` as it starts, and can miss a file that is written just then.
      if (publicDir && isInside(publicDir, asset.file)) served.set(urlPath(publicDir, asset.file), asset);
    }
    const hasChanged = [...served.keys()].join() !== [...this.#served.keys()].join();
    const needsReload = this.#error !== null || (this.#fonts !== null && hasChanged);
    [this.#fonts, this.#served, this.#error] = [fonts, served, null];
    if (!needsReload) return;
    this.#invalidate();
    this.#server.config.logger.info(`[${NAME}] fonts rebuilt`, { timestamp: true });
    for (const { hot } of Object.values(this.#server.environments)) hot.send({ type: 'full-reload' });
  }

  #fail(error: Error): void {
    this.#error = error;
    this.#invalidate();
    this.#server.config.logger.error(`[${NAME}] ${error.message}`, { timestamp: true });
    this.#server.ws.send(overlayOf(error));
  }

  #invalidate(): void {
    for (const { moduleGraph } of Object.values(this.#server.environments)) {
      for (const [id, module] of moduleGraph.idToModuleMap) if (isOurs(id)) moduleGraph.invalidateModule(module);
    }
  }

  readonly #serve: Connect.NextHandleFunction = (request, response, next) => {
    const name = nameInUrl(request.originalUrl ?? '', this.#server.config.base);
    const asset = this.#served.get(name);
    if (asset) {
      const type = MEDIA_TYPES[path.extname(name).toLowerCase()] ?? 'application/octet-stream';
      const headers = { 'content-type': type, 'cache-control': 'no-cache', ...this.#server.config.server.headers };
      response.writeHead(200, headers).end(asset.data);
    } else if (name.startsWith(FOLDER)) {
      response.writeHead(404).end();
    } else {
      next();
    }
  };
}

const overlayOf = ({ message }: Error): ErrorPayload => ({ type: 'error', err: { message, stack: '', plugin: NAME } });

/** The path from `base`, or nothing for a URL outside it. */
const nameInUrl = (url: string, base: string): string =>
  url.startsWith(base) ? unescape(url.slice(base.length).replace(/\?.*/, '')) : '';

export function devServerPlugin(settings: Settings): Plugin {
  // On a restart the next server starts before the last one closes.
  const byServer = new WeakMap<ResolvedConfig, LiveFonts>();
  return {
    name: `${NAME}:serve`,
    apply: 'serve',
    configureServer(server) {
      const fonts = new LiveFonts(server, settings);
      byServer.set(server.config, fonts);
      return fonts.start();
    },
    resolveId,
    load(id) {
      return isOurs(id) ? byServer.get(this.environment.getTopLevelConfig())?.load(id) : null;
    },
    closeBundle() {
      return byServer.get(this.environment.getTopLevelConfig())?.stop();
    },
  };
}
