// Runs with each test file under `scripts/sanitize.mjs address`, which reads the reports.
import path from 'node:path';
import { afterAll } from 'vitest';

afterAll(() => {
  process.dlopen({ exports: {} }, path.join(path.dirname(process.env.FREETYPE_NAPI_ADDON), 'leak_check.node'));
});
