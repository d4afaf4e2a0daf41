// Finds and loads the compiled addon.
import { createRequire } from 'node:module';

const FILE = 'freetype_napi.node';

/** Loads the addon, or throws an error that says how to get one. */
export function loadAddon(): unknown {
  const require = createRequire(import.meta.url);
  const override = process.env.FREETYPE_NAPI_ADDON;
  if (override) return require(override);

  const { existsSync } = process.getBuiltinModule('node:fs');
  const root = process.getBuiltinModule('node:path').join(import.meta.dirname, '..', '..');
  const platform = `${process.platform}-${process.arch}`;
  const failures: unknown[] = [];
  for (const folder of ['build/Release', `prebuilds/${platform}`]) {
    const file = `${root}/${folder}/${FILE}`;
    try {
      if (existsSync(file)) return require(file);
    } catch (error) {
      failures.push(error);
    }
  }
  throw new Error(`freetype-napi has no addon that loads on ${platform}. Compile one with: npm rebuild freetype-napi`, {
    cause: failures[0],
  });
}
