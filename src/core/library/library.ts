import { addon } from '../../addon/addon.js';
import { Handle, HANDLE, Resource } from '../../addon/handle.js';
import type { Point } from '../../addon/records/geometry.js';
import { checkChoice, checkInteger, checkList, checkOptions, rangeError } from '../../check/arguments.js';
import { checkCeiling, defaultLimits, mergeLimits, type Limits } from '../../check/limits.js';
import { toFixedPoint, toTag } from '../../check/units.js';
import type { Face } from '../face/face.js';
import { countIn, openAsyncIn, openIn, type OpenOptions } from '../face/open.js';
import type { FontSource } from '../face/source.js';
import { sendLimits } from '../glyph/library-handle.js';
import {
  MODULES,
  propertyCodec,
  RENDERERS,
  withHelpers,
  type ModuleName,
  type ModuleProperties,
  type RendererName,
} from './modules.js';

/** What a {@link Library} is made with. */
export interface LibraryOptions {
  /**
   * The only modules to have, with the helpers that they need. For a server that takes TrueType and CFF alone:
   * `['truetype', 'cff', 'autofitter', 'smooth']`. Default: all.
   */
  modules?: readonly ModuleName[] | undefined;
  /** See {@link Library.maxMemory}. Default: `Infinity`. */
  maxMemory?: number | undefined;
  /** Changes to the {@link defaultLimits}. */
  limits?: Partial<Limits> | undefined;
}

/** A filter against colour fringes in LCD text (`FT_LcdFilter`). */
export type LcdFilter = 'none' | 'default' | 'light' | 'legacy';

const LCD_FILTERS: Record<LcdFilter, number> = { none: 0, default: 1, light: 2, legacy: 16 };
const FORMAT_TAGS = { outline: 'outl', bitmap: 'bits', svg: 'SVG ' };

const checkModule = (name: string, value: unknown): ModuleName => checkChoice(name, value, MODULES);

/**
 * An instance of FreeType (`FT_Library`), with its own modules, properties, limits and memory.
 * Most programs need none but the {@link defaultLibrary}. Its disposal disposes of its faces and caches.
 *
 * @example
 * ```js
 * const library = new Library({ limits: { maxPixelSize: 512 }, maxMemory: 64 * 2 ** 20 });
 * console.log(library.openFace('DejaVuSans.ttf').familyName);
 * library.dispose(); // and its faces with it
 * ```
 */
export class Library extends Resource {
  #limits = defaultLimits;
  #maxMemory = Infinity;

  /** Makes a library that shares nothing with any other (`FT_New_Library`). */
  constructor(options?: LibraryOptions);
  /** @internal The default library, around its handle. */
  constructor(handle: Handle);
  constructor(options?: LibraryOptions | Handle) {
    const handle = options instanceof Handle ? options : null;
    const given = checkOptions('the library options', handle ? {} : options, ['modules', 'maxMemory', 'limits']);
    const modules = given.modules === undefined ? null : withHelpers(checkList('modules', given.modules, checkModule));
    const maxMemory = checkCeiling('maxMemory', given.maxMemory ?? Infinity);
    const limits = mergeLimits(defaultLimits, given.limits);
    super('library', handle ?? addon.createLibrary(modules, maxMemory));
    this.#applyLimits(limits, maxMemory);
  }

  /**
   * Opens a font (`FT_Open_Face`). Its format is told from its bytes and never from its name;
   * gzip, WOFF and WOFF2 are unpacked. The face keeps a copy, so the file or buffer may change afterwards.
   *
   * @example
   * ```js
   * const library = new Library({ modules: ['truetype', 'smooth'] }); // refuses every other format
   * const upload = library.openFace(fs.readFileSync('DejaVuSans.ttf'));
   * console.log(upload.familyName); // DejaVu Sans
   * ```
   */
  openFace(source: FontSource, options?: OpenOptions): Face {
    return openIn(this, source, options);
  }

  /**
   * The same as {@link Library.openFace}, with the reading and unpacking off the main thread. Bytes are copied at the call.
   *
   * @example
   * ```js
   * const library = new Library({ limits: { maxFontBytes: 2 ** 24 } });
   * const emoji = await library.openFaceAsync('twemoji.woff2');
   * console.log(emoji.container); // woff2
   * ```
   */
  openFaceAsync(source: FontSource, options?: OpenOptions): Promise<Face> {
    return openAsyncIn(this, source, options);
  }

  /**
   * The number of faces in a font file: more than 1 for a collection.
   *
   * @example
   * ```js
   * const file = 'BIZUDPGothic-Regular.ttf'; // or a .ttc
   * const count = defaultLibrary().countFaces(file);
   * for (let index = 0; index < count; index++) console.log(openFace(file, { index }).postscriptName);
   * ```
   */
  countFaces(source: FontSource): number {
    return countIn(this.openFace(source), (face) => face.numFaces);
  }

  /**
   * The number of named instances of one face of a font file.
   *
   * @example
   * ```js
   * console.log(defaultLibrary().countInstances('CalSansVF.ttf')); // 65
   * console.log(defaultLibrary().countInstances('DejaVuSans.ttf')); // 0
   * ```
   */
  countInstances(source: FontSource, index = 0): number {
    return countIn(this.openFace(source, { index }), (face) => face.namedInstances.length);
  }

  /** The limits in force. */
  get limits(): Limits {
    return this[HANDLE].guard(this.#limits);
  }

  /**
   * Changes some limits, for faces that are open too.
   *
   * @example
   * ```js
   * defaultLibrary().setLimits({ maxPixelSize: 512, maxTextLength: 280 }); // the others stay as they are
   * ```
   */
  setLimits(limits: Partial<Limits>): void {
    this.#applyLimits(mergeLimits(this.limits, limits), this.#maxMemory);
  }

  /** The bytes that FreeType has allocated for this library and its faces. The fonts' own bytes are not among them. */
  get memoryUsage(): number {
    return addon.memoryUsage(this[HANDLE].id);
  }

  /**
   * The ceiling on {@link memoryUsage}, in bytes. A call that would pass it throws a {@link FreeTypeError} with the
   * code `'OUT_OF_MEMORY'`, and the library stays usable. A job on another thread has the same ceiling to itself.
   */
  get maxMemory(): number {
    return this[HANDLE].guard(this.#maxMemory);
  }

  /** Moves the ceiling. What is allocated already stays. */
  set maxMemory(bytes: number) {
    this.#applyLimits(this.limits, checkCeiling('maxMemory', bytes));
  }

  #applyLimits(limits: Limits, maxMemory: number): void {
    sendLimits(this[HANDLE], limits, maxMemory);
    this.#limits = limits;
    this.#maxMemory = maxMemory;
  }

  /** The modules that the library has (`FT_Get_Module`). */
  get modules(): ModuleName[] {
    return addon.modules(this[HANDLE].id) as ModuleName[];
  }

  /**
   * Adds a built-in module and the helpers that it needs, unless they are there already (`FT_Add_Module`).
   *
   * @example
   * ```js
   * const library = new Library({ modules: ['truetype', 'smooth'] });
   * library.addModule('cff');
   * console.log(library.openFace('SourceCodePro-Regular.otf').format); // CFF
   * ```
   */
  addModule(name: ModuleName): void {
    for (const module of withHelpers([checkModule('name', name)])) addon.addModule(this[HANDLE].id, module);
  }

  /**
   * Removes a module (`FT_Remove_Module`). The faces that depend on it are disposed of first, and caches are emptied.
   *
   * @example
   * ```js
   * const library = new Library();
   * library.removeModule('type1'); // its fonts are refused from here on
   * ```
   */
  removeModule(name: ModuleName): void {
    if (!this.modules.includes(checkModule('name', name))) return;
    for (const child of this[HANDLE].children) child.beforeModuleRemoval?.(name);
    addon.removeModule(this[HANDLE].id, name);
  }

  /**
   * The renderer that is tried first for a kind of glyph, or `null` when there is none (`FT_Get_Renderer`).
   *
   * @example
   * ```js
   * console.log(defaultLibrary().getRenderer('bitmap')); // bsdf
   * ```
   */
  getRenderer(format: 'outline' | 'bitmap' | 'svg' = 'outline'): RendererName | null {
    const tag = FORMAT_TAGS[checkChoice('format', format, ['outline', 'bitmap', 'svg'])];
    return addon.getRenderer(this[HANDLE].id, toTag('format', tag)) as RendererName | null;
  }

  /**
   * Has a renderer tried first for its kind of glyph (`FT_Set_Renderer`). The others still serve the modes that it lacks.
   *
   * @example
   * ```js
   * const library = new Library();
   * library.setRenderer('raster1');
   * console.log(library.getRenderer()); // raster1
   * ```
   */
  setRenderer(name: RendererName): void {
    addon.setRenderer(this[HANDLE].id, checkChoice('name', name, RENDERERS));
  }

  /**
   * Reads a property of a module (`FT_Property_Get`).
   *
   * @example
   * ```js
   * console.log(defaultLibrary().getProperty('truetype', 'interpreterVersion')); // 40
   * ```
   */
  getProperty<Module extends keyof ModuleProperties, Name extends keyof ModuleProperties[Module]>(
    module: Module,
    name: Name,
  ): ModuleProperties[Module][Name] {
    const codec = propertyCodec(module, name);
    return codec.decode(addon.getProperty(this[HANDLE].id, module, codec.key)) as ModuleProperties[Module][Name];
  }

  /**
   * Sets a property of a module (`FT_Property_Set`). Set it before opening faces. `FREETYPE_PROPERTIES` is not read.
   *
   * @example
   * ```js
   * const library = new Library();
   * library.setProperty('truetype', 'interpreterVersion', 35); // hints along both axes
   * const crisp = library.openFace('DejaVuSans.ttf');
   * ```
   */
  setProperty<Module extends keyof ModuleProperties, Name extends keyof ModuleProperties[Module]>(
    module: Module,
    name: Name,
    value: ModuleProperties[Module][Name],
  ): void {
    const codec = propertyCodec(module, name);
    const values = codec.encode(String(name), value);
    addon.setProperty(this[HANDLE].id, module, codec.key, values);
  }

  /** Whether the library can run TrueType hinting (`FT_Get_TrueType_Engine_Type`): `'none'` without that driver. */
  get trueTypeEngineType(): 'none' | 'patented' {
    return addon.trueTypeEngineType(this[HANDLE].id) === 0 ? 'none' : 'patented';
  }

  /**
   * Says where a screen's red, green and blue subpixels lie, in pixels from the pixel's centre with y up
   * (`FT_Library_SetLcdGeometry`). The default is x = -1/3, 0 and 1/3; swap the ends for a BGR screen.
   *
   * @example
   * ```js
   * const at = (x) => ({ x, y: 0 });
   * defaultLibrary().setLcdGeometry([at(1 / 3), at(0), at(-1 / 3)]); // a BGR screen
   * face.setPixelSize(14);
   * const { bitmap } = face.loadChar('A', { render: 'lcd' });
   * ```
   */
  setLcdGeometry(subpixels: readonly [Point, Point, Point]): void {
    const coordinates = checkList('subpixels', subpixels, toFixedPoint).flat();
    if (coordinates.length !== 6) throw rangeError('subpixels.length', '3', coordinates.length / 2);
    if (coordinates.some((value) => Math.abs(value) > 64))
      throw new RangeError('A subpixel must lie within 1 of the centre');
    addon.setLcdGeometry(this[HANDLE].id, coordinates);
  }

  /**
   * Chooses a filter, or gives its five weights (`FT_Library_SetLcdFilter`, `FT_Library_SetLcdFilterWeights`).
   * This build renders LCD text by FreeType's Harmony method, which needs no filter, so the call throws a
   * {@link FreeTypeError} that says so, with the code `'UNIMPLEMENTED_FEATURE'`.
   */
  setLcdFilter(filter: LcdFilter | readonly number[]): void {
    if (typeof filter === 'string') {
      addon.setLcdFilter(
        this[HANDLE].id,
        LCD_FILTERS[checkChoice('filter', filter, Object.keys(LCD_FILTERS) as LcdFilter[])],
      );
      return;
    }
    const weights = checkList('filter', filter, (name, weight) => checkInteger(name, weight, 0, 255));
    if (weights.length !== 5) throw rangeError('filter.length', '5', weights.length);
    addon.setLcdFilterWeights(this[HANDLE].id, Uint8Array.from(weights));
  }
}
