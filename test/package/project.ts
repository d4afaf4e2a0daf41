// A user's project, outside the checkout.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, inject } from 'vitest';
import { fonts, ROOT } from '../support/fonts.js';

export const packed: { folder: string; tarball: string; files: string[] } = inject('packed' as never);

/** A program that a dev dependency of the checkout brings. */
export const tool = (name) => path.join(ROOT, 'node_modules', '.bin', name);

/** As in a user's shell: without what `npm run` and the test runner have added. */
export const userEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_registry|config_cafile)|NODE_(ENV|PATH)$|FREETYPE_NAPI_ADDON$)/.test(name),
    ),
  ),
  PATH: process.env.PATH?.split(path.delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(path.delimiter),
};

/** What the fixtures that use all five entry points print. */
export const MAIN_JOB = {
  family: 'DejaVu Sans',
  // From the font's glyf table: H is 1493 of 2048 units high.
  heightOfH: Math.round((1493 / 2048) * 32),
  card: 'PNG 300x100',
  atlasGlyphs: 3,
  hinted: true,
  subset: [false, true, true, true],
};

export class Project {
  /** Its name has a space and an accent, as users' folders do. */
  readonly folder = fs.mkdtempSync(path.join(packed.folder, 'my projéct '));
  readonly installed = this.path('node_modules/freetype-napi');

  constructor() {
    fs.cpSync(path.join(import.meta.dirname, 'fixtures'), this.folder, { recursive: true });
    for (const font of [fonts.dejavu, fonts.icons]) fs.copyFileSync(font, this.path(path.basename(font)));
    this.write('package.json', '{ "name": "user", "private": true }');
  }

  path(file) {
    return path.join(this.folder, file);
  }

  write(file, data) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), data);
  }

  attempt(program, args, env = {}): Promise<{ failed: boolean; stdout: string; stderr: string }> {
    const options = { cwd: this.folder, env: { ...userEnv, ...env }, maxBuffer: 2 ** 26 };
    return new Promise((resolve) => {
      execFile(program, args, options, (error, stdout, stderr) =>
        resolve({ failed: error !== null, stdout, stderr: stderr || (error?.message ?? '') }),
      );
    });
  }

  /** Returns the standard output of a program that must succeed. */
  async run(program, args, env = {}) {
    const { failed, stdout, stderr } = await this.attempt(program, args, env);
    if (failed) throw new Error(`${program} ${args.join(' ')} failed:\n${stdout}\n${stderr}`);
    return stdout;
  }

  install(args, env = {}) {
    return this.run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...args], env);
  }

  /** Which build the package loads. */
  async backend(runtime = process.execPath, env = {}) {
    return (await this.run(runtime, ['backend.mjs'], env)).trim();
  }

  /** Runs one of the fixtures that use the entry points, and checks what it prints. */
  async expectMainJob(script = 'import.mjs', runtime = process.execPath, env = {}) {
    expect(JSON.parse(await this.run(runtime, [script], env))).toEqual(MAIN_JOB);
  }
}
