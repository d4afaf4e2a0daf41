// Builds a bitmap atlas and an MSDF atlas of a font, and serves a page that draws text from them with WebGL.
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { buildAtlas } from 'freetype-napi/atlas';
import { freePort } from '../../free-port.mjs';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.json': 'application/json', '.png': 'image/png' };

export async function serveBaked(font, port) {
  const face = openFace(font);
  const bitmap = await buildAtlas(face, { size: 32, hinting: 'light' });
  const msdf = await buildAtlas(face, { type: 'msdf', size: 42, range: 4 });
  const files = [
    ...(await bitmap.toFiles('bitmap.json', { format: 'msdf-json' })),
    ...(await msdf.toFiles('msdf.json', { format: 'msdf-json' })),
    ...['index.html', 'text-renderer.js', '../link-program.js'].map((file) => ({
      name: path.basename(file),
      data: fs.readFileSync(new URL(file, import.meta.url)),
    })),
  ];

  const server = http.createServer((request, response) => {
    const wanted = request.url.split('?')[0].slice(1) || 'index.html';
    const file = files.find(({ name }) => name === wanted);
    if (file) response.writeHead(200, { 'content-type': TYPES[path.extname(wanted)] }).end(file.data);
    else response.writeHead(404).end();
  });
  server.listen(await freePort(port), '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/`));
}
