import path from 'node:path';
import { FontSet, layoutText, renderPng } from 'freetype-napi/text';
import { expect, onTestFinished, test } from 'vitest';
import { CARD, cardDrawer, serveCards } from '../../../examples/card-server.mjs';
import { ROOT } from '../../support/fonts.js';

async function startServer() {
  const server: any = await serveCards(cardDrawer([]), 0);
  onTestFinished(() => void server.close());
  return (query) =>
    fetch(`http://127.0.0.1:${server.address().port}/card.png?${new URLSearchParams(query).toString()}`);
}

test.for([
  ['直骨', 'zh-CN', 'noto-sans-sc'],
  ['直骨', 'ja', 'noto-sans-jp'],
  ['直す骨', '', 'noto-sans-jp'],
  ['Hello 안녕', '', 'noto-sans-kr'],
  ['مرحبا', '', 'noto-sans-arabic'],
  ['สวัสดี', '', 'noto-sans-thai'],
])('the card server draws %s (%s) with %s', async ([text, language, name]) => {
  const font = new FontSet();
  for (const each of ['inter', name]) font.addCss(path.join(ROOT, 'node_modules/@fontsource', each, '400.css'));
  expect(layoutText(text, { font }).lines[0].glyphs.map(({ index }) => index)).not.toContain(0);
  const response = await (await startServer())({ text, language });
  const expected = await renderPng(text, { ...CARD, font, family: 'Inter', ...(language && { language }) } as never);
  expect(expected.equals(Buffer.from(await response.arrayBuffer()))).toBe(true);
});

test('the card server refuses what is no language', async () => {
  expect((await (await startServer())({ text: 'a', language: 'no such' })).status).toBe(400);
});
