// All that a job's bytes depend on, as one string. It has digests in the place of files.
import path from 'node:path';
import type { AtlasJob, Job, JobFont, SubsetJob, WebFontsJob } from '../config/index.js';
import type { Characters } from '../make/characters.js';
import { isGroup } from './font-sources.js';
import type { Dependencies, Digested, Inputs } from './inputs.js';

type Selecting = AtlasJob | SubsetJob | WebFontsJob;

/** A job whose inputs have been looked at. */
export interface Order {
  readonly job: Job;
  readonly recipe: string;
  readonly from: Dependencies;
  /** Its font files, style sheets and folders. */
  readonly fonts: readonly string[];
  /** The characters of the job, or of one atlas of its sheet. */
  readonly characters: ReadonlyMap<Job, () => Promise<Characters>>;
}

/** How much of a text, beyond its characters, can change the result. */
function detailOf(job: Selecting): 'characters' | 'graphemes' | 'all' {
  if (job.kind !== 'atlas') return job.options.verify ? 'all' : 'characters';
  const { shaped, presentation } = job.options;
  const hasSet = job.fonts.some((font) => isGroup(font.path));
  return shaped || presentation || hasSet ? 'graphemes' : 'characters';
}

const withSortedKeys = (_: string, value: unknown): unknown =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

export async function prepareOrder(job: Job, inputs: Inputs, version: string): Promise<Order> {
  const from: Dependencies = new Map();
  const fonts: string[] = [];
  const characters = new Map<Job, () => Promise<Characters>>();

  function depend(found: Digested): string | null {
    for (const [file, digest] of found.from) from.set(file, digest);
    return found.digest;
  }
  async function ofFont(source: string): Promise<string | null> {
    fonts.push(source);
    return depend(await inputs.font(source));
  }
  const ofFonts = (list: readonly JobFont[]): Promise<unknown[]> =>
    Promise.all(list.map(async (font) => ({ ...font, path: await ofFont(font.path) })));
  const ofFallback = async (name: string | undefined): Promise<unknown> =>
    name !== undefined && path.isAbsolute(name) ? ofFont(name) : name;
  async function ofOptions(one: Selecting): Promise<object> {
    const found = await inputs.characters({ ...one.characters, text: one.options.text, detail: detailOf(one) });
    characters.set(one, found.read);
    return { ...one.options, text: depend(found) };
  }
  async function describe(one: Job): Promise<unknown[]> {
    switch (one.kind) {
      case 'atlas':
        return [one.name, await ofFonts(one.fonts), await ofOptions(one), one.fileOptions];
      case 'sheet':
        return [one.name, await Promise.all(one.atlases.map(describe)), one.options];
      case 'subset':
        return [await ofFont(one.font), await ofOptions(one)];
      case 'map':
        return [await ofFonts(one.fonts), one.starts, one.options];
      case 'webFonts': {
        const sources = one.fonts.map(async (source) => ({
          ...source,
          font: await ofFont(source.font),
          fallback: await ofFallback(source.fallback),
        }));
        return [
          await Promise.all(sources),
          { ...(await ofOptions(one)), fallback: await ofFallback(one.options.fallback) },
        ];
      }
    }
  }

  const recipe = JSON.stringify([version, job.kind, job.locale, await describe(job)], withSortedKeys);
  return { job, recipe, from, fonts, characters };
}
