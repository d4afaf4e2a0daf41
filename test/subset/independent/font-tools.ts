// Runs a script with Debian's fontTools.
import { execFileSync } from 'node:child_process';
import { debianFile } from '../../support/extended.js';

/** Gives `input` to the script as `job`, and returns what it leaves in `result`. */
export function withFontTools(context, script, input) {
  debianFile(context, 'fonttools', '/usr/bin/fonttools');
  const program = `import json, sys\njob = json.load(sys.stdin)\n${script}\njson.dump(result, sys.stdout)`;
  // A sanitizer's runtime, preloaded for the addon, would report Python's leaks.
  const env = { ...process.env, LD_PRELOAD: '' };
  return JSON.parse(
    execFileSync('/usr/bin/python3', ['-c', program], { input: JSON.stringify(input), env }).toString(),
  );
}
