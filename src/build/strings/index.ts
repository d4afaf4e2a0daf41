// Translation files. Importing this loads no parser.
export { expandGlobs, globFolder } from './globs.js';
export { localeCharacters } from './locales.js';
export { readStrings, type ReadStringsOptions } from './read-strings.js';
