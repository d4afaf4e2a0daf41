// The .cfg file of --reuse, through which a later run adds a font to the pages of an earlier one.
import fs from 'node:fs';
import path from 'node:path';
import type { AtlasPage } from '../../../atlas/index.js';
import { defaultLimits } from '../../../core/index.js';
import { readTextFile } from '../../../host/text-file.js';
import { messageOf } from '../../command.js';
import { allowInPlace } from '../../files.js';
import { readPngFile } from '../../render/png-file.js';
import type { Size } from '../pages.js';
import type { Job } from './flags.js';

/** A page, and how much of it the glyphs take from its top left corner. */
export interface FilledPage {
  readonly pixels: AtlasPage;
  readonly used: Size;
}

export interface Earlier {
  readonly charset: string;
  readonly names: readonly string[];
  readonly pages: readonly FilledPage[];
}

/** `used` is ours. msdf-bmfont saves the state of its packer instead, so all of such a page counts as taken. */
interface Saved {
  opt?: { charset?: unknown };
  pages?: unknown;
  used?: Partial<Record<keyof Size, unknown>>[];
}

const isPageName = (name: unknown): name is string => typeof name === 'string' && /^[^/\\]+\.png$/i.test(name);

function parseSaved(file: string): Saved & { pages: string[] } {
  const text = readTextFile(file, undefined);
  try {
    const saved = JSON.parse(text) as Saved | null;
    if (Array.isArray(saved?.pages) && saved.pages.every(isPageName)) return { ...saved, pages: saved.pages };
    throw new Error('it lists no PNG pages');
  } catch (error) {
    throw new Error(`${file} is not a .cfg file of --reuse: ${messageOf(error)}`, { cause: error });
  }
}

const within = (length: unknown, side: number): number =>
  Number.isInteger(length) && Number(length) > 0 ? Math.min(Number(length), side) : side;

/** The pages are looked for in the output's folder. They and the file may then be replaced. */
export async function readEarlier({ reuse }: Job, folder: string): Promise<Earlier> {
  if (typeof reuse !== 'string' || !fs.existsSync(reuse)) return { charset: '', names: [], pages: [] };
  const { opt, pages: names, used } = parseSaved(reuse);
  const pages: FilledPage[] = [];
  for (const [at, name] of names.entries()) {
    const file = path.join(folder, name);
    if (!fs.existsSync(file))
      throw new Error(`${reuse} lists the page ${name}, but there is no ${file}; -o sets the folder`);
    const { width, height, data } = await readPngFile(file, defaultLimits);
    const taken = { width: within(used?.[at]?.width, width), height: within(used?.[at]?.height, height) };
    pages.push({ pixels: { width, height, data: new Uint8Array(data) }, used: taken });
    allowInPlace(file);
  }
  allowInPlace(reuse);
  return { charset: Array.isArray(opt?.charset) ? opt.charset.join('') : '', names, pages };
}

export function describeRun(job: Job, codes: number[], names: string[], pages: readonly FilledPage[]): string {
  const opt = { ...job, reuse: undefined, charset: codes.map((code) => String.fromCodePoint(code)) };
  return `${JSON.stringify({ opt, pages: names, used: pages.map(({ used }) => used) }, null, '\t')}\n`;
}
