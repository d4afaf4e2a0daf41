// Runs the modules that the arguments name, one after another, since a process for each would cost far more than they do.
// Each finds the working folder and the default library as the first did.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { defaultLibrary } from 'freetype-napi';

const given = new Set(fs.readdirSync('.'));
console.log = () => {};

let passed = 0;
for (const file of process.argv.slice(2)) {
  try {
    await import(pathToFileURL(file).href);
    passed++;
  } catch (error) {
    console.error(file, error);
    process.exitCode = 1;
  }
  defaultLibrary().dispose();
  for (const name of fs.readdirSync('.')) if (!given.has(name)) fs.rmSync(name, { recursive: true });
}
process.stdout.write(`${passed} ran\n`);
