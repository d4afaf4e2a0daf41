// Serves social cards on this machine only:
//
//   node examples/card-server.mjs Inter.ttf NotoColorEmoji.ttf
//   curl -o card.png 'http://127.0.0.1:8080/card.png?text=Hello'
//
// PORT chooses another port, and PORT=0 a free one.
import http from 'node:http';
import { pathToFileURL } from 'node:url';
import { openFace } from 'freetype-napi';
import { renderPng } from 'freetype-napi/text';

const MAX_TEXT_LENGTH = 500;
/** More than this would only queue, and hold memory while they do. */
const MAX_CARDS_AT_ONCE = 256;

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

/** Listens on loopback, and answers GET /card.png?text=... with the PNG of `drawCard(text, signal)`. */
export function serveCards(drawCard, port) {
  let drawing = 0;
  const server = http.createServer(async (request, response) => {
    const refuse = (status, message) =>
      void response.writeHead(status, { 'content-type': 'text/plain' }).end(`${message}\n`);
    const [path, query] = request.url.split(/\?(.*)/s);
    const text = new URLSearchParams(query).get('text');
    if (request.method !== 'GET' || path !== '/card.png') return refuse(404, 'Try GET /card.png?text=Hello');
    if (!text || text.length > MAX_TEXT_LENGTH) return refuse(400, `text takes 1 to ${MAX_TEXT_LENGTH} characters`);
    if (drawing >= MAX_CARDS_AT_ONCE) return refuse(503, 'Too busy');

    // A client that leaves takes its work along.
    const gone = new AbortController();
    response.once('close', () => response.writableEnded || gone.abort());
    drawing++;
    try {
      const png = await drawCard(text, gone.signal);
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

/** Opens the fonts once. Every request shares them, and their caches of glyphs. */
export function cardDrawer(fontPaths) {
  const font = fontPaths.map((path) => openFace(path));
  return (text, signal) => renderPng(text, { ...CARD, font, signal });
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const fontPaths = process.argv.slice(2);
  if (fontPaths.length === 0) {
    console.error('Usage: node card-server.mjs FONT...');
    process.exit(2);
  }
  const server = await serveCards(cardDrawer(fontPaths), Number(process.env.PORT ?? 8080));
  console.log(`http://127.0.0.1:${server.address().port}/card.png?text=Hello`);
}
