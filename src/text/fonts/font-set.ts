import {
  checkBoolean,
  checkFunction,
  checkInstance,
  checkOptions,
  checkString,
  typeError,
} from '../../check/arguments.js';
import { checkCeiling } from '../../check/limits.js';
import { DISPOSE } from '../../addon/handle.js';
import { Face } from '../../core/face/face.js';
import { checkSource, type FontSource } from '../../core/face/source.js';
import { describeFile, describeFolders } from '../../core/find/describe.js';
import { defaultLibrary } from '../../core/library/default-library.js';
import { Library } from '../../core/library/library.js';
import { kindOfFile, pathOfUrl } from '../../host/host.js';
import { descriptionOf } from '../style/families.js';
import type { RichText, TextStyleOptions } from '../style/options.js';
import { SUPPLY, type FontSupply } from '../style/supply.js';
import { Families, Installed, ruleOfFile } from './catalog.js';
import { Chain, type Query, type Sources } from './chain.js';
import { checkDescriptors, type Declaration, type FontDescriptors } from './descriptors.js';
import { NotLoadedError, type FontLoader } from './downloads.js';
import { FontFiles, type FontFile } from './font-files.js';
import { FontRule } from './font-rule.js';
import { listRules, type FontSetEntry } from './listing.js';
import { loadText } from './load-text.js';
import { StyleSheet, toUrl } from './style-sheets.js';

export type { FontSetEntry };

/** What a {@link FontSet} is made with. */
export interface FontSetOptions {
  /** Whether the machine's installed fonts follow the set's own. They are looked for when first needed. Default: `false`. */
  system?: boolean | undefined;
  /** Gets the fonts and style sheets whose URLs are not local files: see {@link FontSet.load}. Default: none. */
  load?: FontLoader | undefined;
  /**
   * The bytes that open files and their glyph caches may hold, beyond what one call needs. Faces and bytes that you
   * add are not counted. Default: 128 MiB.
   */
  maxMemory?: number | undefined;
  /** The library to open the fonts in, which sets the limits. Default: the {@link freetype-napi!defaultLibrary}. */
  library?: Library | undefined;
}

/** A style sheet: its path, its URL or its text. */
export type StyleSheetSource =
  | string
  | URL
  | {
      /** Its text. */
      css: string;
      /** The file, folder or URL that its own URLs start from. Default: the working folder, or the page. */
      base?: string | URL | undefined;
    };

/** Something that a set has passed over. */
export interface SkippedFont {
  /** The path or URL of the font or the style sheet. */
  readonly path: string;
  /** Why, in words. */
  readonly reason: string;
}

const DEFAULT_MEMORY = 2 ** 27;
const MAX_CHAINS = 256;

/**
 * Fonts from style sheets, files, folders and the machine, among which a text chooses as it would in CSS. It goes
 * wherever a list of faces does. A file is opened when a character first needs it.
 *
 * @example
 * ```js
 * const fonts = new FontSet().add('DejaVuSans.ttf').add('twemoji.woff2');
 * const layout = layoutText('Hello 👋', { font: fonts, family: 'Brand, DejaVu Sans', weight: 700 });
 * console.log(layout.missingFamilies); // ['Brand']
 * ```
 */
export class FontSet implements Disposable {
  readonly #files: FontFiles;
  readonly #takesInstalled: boolean;
  /** In the order of adding. A style sheet stands for its rules until it has been loaded. */
  #parts: (readonly FontRule[] | StyleSheet)[] = [];
  #families: Families | undefined;
  #installed: Installed | undefined;
  readonly #chains = new Map<string, Chain>();
  #disposed = false;
  /** @internal */
  readonly [SUPPLY]: FontSupply;

  /** An empty set. */
  constructor(options?: FontSetOptions) {
    const given = checkOptions('the font set options', options, ['system', 'load', 'maxMemory', 'library']);
    const library = checkInstance('library', given.library ?? defaultLibrary(), Library, 'a Library');
    const loader = given.load === undefined ? null : (checkFunction('load', given.load) as FontLoader);
    this.#files = new FontFiles(library, loader, checkCeiling('maxMemory', given.maxMemory ?? DEFAULT_MEMORY));
    this.#takesInstalled = checkBoolean('system', given.system ?? false);
    this[SUPPLY] = {
      library,
      chainFor: (family, weight, italic, language) => this.#chainFor({ family, weight, italic, language }),
    };
  }

  /**
   * Adds each face of a font file, of the files in and below a folder, or of some bytes; or a face, which stays yours
   * to dispose of. A damaged file in a folder goes to {@link skipped}. A URL that is no local file needs a `family`.
   *
   * @example
   * ```js
   * const fonts = new FontSet().add('CalSansVF.ttf', { family: 'Brand', weight: [400, 700] });
   * console.log(layoutText('Hello', { font: fonts, family: 'Brand', weight: 600 }).width);
   * ```
   */
  add(source: FontSource | Face, descriptors?: FontDescriptors): this {
    const declared = checkDescriptors(descriptors);
    this.#checkAlive();
    return this.#append(this.#rulesOf(source, declared));
  }

  /**
   * Adds the `@font-face` rules of a style sheet and of its imports, and opens no font. A sheet can name any local
   * file, so do not take one from a stranger.
   *
   * @example
   * ```js
   * const css = '@font-face { font-family: Body; src: url(DejaVuSans.ttf); unicode-range: U+0-FF }';
   * const fonts = new FontSet().addCss({ css, base: '.' }, { language: 'en' });
   * console.log(layoutText('Hello', { font: fonts, family: 'Body' }).width);
   * ```
   */
  addCss(source: StyleSheetSource, descriptors?: FontDescriptors): this {
    const sheet = new StyleSheet(source, checkDescriptors(descriptors), this.#files, (name) => this.#findLocal(name));
    this.#checkAlive();
    try {
      return this.#append(sheet.read());
    } catch (error) {
      if (error instanceof NotLoadedError && this.#files.loader) return this.#append(sheet);
      throw error;
    }
  }

  /**
   * Gets what a text needs through the set's `load` function. Until then, laying it out throws an error whose `code`
   * is `'FONT_NOT_LOADED'`. A failure rejects with an error that has the `url`, and the call can be made again.
   *
   * @param options Those that the text will be laid out or drawn with.
   * @example
   * ```js
   * const fonts = new FontSet({ load: (url) => fs.promises.readFile(new URL(url).pathname.slice(1)) });
   * fonts.add('https://example.com/DejaVuSans.ttf', { family: 'Body' });
   * await fonts.load('Hello', { family: 'Body' });
   * console.log(layoutText('Hello', { font: fonts, family: 'Body' }).width);
   * ```
   */
  load(text: RichText, options?: TextStyleOptions): Promise<void> {
    return loadText(this, text, options);
  }

  /**
   * The set's faces in the order of adding, and then the installed ones if it takes them. It opens no font, but for
   * those of a style sheet that `has` asks about.
   *
   * @param options With `has`, only the faces that have all the characters of that text.
   * @example
   * ```js
   * for (const { family, style, path } of new FontSet().add('DejaVuSans.ttf').list()) console.log(family, style, path);
   * ```
   */
  list(options?: { has?: string | undefined }): FontSetEntry[] {
    const { has = '' } = checkOptions('the list options', options, ['has']);
    this.#checkAlive();
    const installed = this.#takesInstalled ? this.#findInstalled().rules : [];
    return listRules([...this.#ownRules(), ...installed], checkString('has', has));
  }

  /** What has been passed over so far, and why: damaged files, absent ones, and descriptors that cannot be applied. */
  get skipped(): SkippedFont[] {
    return Array.from(this.#files.skipped, ([path, reason]) => ({ path, reason }));
  }

  /**
   * Frees the faces that the set has opened, without waiting for the garbage collector. Its layouts then cannot be drawn.
   *
   * @example
   * ```js
   * const fonts = new FontSet().add('DejaVuSans.ttf');
   * const image = renderText('Hello', { font: fonts, size: 32 });
   * fonts.dispose();
   * fs.writeFileSync('hello.png', image.toPng()); // the image needs no font
   * ```
   */
  dispose(): void {
    this.#disposed = true;
    this.#files.dispose();
    this.#chains.clear();
  }

  /** The same as {@link dispose}, for `using` declarations. */
  [DISPOSE](): void {
    this.dispose();
  }

  #checkAlive(): void {
    if (this.#disposed) throw Object.assign(new TypeError('The font set has been disposed of'), { code: 'DISPOSED' });
  }

  #append(part: readonly FontRule[] | StyleSheet): this {
    this.#parts.push(part);
    this.#families = undefined;
    this.#chains.clear();
    return this;
  }

  #rulesOf(source: unknown, declared: Declaration): FontRule[] {
    const files = this.#files;
    const ofFace = (face: Face, isOwn: boolean): FontRule => {
      const file = files.ofFace(face, isOwn);
      return new FontRule(declared, descriptionOf(face), files, () => [file]);
    };
    if (source instanceof Face) return [ofFace(source, false)];
    if (typeof source === 'string' || source instanceof URL) return this.#rulesAt(toUrl('source', source), declared);
    const bytes = checkSource('source', source);
    const first = files.library.openFace(bytes);
    return Array.from({ length: first.numFaces }, (_, index) =>
      ofFace(index === 0 ? first : files.library.openFace(bytes, { index }), true),
    );
  }

  #rulesAt(url: URL, declared: Declaration): FontRule[] {
    const files = this.#files;
    if (url.protocol !== 'file:') {
      if (declared.family === null)
        throw typeError('family', `given for ${url.href}, which cannot be read yet`, undefined);
      return [new FontRule(declared, null, files, () => [files.ofUrl(url)])];
    }
    const path = pathOfUrl(url);
    if (/\.css$/i.test(path)) throw new TypeError(`${path} is a style sheet; give it to addCss`);
    const { faces, skipped } =
      kindOfFile(path) === 'folder'
        ? describeFolders([path], files.library)
        : { faces: describeFile(path, files.library), skipped: [] };
    for (const one of skipped) files.skipped.set(one.path, one.reason);
    if (faces.length === 0)
      throw new RangeError(`${path} holds no font${skipped[0] ? ` that can be read: ${skipped[0].reason}` : ''}`);
    return faces.map((description) => ruleOfFile(description, declared, files));
  }

  #ownRules(): FontRule[] {
    return this.#parts.flatMap((part, place) =>
      part instanceof StyleSheet ? (this.#parts[place] = part.read()) : part,
    );
  }

  #findInstalled(): Installed {
    return (this.#installed ??= new Installed(this.#files));
  }

  #findLocal(name: string): FontFile | null {
    const rules = this.#takesInstalled ? this.#findInstalled().rules : [];
    return rules.find(({ description }) => description?.names.includes(name))?.files[0] ?? null;
  }

  #chainFor(query: Query): Chain {
    this.#checkAlive();
    this.#files.noteUse();
    const key = `${String(query.italic ? -query.weight : query.weight)} ${query.language} ${query.family?.key ?? ''}`;
    let chain = this.#chains.get(key);
    if (chain === undefined) {
      if (this.#chains.size === MAX_CHAINS) this.#chains.clear();
      this.#chains.set(key, (chain = new Chain(query, this.#sources())));
    }
    return chain;
  }

  #sources(): Sources {
    return {
      own: (this.#families ??= new Families(this.#ownRules(), true)),
      installed: this.#takesInstalled ? (): Installed => this.#findInstalled() : null,
      explainEmpty: (): string => {
        const [first] = this.skipped;
        const remedy = this.#takesInstalled
          ? 'no installed font was found'
          : 'add one, or make it with { system: true }';
        return `The font set has no font: ${first ? `${first.path} was skipped, since ${first.reason}` : remedy}`;
      },
    };
  }
}
