import { addon, type FaceFields, type Id } from './addon.js';
import type { Box } from './geometry.js';
import { HANDLE, Resource, type Handle } from './handle.js';
import type { Library } from './library.js';
import { decodeNames } from './sfnt-names.js';
import { from26Dot6, fromFlags } from './units.js';

/** The format of a face's glyphs (`FT_Get_Font_Format`). CFF2 is `'CFF'` too. */
export type FontFormat =
  'TrueType' | 'CFF' | 'Type 1' | 'CID Type 1' | 'Type 42' | 'PFR' | 'BDF' | 'PCF' | 'Windows FNT';

/** What a face has (`FT_FACE_FLAG_*`). */
export interface FaceFlags {
  /** It has outlines. */
  readonly scalable: boolean;
  /** It has bitmap strikes. */
  readonly fixedSizes: boolean;
  /** It says that all its glyphs have one advance. */
  readonly fixedWidth: boolean;
  /** It is stored in tables, as TrueType and OpenType are. */
  readonly sfnt: boolean;
  /** It has horizontal metrics. */
  readonly horizontal: boolean;
  /** It has vertical metrics. Those of other faces are made up by FreeType. */
  readonly vertical: boolean;
  /** It has pairs that {@link Face.getKerning} can read. */
  readonly kerning: boolean;
  /** It is a variable font or an Adobe multiple masters font. */
  readonly multipleMasters: boolean;
  /** Its glyphs have names. */
  readonly glyphNames: boolean;
  /** Its driver has a hinter. */
  readonly hinter: boolean;
  /** Its glyph indices are CIDs. */
  readonly cidKeyed: boolean;
  /** Its glyphs are put together by their hinting, which therefore cannot be turned off. */
  readonly tricky: boolean;
  /** It has colour glyphs. */
  readonly color: boolean;
  /** Its coordinates have been moved from the default or the named instance. */
  readonly variation: boolean;
  /** It has SVG glyphs. */
  readonly svg: boolean;
  /** It has an `sbix` table and outlines. */
  readonly sbix: boolean;
  /** Its outlines are meant to be drawn over its `sbix` bitmaps. */
  readonly sbixOverlay: boolean;
}

/** A face's style (`FT_STYLE_FLAG_*`). */
export interface StyleFlags {
  /** It is italic or oblique. */
  readonly italic: boolean;
  /** It is bold. */
  readonly bold: boolean;
}

/** What a font's licence allows (`FT_Get_FSType_Flags`). */
export interface FsTypeFlags {
  /** It may be embedded and installed: none of the next three is set. */
  readonly installableEmbedding: boolean;
  /** It must not be embedded, changed or passed on without its owner's leave. */
  readonly restrictedLicenseEmbedding: boolean;
  /** It may be embedded in documents that are opened read-only. */
  readonly previewAndPrintEmbedding: boolean;
  /** It may be embedded in documents that can be edited. */
  readonly editableEmbedding: boolean;
  /** It must be embedded whole. */
  readonly noSubsetting: boolean;
  /** Only its bitmaps may be embedded. */
  readonly bitmapEmbeddingOnly: boolean;
}

/** One size at which a face has bitmaps (`FT_Bitmap_Size`). */
export interface Strike {
  /** The average width of a glyph, in pixels. */
  readonly width: number;
  /** The distance between baselines, in pixels. */
  readonly height: number;
  /** The nominal size, in points. */
  readonly size: number;
  /** Pixels per em, across. */
  readonly xPpem: number;
  /** Pixels per em, upwards: the size to give {@link Face.setPixelSize}. */
  readonly yPpem: number;
}

const FACE_FLAGS: Record<keyof FaceFlags, number> = {
  scalable: 1 << 0,
  fixedSizes: 1 << 1,
  fixedWidth: 1 << 2,
  sfnt: 1 << 3,
  horizontal: 1 << 4,
  vertical: 1 << 5,
  kerning: 1 << 6,
  multipleMasters: 1 << 8,
  glyphNames: 1 << 9,
  hinter: 1 << 11,
  cidKeyed: 1 << 12,
  tricky: 1 << 13,
  color: 1 << 14,
  variation: 1 << 15,
  svg: 1 << 16,
  sbix: 1 << 17,
  sbixOverlay: 1 << 18,
};

function disposeIfDependent(this: Handle, module: string): void {
  if (addon.needsModule(this.id, module)) this.dispose();
}

/** The fields of a {@link Face} (`FT_FaceRec`). Metrics are in font units and follow the variation. */
export abstract class FaceInfo extends Resource {
  readonly #library: Library;
  readonly #path: string | null;
  #fields: (FaceFields & { flags: FaceFlags }) | undefined;

  /** @internal */
  protected constructor(library: Library, id: Id, path: string | null) {
    super('face', id, library[HANDLE]);
    this[HANDLE].beforeModuleRemoval = disposeIfDependent;
    this.#library = library;
    this.#path = path;
  }

  /** @internal The fields as the addon gives them. */
  get fields(): FaceFields & { flags: FaceFlags } {
    const { id } = this[HANDLE];
    if (this.#fields === undefined) {
      const fields = addon.faceFields(id);
      this.#fields = { ...fields, flags: fromFlags(fields.faceFlags, FACE_FLAGS) };
    }
    return this.#fields;
  }

  /** @internal To be called after anything that changes the fields. */
  protected forgetFields(): void {
    this.#fields = undefined;
  }

  /** The library that opened the face. */
  get library(): Library {
    return this[HANDLE].guard(this.#library);
  }

  /** The file that the face came from, or `null` for bytes. */
  get path(): string | null {
    return this[HANDLE].guard(this.#path);
  }

  /** The format of the glyphs (`FT_Get_Font_Format`). */
  get format(): FontFormat {
    return this.fields.format as FontFormat;
  }

  /** What the font was packed in, if anything. */
  get container(): 'woff' | 'woff2' | 'gzip' | null {
    return (this.fields.container || null) as 'woff' | 'woff2' | 'gzip' | null;
  }

  /** The number of faces in the file: more than 1 for a collection. */
  get numFaces(): number {
    return this.fields.numFaces;
  }

  /** The face's place in its file, from 0. */
  get index(): number {
    return this.fields.index;
  }

  /** The number of glyphs. Their indices run from 0, which is the glyph for missing characters. */
  get numGlyphs(): number {
    return this.fields.numGlyphs;
  }

  /** The family, such as "Inter". */
  get familyName(): string | null {
    return this.#unmangled(this.fields.familyName, [21, 16, 1]);
  }

  /** The style, such as "Bold Italic". */
  get styleName(): string | null {
    return this.#unmangled(this.fields.styleName, [22, 17, 2]);
  }

  /** FreeType writes a question mark for each character outside ASCII. This finds the entry that it started from. */
  #unmangled(name: string | null, nameIds: number[]): string | null {
    if (!name?.includes('?')) return name;
    const entries = decodeNames(addon.sfntNames(this[HANDLE].id), () => null);
    const source = entries.findLast(
      ({ nameId, text }) => nameIds.includes(nameId) && text?.replace(/[^ -~]/g, '?') === name,
    );
    return source?.text ?? name;
  }

  /** The PostScript name, of the current instance in a variable font (`FT_Get_Postscript_Name`). */
  get postscriptName(): string | null {
    return addon.postscriptName(this[HANDLE].id);
  }

  /** What the face has. */
  get flags(): FaceFlags {
    return this.fields.flags;
  }

  /** Whether it is bold or italic. */
  get styleFlags(): StyleFlags {
    return fromFlags(this.fields.styleFlags, { italic: 1, bold: 2 });
  }

  /** The embedding rights (`FT_Get_FSType_Flags`). */
  get fsType(): FsTypeFlags {
    const { fsType } = this.fields;
    const restrictions = fromFlags(fsType, {
      restrictedLicenseEmbedding: 0x2,
      previewAndPrintEmbedding: 0x4,
      editableEmbedding: 0x8,
      noSubsetting: 0x100,
      bitmapEmbeddingOnly: 0x200,
    });
    return { installableEmbedding: (fsType & 0xe) === 0, ...restrictions };
  }

  /** The sizes at which the face has bitmaps (`available_sizes`). */
  get strikes(): Strike[] {
    return this.fields.strikes.map(({ width, height, size, xPpem, yPpem }) => ({
      width,
      height,
      size: from26Dot6(size),
      xPpem: from26Dot6(xPpem),
      yPpem: from26Dot6(yPpem),
    }));
  }

  /** Font units in an em. It and the metrics below are 0 in a font without outlines: see {@link Face.sizeMetrics}. */
  get unitsPerEm(): number {
    return this.fields.unitsPerEm;
  }

  /** A box that holds every glyph of the default instance, in font units. */
  get bbox(): Box {
    return { ...this.fields.bbox };
  }

  /** From the baseline up to the top of a line, in font units. */
  get ascender(): number {
    return this.fields.ascender;
  }

  /** From the baseline to the bottom of a line, in font units; negative. */
  get descender(): number {
    return this.fields.descender;
  }

  /** The distance between baselines, in font units. */
  get height(): number {
    return this.fields.height;
  }

  /** The largest horizontal advance, in font units. */
  get maxAdvanceWidth(): number {
    return this.fields.maxAdvanceWidth;
  }

  /** The largest vertical advance, in font units. */
  get maxAdvanceHeight(): number {
    return this.fields.maxAdvanceHeight;
  }

  /** From the baseline to the middle of an underline, in font units; negative below it. */
  get underlinePosition(): number {
    return this.fields.underlinePosition;
  }

  /** The thickness of an underline, in font units. */
  get underlineThickness(): number {
    return this.fields.underlineThickness;
  }

  /** @internal What `console.log` shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    if (this.disposed) return 'Face { disposed }';
    const { label, styleName, format, numGlyphs } = this.fields;
    return `Face { ${[this.familyName ?? label, styleName ?? ''].join(' ').trim()}, ${format}, ${String(numGlyphs)} glyphs }`;
  }
}
