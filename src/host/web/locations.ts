import type * as node from '../node/locations.js';

/** Resolves against the page's address. A runtime without one has a made-up origin, for `load` to read the path from. */
export const urlOf: typeof node.urlOf = (path) =>
  new URL(path, (globalThis as { location?: { href: string } }).location?.href ?? 'https://localhost/');

export const kindOfFile: typeof node.kindOfFile = () => null;
