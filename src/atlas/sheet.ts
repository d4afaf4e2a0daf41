import { checkPath } from '../core/face/source.js';
import type { TextLayout } from '../text/text-layout.js';
import type { Atlas } from './atlas.js';
import { collectFiles, writeBeside, type AtlasFile } from './formats/files.js';
import { checkSheetFiles, type SheetFileOptions } from './formats/sheet-files.js';
import { placeFixed } from './place/fixed-glyphs.js';
import type { TextQuads } from './place/quads.js';
import type { AtlasPage } from './types.js';

/**
 * Atlases that share their pages: plain data from {@link buildAtlases}.
 *
 * @example
 * ```js
 * const { atlases, pages } = await buildAtlases({ body: { font, size: 16 }, title: { font, size: 32 } });
 * console.log(pages.length, atlases.title.glyphs.length);
 * ```
 */
export class AtlasSheet<Key extends string = string> {
  /** Each atlas under its key. Their `pages` are the sheet's. */
  readonly atlases: Readonly<Record<Key, Atlas>>;
  /** At least one page. */
  readonly pages: readonly AtlasPage[];

  /** @internal */
  constructor(atlases: Record<Key, Atlas>) {
    this.atlases = atlases;
    this.pages = (Object.values<Atlas>(atlases)[0] as Atlas).pages;
  }

  /**
   * As {@link Atlas.place}, for a layout whose spans are in several of the atlases, which must be of one type. Each
   * span is drawn from the atlas that has its font and style, and of several from the one nearest in size.
   *
   * @example
   * ```js
   * const mono = openFace('SourceCodePro-Regular.otf');
   * const sheet = await buildAtlases({ body: { font, shaped: true }, code: { font: mono, shaped: true } });
   * const { quads } = sheet.place(layoutText(['Press ', { text: 'Enter', font: mono }], { font }));
   * ```
   */
  place(layout: TextLayout): TextQuads {
    const atlases = Object.values<Atlas>(this.atlases);
    if (new Set(atlases.map(({ type }) => type)).size > 1) {
      throw new TypeError(
        "The sheet's atlases differ in type, so one shader cannot draw their quads; call place on one of sheet.atlases",
      );
    }
    return placeFixed(
      atlases.map(({ fixed }) => fixed),
      layout,
    );
  }

  /**
   * The sheet's files in memory: a PNG a page, and then a descriptor for each atlas. The formats for small devices hold
   * their own pixels, and need no page.
   *
   * @param stem What the names begin with. `'ui'` gives `ui.png`, and `ui-body.fnt` for the key `body`. An extension,
   *   as in `'ui.xml'`, chooses the format.
   * @example
   * ```js
   * const sheet = await buildAtlases({ body: { font, size: 16 }, title: { font, size: 32 } });
   * const [page, ...descriptors] = await sheet.toFiles('ui', { format: 'xml' });
   * ```
   */
  async toFiles(stem: string, options?: SheetFileOptions<Key>): Promise<AtlasFile[]> {
    return collectFiles(checkSheetFiles(this.atlases, stem, options));
  }

  /**
   * Writes the files of {@link toFiles} and makes their folders. After a failure or an abort, earlier files of the
   * same names are as they were.
   *
   * @param stem A path or file URL, like `'out/ui'`.
   * @returns The paths that were written, the pages' first.
   * @example
   * ```js
   * const sheet = await buildAtlases({ score: { font, text: '0123456789' } });
   * await sheet.write('out/hud', { atlases: { score: { file: 'score.xml' } } }); // out/hud.png, out/score.xml
   * ```
   */
  async write(stem: string | URL, options?: SheetFileOptions<Key>): Promise<string[]> {
    const target = checkPath('stem', stem);
    return writeBeside(target, checkSheetFiles(this.atlases, target, options));
  }
}
