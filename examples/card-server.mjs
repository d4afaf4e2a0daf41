// Serves social cards with titles in any language, on this machine only:
//
//   node examples/card-server.mjs
//   curl -o card.png 'http://127.0.0.1:8080/card.png?text=Hello&language=en'
//
// Font files given as arguments come first, then the Fontsource packages below, and then the installed fonts.
// PORT chooses another port, and PORT=0 a free one.
import { realpathSync } from 'node:fs';
import http from 'node:http';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { FontSet, renderPng } from 'freetype-napi/text';

const MAX_TEXT_LENGTH = 500;
/** More than this would only queue, and hold memory while they do. */
const MAX_CARDS_AT_ONCE = 256;
const LANGUAGE_TAG = /^[a-z]{2,3}(-[a-z\d]{2,8}){0,3}$/i;

/** Each is used if it is installed. Chinese and Japanese draw the same characters differently, so they have a language. */
const PACKAGES = [
  ['@fontsource/inter'],
  ['@fontsource/noto-sans-sc', 'zh-Hans'],
  ['@fontsource/noto-sans-tc', 'zh-Hant'],
  ['@fontsource/noto-sans-jp', 'ja'],
  ['@fontsource/noto-sans-kr', 'ko'],
  ['@fontsource/noto-sans-arabic'],
  ['@fontsource/noto-sans-hebrew'],
  ['@fontsource/noto-sans-thai'],
  ['@fontsource-variable/noto-sans-devanagari'],
  ['@fontsource/noto-color-emoji'],
];

export const CARD = {
  width: 1200,
  height: 630,
  padding: 60,
  size: 56,
  lineHeight: 1.3,
  maxLines: 7,
  verticalAlign: 'middle',
  color: '#ffffff',
  background: '#14283c',
};

/** Listens on loopback, and answers GET /card.png?text=...&language=... with `drawCard(text, signal, language)`. */
export function serveCards(drawCard, port) {
  let drawing = 0;
  const server = http.createServer(async (request, response) => {
    const refuse = (status, message) =>
      void response.writeHead(status, { 'content-type': 'text/plain' }).end(`${message}\n`);
    const [path, query] = request.url.split(/\?(.*)/s);
    const { text, language } = Object.fromEntries(new URLSearchParams(query));
    if (request.method !== 'GET' || path !== '/card.png') return refuse(404, 'Try GET /card.png?text=Hello');
    if (!text || text.length > MAX_TEXT_LENGTH) return refuse(400, `text takes 1 to ${MAX_TEXT_LENGTH} characters`);
    if (language && !LANGUAGE_TAG.test(language)) return refuse(400, 'language takes a tag like ja or zh-Hans');
    if (drawing >= MAX_CARDS_AT_ONCE) return refuse(503, 'Too busy');

    // A client that leaves takes its work along.
    const gone = new AbortController();
    response.once('close', () => response.writableEnded || gone.abort());
    drawing++;
    try {
      const png = await drawCard(text, gone.signal, language);
      response.writeHead(200, {
        'content-type': 'image/png',
        'content-length': png.length,
        'cache-control': 'public, max-age=86400',
      });
      response.end(png);
    } catch (error) {
      if (!gone.signal.aborted) console.error(error);
      refuse(500, 'The card could not be drawn');
    } finally {
      drawing--;
    }
  });
  return new Promise((resolve, reject) =>
    server.once('error', reject).listen(port, '127.0.0.1', () => resolve(server)),
  );
}

/** The path of a package's style sheet, or null if the package is not installed. */
function findStyleSheet(name) {
  try {
    return createRequire(import.meta.url).resolve(name);
  } catch (error) {
    if (error.code === 'MODULE_NOT_FOUND') return null;
    throw error;
  }
}

/** Kana and Hangul tell which forms the Chinese characters beside them should have. */
function guessLanguage(text) {
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)) return 'ja';
  return /\p{sc=Hangul}/u.test(text) ? 'ko' : undefined;
}

/** Every request shares one set, which opens a font when a title first needs it. */
export function cardDrawer(fontPaths) {
  const font = new FontSet({ system: true, maxMemory: 128 * 2 ** 20 });
  const own = fontPaths.map((_, place) => `Card ${place}`);
  fontPaths.forEach((path, place) => font.add(path, { family: own[place] }));
  for (const [name, language] of PACKAGES) {
    const styleSheet = findStyleSheet(name);
    if (styleSheet) font.addCss(styleSheet, { language });
  }
  const family = [...own, 'Inter'];
  return (text, signal, language) =>
    renderPng(text, { ...CARD, font, family, language: language || guessLanguage(text), signal });
}

// Under pnpm the package's folder is a link.
if (import.meta.url === pathToFileURL(realpathSync(process.argv[1])).href) {
  const server = await serveCards(cardDrawer(process.argv.slice(2)), Number(process.env.PORT ?? 8080));
  console.log(`http://127.0.0.1:${server.address().port}/card.png?text=Hello`);
}
