// Two ways to draw text with WebGL:
//
//   node examples/webgl/serve.mjs [--port PORT]   type in any script, from a DynamicAtlas on WebAssembly
//   node examples/webgl/serve.mjs FONT [PORT]     fixed text, from atlas files that were built beforehand
import { servePage } from '../serve-page.mjs';
import { serveBaked } from './baked/serve.mjs';

const [font, port = 8080] = process.argv.slice(2);
if (font === undefined || font.startsWith('--')) await servePage(import.meta.dirname);
else await serveBaked(font, port);
