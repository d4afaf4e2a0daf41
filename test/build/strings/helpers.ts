import fs from 'node:fs';
import path from 'node:path';
import { readStrings } from '../../../src/build/strings/index.js';
import { scratchFolder } from '../../support/process.js';

/** Reads a file with this content, or with this object as JSON. */
export function read(name, content, locale?, options = {}) {
  const file = path.join(scratchFolder(), name);
  fs.writeFileSync(file, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return readStrings(file, { locale, ...options });
}

/** The same, with bars between the lines. */
export const lines = async (...args: Parameters<typeof read>) => (await read(...args)).replaceAll('\n', '|');
