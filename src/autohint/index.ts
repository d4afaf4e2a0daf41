/**
 * ttfautohint: TrueType hints worked out from the outlines. Start with {@link autohint}.
 *
 * @module freetype-napi/autohint
 */
export { autohint } from './autohint.js';
export { AutohintError } from './errors.js';
export {
  autohintScripts,
  type AutohintOptions,
  type AutohintScript,
  type StemWidthMode,
  type StemWidthModes,
} from './options.js';
