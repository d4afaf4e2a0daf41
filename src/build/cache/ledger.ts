// Which files the builds of one configuration have made, and so may remove.
import fs from 'node:fs';
import path from 'node:path';
import { isInside, placeOf, realPath } from '../run/places.js';
import type { Digests } from './digests.js';
import type { Cache, FileDigests, JobRecord } from './store.js';

export interface Sweep {
  /** The folders that the configuration writes into. */
  readonly folders: readonly string[];
  /** Whether a file has another use than as our output. */
  readonly isNeeded: (file: string) => boolean;
  readonly dryRun: boolean;
}

function removeWithEmptyFolders(file: string, top: string): void {
  fs.unlinkSync(file);
  try {
    for (let folder = path.dirname(file); isInside(folder, top); folder = path.dirname(folder)) fs.rmdirSync(folder);
  } catch {
    // It holds something else.
  }
}

export class Ledger {
  /** By the portable path of the job's output. */
  readonly #jobs: Map<string, JobRecord>;
  readonly #leftovers: Map<string, string>;
  readonly #digests: Digests;

  constructor({ jobs, leftovers }: Cache, digests: Digests) {
    this.#jobs = new Map(Object.entries(jobs));
    this.#leftovers = new Map(Object.entries(leftovers));
    this.#digests = digests;
  }

  get contents(): { jobs: Cache['jobs']; leftovers: FileDigests } {
    return { jobs: Object.fromEntries(this.#jobs), leftovers: Object.fromEntries(this.#leftovers) };
  }

  get(id: string): JobRecord | undefined {
    return this.#jobs.get(id);
  }

  /** Whether a job's files are all as it left them. */
  isIntact({ files }: JobRecord): boolean {
    return Object.entries(files).every(([name, digest]) => this.#digests.of(this.#digests.absolute(name)) === digest);
  }

  set(id: string, record: JobRecord): void {
    this.#retire(id);
    this.#jobs.set(id, record);
    for (const name of Object.keys(record.files)) this.#leftovers.delete(name);
  }

  /** Gives up the jobs that are gone, but for one whose file a failed job was to take over. */
  keepOnly(ids: ReadonlySet<string>, failedTargets: readonly string[]): void {
    for (const [id, { files }] of this.#jobs) {
      if (!ids.has(id) && !failedTargets.some((target) => this.#digests.portable(target) in files)) this.#retire(id);
    }
  }

  #retire(id: string): void {
    for (const [name, digest] of Object.entries(this.#jobs.get(id)?.files ?? {})) this.#leftovers.set(name, digest);
    this.#jobs.delete(id);
  }

  /** Removes the earlier outputs that no job has any more, if they are as we left them. */
  sweep({ folders, isNeeded, dryRun }: Sweep): { removed: string[]; warnings: string[] } {
    const removed: string[] = [];
    const warnings: string[] = [];
    if (this.#leftovers.size === 0) return { removed, warnings };
    const names = [...this.#jobs.values()].flatMap(({ files }) => Object.keys(files));
    const current = new Map(names.map((name) => [placeOf(this.#digests.absolute(name)), this.#digests.absolute(name)]));
    const outside: string[] = [];
    const tops = folders.map(realPath);
    for (const [name, digest] of [...this.#leftovers]) {
      this.#leftovers.delete(name);
      const file = this.#digests.absolute(name);
      const found = this.#digests.of(file);
      if (found === null || isNeeded(file)) continue;
      // After a change of letter case, the old name may be the new file or another.
      const twin = current.get(placeOf(file));
      if (twin !== undefined && fs.existsSync(twin) && fs.statSync(twin).ino === fs.statSync(file).ino) continue;
      const real = realPath(file);
      const top = tops.find((folder) => isInside(real, folder));
      const kept = `${path.normalize(name)} is not an output any more, but is kept`;
      if (top === undefined) outside.push(path.normalize(name));
      else if (found !== digest || !fs.lstatSync(file).isFile()) warnings.push(`${kept}, since it has been changed`);
      else {
        try {
          if (!dryRun) removeWithEmptyFolders(real, top);
          removed.push(file);
        } catch (error) {
          this.#leftovers.set(name, digest);
          warnings.push(`${kept}: ${(error as Error).message}`);
        }
      }
    }
    if (outside.length > 0) {
      const more = outside.length > 1 ? ` and ${outside.length - 1} more` : '';
      warnings.push(`earlier outputs outside the configuration's folders are kept: ${outside[0] ?? ''}${more}`);
    }
    return { removed, warnings };
  }
}
