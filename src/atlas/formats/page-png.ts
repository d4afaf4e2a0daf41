import { addon } from '../../addon/addon.js';
import { runJob } from '../../addon/job.js';
import type { AtlasPage } from '../types.js';

/** Which of a page's red, green, blue and alpha go into its file. */
export type Channels = readonly [first: number, count: number];

/** A page as a PNG file, encoded off the main thread. */
export const encodePage = (
  { data, width, height }: AtlasPage,
  channels: Channels,
  signal: AbortSignal | undefined,
): Promise<Buffer> => runJob((job) => addon.encodeAtlasPage(job, data, width, height, ...channels), { signal });
