import { parseUnicodeRanges } from '../../atlas/index.js';
import type { Job } from '../config/index.js';
import type { Workshop } from './product.js';

interface Selection {
  text?: string | undefined;
  unicodes?: ArrayLike<number> | string | undefined;
}

/** A job's options, with the characters of its files among them. */
export async function withCharacters<Options extends Selection>(
  job: Job & { readonly options: Options },
  { characters }: Workshop,
): Promise<Options> {
  const options: Options = job.options;
  const { text = null, codePoints = null } = (await characters.get(job)?.()) ?? {};
  const withText = text === null ? options : { ...options, text };
  if (codePoints === null) return withText;
  const { unicodes = [] } = options;
  // As text, a charset's characters can stand beside all that the fonts have.
  if (unicodes === 'all')
    return { ...options, text: [text ?? '', ...codePoints.map((code) => String.fromCodePoint(code))].join('\n') };
  const listed = typeof unicodes === 'string' ? parseUnicodeRanges(unicodes) : Array.from(unicodes);
  return { ...withText, unicodes: listed.concat(codePoints) };
}
