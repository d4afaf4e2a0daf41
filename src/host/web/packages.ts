// The web has no files to read, and so none of the packages that read them.
import type { Packages } from '../packages.js';

export const packages = (): Packages => ({ iconv: () => null });
