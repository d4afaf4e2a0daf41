// node examples/extrude/serve.mjs [--port PORT]
import { servePage } from '../serve-page.mjs';

await servePage(import.meta.dirname);
