// The playground on a phone, by keyboard, and when fonts are slow, damaged or short of characters.
import fs from 'node:fs';
import path from 'node:path';
import { openFace } from 'freetype-napi';
import { expect, test } from 'vitest';
import { fonts } from '../support/fonts.js';
import { scratchFolder } from '../support/process.js';
import { readTables, withTables } from '../support/sfnt.js';
import { BROWSER, DESKTOP, openPlayground, PHONE } from './playground-page.js';

function saved(name: string, bytes) {
  const file = path.join(scratchFolder(), name);
  fs.writeFileSync(file, bytes);
  return file;
}

function gate() {
  let open;
  return { opened: new Promise((resolve) => (open = resolve)), open };
}

/** DejaVu Sans, whose "B" claims more contours than it has bytes for. */
function damagedFont() {
  const { glyf, loca } = readTables(fonts.dejavu);
  glyf.writeInt16BE(30_000, loca.readUInt32BE(4 * openFace(fonts.dejavu).getCharIndex('B')));
  return saved('damaged.ttf', withTables(fonts.dejavu, { glyf }));
}

/** Runs in the page. The names of the controls that lie over another, or outside the page's width. */
function misplacedControls() {
  const controls = [...document.querySelectorAll('main form :is(input, select, textarea, button), #axes input')]
    .filter((control) => control.checkVisibility())
    .map((control) => ({ name: control.name, box: control.getBoundingClientRect() }));
  const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const { scrollWidth, clientWidth } = document.documentElement;
  const misplaced = controls.filter(({ box }) => controls.some((other) => overlap(box, other.box)));
  return [...misplaced.map(({ name }) => name), ...(scrollWidth > clientWidth ? ['the page'] : [])];
}

test("on a phone, each action's result is in view", async (context) => {
  const user = await openPlayground(context, PHONE);
  const { page, isInView, text } = user;
  const scrollToEnd = () => page.evaluate(() => scrollTo(0, document.body.scrollHeight));

  for (const [tab, result] of [
    ['Text', '#text img'],
    ['Atlas', '#atlas img'],
    ['Subset', '#subset a'],
    ['Glyphs', '.detail svg'],
  ]) {
    await user.openTab(tab);
    expect([await isInView(result), await page.evaluate(misplacedControls)], tab).toEqual([true, []]);
    await scrollToEnd();
    expect(await isInView(result), `${tab}, scrolled`).toBe(true);
  }
  await page.locator('.grid button:nth-child(3)').click();
  await user.fill('(wght)', '700');
  expect([await text('.detail h3'), await isInView('.detail svg')]).toEqual(['Aacute', true]);

  await scrollToEnd();
  await page.locator('[type=file]').setInputFiles(saved('page.ttf', '<!doctype html>'));
  await page.getByRole('alert').waitFor();
  expect(await isInView('[role=alert]')).toBe(true);

  for (const [font, queries] of [
    [fonts.japanese, { ' 東 ': '東', '.notdef': null }],
    [fonts.colrV0, { '❤️': '❤' }],
    [fonts.bdf, { 'A\ufe0e': 'A', ' ': ' ' }],
  ] as const) {
    await user.openFont(font);
    for (const [query, character] of Object.entries(queries)) {
      await user.fill('Find', query);
      const index = character === null ? 0 : openFace(font).getCharIndex(character);
      expect([await text('.detail dd:first-of-type'), await isInView('.detail dl')], query).toEqual([`${index}`, true]);
    }
  }
  await user.fill('Find', 'no such name');
  expect(await text('output')).toBe('No such glyph');
});

test('the keyboard alone moves through the grid and the tabs, styles text and copies the code', async (context) => {
  const user = await openPlayground(context, DESKTOP);
  const { page, press, text } = user;
  /** Returns the number of presses. */
  async function tabTo(selector: string, key = 'Tab') {
    let presses = 0;
    while (presses < 30 && !(await page.evaluate((css) => document.activeElement!.matches(css), selector))) {
      await press(key);
      presses++;
    }
    expect(presses, selector).toBeLessThan(30);
    return presses;
  }

  const toGrid = await tabTo('.grid button');
  const columns = await page
    .locator('.grid')
    .evaluate((grid) => getComputedStyle(grid).gridTemplateColumns.split(' ').length);
  await press('ArrowRight', 'ArrowDown');
  await user.idle();
  expect(await text('.detail dd:first-of-type')).toBe(String(2 + columns));
  expect(toGrid + (await tabTo('#copy'))).toBeLessThan(16);
  const code = await text('code');
  await press('Enter');
  await page.getByRole('status').getByText('Copied').waitFor();

  await tabTo('[role=tab]', 'Shift+Tab');
  await press('ArrowRight');
  await user.idle();
  await user.write('ab');
  await tabTo('.editor');
  await press('Control+End', 'Shift+ArrowLeft', 'Shift+Tab', 'ArrowRight', 'Enter');
  await user.idle();
  expect(await text('code')).toContain("['a', { text: 'b', italic: true }]");
  await tabTo('#features input');
  await press('End', 'Space');
  await user.idle();
  expect(await text('code')).toContain('features: { ss20: true }');

  await tabTo('[role=tab]', 'Shift+Tab');
  await press('End');
  await page.locator('#subset textarea').fill('');
  // WebKitGTK does not paste on these keys, and the tests' driver for it cannot press Control+V.
  if (BROWSER === 'webkit') return;
  await press('Shift+Insert');
  expect(await page.locator('#subset textarea').evaluate(({ value }) => value)).toBe(code);
});

test('fonts that load slowly, fail, lack characters or have a damaged glyph are dealt with in words', async (context) => {
  const user = await openPlayground(context, DESKTOP, { load: false });
  const { page, server, text } = user;

  server.allow = (file) => !file.includes('CalSans');
  await page.goto(server.address);
  await page.getByRole('alert').getByText('CalSansVF.ttf could not be loaded').waitFor();
  expect([await text('#family'), await user.isInView('[role=alert]')]).toEqual(['No font', true]);
  await user.openFont(fonts.arabic);
  expect(await text('[role=alert]')).toBe('');
  await user.openTab('Text');
  expect(await text('#text .result')).toMatch(/No font here has S\W+a\W+b.*CalSansVF.ttf could not be loaded/);

  // The user's font is chosen before the package has arrived, and the page's own arrives last.
  const [program, firstFont] = [gate(), gate()];
  // Firefox's driver takes no command while a script is awaited.
  if (BROWSER === 'firefox') program.open(true);
  server.allow = (file) => (file.startsWith('/app-') ? program.opened : !file.includes('CalSans') || firstFont.opened);
  await page.goto(server.address);
  await page.locator('[type=file]').setInputFiles(fonts.arabic);
  program.open(true);
  await page.locator('#family').getByText('Noto Naskh Arabic').waitFor();
  firstFont.open(true);
  await user.openTab('Text');
  await user.write('مرحبا Hi 東');
  expect(await text('#family')).toBe('Noto Naskh Arabic');
  expect(await text('#text .summary')).toMatch(/From Cal Sans, .*H.*U\+0048.*i.*U\+0069/);
  expect(await text('#text .warning')).toMatch(/No font here has 東/);
  const [arabic, latin] = await page.locator('.editor').evaluate(({ firstChild }) =>
    [0, 6].map((start) => {
      const range = new Range();
      range.setStart(firstChild, start);
      range.setEnd(firstChild, start + 2);
      return range.getBoundingClientRect().left;
    }),
  );
  expect(arabic).toBeGreaterThan(latin);

  await user.openTab('Glyphs');
  await user.openFont(damagedFont());
  expect([await page.locator('.grid canvas').count(), await text('[role=alert]')]).toEqual([119, '']);
  await page.locator('.grid .damaged').click();
  await page.getByRole('alert').getByText('glyph').waitFor();
});
