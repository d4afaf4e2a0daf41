// An atlas as a descriptor and PNG pages.
import path from 'node:path';
import { addon } from '../core/addon.js';
import { checkChoice, checkOptions, checkString, rangeError } from '../core/check.js';
import { checkSignal, runJob } from '../core/job.js';
import type { Atlas } from './atlas.js';
import { toBmfontBinary } from './formats/bmfont-binary.js';
import { toBmfontText } from './formats/bmfont-text.js';
import { toBmfontXml } from './formats/bmfont-xml.js';
import { toBmfont } from './formats/bmfont.js';
import { toMsdfCsv } from './formats/msdf-csv.js';
import { toMsdfJson } from './formats/msdf-json.js';

/** BMFont's text, XML, binary and JSON forms, and msdf-atlas-gen's JSON and CSV. The last two hold one page. */
export type AtlasFormat = 'fnt' | 'xml' | 'bin' | 'json' | 'msdf-json' | 'csv';

/** What {@link Atlas.toFiles} and {@link Atlas.write} take. */
export interface AtlasFileOptions {
  /** Default: the one that the descriptor's extension names, or else `'fnt'`. */
  format?: AtlasFormat | undefined;
  /** For msdf-atlas-gen's formats: where y is 0, and so whether it runs up or down. Default: `'bottom'`. */
  yOrigin?: 'bottom' | 'top' | undefined;
  /** Stops the work between two pages. The promise then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** One file of an atlas. */
export interface AtlasFile {
  /** Its name, without a folder. */
  readonly name: string;
  /** Its bytes. Text is UTF-8. */
  readonly data: Buffer;
}

interface FileSettings {
  name: string;
  format: AtlasFormat;
  yOrigin: 'bottom' | 'top';
  signal: AbortSignal | undefined;
}

const FORMATS: readonly AtlasFormat[] = ['fnt', 'xml', 'bin', 'json', 'msdf-json', 'csv'];

const isBmfont = (format: AtlasFormat): boolean => format !== 'msdf-json' && format !== 'csv';

export function checkFileOptions(file: unknown, options: unknown): FileSettings {
  const given = checkOptions('the file options', options, ['format', 'yOrigin', 'signal']);
  const descriptor = checkString('name', file);
  if (/(^|[/\\])\.*$|\.png$/i.test(descriptor)) {
    throw rangeError("the descriptor's name", 'like "font.fnt" (the PNG pages go beside it)', file);
  }
  const extension = path.extname(descriptor).slice(1).toLowerCase();
  const format = checkChoice('format', given.format ?? FORMATS.find((name) => name === extension) ?? 'fnt', FORMATS);
  if (given.yOrigin !== undefined && isBmfont(format)) {
    throw new TypeError(`The option yOrigin has no use with format '${format}'`);
  }
  const yOrigin = checkChoice('yOrigin', given.yOrigin ?? 'bottom', ['bottom', 'top']);
  return { name: path.basename(descriptor), format, yOrigin, signal: checkSignal(given.signal) };
}

/** Names of one length, without what breaks a BMFont reader or a URL. PixiJS takes a leading digit for a number. */
function namePages(stem: string, count: number, format: AtlasFormat): string[] {
  const safe = isBmfont(format) ? stem.replace(/["=#?%\\\p{Cc}]/gu, '_').replace(/^(?=[\s+.-]*\d)/, 'font-') : stem;
  const suffix = (page: number): string => `_${String(page).padStart(String(count - 1).length, '0')}`;
  return Array.from({ length: count }, (_, page) => `${safe}${count > 1 ? suffix(page) : ''}.png`);
}

function describeAtlas(
  atlas: Atlas,
  { format, yOrigin }: FileSettings,
  stem: string,
  pages: string[],
): Buffer | string {
  if (!isBmfont(format)) {
    if (pages.length === 1) return (format === 'csv' ? toMsdfCsv : toMsdfJson)(atlas, yOrigin);
    throw new RangeError(
      `The format '${format}' holds one page, but the atlas has ${pages.length}; allow larger pages or choose a BMFont format`,
    );
  }
  const font = toBmfont(atlas, stem, pages);
  if (format === 'json') return `${JSON.stringify(font)}\n`;
  return (format === 'bin' ? toBmfontBinary : format === 'xml' ? toBmfontXml : toBmfontText)(font);
}

/** RGBA suits every reader of BMFont. Those of msdf-atlas-gen's formats expect only the channels that are in use. */
function channelsOf({ type, style }: Atlas, format: AtlasFormat): [first: number, count: number] {
  if (isBmfont(format) || type === 'mtsdf') return [0, 4];
  if (type === 'bitmap') return style.colored ? [0, 4] : [3, 1];
  return [0, type === 'msdf' ? 3 : 1];
}

/** The pages, then the descriptor. */
export async function* encodeFiles(atlas: Atlas, settings: FileSettings): AsyncGenerator<AtlasFile> {
  const { name, format, signal } = settings;
  const stem = path.parse(name).name;
  const names = namePages(stem, atlas.pages.length, format);
  const descriptor = describeAtlas(atlas, settings, stem, names);
  const channels = channelsOf(atlas, format);
  for (const [page, { data, width, height }] of atlas.pages.entries()) {
    const png = await runJob((job) => addon.encodeAtlasPage(job, data, width, height, ...channels), { signal });
    yield { name: names[page] as string, data: png };
  }
  yield { name, data: Buffer.from(descriptor) };
}
