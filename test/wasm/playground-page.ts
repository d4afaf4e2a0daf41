// The playground's static files behind a server that a test controls, and the things that a user does on its page.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { expect } from 'vitest';
import { openBrowser } from '../support/browser.js';
import { ROOT } from '../support/fonts.js';
import { scratchFolder } from '../support/process.js';

export const [DESKTOP, PHONE] = [
  { width: 1280, height: 900 },
  { width: 390, height: 844 },
];
export const BROWSER = process.env.FREETYPE_NAPI_BROWSER ?? 'chromium';
const MEDIA_TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** `server.allow(path)` may wait before it answers, and `false` gives a 404. `server.sent` has the sizes sent so far. */
async function serve(context) {
  const folder = scratchFolder();
  execFileSync(process.execPath, [path.join(ROOT, 'examples', 'playground', 'serve.mjs'), '--out', folder]);
  const control = { allow: (file: string): unknown => file, sent: new Map<string, number>(), address: '' };
  const server = http.createServer(async ({ url }, response) => {
    const file = path.join(folder, path.posix.normalize(url!));
    if (!(await control.allow(url!)) || !fs.existsSync(file)) return void response.writeHead(404).end();
    const data = fs.readFileSync(file);
    control.sent.set(url!, data.length);
    const type = MEDIA_TYPES[path.extname(file)] ?? 'application/octet-stream';
    response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store' }).end(data);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => void server.close().closeAllConnections());
  control.address = `http://127.0.0.1:${(server.address() as any).port}/index.html`;
  return control;
}

/** Opens the page and waits for its first drawing, unless `load` is false. */
export async function openPlayground(context, viewport, { load = true } = {}) {
  const { page, errors } = await openBrowser(context, viewport);
  const server = await serve(context);
  page.setDefaultTimeout(60_000);
  context.onTestFinished(() => expect(errors).toEqual([]));

  const idle = () => page.locator('main[aria-busy=false]').waitFor();
  const andIdle = async (action) => (await action, idle());
  const user = {
    page,
    server,
    idle,
    text: (selector: string) => page.locator(selector).textContent(),
    openTab: (name: string) => andIdle(page.getByRole('tab', { name }).click()),
    fill: (label: string, value: string) => andIdle(page.getByLabel(label).fill(value)),
    choose: (selector: string, value: string) => andIdle(page.locator(selector).selectOption(value)),
    /** Selenium calls the arrow keys "Right" and so on. */
    async press(...keys: string[]) {
      for (const key of keys) await page.keyboard.press(BROWSER === 'chromium' ? key : key.replace('Arrow', ''));
    },
    async openFont(file: string) {
      await page.locator('[type=file]').setInputFiles(file);
      await andIdle(page.locator('#facts').getByText(path.basename(file)).waitFor());
    },
    write: (text: string) =>
      andIdle(
        page.locator('.editor').evaluate((editor, text) => {
          editor.textContent = text;
          editor.dispatchEvent(new Event('input', { bubbles: true }));
        }, text),
      ),
    async download(name: string) {
      const [file] = await Promise.all([page.waitForEvent('download'), page.getByText(`Download ${name}`).click()]);
      expect(file.suggestedFilename()).toBe(name);
      return fs.readFileSync(await file.path());
    },
    /** Whether an element is wholly in the window, with nothing over its middle. */
    isInView: (selector: string) =>
      page.locator(selector).evaluate((node) => {
        const { left, right, top, bottom } = node.getBoundingClientRect();
        const isOnTop = node.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2));
        return isOnTop && left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
      }),
  };
  if (load) await andIdle(page.goto(server.address));
  return user;
}
