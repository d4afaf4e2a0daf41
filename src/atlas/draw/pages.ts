// Draws the pages of one atlas, or of all the atlases of a sheet.
import { addon, type Id } from '../../addon/addon.js';
import type { PackedLook } from '../../addon/calls/atlases.js';
import { runJob } from '../../addon/job.js';
import { groupBy } from '../../text/style/families.js';
import type { Arrangement, Drawing } from '../pack/arrange.js';
import type { PageSettings } from '../page-options.js';
import type { AtlasPage } from '../types.js';
import { PACKED_GLYPH } from './records.js';

/** What one atlas's glyphs are drawn with. */
export interface Painter {
  readonly key: string | null;
  readonly fonts: Id;
  readonly look: PackedLook;
  readonly clearColor: number;
}

/** Clear black lies outside every glyph, in a bitmap and in a distance field alike. */
const NEUTRAL = 0;

/** A copy, since the next atlas's are packed into the same array. */
const packDrawings = (drawings: readonly Drawing[]): Float64Array =>
  PACKED_GLYPH.packAll(
    drawings.map(({ entry: { fontIndex: font, index }, box, place: { x, y } }) => {
      return { font, index, left: box.left, top: box.top, width: box.width, height: box.height, x, y };
    }),
  ).slice();

/** A job a page, so that only one page at a time is in native memory too. */
export async function drawPages(
  painters: readonly Painter[],
  { drawings, count, width, height }: Arrangement,
  { signal, onProgress }: PageSettings,
): Promise<AtlasPage[]> {
  const contents = groupBy(drawings, ({ place }) => place.page);
  const clearColor = painters.map((each) => each.clearColor).reduce((a, b) => (a === b ? a : NEUTRAL));
  const [fonts, looks] = [painters.map((each) => each.fonts), painters.map((each) => each.look)];
  const pages: AtlasPage[] = [];
  let drawn = 0;
  const report = (done: number): void => onProgress?.({ done: drawn + done, total: drawings.length });
  while (pages.length < count) {
    const content = contents.get(pages.length) ?? [];
    const shares = groupBy(content, ({ key }) => key);
    const glyphs = painters.map(({ key }) => packDrawings(shares.get(key) ?? []));
    const data = await runJob((job) => addon.drawAtlasPage(job, fonts, { looks, glyphs, clearColor, width, height }), {
      signal,
      onProgress: onProgress && report,
    });
    pages.push({ width, height, data });
    drawn += content.length;
  }
  return pages;
}
