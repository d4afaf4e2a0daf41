// What fonts.config.json holds. schema.json is made from these types, and the configuration is checked against that.
import type { AtlasFileOptions, AtlasFont, AtlasOptions, GlyphRangeOptions, SheetOptions } from '../../atlas/index.js';
import type { SubsetOptions, WebFontOptions, WebFontSettings } from '../../subset/index.js';

/** Options that belong to one run, or that a configuration spells in its own way. */
type NotInConfig = 'signal' | 'onProgress' | 'threads' | 'unicodes' | 'glyphs';

interface ForLocales {
  /** Only for these of the configuration's `locales`. Default: all of them. */
  locales?: readonly string[] | undefined;
}

interface Characters {
  /** Takes these too: code points, ranges like `'U+20-7E, U+E9'`, or `'all'` that the fonts have. */
  unicodes?: readonly number[] | string | undefined;
  /** Takes glyphs by index: a list, ranges like `'0-99,120'`, or `'all'`. */
  glyphs?: readonly number[] | string | undefined;
}

interface CharacterFiles {
  /** Takes the characters of translations: files or globs in JSON, PO, CSV or YAML. */
  strings?: string | readonly string[] | undefined;
  /** Takes the characters of plain text: files or globs. */
  textFile?: string | readonly string[] | undefined;
  /** Takes the characters of charset files in msdf-atlas-gen's syntax. */
  charset?: string | readonly string[] | undefined;
  /** The encoding of those files, like `'windows-1252'`. Default: UTF-8, or what a byte-order mark says. */
  encoding?: string | undefined;
}

/** A font of a list, with settings of its own. */
export interface FontConfig extends ForLocales {
  /** A font file, a style sheet or a folder: a path, or one in an npm package. */
  face: string;
  /** The face's place in a collection, from 0. Default: 0. */
  index?: number | undefined;
}

/** A font of an atlas, with settings of its own. */
export interface AtlasFontConfig extends FontConfig, Omit<AtlasFont, 'face' | 'unicodes' | 'map'> {
  /** The only characters that this font supplies, which are added to the atlas: a list, ranges or `'all'`. */
  unicodes?: readonly number[] | string | undefined;
  /** Characters to add under another code point: from the font's to the atlas's, as in `{ "0xF015": 57344 }`. */
  map?: Readonly<Record<string, number>> | undefined;
}

/** An atlas, or a font for a small device: the options of `buildAtlas` and of its files. */
export interface AtlasConfig
  extends Omit<AtlasOptions, NotInConfig>, Omit<AtlasFileOptions, NotInConfig>, Characters, CharacterFiles, ForLocales {
  /** A font file, a style sheet or a folder, or a list in which the first font that has a character draws it. */
  font: string | AtlasFontConfig | readonly (string | AtlasFontConfig)[];
  /** The name of the pages that it shares with other atlases: `'hud'` gives `hud.png`. Default: pages of its own. */
  sheet?: string | undefined;
}

/** The pages of a sheet. */
export type SheetConfig = Omit<SheetOptions, NotInConfig>;

/** A smaller font: the options of `subsetFont`. */
export interface SubsetConfig extends Omit<SubsetOptions, NotInConfig>, Characters, CharacterFiles, ForLocales {
  /** A font file: a path, or one in an npm package. */
  font: string;
}

/** A folder of glyph ranges for MapLibre and Mapbox: the options of `buildGlyphRange`. */
export interface MapConfig extends Omit<GlyphRangeOptions, NotInConfig | 'start'>, ForLocales {
  /** A font file, a style sheet or a folder, or a list in which the first font that has a character draws it. */
  font: string | FontConfig | readonly (string | FontConfig)[];
  /** Only the ranges that start here, at multiples of 256. Default: all up to 65535, and the higher ones with a glyph. */
  start?: number | readonly number[] | undefined;
}

/** A web font with settings of its own, each of which replaces that of its style sheet. */
export interface WebFontConfig extends Omit<WebFontSettings, NotInConfig | 'fallback'>, Characters, ForLocales {
  /** A font file: a path, or one in an npm package. */
  font: string;
  /** The font that is shown while this one loads: `'Arial'`, `'Helvetica'`, `'Times New Roman'`, `'Courier New'` or a file. */
  fallback?: string | undefined;
}

/** A style sheet, with its fonts beside it: the options of `buildWebFonts`. */
export interface WebFontsConfig
  extends Omit<WebFontConfig, 'font'>, Pick<WebFontOptions, 'baseUrl' | 'limits'>, CharacterFiles {
  /** A font file, or a list of them. */
  font: string | WebFontConfig | readonly (string | WebFontConfig)[];
}

/**
 * What a build makes. Each key of `atlases`, `subsets`, `maps` and `webFonts` is an output in `outDir`, and one with
 * `{locale}` is made for each locale. Other paths start at the configuration file's folder.
 */
export interface BuildConfig {
  /** Where an editor finds the JSON Schema: `'./node_modules/freetype-napi/dist/schema.json'`. */
  $schema?: string | undefined;
  /** The folder that the outputs go into. Default: the configuration file's. */
  outDir?: string | undefined;
  /** What `{locale}` stands for, spelled as in your files' names: `['en', 'pt_BR', 'zh-Hant']`. */
  locales?: readonly string[] | undefined;
  /** Atlases by their descriptor's file, whose extension chooses the format. */
  atlases?: Readonly<Record<string, AtlasConfig>> | undefined;
  /** The pages' options of the sheets that atlases name. A sheet with the defaults needs no entry. */
  sheets?: Readonly<Record<string, SheetConfig>> | undefined;
  /** Smaller fonts by their file, whose extension chooses the format. */
  subsets?: Readonly<Record<string, SubsetConfig>> | undefined;
  /** Glyph ranges for maps by their folder. */
  maps?: Readonly<Record<string, MapConfig>> | undefined;
  /** Web fonts by their style sheet. */
  webFonts?: Readonly<Record<string, WebFontsConfig>> | undefined;
}

/**
 * Gives a configuration in JavaScript its types.
 *
 * @example
 * ```js
 * import { defineConfig } from 'freetype-napi/build';
 *
 * export default defineConfig({ atlases: { 'body.xml': { font: 'Inter.ttf', size: 24 } } });
 * ```
 */
export const defineConfig = (config: BuildConfig): BuildConfig => config;
