// Who may write where. No file has two jobs, and no output is an input.
import fs from 'node:fs';
import path from 'node:path';
// eslint-disable-next-line no-restricted-imports -- The entry point would load the addon.
import { namePages } from '../../atlas/formats/page-names.js';
import type { AtlasJob, Job } from '../config/index.js';

export const isInside = (file: string, folder: string): boolean =>
  file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);

/** A path without links, whether or not its end exists. */
export function realPath(file: string): string {
  try {
    if (fs.existsSync(file)) return fs.realpathSync.native(file);
  } catch {
    // Some virtual drives cannot tell.
  }
  const parent = path.dirname(file);
  return parent === file ? file : path.join(realPath(parent), path.basename(file));
}

/** The same for two paths that are one file here, or would be on Windows or macOS. */
export const placeOf = (file: string): string => realPath(file).normalize().toLowerCase();

/** The paths that the configuration names. */
export const targetsOf = (job: Job): string[] =>
  job.kind === 'sheet' ? job.atlases.map(({ output }) => output) : [job.output];

const BMFONT_FORMATS = ['fnt', 'xml', 'bin', 'json'];
const PAGED_FORMATS = [...BMFONT_FORMATS, 'msdf-json', 'csv'];

function pageOf(stem: string, atlases: readonly AtlasJob[]): string[] {
  const has = (formats: string[]): boolean => atlases.some(({ fileOptions }) => formats.includes(fileOptions.format));
  const names = namePages(path.basename(stem), has(PAGED_FORMATS) ? 1 : 0, has(BMFONT_FORMATS));
  return names.map((name) => path.join(path.dirname(stem), name));
}

/** The files that are known before the job runs. An atlas's one page stands for its numbered ones too. */
export function foreseenFiles(job: Job): string[] {
  if (job.kind === 'sheet') return [...pageOf(job.output, job.atlases), ...targetsOf(job)];
  if (job.kind !== 'atlas') return [job.output];
  return [...pageOf(job.output.slice(0, job.output.length - path.extname(job.output).length), [job]), job.output];
}

export const labelOf = ({ key, locale }: Pick<Job, 'key' | 'locale'>): string =>
  locale === null ? key : `${key} (${locale})`;

export class Places {
  readonly #base: string;
  readonly #inputs = new Set<string>();
  readonly #owners = new Map<string, { job: Job; file: string }>();

  constructor(base: string, inputs: Iterable<string>) {
    this.#base = base;
    for (const input of inputs) this.#inputs.add(placeOf(input));
  }

  isInput(file: string): boolean {
    return this.#inputs.has(placeOf(file));
  }

  /** Reserves a file for a job, or gives the reason why it cannot have it. */
  claim(job: Job, file: string): string | null {
    const place = placeOf(file);
    const shown = (one: string): string => path.relative(this.#base, one);
    if (this.#inputs.has(place)) return `its output ${shown(file)} is also an input of the build; name another output`;
    const owner = this.#owners.get(place) ?? { job, file };
    this.#owners.set(place, owner);
    if (owner.job === job) return null;
    const alias = owner.file === file ? '' : ` as ${shown(owner.file)}`;
    return `${shown(file)} is also written by ${labelOf(owner.job)}${alias}; rename one of them`;
  }
}
