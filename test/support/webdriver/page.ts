// The part of Playwright's Page that the page tests use, over WebDriver, so that one test body runs in every browser.
import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder } from '../process.js';
import { Locator } from './locator.js';
import { selenium, startSession } from './session.js';

/** Runs in the page. WebDriver reports neither errors nor downloads, and can listen only once a page has loaded. */
function listen() {
  const heard = (window.heard = { errors: [], download: null });
  window.addEventListener('error', ({ message }) => heard.errors.push(message));
  window.addEventListener('unhandledrejection', ({ reason }) => heard.errors.push(String(reason)));
  window.addEventListener('click', (event) => {
    const link = event.target.closest('a[download]');
    if (!link) return;
    event.preventDefault();
    heard.download = { name: link.download, href: link.href };
  });
}

/** Runs in the page, and fetches what the browser would have saved. */
async function takeDownload() {
  const { download } = window.heard;
  if (!download) return null;
  window.heard.download = null;
  return { name: download.name, bytes: Array.from(new Uint8Array(await (await fetch(download.href)).arrayBuffer())) };
}

export class Page {
  readonly errors: string[] = [];
  readonly #root = new Locator(this);
  #timeout = 30_000;

  constructor(private readonly driver) {}

  /** Calls a function in the page, and collects the uncaught errors since the last call. */
  async run(body, ...args) {
    const [result, errors] = await this.driver.executeScript(
      `return Promise.resolve((${body})(...arguments)).then((result) => [result, window.heard?.errors.splice(0) ?? []])`,
      ...args,
    );
    this.errors.push(...errors);
    return result;
  }

  until = (what: string, condition) => this.driver.wait(condition, this.#timeout, `Waiting for ${what}`, 50);
  setDefaultTimeout = (milliseconds: number) => void (this.#timeout = milliseconds);

  async goto(url: string) {
    await this.driver.get(url);
    await this.run(listen);
  }

  locator = this.#root.locator;
  getByText = this.#root.getByText;
  getByLabel = this.#root.getByLabel;
  getByTitle = this.#root.getByTitle;
  getByRole = this.#root.getByRole;
  evaluate = (body, argument?) => this.run(body, argument);
  screenshot = async () => Buffer.from(await this.driver.takeScreenshot(), 'base64');

  addStyleTag = ({ content }) =>
    this.run(
      (css) => document.head.append(Object.assign(document.createElement('style'), { textContent: css })),
      content,
    );

  keyboard = {
    type: (text: string) => this.driver.actions().sendKeys(text).perform(),
    /** Takes a chord such as 'Control+End'. */
    press: (chord: string) => {
      const keys = chord.split('+').map((name) => selenium().Key[name.toUpperCase()]);
      const actions = this.driver.actions();
      for (const key of keys) actions.keyDown(key);
      for (const key of keys.reverse()) actions.keyUp(key);
      return actions.perform();
    },
  };

  async waitForEvent(event: 'download') {
    const { name, bytes } = await this.until(event, () => this.run(takeDownload));
    const file = path.join(scratchFolder(), 'download');
    fs.writeFileSync(file, Uint8Array.from(bytes));
    return { suggestedFilename: () => name, path: () => file };
  }
}

/** As `openBrowser`, for 'firefox' or 'webkit'. */
export async function openThroughWebDriver(context, name: string, { width, height }) {
  const driver = await startSession(context, name);
  const page = new Page(driver);
  const frame = await page.run(() => [outerWidth - innerWidth, outerHeight - innerHeight]);
  await driver
    .manage()
    .window()
    .setRect({ width: width + frame[0], height: height + frame[1] });
  return { page, errors: page.errors };
}
