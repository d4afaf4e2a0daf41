import { addon, backend as loadedBackend } from '../addon/addon.js';

/** The version of each library that is built in, such as "2.14.3". */
export interface Versions {
  /** Reads and renders fonts (`FT_Library_Version`). */
  readonly freetype: string;
  /** Shapes text. */
  readonly harfbuzz: string;
  /** Reads the images in colour fonts. */
  readonly libpng: string;
  /** Unpacks WOFF and gzip. */
  readonly zlib: string;
  /** Unpacks and compresses WOFF2. */
  readonly brotli: string;
  /** Writes WOFF2. */
  readonly woff2: string;
  /** Hints TrueType fonts. */
  readonly ttfautohint: string;
}

/** woff2's code does not say its version, and deps/manifest.json allows only this one. */
const WOFF2_VERSION = '1.0.2';

/** The versions of the libraries that are built in. */
export const versions: Versions = Object.freeze({ ...addon.versions(), woff2: WOFF2_VERSION });

/**
 * Which build of the engine is running. `'wasm'` is WebAssembly, which has the same API and gives the same results on
 * one thread. It runs on the web, where no native addon loads, and when `FREETYPE_NAPI_ADDON` is `wasm`.
 */
export const backend: 'native' | 'wasm' = loadedBackend;
