import type { Face } from '../core/face/face.js';
import type { FontSet } from '../text/fonts/font-set.js';
import type { Atlas } from './atlas.js';
import { draftAtlas } from './draft.js';
import { finishAtlases } from './finish.js';
import type { AtlasOptions } from './options.js';
import type { AtlasFont } from './select/fonts.js';
import { buildLoading } from './select/loading.js';

/**
 * Draws glyphs into the pages of a font atlas, off the main thread. The same input gives the same bytes.
 *
 * The faces are read at the call and left as they are; they may be changed or disposed of while the work goes on.
 * The first one's library sets the limits, of which `maxAtlasPixels` is the atlas's own.
 *
 * @param font A face, or faces in the order in which they are asked for each character. An {@link AtlasFont} gives
 *   one its own characters, size and code points. Of a font set, only the fonts that the characters need are opened or loaded.
 * @example
 * ```js
 * const atlas = await buildAtlas(face, { type: 'msdf', size: 42, text: 'Game over' });
 * await atlas.write('title.json'); // and title.png
 * ```
 */
export function buildAtlas(
  font: Face | AtlasFont | FontSet | readonly (Face | AtlasFont)[],
  options?: AtlasOptions,
): Promise<Atlas> {
  return buildLoading(font, options, async () => (await finishAtlases([draftAtlas(font, options, null)]))[0] as Atlas);
}
