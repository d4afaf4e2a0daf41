import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { expect, test } from 'vitest';
import { colrV1Emoji, fonts } from '../support/fonts.js';
import { openExample } from './example.js';
import { makeProject } from './project.js';

async function openPlayground(context) {
  const { page, errors } = await openExample(context, 'playground', { width: 1280, height: 900 });
  const idle = () => page.locator('main[aria-busy=false]').waitFor();
  await idle();
  context.onTestFinished(() => expect(errors).toEqual([]));
  return { page, idle };
}

async function drop(page, name, bytes) {
  await page.locator('main').evaluate(
    (main, [name, base64]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      main.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, Buffer.from(bytes).toString('base64')],
  );
}

/** Runs the code that the page shows, and compares the files that it writes with those that the page offers. */
async function expectCodeToGiveDownloads(page, names) {
  const { folder } = makeProject();
  const copies = { 'CalSansVF.ttf': 'variable', 'NotoNaskhArabic-Regular.ttf': 'arabic', 'twemoji.woff2': 'colrV0' };
  for (const [name, font] of Object.entries(copies)) fs.copyFileSync(fonts[font], path.join(folder, name));
  fs.writeFileSync(path.join(folder, 'shown.js'), await page.locator('code').textContent());
  execFileSync(process.execPath, ['shown.js'], { cwd: folder });
  for (const name of names) {
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText(`Download ${name}`).click()]);
    expect(download.suggestedFilename()).toBe(name);
    expect(fs.readFileSync(await download.path()).equals(fs.readFileSync(path.join(folder, name))), name).toBe(true);
  }
}

test('one finds a glyph, sees its outline and metrics, and moves the axes', async (context) => {
  const { page, idle } = await openPlayground(context);
  const face = openFace(fonts.variable);
  await page.getByLabel('Find').fill('U+0067');
  await page.getByLabel('(wght)').fill('650');
  await idle();
  face.setVariations({ wght: 650 });
  const { outline, metrics } = face.loadChar('g', { noScale: true });
  expect(await page.locator('.detail path').getAttribute('d')).toBe(outline.toSvgPath());
  expect(await page.locator('.detail circle').count()).toBe(outline.tags.length);
  const advance = page.locator('.detail dt').getByText('Advance');
  expect(await advance.evaluate((term) => term.nextElementSibling.textContent)).toBe(String(metrics.horiAdvance));
  expect(await page.locator('code').textContent()).toContain('face.setVariations({ wght: 650 });');

  await page.getByLabel('Find').fill('#0');
  await page.getByLabel('Next page').click();
  await idle();
  expect(await page.locator('.detail h3').textContent()).toBe(face.getGlyphName(120));
  expect(await page.locator('.grid canvas').count()).toBe(120);
});

test('styled text and an atlas download as the files that the shown code makes', async (context) => {
  const { page, idle } = await openPlayground(context);
  await page.getByLabel('(wght)').fill('500');
  await page.getByRole('tab', { name: 'Text' }).click();
  await page.locator('.editor').click();
  await page.keyboard.press('Control+End');
  await page.keyboard.press('Enter');
  await page.getByTitle('Italic').click();
  await page.keyboard.type("it's <b>");
  await page.getByLabel('Stroke').fill('1.5');
  await idle();
  expect(await page.locator('code').textContent()).toContain(String.raw`{ text: 'it\'s <b>', italic: true }`);
  await expectCodeToGiveDownloads(page, ['text.png']);

  await page.getByRole('tab', { name: 'Atlas' }).click();
  await page.getByLabel('And these').fill('€');
  await idle();
  expect(await page.locator('#atlas .result').textContent()).toContain('96 glyphs');
  await expectCodeToGiveDownloads(page, ['atlas.png', 'atlas.fnt']);

  await page.locator('#atlas').getByLabel('Size').fill('0');
  await idle();
  expect(await page.getByRole('alert').textContent()).toMatch(/size.* 0/);
  expect(await page.getByRole('link').count()).toBe(0);
});

test('fonts of every kind open, and a bad file gives a message and changes nothing', async (context) => {
  const { page, idle } = await openPlayground(context);
  for (const file of [fonts.cff, fonts.bdf, fonts.icons, colrV1Emoji(9), fonts.colrV0]) {
    await page.locator('[type=file]').setInputFiles(file);
    await page.locator('#facts').getByText(path.basename(file)).waitFor();
    for (const name of ['Text', 'Glyphs']) {
      await page.getByRole('tab', { name }).click();
      await idle();
      expect(await page.locator('[role=alert]').textContent(), `${name} of ${file}`).toBe('');
    }
    expect(await page.locator('#family').textContent()).toBe(openFace(file).familyName);
  }
  for (const [name, bytes] of [
    ['page.ttf', '<!doctype html><title>Not found</title>'],
    ['empty.otf', ''],
    ['cut.ttf', fs.readFileSync(fonts.dejavu).subarray(0, 300)],
  ]) {
    await drop(page, name, bytes);
    await page.getByRole('alert').getByText(`${name} could not be opened. Cannot`).waitFor();
    expect(await page.locator('#family').textContent()).toBe(openFace(fonts.colrV0).familyName);
  }
});

test("a font's names stay text", async (context) => {
  const { page, idle } = await openPlayground(context);
  const markup = '<img src=x>';
  const bytes = fs.readFileSync(fonts.dejavu).toString('latin1');
  const wide = (text) => Buffer.from(text, 'utf16le').swap16().toString('latin1');
  const renamed = bytes.replaceAll(wide('DejaVu Sans'), wide(markup)).replace('\x07Amacron', '\x07<a>b<a>');
  await drop(page, `${markup}'.ttf`, Buffer.from(renamed, 'latin1'));
  await page.locator('#family').getByText(markup).waitFor();
  await page.getByLabel('Find').fill('Ā');
  await idle();
  expect(await page.locator('.detail h3').textContent()).toBe('<a>b<a>');
  expect(await page.locator('code').textContent()).toContain(String.raw`openFace('<img src=x>\'.ttf')`);
  expect(await page.locator('img, a').count()).toBe(0);
});
