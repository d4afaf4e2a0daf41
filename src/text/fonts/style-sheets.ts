// From a style sheet and its imports to rules of a set.
import { checkOptions, checkString, typeError } from '../../check/arguments.js';
import { foldName } from '../../core/find/pattern.js';
import { NORMAL_WIDTH } from '../../core/sfnt/style.js';
import { kindOfFile, pathOfUrl, readFile, urlOf } from '../../host/host.js';
import { parseStyleSheet, type FontFaceRule, type FontSrc } from './css/style-sheet.js';
import type { Declaration } from './descriptors.js';
import { Download } from './downloads.js';
import type { FontFile, FontFiles } from './font-files.js';
import { FontRule } from './font-rule.js';

/** For one sheet with all that it imports. */
const LIMITS = { rules: 100_000, imports: 1000, characters: 2 ** 26 };
const MAX_DEPTH = 16;

/** A string is a URL if it starts with a scheme, which one letter is not, and otherwise a path. */
export function toUrl(name: string, value: unknown): URL {
  if (value instanceof URL) return new URL(value.href);
  if (typeof value !== 'string') throw typeError(name, 'a path or a URL', value);
  return /^([a-z][a-z\d+.-]+:\/\/|data:|blob:)/i.test(value) ? new URL(value) : urlOf(value);
}

const nameOf = (url: URL): string => (url.protocol === 'file:' ? pathOfUrl(url) : url.href);

/** As in a browser: a byte-order mark or else UTF-8, and what is invalid in it spoils only its own place. */
function decode(bytes: Uint8Array): string {
  const mark = 256 * (bytes[0] ?? 0) + (bytes[1] ?? 0);
  return new TextDecoder(mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8').decode(bytes);
}

/** Names the likely mistake, where the error of reading the file would not. */
function checkSheetName(name: string): void {
  if (name.includes('@font-face')) throw new TypeError("Give addCss a style sheet's text as { css, base }");
  if (/\.([ot]t[fc]|woff2?)$/i.test(name)) throw new TypeError(`${name} is a font; give it to add`);
  if (name.startsWith('@') && urlOf(name).protocol === 'file:' && kindOfFile(name) === null) {
    const message = `ENOENT: there is no file ${name}; a package's style sheet is import.meta.resolve('${name}')`;
    throw Object.assign(new Error(message), { code: 'ENOENT', path: name });
  }
}

function declarationOf({ family, weight, slope, width, unicodes }: FontFaceRule, over: Declaration): Declaration {
  return {
    family: over.family ?? family,
    style: {
      ...(weight && { lightest: weight[0], heaviest: weight[1] }),
      ...(slope && { upright: slope !== 'italic', italic: slope !== 'normal' }),
      ...(width && { width: Math.min(Math.max(NORMAL_WIDTH, width[0]), width[1]) }),
      ...over.style,
    },
    unicodes: over.unicodes ?? unicodes,
    language: over.language,
  };
}

/** A sheet on its way into a set. */
export class StyleSheet {
  readonly #files: FontFiles;
  readonly #findLocal: (foldedName: string) => FontFile | null;
  readonly #over: Declaration;
  readonly #url: URL;
  readonly #css: string | null;
  readonly #downloads = new Map<string, Download>();
  #counts = { rules: 0, imports: 0, characters: 0 };

  /** @param findLocal Gives the installed face with a full or PostScript name. */
  constructor(
    source: unknown,
    over: Declaration,
    files: FontFiles,
    findLocal: (foldedName: string) => FontFile | null,
  ) {
    if (typeof source === 'string') checkSheetName(source);
    const isText = typeof source === 'object' && source !== null && !(source instanceof URL);
    const given = isText ? checkOptions('the style sheet', source, ['css', 'base']) : null;
    this.#css = given && checkString('css', given.css);
    this.#url = given ? toUrl('base', given.base ?? '.') : toUrl('the style sheet', source);
    this.#over = over;
    this.#files = files;
    this.#findLocal = findLocal;
  }

  get #name(): string {
    return this.#css === null ? nameOf(this.#url) : 'The style sheet';
  }

  /** Its rules in order. Throws a `NotLoadedError` while it or an import is still to be loaded. */
  read(): FontRule[] {
    this.#counts = { rules: 0, imports: 0, characters: 0 };
    const rules = this.#readSheet(
      this.#css ?? this.#textAt(this.#url),
      this.#url,
      this.#css === null ? [this.#url.href] : [],
    );
    const mayOpen = ({ isRemote, location }: FontFile): boolean =>
      isRemote || location?.startsWith('data:') === true || kindOfFile(location ?? '') === 'file';
    if (rules.some(({ files }) => files.some(mayOpen))) return rules;
    this.#downloads.clear();
    const tried = rules[0]?.files[0]?.location;
    const cause = tried
      ? `none of its font files exists, such as ${tried}`
      : 'one needs a font-family, and a src with a font that can be read';
    throw new RangeError(`${this.#name} has no usable @font-face rule: ${cause}`);
  }

  #count(what: keyof typeof LIMITS, more: number): void {
    if ((this.#counts[what] += more) <= LIMITS[what]) return;
    throw new RangeError(`${this.#name} and its imports have more than ${String(LIMITS[what])} ${what}`);
  }

  #textAt(url: URL): string {
    if (url.protocol === 'file:') {
      const refuse = (length: number): void => {
        this.#count('characters', length);
      };
      return decode(readFile(pathOfUrl(url), { kind: 'style sheet', maxBytes: LIMITS.characters, refuse }));
    }
    const download = this.#downloads.get(url.href) ?? new Download(url.href, this.#files.loader, () => undefined);
    this.#downloads.set(url.href, download);
    return decode(download.bytes);
  }

  /** `null`, with a note in `skipped`, for what is no URL or is a local file that a sheet from elsewhere names. */
  #resolve(written: string, base: URL): URL | null {
    try {
      // Beside a file, `//host/path` would be a share on the network.
      const url = new URL(written, base.protocol === 'file:' && /^[/\\]{2}/.test(written) ? 'https://localhost' : base);
      if (url.protocol !== 'file:' || (base.protocol === 'file:' && url.host === base.host && pathOfUrl(url)))
        return url;
      this.#files.skipped.set(url.href, 'a style sheet cannot name a file of another machine');
    } catch {
      this.#files.skipped.set(written, 'it is no valid URL');
    }
    return null;
  }

  #readSheet(css: string, base: URL, trail: readonly string[]): FontRule[] {
    this.#count('characters', css.length);
    return parseStyleSheet(css).flatMap((item) =>
      'import' in item ? this.#readImport(item.import, base, trail) : this.#toRule(item, base),
    );
  }

  #readImport(written: string, base: URL, trail: readonly string[]): FontRule[] {
    this.#count('imports', 1);
    const url = this.#resolve(written, base);
    if (url === null || trail.includes(url.href)) return [];
    if (trail.length >= MAX_DEPTH)
      throw new RangeError(`The imports of ${this.#name} are nested more than ${String(MAX_DEPTH)} deep`);
    const isLocal = url.protocol === 'file:';
    if (isLocal ? kindOfFile(pathOfUrl(url)) === 'file' : this.#files.loader !== null) {
      return this.#readSheet(this.#textAt(url), url, [...trail, url.href]);
    }
    this.#files.skipped.set(nameOf(url), isLocal ? 'there is no such file' : 'importing it needs a `load` function');
    return [];
  }

  #toRule(rule: FontFaceRule, base: URL): FontRule {
    this.#count('rules', 1);
    if (rule.ignored.length > 0) {
      this.#files.skipped.set(`${nameOf(base)} (${rule.family})`, `${rule.ignored.join(', ')} cannot be applied`);
    }
    const toFile = (src: FontSrc): FontFile | null => {
      if ('local' in src) return this.#findLocal(foldName(src.local));
      const url = this.#resolve(src.url, base);
      return url && this.#files.ofUrl(url);
    };
    return new FontRule(declarationOf(rule, this.#over), null, this.#files, () =>
      rule.sources.flatMap((src) => toFile(src) ?? []),
    );
  }
}
