// What a set gets through the user's `load`. The package itself never uses the network.
import { describe } from '../../check/arguments.js';
import { isArrayBuffer } from '../../host/bytes.js';

/** Gets the bytes at a URL, as in `(url) => fetch(url).then((response) => response.arrayBuffer())`. */
export type FontLoader = (url: string) => Promise<ArrayBuffer | ArrayBufferView>;

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A file at a URL that is no local one. */
export class Download {
  readonly url: string;
  /** How many times loading it has failed. */
  failures = 0;
  readonly #loader: FontLoader | null;
  readonly #check: (bytes: Uint8Array) => void;
  #bytes: Uint8Array | null = null;
  #pending: Promise<void> | null = null;

  /** @param check Throws for bytes that are not what was expected. */
  constructor(url: string, loader: FontLoader | null, check: (bytes: Uint8Array) => void) {
    this.url = url;
    this.#loader = loader;
    this.#check = check;
  }

  /** Throws a {@link NotLoadedError} until it has been loaded. */
  get bytes(): Uint8Array {
    if (this.#bytes) return this.#bytes;
    throw new NotLoadedError(
      this,
      this.#loader ? 'await fonts.load(text, options) first' : 'give the FontSet a `load` function',
    );
  }

  /** Calls at the same time share one request. After a failure the next call makes another. */
  load(): Promise<void> {
    return (this.#pending ??= this.#request().finally(() => (this.#pending = null)));
  }

  async #request(): Promise<void> {
    // Called as a plain function, so that it gets no `this` of ours.
    const loader = this.#loader;
    if (loader === null) throw new NotLoadedError(this, 'give the FontSet a `load` function');
    try {
      const bytes = copyOf(await loader(this.url));
      this.#check(bytes);
      this.#bytes = bytes;
    } catch (cause) {
      this.failures++;
      throw Object.assign(new Error(`Cannot load ${this.url}: ${reasonOf(cause)}`, { cause }), {
        code: 'FONT_LOAD_FAILED',
        url: this.url,
      });
    }
  }
}

function copyOf(result: unknown): Uint8Array {
  if (ArrayBuffer.isView(result)) return new Uint8Array(result.buffer, result.byteOffset, result.byteLength).slice();
  if (isArrayBuffer(result)) return new Uint8Array(result).slice();
  const got = 'arrayBuffer' in Object(result) ? 'a Response or a Blob; call its arrayBuffer()' : describe(result);
  throw new TypeError(`Expected load to give an ArrayBuffer or a Uint8Array, but got ${got}`);
}

/** A file that a text needs has yet to be loaded. */
export class NotLoadedError extends Error {
  readonly code = 'FONT_NOT_LOADED';
  readonly url: string;
  readonly #download: Download;

  constructor(download: Download, remedy: string) {
    super(`${download.url} has not been loaded; ${remedy}`);
    this.url = download.url;
    this.#download = download;
  }

  get download(): Download {
    return this.#download;
  }
}
