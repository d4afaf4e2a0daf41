// A font as the page holds it: the file, its face, and the user's settings for it.
import { openFace } from 'freetype-napi';

/**
 * `variations` and `features` have only what is off the font's defaults.
 * `origin` is the npm package that the file is in, or `null` for the user's own.
 */
export const openFont = (fileName, bytes, origin = null) => ({
  fileName,
  bytes,
  origin,
  face: openFace(bytes),
  variations: {},
  features: {},
});

export const axisValue = ({ variations }, axis) => variations[axis.tag] ?? axis.default;

/** For the options `features` and `variations`, so that the code leaves them out when they are empty. */
export const unlessEmpty = (settings) => (Object.keys(settings).length > 0 ? settings : undefined);
