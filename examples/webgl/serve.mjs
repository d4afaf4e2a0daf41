// Builds a bitmap atlas and an MSDF atlas of a font, and serves a page that draws text from them with WebGL.
//
//   node examples/webgl/serve.mjs FONT [PORT]
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';

const [font, port = 8080] = process.argv.slice(2);
if (font === undefined) {
  console.error('Usage: node examples/webgl/serve.mjs FONT [PORT]');
  process.exit(2);
}

const face = openFace(font);
const bitmap = await buildAtlas(face, { size: 32, hinting: 'light' });
const msdf = await buildAtlas(face, { type: 'msdf', size: 42, range: 4 });
const files = [
  ...(await bitmap.toFiles('bitmap.json', { format: 'msdf-json' })),
  ...(await msdf.toFiles('msdf.json', { format: 'msdf-json' })),
  ...['index.html', 'text-renderer.js'].map((name) => ({
    name,
    data: fs.readFileSync(new URL(name, import.meta.url)),
  })),
];

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.json': 'application/json', '.png': 'image/png' };
const server = http.createServer((request, response) => {
  const wanted = request.url.split('?')[0].slice(1) || 'index.html';
  const file = files.find(({ name }) => name === wanted);
  if (file) response.writeHead(200, { 'content-type': TYPES[path.extname(wanted)] }).end(file.data);
  else response.writeHead(404).end();
});
server.listen(Number(port), '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/`));
