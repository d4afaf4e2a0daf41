// Odd and damaged style sheets, read here and by Chromium's CSSOM.
import { expect, test } from 'vitest';
import { toCoverage } from '../../../src/core/sfnt/coverage.js';
import { parseStyleSheet } from '../../../src/text/fonts/css/style-sheet.js';
import { openBrowser } from '../../support/browser.js';
import { ODD_SHEETS } from './odd-sheets.js';
import { readSheets } from './sheet-page.js';

const KEYWORDS = { bold: 700, condensed: 75 };
const unquote = (text) =>
  text
    .replace(/^"|"$/g, '')
    .replace(/\\(?:([\da-f]+) |(.))/g, (_, hex, one) => one ?? String.fromCodePoint(+`0x${hex}`));

function endsOf(text, normal) {
  if (text === '' || text === 'auto') return null;
  const ends = text.split(' ').map((end) => ({ ...KEYWORDS, normal })[end] ?? parseFloat(end));
  return [Math.min(...ends), Math.max(...ends)];
}

function slopeOf(style) {
  if (style === '' || style === 'auto') return null;
  const [least, most] = endsOf(style.replace(/^italic|^oblique$/, '14').replace('oblique ', ''), 0);
  return least > 0 || most < 0 ? 'italic' : least === most ? 'normal' : 'both';
}

/** One of Chromium's rules, from the one spelling that it writes. */
function theirs(rule) {
  if (rule.import) return rule;
  const ranges = (rule.range || 'U+0-10FFFF').split(', ').map((range) => {
    const [first, last = first] = range.slice(2).split('-');
    return [parseInt(first, 16), parseInt(last, 16)];
  });
  return {
    family: unquote(rule.family),
    sources: [...rule.src.matchAll(/(url|local)\(("(?:[^"\\]|\\.)*")\)/g)].map(([, kind, it]) => ({
      [kind]: unquote(it),
    })),
    weight: endsOf(rule.weight, 400),
    slope: slopeOf(rule.style),
    width: endsOf(rule.stretch, 100),
    unicodes: [...toCoverage(ranges)],
  };
}

const ours = (rule) =>
  rule.import ? rule : { ...rule, ignored: undefined, unicodes: [...(rule.unicodes?.() ?? [0, 0x110000])] };

async function expectAsChromium(context, sheets) {
  const { page } = await openBrowser(context);
  const read = await page.evaluate(readSheets, sheets);
  expect(read.flat().length).toBeGreaterThan(sheets.length / 2);
  for (const [i, css] of sheets.entries())
    expect.soft(parseStyleSheet(css).map(ours), css).toEqual(read[i].map(theirs));
}

test('odd sheets are read as Chromium reads them', (context) => expectAsChromium(context, ODD_SHEETS));

test('so is a sheet that is cut short, lacks a character or has a stray one, at any place', (context) => {
  const css =
    `@font-face { font-family: 'A b'; font-style: italic; /* c */ font-weight: 100 900; src: local(A), url(a.woff2) ` +
    `format("woff2"), url("a.ttf"); unicode-range: U+0-FF, U+131, U+4??; }\n@font-face{font-family:B;src:url(b.ttf)}`;
  const damaged = Array.from(css, (_, at) => [
    css.slice(0, at),
    css.slice(0, at) + css.slice(at + 1),
    ...Array.from('{}()[;:,"\'\n ', (stray) => css.slice(0, at) + stray + css.slice(at)),
  ]);
  return expectAsChromium(context, damaged.flat());
});
