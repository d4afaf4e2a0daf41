// A project in a temporary folder, for the tests of build().
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { build, type BuildOptions, type BuildResult } from '../../src/build/index.js';
import { fonts, fontsource } from '../support/fonts.js';

export const IS_WINDOWS = process.platform === 'win32';

/** Small, so that it opens quickly. */
export const LATIN = fontsource('inter', 'latin-400-normal.woff');
export const BOLD = fontsource('inter', 'latin-700-normal.woff');
export const HEBREW = fonts.hebrew;

/** An atlas that takes no time. */
export const small = (options = {}) => ({ font: 'font.woff', size: 12, text: 'AB', ...options });

export function temporaryFolder(): string {
  const folder = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'build (1)-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export class Project {
  folder = temporaryFolder();

  constructor(config: object, files: Record<string, string | object> = {}) {
    this.copy(LATIN, 'font.woff');
    this.configure(config);
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  path = (name: string) => path.join(this.folder, name);
  names = (files: readonly string[]) => files.map((file) => path.relative(this.folder, file).replaceAll(path.sep, '/'));
  read = (name: string) => fs.readFileSync(this.path(name));
  remove = (name: string) => fs.rmSync(this.path(name), { recursive: true });
  copy = (file: string, name: string) => this.write(name, fs.readFileSync(file));
  configure = (config: object, name = 'fonts.config.json') => this.write(name, { outDir: 'out', ...config });
  build = (options?: BuildOptions, name = 'fonts.config.json') => build(this.path(name), options);

  write(name: string, content: string | object): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    const isData = typeof content === 'string' || content instanceof Uint8Array;
    fs.writeFileSync(this.path(name), isData ? content : JSON.stringify(content));
  }

  /** The files under a folder. */
  list(folder = 'out'): string[] {
    const names = fs.existsSync(this.path(folder)) ? fs.readdirSync(this.path(folder), { recursive: true }) : [];
    const files = names.map(String).filter((name) => fs.statSync(path.join(this.path(folder), name)).isFile());
    return files.map((name) => name.replaceAll(path.sep, '/')).sort();
  }

  /** It differs once any file under the folder has been written. */
  snapshot = (folder = '.') =>
    this.list(folder).map((name) => {
      const { ino, mtimeMs, size } = fs.statSync(path.join(this.path(folder), name));
      return [name, ino, mtimeMs, size];
    });

  /** Builds, and gives each job's status, or its error's message. */
  statuses = async (options?: BuildOptions) => statusesOf(await this.build(options));
}

export const statusesOf = ({ outputs }: BuildResult) => outputs.map(({ status, error }) => error?.message ?? status);
