import { defaultLimits } from '../check/limits.js';
import { Face } from '../core/face/face.js';
import type { FontSource } from '../core/face/source.js';
import { cutSubset } from './cut.js';
import { checkSubsetOptions, type SubsetOptions, type SubsetSettings } from './options.js';
import { planSubset } from './plan.js';
import type { Subset } from './result.js';
import { openSubsetSource } from './source.js';

async function openAndCut(source: FontSource | Face, settings: SubsetSettings): Promise<Subset> {
  const opened = await openSubsetSource(source, settings);
  try {
    return await cutSubset(opened, planSubset(opened, settings));
  } finally {
    opened.dispose();
  }
}

/** HarfBuzz cannot be stopped within a cut, so an abort does not wait for it. The work ends at its next step. */
export async function untilAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  let abort = (): void => undefined;
  const aborted = new Promise<void>((resolve) => (abort = resolve));
  signal?.addEventListener('abort', abort);
  try {
    await Promise.race([work, aborted]);
    signal?.throwIfAborted();
    return await work;
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}

/**
 * Cuts a font down to some characters, pins or narrows its axes, and writes it as TTF, OTF, WOFF or WOFF2
 * (`hb_subset_plan_execute_or_fail`), off the main thread. By default the text shapes and draws as in the source,
 * with any feature. Several calls run side by side, and the source is never changed.
 *
 * @param source A TrueType or OpenType font or collection, also as WOFF or WOFF2. Bytes are copied before the call
 *   returns. A {@link Face} stands for its font and its place in a collection, but not for its current variation:
 *   `variations: face.variations` pins the font there.
 * @throws A `FreeTypeError` for a damaged font, a `RangeError` for a selection that has nothing of the font or for
 *   axes that cannot be set so, and a `TypeError` for a kind of font that cannot be cut.
 *
 * @example
 * ```js
 * import { subsetFont } from 'freetype-napi/subset';
 *
 * const { data, missing } = await subsetFont('DejaVuSans.ttf', { text: 'Hello 世界', format: 'woff2' });
 * fs.writeFileSync('hello.woff2', data);
 * console.log(String.fromCodePoint(...missing)); // 世界
 * ```
 */
export async function subsetFont(source: FontSource | Face, options?: SubsetOptions): Promise<Subset> {
  const settings = checkSubsetOptions(options, source instanceof Face ? source.library.limits : defaultLimits);
  return untilAborted(openAndCut(source, settings), settings.signal);
}
