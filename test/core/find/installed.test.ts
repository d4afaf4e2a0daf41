import fs from 'node:fs';
import path from 'node:path';
import { FontSet, layoutText } from 'freetype-napi/text';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { debianProgram } from '../../support/extended.js';
import { fonts, fontsource } from '../../support/fonts.js';
import { scratchFolder } from '../../support/process.js';

// The machine's own fonts must not take part. Windows names both its folders in the environment, so it needs no mock.
vi.mock('../../../src/host/host.js', async (original) => {
  const host = await original();
  const fontFolders = () => (process.platform === 'win32' ? host.fontFolders() : [process.env.TEST_FONTS]);
  return { ...host, fontFolders: vi.fn(fontFolders), runFontconfig: vi.fn(host.runFontconfig) };
});
const host = await import('../../../src/host/host.js');

afterEach(() => vi.unstubAllEnvs());

const dejavu = (name) => path.join(path.dirname(fonts.dejavu), `DejaVu${name}.ttf`);

/** Fills two folders, the user's and the system's, which lie where Windows has them under `root`. */
function install() {
  const root = scratchFolder();
  const [user, system] = [path.join(root, 'Microsoft', 'Windows', 'Fonts'), path.join(root, 'Fonts')];
  for (const folder of [user, system]) fs.mkdirSync(folder, { recursive: true });
  for (const name of ['Sans', 'Sans-Bold', 'Serif', 'SansMono']) {
    fs.copyFileSync(dejavu(name), path.join(system, `${name}.ttf`));
  }
  fs.copyFileSync(fonts.japanese, path.join(system, 'japanese.ttf'));
  fs.copyFileSync(fontsource('noto-sans-sc', 'chinese-simplified-400-normal.woff'), path.join(user, 'chinese.woff'));
  fs.copyFileSync(fonts.colrV0, path.join(user, 'emoji.woff2'));
  fs.writeFileSync(path.join(system, 'cut.ttf'), fs.readFileSync(fonts.hebrew).subarray(0, 40));
  fs.writeFileSync(path.join(system, 'desktop.ini'), '[.ShellClassInfo]');
  return root;
}

const alias = (name, family, binding = 'weak') =>
  `<alias binding="${binding}"><family>${name}</family><prefer><family>${family}</family></prefer></alias>`;

const WAYS = {
  Fontconfig(context, rules = '') {
    debianProgram(context, 'fc-match', 'fontconfig');
    const [root, folder] = [install(), scratchFolder()];
    const generics =
      alias('serif', 'DejaVu Serif') + alias('sans-serif', 'DejaVu Sans') + alias('monospace', 'DejaVu Sans Mono');
    const config = `<fontconfig><dir>${root}</dir><cachedir>${folder}</cachedir>${rules}${generics}</fontconfig>`;
    fs.writeFileSync(path.join(folder, 'fonts.conf'), config);
    vi.stubEnv('FONTCONFIG_FILE', path.join(folder, 'fonts.conf'));
    vi.stubEnv('FC_LANG', 'en');
  },
  "the platform's folders"() {
    const root = install();
    for (const name of ['TEST_FONTS', 'WINDIR', 'LOCALAPPDATA', 'PATH']) vi.stubEnv(name, root);
  },
};

function newSet(options = { system: true }) {
  const set = new FontSet(options);
  onTestFinished(() => set.dispose());
  return set;
}

/** The names of the files that a text is drawn from. */
function filesOf(font, text, options = {}) {
  const glyphs = layoutText(text, { font, size: 20, ...options }).lines.flatMap((line) => line.glyphs);
  return [...new Set(glyphs.map(({ face }) => path.parse(face.path).name))];
}

describe.for(Object.keys(WAYS))('through %s', (way) => {
  test('families, generic families and weights', (context) => {
    WAYS[way](context);
    const set = newSet();
    for (const [options, file] of [
      [{}, 'Sans'],
      [{ family: 'dejavu serif' }, 'Serif'],
      [{ family: 'serif' }, 'Serif'],
      [{ family: 'No Such, monospace' }, 'SansMono'],
      [{ family: 'ui-monospace' }, 'SansMono'],
      [{ family: 'sans-serif', weight: 700 }, 'Sans-Bold'],
      [{ family: 'BIZ UDPGothic' }, 'japanese'],
    ]) {
      expect(filesOf(set, 'Hello', options), JSON.stringify(options)).toEqual([file]);
    }
    expect(layoutText('a', { font: set, size: 20, family: 'No Such, serif' }).missingFamilies).toEqual(['No Such']);
  });

  test('the language chooses between Chinese and Japanese forms', (context) => {
    WAYS[way](context);
    const set = newSet();
    for (const family of ['DejaVu Serif', 'sans-serif', 'serif']) {
      expect(filesOf(set, '直骨', { family, language: 'zh-CN' }), family).toEqual(['chinese']);
      expect(filesOf(set, '直骨', { family, language: 'ja' }), family).toEqual(['japanese']);
    }
  });

  test('emoji are in colour, though a font of text has them too', (context) => {
    WAYS[way](context);
    expect(filesOf(newSet(), 'a😀', { family: 'DejaVu Sans' })).toEqual(['Sans', 'emoji']);
    expect(filesOf(newSet(), '😀', { family: 'emoji' })).toEqual(['emoji']);
  });

  test('local() takes a full or PostScript name, but only with system', (context) => {
    WAYS[way](context);
    const rule = (family, name) => `@font-face { font-family: ${family}; src: local("${name}"), url(DejaVuSerif.ttf) }`;
    const css = rule('Full', 'DejaVu Sans Bold') + rule('Short', 'DejaVuSansMono') + rule('Absent', 'No Such');
    const files = (set) => {
      set.addCss({ css, base: fonts.dejavu });
      return ['Full', 'Short', 'Absent'].flatMap((family) => filesOf(set, 'a', { family }));
    };
    expect(files(newSet())).toEqual(['Sans-Bold', 'SansMono', 'DejaVuSerif']);
    vi.clearAllMocks();
    expect(files(newSet({}))).toEqual(['DejaVuSerif', 'DejaVuSerif', 'DejaVuSerif']);
    expect(host.fontFolders).not.toHaveBeenCalled();
    expect(host.runFontconfig).not.toHaveBeenCalled();
  });

  test('a damaged file is skipped, with its reason', (context) => {
    WAYS[way](context);
    const set = newSet();
    expect(set.list()).toHaveLength(7);
    expect(set.skipped).toEqual([{ path: expect.stringMatching(/cut\.ttf$/), reason: 'The file is cut short' }]);
  });
});

test("Fontconfig's declared equals count, and its mere substitutes do not", (context) => {
  WAYS.Fontconfig(context, alias('Palatino', 'DejaVu Serif', 'same') + alias('Bodoni', 'DejaVu Serif'));
  const set = newSet();
  expect(filesOf(set, 'a', { family: 'Palatino, monospace' })).toEqual(['Serif']);
  for (const family of ['Bodoni', '"-V"', '"a:weight=x"']) {
    expect(filesOf(set, 'a', { family: `${family}, monospace` })).toEqual(['SansMono']);
  }
});
