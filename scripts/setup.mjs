// Brings a checkout from any state to a built one: packages, vendored sources, the addon, dist/.
import fs from 'node:fs';
import path from 'node:path';
import { vendor } from '../deps/vendor.mjs';
import { compileAddon } from './lib/compile.mjs';
import { ROOT, run } from './lib/run.mjs';

if (!fs.existsSync(path.join(ROOT, 'node_modules'))) run('npm', ['ci', '--ignore-scripts']);
await vendor();
compileAddon();
run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.json']);
