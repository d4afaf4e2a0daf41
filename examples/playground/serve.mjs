// Serves the playground: `npm run playground`. It takes `--port PORT`, or `--out FOLDER` to write the static files.
import { servePage } from '../serve-page.mjs';

await servePage(import.meta.dirname, { workers: ['subset/worker.js'], splitting: true });
