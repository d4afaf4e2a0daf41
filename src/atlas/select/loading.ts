// Atlases and map glyphs can need files that no text would, such as all of a family, so they load their own.
import type { NotLoadedError } from '../../text/fonts/downloads.js';
import { supplyOf } from '../../text/style/supply.js';

const isNotLoaded = (error: unknown): error is NotLoadedError =>
  error instanceof Error && 'code' in error && error.code === 'FONT_NOT_LOADED';

/** Builds again after getting each file that a set lacked, through the set's `load`. The first try starts at once. */
export async function buildLoading<Result>(
  font: unknown,
  options: { readonly signal?: AbortSignal | undefined } | undefined,
  build: () => Promise<Result>,
): Promise<Result> {
  for (;;) {
    try {
      return await build();
    } catch (error) {
      if (!isNotLoaded(error) || supplyOf(font) === null) throw error;
      if (options?.signal instanceof AbortSignal) options.signal.throwIfAborted();
      await error.download.load();
    }
  }
}
