// A browser with software WebGL, and a loopback server for the files that its pages load.
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { debianProgram } from './extended.js';
import { openThroughWebDriver } from './webdriver/page.js';

const FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-gpu',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
];

const MEDIA_TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.png': 'image/png',
};

/**
 * Serves folders on loopback until the test ends, and returns the origin.
 * `folders` maps the start of a URL's path to a folder: `{ '/': out, '/lib/': library }`.
 */
export async function serveFolders(context, folders: Record<string, string>) {
  const prefixes = Object.keys(folders).sort((a, b) => b.length - a.length);
  const server = http.createServer((request, response) => {
    const wanted = path.posix.normalize(decodeURIComponent(request.url!.split('?')[0]));
    const prefix = prefixes.find((start) => wanted.startsWith(start));
    const file = prefix && path.join(folders[prefix], wanted.slice(prefix.length));
    if (!file || !fs.statSync(file, { throwIfNoEntry: false })?.isFile()) {
      response.writeHead(404).end();
      return;
    }
    response.writeHead(200, { 'content-type': MEDIA_TYPES[path.extname(file)] ?? 'application/octet-stream' });
    response.end(fs.readFileSync(file));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  context.onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/**
 * Starts the Chromium on the PATH until the test ends, or skips the test.
 * Returns a blank Playwright page, and the list that its uncaught errors go to.
 * FREETYPE_NAPI_BROWSER may name 'firefox' or 'webkit', whose pages have only the methods in webdriver/.
 */
export async function openBrowser(context, viewport = { width: 800, height: 600 }) {
  const name = process.env.FREETYPE_NAPI_BROWSER ?? 'chromium';
  if (name !== 'chromium') return (await openThroughWebDriver(context, name, viewport)) as never;
  const executablePath = debianProgram(context, 'chromium');
  // A sanitizer's runtime, preloaded for the addon, stops Chromium from starting.
  const env = { ...process.env, LD_PRELOAD: '' };
  const browser = await chromium.launch({ executablePath, args: FLAGS, env });
  context.onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport });
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  return { page, errors };
}
