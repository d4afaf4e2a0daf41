// Each package manager installs the tarball with its default settings.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { MAIN_JOB, packed, Project, userEnv } from './project.js';
import { currentBun, currentNode, currentNpm, currentPnpm, currentYarn } from './tools.js';

const scratch = (name) => path.join(packed.folder, name);

/** Each gives the command lines that add a package, run a script and run a package's command. */
const MANAGERS = {
  npm() {
    const npm = [currentNode(), path.join(currentNpm(), 'bin', 'npm-cli.js'), '--no-update-notifier'];
    return {
      add: [...npm, 'install', '--no-audit', '--no-fund', packed.tarball],
      script: [currentNode()],
      command: [...npm, 'exec', '--no', '--'],
      writes: 'package-lock.json',
    };
  },
  pnpm() {
    return {
      add: [currentPnpm(), 'add', packed.tarball],
      script: [currentNode()],
      command: [currentPnpm(), 'exec'],
      writes: 'node_modules/.pnpm',
      env: { pnpm_config_store_dir: scratch('pnpm-store'), pnpm_config_update_notifier: 'false' },
    };
  },
  "Yarn with Plug'n'Play"() {
    const yarn = [currentNode(), currentYarn()];
    return {
      add: [...yarn, 'add', `freetype-napi@file:${packed.tarball}`],
      script: [...yarn, 'node'],
      command: [...yarn, 'run'],
      writes: '.pnp.cjs',
      env: {
        YARN_GLOBAL_FOLDER: scratch('yarn'),
        YARN_ENABLE_TELEMETRY: '0',
        // Yarn does not read npm's settings.
        YARN_NPM_REGISTRY_SERVER: execFileSync('npm', ['config', 'get', 'registry'], { encoding: 'utf8' }).trim(),
      },
    };
  },
  Bun() {
    return {
      add: [currentBun(), 'add', packed.tarball],
      script: [currentBun()],
      command: [currentBun(), '--bun', 'run'],
      writes: 'bun.lock',
      env: { BUN_INSTALL_CACHE_DIR: scratch('bun'), DO_NOT_TRACK: '1' },
    };
  },
};

const COMPLAINT = /warn|blocked|ignored|script|buil[dt]/i;
// npm's of the machine's own settings, and Yarn's for every ES module.
const NOT_ABOUT_THE_PACKAGE = /Unknown \w+ config|ESM support for PnP|Done with warnings/;

describe.for(Object.keys(MANAGERS))('%s', (name) => {
  const project = new Project();
  let manager, env, installation;
  const run = ([program, ...args], ...more) => project.run(program, [...args, ...more], env);

  beforeAll(async () => {
    manager = MANAGERS[name]();
    env = { ...manager.env, PATH: [path.dirname(currentNode()), userEnv.PATH].join(path.delimiter) };
    installation = await project.attempt(manager.add[0], manager.add.slice(1), env);
  });

  test('installs it with no warning', () => {
    expect(installation).toMatchObject({ failed: false });
    const lines = `${installation.stdout}\n${installation.stderr}`.split('\n');
    expect(lines.filter((line) => COMPLAINT.test(line) && !NOT_ABOUT_THE_PACKAGE.test(line))).toEqual([]);
    expect(fs.existsSync(project.path(manager.writes))).toBe(true);
  });

  test('takes the native addon', async () => expect(await run(manager.script, 'backend.mjs')).toBe('native\n'));

  test.for(['import.mjs', 'require.cjs'])('builds an atlas and makes a card in %s', async (script) => {
    expect(JSON.parse(await run(manager.script, script))).toEqual(MAIN_JOB);
  });

  test('runs the command', async () => {
    await run(manager.command, 'freetype-napi', 'atlas', 'DejaVuSans.ttf', '-o', 'out/a.fnt');
    expect(fs.readFileSync(project.path('out/a.fnt'), 'utf8')).toContain('chars count=95');
  });
});
