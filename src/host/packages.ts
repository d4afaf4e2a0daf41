// The large packages that only Node needs, each loaded on first use. A bundle for the web puts web/packages.ts in this
// file's place. File tracers follow only this spelling of `require`. It must find CommonJS, since Yarn's Plug'n'Play
// and some hosts of functions do not let it load an ES module.
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';

/** Each gives `null` on the web. */
export interface Packages {
  /** For legacy code pages and UTF-32. */
  iconv(): typeof Iconv | null;
}

export function packages(): Packages {
  // Not at the top, where it would throw in a user's bundle that has no `import.meta`.
  const require = createRequire(import.meta.url);
  return { iconv: () => require('iconv-lite') as typeof Iconv };
}
