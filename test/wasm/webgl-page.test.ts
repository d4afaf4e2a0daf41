import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { fonts, ROOT } from '../support/fonts.js';
import { openExample } from './example.js';

test('the WebGL canvas grows to show every line', async (context) => {
  const { page, errors } = await openExample(context, 'webgl', { width: 900, height: 900 });
  await page.getByRole('status').getByText('glyphs drawn').waitFor();
  await page.addStyleTag({ content: '#text { position: fixed; left: 0; top: 0; width: 800px }' });
  await page.getByLabel('Text').fill(Array(9).fill('H').join('\n'));
  const { width, height, data } = PNG.sync.read(await page.locator('#text').screenshot());
  const hasInk = (y) =>
    data.subarray(4 * width * y, 4 * width * (y + 1)).some((byte, at) => at % 4 === 0 && byte > 127);
  const tops = Array.from({ length: height - 1 }, (_, y) => !hasInk(y) && hasInk(y + 1)).filter(Boolean);
  expect([tops.length, hasInk(height - 1), errors]).toEqual([9, false, []]);
});

test.for([['--port'], [fonts.icons]])('a server whose port is in use takes another: %#', async (flags, context) => {
  const other = net.createServer().listen(0, '127.0.0.1');
  context.onTestFinished(() => void other.close());
  await once(other, 'listening');
  const { port } = other.address() as net.AddressInfo;
  const server = spawn(process.execPath, [path.join(ROOT, 'examples', 'webgl', 'serve.mjs'), ...flags, String(port)]);
  context.onTestFinished(() => void server.kill());
  const [[warning], [address]] = await Promise.all([once(server.stderr, 'data'), once(server.stdout, 'data')]);
  expect(String(warning)).toBe(`Port ${port} is in use, so this takes another.\n`);
  expect(await (await fetch(String(address).trim())).text()).toContain('<canvas');
});
