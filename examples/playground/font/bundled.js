// The fonts that come with the page, and the npm packages where a copied program can get them.
import arabic from '../../../node_modules/@embedpdf/fonts-arabic/fonts/NotoNaskhArabic-Regular.ttf';
import calSans from '../../../node_modules/cal-sans/fonts/calsans-var-full/CalSansVF.ttf';
import emoji from 'twemoji-colr-font/twemoji.woff2';
import { devDependencies } from '../../../package.json';
import { openFont } from './open.js';

const MOST_MILLISECONDS = 90_000;

export const FIRST_FONT = { url: calSans, name: 'cal-sans', path: 'fonts/calsans-var-full/CalSansVF.ttf' };

/** For the characters that the current font lacks. */
export const FALLBACK_FONTS = [
  FIRST_FONT,
  { url: arabic, name: '@embedpdf/fonts-arabic', path: 'fonts/NotoNaskhArabic-Regular.ttf' },
  { url: emoji, name: 'twemoji-colr-font', path: 'twemoji.woff2' },
];

export const fileNameOf = ({ path }) => path.split('/').at(-1);

export async function loadBundledFont({ url, name, path }) {
  const fileName = fileNameOf({ path });
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(MOST_MILLISECONDS) });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return openFont(fileName, await response.arrayBuffer(), { name, version: devDependencies[name], path });
  } catch (cause) {
    throw new Error(`${fileName} could not be loaded (${cause.message}).`, { cause });
  }
}
