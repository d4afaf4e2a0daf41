import path from 'node:path';
import { typeError } from '../core/check.js';
import { checkSource } from '../core/source.js';
import { writeFiles } from '../io/write-files.js';
import { checkFileOptions, encodeFiles, type AtlasFile, type AtlasFileOptions } from './files.js';
import type { AtlasGlyph, AtlasMetrics, AtlasPage, AtlasStyle, AtlasType, KerningPair } from './types.js';

/** Glyphs in textures, with what it takes to set text from them: plain data from {@link buildAtlas}. */
export class Atlas {
  /** What the pixels hold. */
  readonly type: AtlasType;
  /** Pixels per em. */
  readonly size: number;
  /** The pixels between the bytes 0 and 255 of a distance field, whose edge is at 127.5; `null` for bitmaps. */
  readonly range: number | null;
  /** The first font's family, if it has a name. */
  readonly familyName: string | null;
  /** The first font's line metrics. */
  readonly metrics: AtlasMetrics;
  /** At least one page. */
  readonly pages: readonly AtlasPage[];
  /** Ascending by id. Characters with one glyph share its rectangle. */
  readonly glyphs: readonly AtlasGlyph[];
  /** The pairs that are kerned, ascending. Both of a pair are from one font. */
  readonly kerning: readonly KerningPair[];
  /** The code points that were asked for and that no font has, ascending. */
  readonly missing: readonly number[];
  /** @internal */
  readonly style: AtlasStyle;

  /** @internal */
  constructor(fields: Omit<Atlas, 'toFiles' | 'write'>) {
    this.type = fields.type;
    this.size = fields.size;
    this.range = fields.range;
    this.familyName = fields.familyName;
    this.metrics = fields.metrics;
    this.pages = fields.pages;
    this.glyphs = fields.glyphs;
    this.kerning = fields.kerning;
    this.missing = fields.missing;
    this.style = fields.style;
  }

  /**
   * The atlas's files in memory: a PNG a page, encoded off the main thread, and last the descriptor.
   *
   * @param name The descriptor's file name, like `'title.fnt'`. The pages are `title.png`, or `title_0.png` and on.
   */
  async toFiles(name: string, options?: AtlasFileOptions): Promise<AtlasFile[]> {
    const files: AtlasFile[] = [];
    for await (const file of encodeFiles(this, checkFileOptions(name, options))) files.push(file);
    return files;
  }

  /**
   * Writes the files of {@link toFiles} and makes their folder. After a failure or an abort, earlier files of the
   * same names are as they were.
   *
   * @param file The descriptor's path or file URL.
   * @returns The paths that were written, the descriptor's last.
   */
  async write(file: string | URL, options?: AtlasFileOptions): Promise<string[]> {
    if (typeof file !== 'string' && !(file instanceof URL)) throw typeError('file', 'a path or a file URL', file);
    const target = checkSource('file', file) as string;
    const settings = checkFileOptions(target, options);
    const written: string[] = [];
    async function* beside(files: AsyncIterable<AtlasFile>): AsyncGenerator<[string, Uint8Array]> {
      for await (const { name, data } of files) {
        const destination = path.join(path.dirname(target), name);
        written.push(destination);
        yield [destination, data];
      }
    }
    await writeFiles(beside(encodeFiles(this, settings)), settings.signal);
    return written;
  }
}
