import { checkObject, checkOptions } from '../check/arguments.js';
import type { Face } from '../core/face/face.js';
import type { FontSet } from '../text/fonts/font-set.js';
import { supplyOf } from '../text/style/supply.js';
import type { Atlas } from './atlas.js';
import { draftAtlas } from './draft.js';
import type { AtlasDrawingOptions } from './draw/look.js';
import { finishAtlases } from './finish.js';
import { inAtlas } from './in-atlas.js';
import { ATLAS_OPTIONS, type AtlasOptions } from './options.js';
import { checkPageSettings, PAGE_OPTIONS, type AtlasPageOptions } from './page-options.js';
import type { AtlasFont } from './select/fonts.js';
import { buildLoading } from './select/loading.js';
import { AtlasSheet } from './sheet.js';

/** What the atlases of a sheet share. The sizes of `fit` are the first atlas's, and the others keep their proportion. */
export interface SheetOptions extends AtlasPageOptions, Pick<AtlasDrawingOptions, 'spacing' | 'background'> {}

/** One atlas of a sheet: its font, and the options of {@link buildAtlas} that are not about the pages. */
export interface SheetAtlasOptions extends Omit<AtlasOptions, keyof SheetOptions> {
  /** As the first argument of {@link buildAtlas}. */
  font: Face | AtlasFont | FontSet | readonly (Face | AtlasFont)[];
}

function checkMember(value: unknown): Record<string, unknown> {
  const given = checkOptions('the atlas options', value, ['font', ...ATLAS_OPTIONS]);
  const shared = PAGE_OPTIONS.find((name) => given[name] !== undefined);
  if (shared === undefined) return given;
  throw new TypeError(`The option ${shared} belongs to the whole sheet; give it among the sheet's options`);
}

/**
 * Packs several fonts, sizes and styles into shared pages, so that an engine draws them all from one texture. Each
 * atlas has the glyphs, metrics and pixels that {@link buildAtlas} gives it alone, and the types may differ.
 *
 * An error that is about one of the atlases has that one's key in `atlas`. The library of the first atlas's first font
 * sets the limit `maxAtlasPixels` for the pages.
 *
 * @param atlases At least one, each under a key, which names its file and its font in an engine.
 * @example
 * ```js
 * const sheet = await buildAtlases({ body: { font, size: 16 }, title: { font, size: 32 } }, { maxPages: 1 });
 * await sheet.write('out/ui', { format: 'xml' }); // out/ui.png, out/ui-body.xml, out/ui-title.xml
 * ```
 */
export async function buildAtlases<Key extends string>(
  atlases: Readonly<Record<Key, SheetAtlasOptions>>,
  options?: SheetOptions,
): Promise<AtlasSheet<Key>> {
  const shared = checkOptions('the sheet options', options, PAGE_OPTIONS);
  const settings = checkPageSettings(shared);
  const members = Object.entries(checkObject('atlases', atlases)).map(
    ([key, value]) => [key, inAtlas(key, () => checkMember(value))] as const,
  );
  if (members.length === 0) throw new RangeError('A sheet needs at least one atlas, as in { body: { font } }');
  if (members.some(([key]) => key === '')) throw new RangeError("An atlas's key is its name, and cannot be empty");
  const set = members.map(([, { font }]) => font).find(supplyOf);
  const built = await buildLoading(set, settings, () =>
    finishAtlases(
      members.map(([key, { font, ...own }]) => inAtlas(key, () => draftAtlas(font, { ...own, ...shared }, key))),
    ),
  );
  return new AtlasSheet(Object.fromEntries(members.map(([key], place) => [key, built[place]])) as Record<Key, Atlas>);
}
