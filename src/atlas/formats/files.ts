// An atlas as a descriptor and PNG pages, or as the one file of a small device's font.
import { addon } from '../../addon/addon.js';
import { runJob } from '../../addon/job.js';
import { encodeUtf8 } from '../../host/bytes.js';
import { asBuffer, fileName } from '../../host/host.js';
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

/** One file of an atlas. */
export interface AtlasFile {
  /** Its name, without a folder. */
  readonly name: string;
  /** Its bytes. Text is UTF-8. */
  readonly data: Buffer;
  /** The bytes of flash that a font for LVGL or Adafruit GFX takes on a 32-bit device; `null` for other files. */
  readonly flashBytes: number | null;
}

const toBuffer = (content: string | Uint8Array): Buffer =>
  asBuffer(typeof content === 'string' ? encodeUtf8(content) : content);

const isBmfont = (format: AtlasFormat): boolean => BMFONT_FORMATS.includes(format);

/** Names of one length, without what breaks a BMFont reader or a URL. PixiJS takes a leading digit for a number. */
function namePages(stem: string, count: number, format: AtlasFormat): string[] {
  const safe = isBmfont(format) ? stem.replace(/["=#?%\\\p{Cc}]/gu, '_').replace(/^(?=[\s+.-]*\d)/, 'font-') : stem;
  const suffix = (page: number): string => `_${String(page).padStart(String(count - 1).length, '0')}`;
  return Array.from({ length: count }, (_, page) => `${safe}${count > 1 ? suffix(page) : ''}.png`);
}

function describeAtlas(
  atlas: AtlasContent,
  { format, yOrigin, decimals }: FileSettings,
  stem: string,
  pages: string[],
): Uint8Array | string {
  if (!isBmfont(format)) {
    if (pages.length === 1) return (format === 'csv' ? toMsdfCsv : toMsdfJson)(atlas, yOrigin);
    throw new RangeError(
      `The format '${format}' holds one page, but the atlas has ${pages.length}; allow larger pages or choose a BMFont format`,
    );
  }
  const font = toBmfont(atlas, stem, pages, decimals);
  if (format === 'json') return `${JSON.stringify(font)}\n`;
  return (format === 'bin' ? toBmfontBinary : format === 'xml' ? toBmfontXml : toBmfontText)(font);
}

/** RGBA suits every reader of BMFont. Those of msdf-atlas-gen's formats expect only the channels that are in use. */
function channelsOf({ type, style }: AtlasContent, format: AtlasFormat): [first: number, count: number] {
  if (isBmfont(format) || type === 'mtsdf') return [0, 4];
  if (type === 'bitmap') return style.colored ? [0, 4] : [3, 1];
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

/** The pages, then the descriptor. */
export async function* encodeFiles(atlas: AtlasContent, settings: FileSettings): AsyncGenerator<AtlasFile> {
  const { name, format, signal } = settings;
  const stem = fileName(name).name;
  if (DEVICE_FORMATS.includes(format)) {
    signal?.throwIfAborted();
    const { content, flashBytes } = describeForDevice(atlas, settings, stem);
    yield { name, data: toBuffer(content), flashBytes };
    return;
  }
  const names = namePages(stem, atlas.pages.length, format);
  const descriptor = describeAtlas(atlas, settings, stem, names);
  const channels = channelsOf(atlas, format);
  for (const [page, { data, width, height }] of atlas.pages.entries()) {
    const png = await runJob((job) => addon.encodeAtlasPage(job, data, width, height, ...channels), { signal });
    yield { name: names[page] as string, data: png, flashBytes: null };
  }
  yield {
    name,
    data: toBuffer(descriptor),
    flashBytes: null,
  };
}
