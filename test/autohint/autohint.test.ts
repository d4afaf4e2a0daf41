import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as fontkit from 'fontkit';
import { openFace, versions } from 'freetype-napi';
import { autohint } from 'freetype-napi/autohint';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { fonts } from '../support/fonts.js';
import { runScript } from '../support/process.js';
import { readTables, u16, withTables } from '../support/sfnt.js';
import { LATIN, QUICK, saved, SMALL } from './fonts.js';

afterEach(() => vi.unstubAllEnvs());

test('the x-height lands on the pixel grid where it did not before', async () => {
  const sizes = [9, 10, 11, 12, 13, 14];
  const xHeights = (font) => {
    using face = openFace(font);
    return sizes.map((size) => {
      face.setPixelSize(size);
      return face.loadChar('x', { noAutohint: true }).outline.getBBox().yMax;
    });
  };
  const bare = await autohint(LATIN, { dehint: true });
  expect(xHeights(bare).filter(Number.isInteger)).toEqual([]);
  expect(xHeights(await autohint(bare, { hintingRangeMax: 14 })).filter(Number.isInteger)).toHaveLength(sizes.length);
});

test('a path, a URL and bytes give one result, and bytes may change as soon as the call returns', async () => {
  const expected = await autohint(SMALL, QUICK);
  const bytes = new Uint8Array(fs.readFileSync(SMALL));
  const results = [pathToFileURL(SMALL), bytes, bytes.buffer].map((source) => autohint(source, QUICK));
  bytes.fill(0);
  for (const result of await Promise.all(results)) expect(result.equals(expected)).toBe(true);
});

test('the words of the file add up to the checksum that OpenType asks for', async () => {
  const font = await autohint(SMALL, { familySuffix: ' Odd' });
  let sum = 0;
  for (let at = 0; at < font.length; at += 4) sum = (sum + font.readUInt32BE(at)) >>> 0;
  expect(sum).toBe(0xb1b0afba);
});

test('calls that run side by side give what they give alone', async () => {
  const hint = (hintingRangeMax) => autohint(SMALL, { hintingRangeMax, epoch: 0 });
  const ranges = [10, 20, 30, 40, 50, 60];
  const together = await Promise.all(ranges.map(hint));
  for (const [i, range] of ranges.entries()) expect(together[i].equals(await hint(range))).toBe(true);
});

test('the trace ends with the call that asked for it', () => {
  const { stderr, status } = runScript(`
    import { autohint } from 'freetype-napi/autohint';
    const hint = (debug) => autohint(${JSON.stringify(fonts.icons)}, { symbol: true, hintingRangeMax: 8, debug });
    await hint(true);
    console.error('END');
    await hint(false);`);
  expect(status).toBe(0);
  expect(stderr).toMatch(/hinting-range-max = 8[^]*END\n$/);
});

test('the time of modification is epoch, else SOURCE_DATE_EPOCH, else now', async () => {
  const SECONDS_FROM_1904 = 2082844800;
  const modified = async (options?) =>
    Number(readTables(await autohint(SMALL, options)).head.readBigUInt64BE(28)) - SECONDS_FROM_1904;
  vi.stubEnv('SOURCE_DATE_EPOCH', '');
  expect(Math.abs((await modified()) - Date.now() / 1000)).toBeLessThan(100);
  vi.stubEnv('SOURCE_DATE_EPOCH', '1700000000');
  expect([await modified(), await modified({ epoch: 2 ** 33 })]).toEqual([1700000000, 2 ** 33]);
  vi.stubEnv('SOURCE_DATE_EPOCH', 'yesterday');
  await expect(modified()).rejects.toThrow(/SOURCE_DATE_EPOCH.*"yesterday"/);
});

test('the variations of the old control values are dropped with them', async () => {
  const hinted = await autohint(withTables(fonts.variable, { cvar: u16(1, 0, 0, 8) }), QUICK);
  expect(readTables(hinted).cvar).toBeUndefined();
  expect(readTables(hinted).gvar.equals(readTables(fonts.variable).gvar)).toBe(true);
});

describe('progress and cancelling', () => {
  test('progress ends at the number of glyphs', async () => {
    const onProgress = vi.fn();
    await autohint(SMALL, { onProgress });
    const total = readTables(SMALL).maxp.readUInt16BE(4);
    expect(onProgress).toHaveBeenLastCalledWith({ done: total, total });
  });

  test('an abort stops work that would take minutes', async () => {
    const controller = new AbortController();
    const options = { hintingRangeMax: 16000, hintingLimit: 0, signal: controller.signal };
    const hinting = autohint(fonts.dejavu, { ...options, onProgress: () => controller.abort(new Error('enough')) });
    await expect(hinting).rejects.toThrow('enough');
    await expect(autohint(SMALL, options)).rejects.toThrow('enough');
  });
});

describe('names', () => {
  const records = (font) => fontkit.create(font).name.records;

  test('version information is added once, or not at all', async () => {
    const original = records(fs.readFileSync(SMALL)).version.en;
    const twice = await autohint(await autohint(SMALL, { versionInfo: 'detailed' }));
    expect(records(twice).version.en).toBe(`${original}; ttfautohint (v${versions.ttfautohint})`);
    expect(readTables(await autohint(SMALL, { versionInfo: 'none' })).name).toEqual(readTables(SMALL).name);
  });

  test('editName reads, changes and drops entries, in both encodings', async () => {
    const seen: unknown[] = [];
    const hinted = await autohint(LATIN, {
      dehint: true,
      familySuffix: ' X',
      editName({ nameId, platformId, language, text }) {
        if (nameId === 1) seen.push([platformId, language?.slice(0, 2), text]);
        return nameId === 0 ? '© Zoë' : nameId === 13 ? null : undefined;
      },
    });
    expect(seen).toEqual([1, 3].map((platform) => [platform, 'en', 'DejaVu Sans Mono X']));
    expect(records(hinted).license).toBeUndefined();
    using face = openFace(hinted);
    const copyrights = face.getSfntNames().filter(({ nameId }) => nameId === 0);
    expect(copyrights.map(({ bytes }) => Buffer.from(bytes).toString('hex'))).toEqual([
      'a9205a6f91',
      '00a90020005a006f00eb',
    ]);
  });

  test.for([
    [() => '日本', /Mac Roman text, or null/],
    [() => 7, /result of editName to be a string/],
    [() => 'x'.repeat(40000), /would pass 64 KiB/],
  ])('a result that cannot be stored is refused: %#', async ([editName, message]) => {
    await expect(autohint(LATIN, { dehint: true, editName })).rejects.toThrow(message);
  });
});

describe('control instructions', () => {
  const TEXT = '# Zoë’s rules\n\n30 touch 3 yshift 0.5 @ 12\n20 left 2\n';
  const hint = (options) => autohint(SMALL, { ...QUICK, ...options });

  test.for([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['CR, and none at the end', Buffer.from(TEXT.trim().replaceAll('\n', '\r'))],
    ['UTF-16LE', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ])('a file in %s', async ([, bytes]) => {
    const expected = await hint({ control: TEXT });
    expect(expected.equals(await hint({}))).toBe(false);
    expect(expected.equals(await hint({ controlFile: saved(bytes) }))).toBe(true);
  });

  test('text as readFileSync gives it, with a mark and CRLF', async () => {
    expect(await hint({ control: `\ufeff${TEXT.replaceAll('\n', '\r\n')}` })).toEqual(await hint({ control: TEXT }));
  });

  test('delta exceptions are refused with adjustSubglyphs, which leaves no room for them', async () => {
    await expect(hint({ control: TEXT, adjustSubglyphs: true })).rejects.toThrow(/line 3, column 4.*adjustSubglyphs/);
  });

  test('a legacy code page is read only when it is named', async () => {
    const controlFile = saved(Buffer.from(TEXT.replace('’', '\x92'), 'latin1'));
    await expect(hint({ controlFile })).rejects.toThrow('--encoding');
    expect(await hint({ controlFile, encoding: 'windows-1252' })).toEqual(await hint({ control: TEXT }));
  });

  test.for([
    ['\r\n# note\r\n  nosuch left 1', 3, 3, 'invalid glyph name'],
    ['20 left 9999', 1, 8, 'invalid range'],
    ['20 left 1\n20 touch 1 y 7 @ 12', 2, 14, 'invalid shift'],
    // The library itself would write out of bounds for the rest.
    ['20 left 1; hebr dflt width 70, \\\n 0', 2, 2, 'a stem width must be from 1'],
    ['# none\n0 space touch - y 1 @ 12', 2, 3, 'the glyph has no points'],
  ])('an error gives line and column: %j', async ([text, line, column, cause]) => {
    const error = await hint({ controlFile: saved(text, 'rules.txt') }).catch((error) => error);
    expect(error).toMatchObject({ name: 'AutohintError', code: 'INVALID_CONTROL', line, column });
    expect(error.message).toContain(`rules.txt, line ${line}, column ${column}: ${cause}`);
    expect(error.message.split('\n').at(-1)).toBe('^'.padStart(column + 2));
  });
});
