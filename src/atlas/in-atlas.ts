// Errors that say which atlas of a sheet they are about.
import { describe } from '../check/arguments.js';

/** The same error, with the key in its message and in `atlas`. An atlas that is in no sheet has no key. */
export function blameAtlas(key: string | null, error: unknown): unknown {
  if (key === null || !(error instanceof Error) || 'atlas' in error) return error;
  const message = `In the atlas ${describe(key)}: ${error.message}`;
  const stack = error.stack?.replace(error.message, () => message);
  Reflect.set(error, 'message', message);
  return Object.assign(error, { stack, atlas: key });
}

export function inAtlas<Result>(key: string | null, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw blameAtlas(key, error);
  }
}
