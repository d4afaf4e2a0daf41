// Writes the JSON Schema of a build's configuration. With --check, fails when the committed one differs.
import fs from 'node:fs';
import { configSchema, SCHEMA_FILE } from './lib/config-schema.mjs';

const text = `${JSON.stringify(configSchema(), null, 2)}\n`;
if (!process.argv.includes('--check')) fs.writeFileSync(SCHEMA_FILE, text);
else if (fs.readFileSync(SCHEMA_FILE, 'utf8').replaceAll('\r\n', '\n') !== text) {
  console.error('The types of the configuration differ from its schema. Run "npm run schema", and commit the result.');
  process.exitCode = 1;
}
