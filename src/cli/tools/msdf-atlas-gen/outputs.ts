// The image, the JSON and the CSV of msdf-atlas-gen.
import path from 'node:path';
import type { AtlasPage } from '../../../atlas/index.js';
import { warn } from '../../command.js';
import { encodePage, toMsdfCsv, toMsdfFont, toMsdfPage, type AtlasContent } from '../internals.js';
import { oneOf, refuse } from '../table.js';
import type { Built } from './build.js';
import { isMask, rangeAt, type Job } from './job.js';

const FORMATS = ['png', 'bin', 'bmp', 'tiff', 'rgba', 'fl32', 'text', 'textfloat', 'binfloat', 'binfloatbe'] as const;
const EXTENSIONS = new Map<string, string>([
  ...['png', 'bin', 'bmp', 'tiff', 'rgba', 'fl32'].map((name) => [`.${name}`, name] as const),
  ['.tif', 'tiff'],
  ['.txt', 'text'],
]);

export function chooseImageFormat({ format, imageout }: Job): 'png' | 'bin' {
  const implied = EXTENSIONS.get(path.extname(imageout ?? '').toLowerCase());
  const chosen = oneOf(format ?? implied ?? 'png', '-format', FORMATS);
  if (imageout === undefined) {
    if (format !== undefined) warn('-format has no effect without -imageout');
    return 'png';
  }
  if (chosen !== 'png' && chosen !== 'bin') {
    const what = format === undefined ? `-imageout ${imageout}, which means -format ${chosen},` : `-format ${chosen}`;
    refuse(what, 'images have 8 bits a channel, as -format png or as the raw bytes of -format bin');
  }
  if (chosen !== implied && (implied ?? format === undefined))
    warn(`${imageout} is written as ${chosen}, whatever its extension`);
  return chosen;
}

/** From the even range that was drawn to the one that was asked for, or to a hard mask. */
function remap({ data }: AtlasPage, job: Job, size: number): void {
  const [low, high] = rangeAt(job, size);
  if (job.type !== 'hardmask' && low === -high) return;
  const drawn = 2 * Math.max(-low, high);
  const bytes = Uint8ClampedArray.from({ length: 256 }, (_, byte) => {
    const distance = (byte / 255 - 0.5) * drawn;
    return 255 * (job.type === 'hardmask' ? Number(distance > 0) : (distance - low) / (high - low));
  });
  for (let at = 0; at < data.length; at++) data[at] = bytes[data[at] ?? 0] ?? 0;
}

/** Rows run from the origin. */
function toRawBytes({ data, width, height }: AtlasPage, channels: number, { yOrigin }: Job): Uint8Array {
  const bytes = new Uint8Array(width * height * channels);
  for (let row = 0, to = 0; row < height; row++) {
    const start = 4 * width * (yOrigin === 'top' ? row : height - 1 - row);
    for (let from = start; from < start + 4 * width; from += 4) {
      for (let channel = 0; channel < channels; channel++) bytes[to++] = data[from + channel] ?? 0;
    }
  }
  return bytes;
}

export async function toImage(
  job: Job,
  { page, size }: Built,
  format: 'png' | 'bin',
  signal: AbortSignal,
): Promise<Uint8Array> {
  const channels = job.type === 'mtsdf' ? 4 : job.type === 'msdf' ? 3 : 1;
  remap(page, job, size);
  return format === 'png' ? encodePage(page, [0, channels], signal) : toRawBytes(page, channels, job);
}

/** A scaled font's lengths are in ems of the whole atlas. */
const contentOf = ({ atlas, glyphs }: Built['fonts'][number], { size, page }: Built): AtlasContent => ({
  ...atlas,
  size,
  glyphs,
  pages: [page],
});

/** An origin is in ems from the centre of the cell's first pixel. */
function describeGrid({ grid: rules, yOrigin }: Job, { grid, size }: Built): object | undefined {
  if (!rules || !grid) return undefined;
  const { cellWidth, cellHeight, columns, rows, cell } = grid;
  const originX = (-cell.left - 0.5) / size;
  const originY = ((yOrigin === 'top' ? cell.top : cell.height - cell.top) - 0.5) / size;
  return { cellWidth, cellHeight, columns, rows, ...(rules.fixedX && { originX }), ...(rules.fixedY && { originY }) };
}

export function toJson(job: Job, built: Built): string {
  const { type, yOrigin } = job;
  const [low, high] = rangeAt(job, built.size);
  const variants = built.fonts.map((font) => ({
    ...toMsdfFont(contentOf(font, built), yOrigin, font.name, font.scale),
    ...(!job.kerning && { kerning: undefined }),
  }));
  const atlas = {
    ...toMsdfPage(contentOf(built.fonts[0] as Built['fonts'][number], built), yOrigin),
    type,
    distanceRange: isMask(job) ? undefined : high - low,
    distanceRangeMiddle: isMask(job) ? undefined : (low + high) / 2,
    grid: describeGrid(job, built),
  };
  return `${JSON.stringify({ atlas, ...(variants.length > 1 ? { variants } : variants[0]) })}\n`;
}

/** With several fonts, each row starts with its font's place. */
export function toCsv({ yOrigin }: Job, built: Built): string {
  const tables = built.fonts.map((font) => toMsdfCsv(contentOf(font, built), yOrigin));
  return tables.map((rows, at) => (tables.length > 1 ? rows.replace(/^(?=.)/gm, `${at},`) : rows)).join('');
}
