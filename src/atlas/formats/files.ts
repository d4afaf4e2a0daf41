// Atlases as descriptors and the PNG pages that they share, or as the one file of a small device's font.
import { encodeUtf8 } from '../../host/bytes.js';
import { asBuffer, fileName, pathBeside, writeFiles } from '../../host/host.js';
import { inAtlas } from '../in-atlas.js';
import type { AtlasContent } from '../types.js';
import { toBmfontBinary } from './bmfont-binary.js';
import { toBmfontText } from './bmfont-text.js';
import { toBmfontXml } from './bmfont-xml.js';
import { toBmfont } from './bmfont.js';
import { toBdf } from './devices/bdf.js';
import { toIdentifier } from './devices/c-source.js';
import { toGfx } from './devices/gfx.js';
import { toLvglBinary } from './devices/lvgl-binary.js';
import { toLvgl } from './devices/lvgl.js';
import type { DeviceFont } from './devices/packed-font.js';
import { BMFONT_FORMATS, DEVICE_FORMATS, type AtlasFormat, type FileSettings } from './file-options.js';
import { toMsdfCsv } from './msdf-csv.js';
import { toMsdfJson } from './msdf-json.js';
import { namePages } from './page-names.js';
import { encodePage, type Channels } from './page-png.js';

/** One file of an atlas. */
export interface AtlasFile {
  /** Its name, without a folder unless it is a sheet's descriptor that was given one. */
  readonly name: string;
  /** Its bytes. Text is UTF-8. */
  readonly data: Buffer;
  /** The bytes of flash that a font for LVGL or Adafruit GFX takes on a 32-bit device; `null` for other files. */
  readonly flashBytes: number | null;
}

/** The file that describes one atlas. */
export interface Descriptor {
  readonly atlas: AtlasContent;
  readonly settings: FileSettings;
  /** The way down to it from the pages' folder. */
  readonly folders: readonly string[];
}

/** The files of atlases that have the same pages. */
export interface FileSet {
  /** What the pages' names begin with. */
  readonly stem: string;
  readonly descriptors: readonly Descriptor[];
  readonly signal: AbortSignal | undefined;
}

export const filesOfOne = (atlas: AtlasContent, settings: FileSettings): FileSet => ({
  stem: fileName(settings.name).name,
  descriptors: [{ atlas, settings, folders: [] }],
  signal: settings.signal,
});

const isBmfont = (format: AtlasFormat): boolean => BMFONT_FORMATS.includes(format);

function describeAtlas(
  atlas: AtlasContent,
  { format, yOrigin, decimals, faceName }: FileSettings,
  stem: string,
  pages: string[],
): Uint8Array | string {
  if (!isBmfont(format)) {
    if (pages.length === 1) return format === 'csv' ? toMsdfCsv(atlas, yOrigin) : toMsdfJson(atlas, yOrigin, faceName);
    throw new RangeError(
      `The format '${format}' holds one page, but the atlas has ${pages.length}; allow larger pages or choose a BMFont format`,
    );
  }
  const font = toBmfont(atlas, stem, pages, decimals);
  if (format === 'json') return `${JSON.stringify(font)}\n`;
  return (format === 'bin' ? toBmfontBinary : format === 'xml' ? toBmfontXml : toBmfontText)(font);
}

const RGBA: Channels = [0, 4];

/** RGBA suits every reader of BMFont. Those of msdf-atlas-gen's formats expect only the channels that are in use. */
function channelsOf({ type, style }: AtlasContent, format: AtlasFormat): Channels {
  if (isBmfont(format) || type === 'mtsdf') return RGBA;
  if (type === 'bitmap') return style.colored ? RGBA : [3, 1];
  return [0, type === 'msdf' ? 3 : 1];
}

function describeForDevice(atlas: AtlasContent, settings: FileSettings, stem: string): DeviceFont {
  const { format, lvgl } = settings;
  if (format === 'lvgl-bin') return toLvglBinary(atlas, lvgl);
  if (format === 'bdf') return toBdf(atlas, stem);
  const identifier = settings.identifier ?? toIdentifier(stem, atlas.familyName ?? '');
  if (format === 'gfx') return toGfx(atlas, identifier);
  return toLvgl(atlas, identifier, lvgl);
}

const toFile = (name: string, content: Uint8Array | string, flashBytes: number | null): AtlasFile => ({
  name,
  data: asBuffer(typeof content === 'string' ? encodeUtf8(content) : content),
  flashBytes,
});

function encodeDescriptor({ atlas: unnamed, settings: given, folders }: Descriptor, pages: string[]): AtlasFile {
  const settings = { ...given, faceName: given.faceName ?? unnamed.style.key };
  const atlas = { ...unnamed, familyName: settings.faceName ?? unnamed.familyName };
  const stem = fileName(settings.name).name;
  const name = [...folders, settings.name].join('/');
  if (DEVICE_FORMATS.includes(settings.format)) {
    if (atlas.notdef && settings.format !== 'bdf') {
      throw new TypeError(`The format '${settings.format}' has no glyph for missing characters; leave out notdef`);
    }
    const { content, flashBytes } = describeForDevice(atlas, settings, stem);
    return toFile(name, content, flashBytes);
  }
  const paths = pages.map((page) => '../'.repeat(folders.length) + page);
  return toFile(name, describeAtlas(atlas, settings, stem, paths), null);
}

/** The pages, if any descriptor needs them, and then the descriptors. */
export async function* encodeFiles({ stem, descriptors, signal }: FileSet): AsyncGenerator<AtlasFile> {
  signal?.throwIfAborted();
  const paged = descriptors.filter(({ settings }) => !DEVICE_FORMATS.includes(settings.format));
  const pages = paged[0]?.atlas.pages ?? [];
  const forBmfont = paged.some(({ settings }) => isBmfont(settings.format));
  const names = namePages(stem, pages.length, forBmfont);
  const files = descriptors.map((each) => inAtlas(each.atlas.style.key, () => encodeDescriptor(each, names)));
  const [own = RGBA, ...others] = paged.map(({ atlas, settings }) => channelsOf(atlas, settings.format));
  const channels = others.every((each) => each.join() === own.join()) ? own : RGBA;
  for (const [at, page] of pages.entries()) {
    yield { name: names[at] as string, data: await encodePage(page, channels, signal), flashBytes: null };
  }
  yield* files;
}

export async function collectFiles(set: FileSet): Promise<AtlasFile[]> {
  const files: AtlasFile[] = [];
  for await (const file of encodeFiles(set)) files.push(file);
  return files;
}

/** Writes all the files or none into the folder of `target`, and returns their paths. */
export async function writeBeside(target: string, set: FileSet): Promise<string[]> {
  const written: string[] = [];
  async function* entries(): AsyncGenerator<[string, Uint8Array]> {
    for await (const { name, data } of encodeFiles(set)) {
      const destination = pathBeside(target, name);
      written.push(destination);
      yield [destination, data];
    }
  }
  await writeFiles(entries(), set.signal);
  return written;
}
