// Starts Debian's Firefox or WebKitGTK through WebDriver, on a display of its own. Playwright cannot drive these builds.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { condaPackage } from '../../../scripts/lib/conda.mjs';
import { toolPackage } from '../../../scripts/lib/packages.mjs';
import { debianProgram } from '../extended.js';

/** Loads a module of Selenium's client. */
export const selenium = (module = '') =>
  createRequire(import.meta.url)(path.join(toolPackage('selenium-webdriver', '4.40.0'), module));

const FIREFOX_PREFERENCES = {
  // Pages come from 127.0.0.1, and with no names to look up Firefox reaches none of its services.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'media.gmp-manager.updateEnabled': false,
  'dom.push.connection.enabled': false,
  // Mesa's software renderer is on Firefox's list of drivers to avoid.
  'webgl.force-enabled': true,
};

/** Each gives its driver's command line, and the capabilities of a session. */
const BROWSERS = {
  firefox: (context, port) => ({
    capabilities: {
      browserName: 'firefox',
      'moz:firefoxOptions': { binary: debianProgram(context, 'firefox-esr'), prefs: FIREFOX_PREFERENCES },
    },
    command: [path.join(condaPackage('geckodriver', '0.37.1'), 'bin', 'geckodriver'), `--port=${port}`],
  }),
  // The driver starts MiniBrowser, which has no services in the background.
  webkit: (context, port) => ({
    capabilities: { browserName: 'MiniBrowser' },
    command: [debianProgram(context, 'WebKitWebDriver', 'webkit2gtk-driver'), `--port=${port}`],
  }),
};

/** Runs a program until the test ends. */
function runDuringTest(context, [program, ...args]: string[], options) {
  const child = spawn(program, args, options);
  const ended = once(child, 'exit');
  context.onTestFinished(async () => {
    child.kill();
    await ended;
  });
  return { child, ended };
}

async function startDisplay(context) {
  const command = [debianProgram(context, 'Xvfb', 'xvfb'), '-displayfd', '1', '-screen', '0', '1600x1200x24'];
  const { child, ended } = runDuringTest(context, command, { stdio: ['ignore', 'pipe', 'ignore'] });
  const [number] = await Promise.race([once(child.stdout!, 'data'), ended]);
  if (child.exitCode !== null) throw new Error('Xvfb did not start');
  return `:${String(number).trim()}`;
}

/** Returns Selenium's driver of a browser that runs until the test ends. */
export async function startSession(context, name: string) {
  if (!(name in BROWSERS)) throw new Error(`Name one of: chromium, ${Object.keys(BROWSERS).join(', ')}`);
  const port = await selenium('net/portprober').findFreePort('127.0.0.1');
  const { command, capabilities } = BROWSERS[name](context, port);
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'browser-'));
  context.onTestFinished(() => fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    TMPDIR: home,
    LANG: 'C.UTF-8',
    DISPLAY: await startDisplay(context),
    // Lets a release of Firefox heed `services.settings.server`.
    MOZ_REMOTE_SETTINGS_DEVTOOLS: '1',
  };
  runDuringTest(context, command, { env, stdio: 'ignore' });
  const server = `http://127.0.0.1:${port}`;
  await selenium('http/util').waitForServer(server, 60_000);
  const { Executor, HttpClient } = selenium('http');
  const { Capabilities, WebDriver } = selenium();
  const driver = WebDriver.createSession(new Executor(new HttpClient(server)), new Capabilities(capabilities));
  await driver.manage().setTimeouts({ script: 300_000 });
  context.onTestFinished(() => driver.quit());
  return driver;
}
