import type { Face } from '../../core/face/face.js';
import type { FontSource } from '../../core/face/source.js';
import { untilAborted } from '../subset-font.js';
import { cutWebFont, type CutFont } from './cut-font.js';
import { checkBuild, pathOf, type WebFontBuild, type WebFontJob } from './options.js';
import { writeSheet } from './sheet.js';
import { mapSideBySide, ownSignal } from './side-by-side.js';
import type { WebFontOptions, WebFonts, WebFontSource } from './types.js';
import { identityOf, writeWebFonts } from './write.js';

const STEPS_OF_SOURCE = 1000;

/** Whole fonts are cut side by side. A split font keeps all threads busy by itself, and so only one is in memory. */
function cutAll({ jobs, threads, signal, onProgress }: WebFontBuild): Promise<CutFont[]> {
  const width = jobs.some(({ split }) => split) ? 1 : Math.min(threads, jobs.length);
  let done = 0;
  return mapSideBySide(jobs, width, async (job) => {
    let own = 0;
    const onShare = (share: number): void => {
      const steps = Math.floor(share * STEPS_OF_SOURCE) - own;
      if (!(steps > 0)) return;
      own += steps;
      done += steps;
      onProgress?.({ done, total: STEPS_OF_SOURCE * jobs.length });
    };
    const control = { threads: Math.ceil(threads / width), signal: ownSignal(signal), onShare };
    const font = await cutWebFont({ ...job, subset: { ...job.subset, signal: control.signal } }, control);
    onShare(1);
    return font;
  });
}

const pathsOf = ({ font, fallback }: WebFontJob): string[] =>
  [font, fallback && 'font' in fallback && fallback.font].flatMap((source) => pathOf(source) ?? []);

/**
 * Makes font files for a web page, and the `@font-face` rules that load them. Each source is cut as by
 * {@link subsetFont}, off the main thread; `split` plans its slices on the main thread. Leave a source's bytes
 * unchanged, and its face open, until the promise settles.
 *
 * @example
 * ```js
 * import { buildWebFonts } from 'freetype-napi/subset';
 *
 * const built = await buildWebFonts(['DejaVuSans.ttf'], { split: true, fallback: 'Arial' });
 * await built.write('public/fonts');
 * ```
 * @throws As `subsetFont` does, and a `RangeError` if two sources would make the same rule.
 */
export async function buildWebFonts(
  sources: FontSource | Face | WebFontSource | readonly (FontSource | Face | WebFontSource)[],
  options?: WebFontOptions,
): Promise<WebFonts> {
  const build = checkBuild(sources, options);
  const inputs = new Set(build.jobs.flatMap(pathsOf).map(identityOf));
  const { css, fonts } = writeSheet(await untilAborted(cutAll(build), build.signal), build.baseUrl);
  const files = [...new Map(fonts.flatMap((font) => font.files.map((file) => [file.name, file] as const))).values()];
  return { files, css, fonts, write: (folder, settings) => writeWebFonts({ files, css }, inputs, folder, settings) };
}
