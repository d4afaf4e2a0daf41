import { expect, test } from 'vitest';
import { lines, read } from './helpers.js';

test.for([
  ['Hi {name}, {0} {user.name} {}', 'Hi ,   '],
  ['{n, plural, offset:1 =0 {none} one {# door} other {{who} doors}}', 'none| door| doors'],
  ['{g, select, f {{n, selectordinal, one {#st}}} other {they}}', 'st|they'],
  ['{n, plural, other {{name}}}!', '!'],
  ['{n, plural, one {{{who}} is} other {are}}', ' is|are'],
  ['{n, number, ::currency/EUR} {d, date, yyyy年M月}', ' 年月'],
  ["'{'a'}' isn''t {b} #1", "{a} isn't  #1"],
  ["l'{item}", "l{item}|'"],
  ['a{{name}}{{ count, number }}{{- html}}{{{raw}}}{{名前}}b', 'ab'],
  ['a$t(common:ok)$t(girls, {"count": {{n}} })b', 'ab'],
  ['%s %1$d %.2f %(name)s %<n>d %@ %lld %{name} 5%%', '        5%'],
  ['{0:N2}{price:.2f} €', ' €'],
  ['${price}', '$'],
  ['<b>a</b><0>b</0><br>c<img src="x.png"/><color=#f00>d</color>[i]e[/i][url=x]f[/url]', 'ab|cdef'],
  ['&hellip;&#x65E5;', '&hellip;&#x65E5;|…日'],
  ['a { b {name}', 'a { b '],
])('%s shows %s', async ([message, shown]) => {
  expect(await lines('a.json', [message])).toBe(shown);
});

test.for([
  '100% sure, 50%off, %50, 5%-s',
  'Press <Enter> or [OK] if a < b > c',
  'a } b',
  ':-{',
  '{Привет}',
  '{two words}',
  '{n, plural, one {item} other {items}',
  '{0:plural:one apple|many apples}',
  '<img alt="猫">',
])('what is in doubt stays: %s', async (message) => {
  expect(await lines('a.json', [message])).toBe(message);
});

test.for(['{', '{{a,', '<a ', '[a=', '$t(a, {', '%(a', '{a, select, b {'])(
  'a long run of %s is kept',
  async (start) => {
    const message = `${start.repeat(20_000)}終`;
    expect(await read('a.json', [message])).toBe(message);
  },
);
