// The cache's file. It holds no absolute path, and one that is damaged counts as empty.
import fs from 'node:fs';
import path from 'node:path';
import { digestOf, type StampedDigests } from './digests.js';

/** Digests by portable path. */
export type FileDigests = Record<string, string>;

/** What a job made, and from what. */
export interface JobRecord {
  /** All that its bytes depend on. */
  readonly recipe: string;
  readonly files: FileDigests;
  readonly missing: readonly number[];
  readonly warnings: readonly string[];
}

/** The digest of something that takes a parser to find, such as a translation's characters. */
export interface Finding {
  readonly digest: string;
  /** The files that it came from, with `null` for one that was absent. */
  readonly from: Record<string, string | null>;
}

export interface Cache {
  readonly stamps: StampedDigests;
  readonly findings: Record<string, Finding>;
  /** By the portable path of the job's output. */
  readonly jobs: Record<string, JobRecord>;
  /** Earlier outputs that are still to be removed. */
  readonly leftovers: FileDigests;
}

export const CACHE_FOLDER = '.freetype-napi';
const FORMAT = 1;
const UNNAMED = 'unnamed-';

const checksumOf = (json: string): number => process.getBuiltinModule('node:zlib').crc32(json);

/** A cache that has this form and its checksum is one that we wrote, and so needs no other check. */
const serialize = (json: string): string => `{"format":${FORMAT},"checksum":${checksumOf(json)},"cache":${json}}\n`;

function read(file: string): { cache: Cache; text: string } | null {
  try {
    const text = fs.readFileSync(file, 'utf8');
    const json = text.slice(text.indexOf('"cache":') + '"cache":'.length, -'}\n'.length);
    return serialize(json) === text ? { cache: JSON.parse(json) as Cache, text } : null;
  } catch {
    return null;
  }
}

function cachesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).flatMap((name) => (name.endsWith('.json') ? path.join(folder, name) : []));
  } catch {
    return [];
  }
}

/** An object has no name, so it continues the cache of the one that it has an output in common with. */
function fileOfUnnamed(folder: string, jobs: readonly string[]): string {
  const isOwn = (file: string): boolean => {
    const known = path.basename(file).startsWith(UNNAMED) && read(file)?.cache.jobs;
    return known ? jobs.some((job) => job in known) : false;
  };
  return cachesIn(folder).find(isOwn) ?? path.join(folder, `${UNNAMED}${digestOf(jobs.join()).slice(0, 12)}.json`);
}

export class CacheStore {
  readonly file: string;
  readonly earlier: Cache;
  #text: string | undefined;

  /** @param jobs The portable paths of the configuration's outputs. */
  constructor(base: string, configFile: string | null, jobs: readonly string[]) {
    const folder = path.join(base, CACHE_FOLDER);
    this.file =
      configFile === null ? fileOfUnnamed(folder, jobs) : path.join(folder, `${path.basename(configFile)}.cache.json`);
    const found = read(this.file);
    this.earlier = found?.cache ?? { stamps: {}, findings: {}, jobs: {}, leftovers: {} };
    this.#text = found?.text;
  }

  /** The portable paths of what the other configurations of this folder have made. */
  outputsOfOthers(): Set<string> {
    const others = cachesIn(path.dirname(this.file)).filter((file) => file !== this.file);
    const records = others.flatMap((file) => Object.values(read(file)?.cache.jobs ?? {}));
    return new Set(records.flatMap(({ files }) => Object.keys(files)));
  }

  /** It does not pause, so that it can follow Ctrl-C. */
  save(cache: Cache): void {
    const text = serialize(JSON.stringify(cache));
    if (text === this.#text) return;
    const folder = path.dirname(this.file);
    if (fs.mkdirSync(folder, { recursive: true }) !== undefined)
      fs.writeFileSync(path.join(folder, '.gitignore'), '*\n');
    const temporary = `${this.file}.${crypto.randomUUID()}.tmp`;
    try {
      fs.writeFileSync(temporary, text);
      fs.renameSync(temporary, this.file);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
    this.#text = text;
  }
}
