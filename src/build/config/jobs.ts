// What a configuration comes to: plain data, with every path absolute and no `{locale}` left.
import type { AtlasFileOptions, AtlasFont, AtlasFormat, AtlasOptions, GlyphRangeOptions } from '../../atlas/index.js';
import type { SubsetOptions, WebFontOptions, WebFontSettings } from '../../subset/index.js';
import type { SheetConfig } from './types.js';

/** A font file, a style sheet or a folder, which may not exist. */
export interface JobFont extends Omit<AtlasFont, 'face'> {
  readonly path: string;
  readonly index?: number | undefined;
}

/** A file or a glob. It is kept apart from the job's `base`, whose name may have a glob's characters. */
export interface StringsPattern {
  readonly pattern: string;
  /** The locale whose column or branch is read, or `null` for all. */
  readonly locale: string | null;
}

/** The files whose characters add to those of the options. */
export interface CharacterSources {
  /** The folder that the patterns start at. */
  readonly base: string;
  readonly strings: readonly StringsPattern[];
  /** Files or globs. */
  readonly textFiles: readonly string[];
  /** Absolute paths. */
  readonly charsets: readonly string[];
  readonly encoding: string | undefined;
  /** The locales whose space, digits and separators are needed. */
  readonly locales: readonly string[];
}

interface Planned {
  /** Its place in the configuration, for messages: `atlases["body-{locale}.xml"]`. */
  readonly key: string;
  /** The key with its locale filled in, from `outDir`, with `/` between folders: `body-ja.xml`. */
  readonly name: string;
  /** The absolute path of `name`. */
  readonly output: string;
  /** The one locale that it is for. */
  readonly locale: string | null;
}

export interface AtlasJob extends Planned {
  readonly kind: 'atlas';
  readonly fonts: readonly JobFont[];
  readonly characters: CharacterSources;
  readonly options: AtlasOptions;
  readonly fileOptions: AtlasFileOptions & { readonly format: AtlasFormat };
}

/** Its `output` is the pages' path without `.png`. */
export interface SheetJob extends Planned {
  readonly kind: 'sheet';
  readonly atlases: readonly AtlasJob[];
  readonly options: SheetConfig;
}

export interface SubsetJob extends Planned {
  readonly kind: 'subset';
  readonly font: string;
  readonly characters: CharacterSources;
  /** They have the format that the extension means. */
  readonly options: SubsetOptions;
}

/** Its `output` is a folder. */
export interface MapJob extends Planned {
  readonly kind: 'map';
  readonly fonts: readonly JobFont[];
  /** `null` for the first plane's ranges, and the higher ones that have a glyph. */
  readonly starts: readonly number[] | null;
  readonly options: Omit<GlyphRangeOptions, 'start'>;
}

/** A `fallback` is the absolute path of a file, or else a well-known font's name. */
type WithFallback<Settings> = Omit<Settings, 'fallback'> & { readonly fallback?: string | undefined };

/** Its `output` is the style sheet. */
export interface WebFontsJob extends Planned {
  readonly kind: 'webFonts';
  readonly fonts: readonly (WithFallback<WebFontSettings> & { readonly font: string })[];
  readonly characters: CharacterSources;
  readonly options: WithFallback<WebFontOptions>;
}

export type Job = AtlasJob | SheetJob | SubsetJob | MapJob | WebFontsJob;

/** A configuration that has been read, but not checked. */
export interface LoadedConfig {
  readonly config: unknown;
  /** The file's absolute path, or `null` for a configuration that was given as an object. */
  readonly file: string | null;
  /** The folder that its paths start at. */
  readonly base: string;
}

export interface Plan {
  /** Absolute. */
  readonly outDir: string;
  readonly locales: readonly string[];
  readonly jobs: readonly Job[];
}
