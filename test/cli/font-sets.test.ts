// Style sheets, folders and installed names as fonts. What each should give is what its plain file gives.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { fonts, fontsource, inter, ROOT } from '../support/fonts.js';
import { runCommand, scratchFolder } from '../support/process.js';

const sheet = (family, file = '400.css') => path.join(ROOT, 'node_modules', '@fontsource', family, file);
const BOLD = fonts.dejavu.replace(/\.ttf$/, '-Bold.ttf');

/** A folder to work in, whose folder `fonts` is all that Fontconfig knows. */
function project() {
  const cwd = scratchFolder();
  const folder = path.join(cwd, 'fonts');
  fs.mkdirSync(folder);
  for (const file of [fonts.dejavu, BOLD, fonts.cff2, fonts.hebrew])
    fs.copyFileSync(file, path.join(folder, path.basename(file)));
  const write = (name, content) => fs.writeFileSync(path.join(cwd, name), content);
  write('fonts.conf', `<fontconfig><dir>${folder}</dir><cachedir>${cwd}/cache</cachedir></fontconfig>`);
  const run = (...args) =>
    runCommand(args, { cwd, env: { ...process.env, FONTCONFIG_FILE: path.join(cwd, 'fonts.conf') } });
  const read = (name) => fs.readFileSync(path.join(cwd, name));
  const made = (output, file, args) => {
    const { status, stderr } = run(...args, '-o', output);
    expect([status, stderr]).toEqual([0, expect.not.stringContaining('freetype-napi:')]);
    return read(file).toString('base64');
  };
  return {
    cwd,
    run,
    read,
    write,
    render: (...args) => made('a.png', 'a.png', ['render', ...args]),
    atlas: (...args) => made('a.bdf', 'a.bdf', ['atlas', '--format=bdf', '--size=12', ...args]),
    glyphs: (...args) => made('out', 'out/256-511.pbf', ['glyphs', '--start=256', '--name=a', ...args]),
  };
}

test('a style sheet draws what its slices draw', () => {
  const { render } = project();
  const slices = ['latin', 'cyrillic'].map((slice) => fontsource('inter', `${slice}-400-normal.woff2`));
  expect(render(sheet('inter'), '--text=Hi Мир')).toBe(render(...slices, '--text=Hi Мир'));
});

test.for(['render', 'atlas', 'glyphs'])('%s chooses in a folder by family and weight', (name) => {
  const make = project()[name];
  const text = name === 'glyphs' ? [] : ['--text=A b'];
  const plain = make(BOLD, ...text);
  const chosen = make('fonts', '--family=DejaVu Sans', '--weight=bold', ...text);
  expect(chosen).toBe(plain);
  expect(make(fonts.dejavu, ...text)).not.toBe(plain);
});

test('spans take families, style sheets and folders', () => {
  const { render, write } = project();
  write(
    'plain.json',
    JSON.stringify([
      'a',
      { text: 'b', font: fontsource('inter', 'latin-400-normal.woff2') },
      { text: 'א', font: fonts.hebrew },
    ]),
  );
  write(
    'sets.json',
    JSON.stringify(['a', { text: 'b', font: sheet('inter') }, { text: 'א', family: 'Noto Sans Hebrew' }]),
  );
  expect(render('fonts', '--family=DejaVu Sans', '--spans=sets.json')).toBe(render(fonts.dejavu, '--spans=plain.json'));
});

test('axes and features are spelt as the chosen faces have them', () => {
  const { render } = project();
  const flags = ['--text=a0', '--variations=Weight=800', '--features=ZERO'];
  expect(render('fonts', '--family=monospace', ...flags)).toBe(render(fonts.cff2, ...flags));
});

test.for(['render --text=a -o a.png', 'atlas -o a.fnt', 'glyphs --start=0 -o out', 'info'])(
  '%s warns of an unknown family and of a damaged file',
  (line) => {
    const { run, write } = project();
    write('fonts/cut.ttf', fs.readFileSync(fonts.dejavu).subarray(0, 200));
    const { status, stderr } = run(...line.split(' '), 'fonts', '--family=DejaVu Snas');
    expect(stderr).toContain('no font has the family "DejaVu Snas"; did you mean "DejaVu Sans"');
    expect(stderr).toMatch(/skipped.*cut\.ttf/);
    expect(status).toBe(0);
  },
);

test.for(['a.css', 'b.css', 'fonts/DejaVuSans.ttf', 'fonts/DejaVuSans-Bold.ttf'])('no output replaces %s', (file) => {
  const { run, read, write } = project();
  write('a.css', '@import "b.css"; @font-face { font-family: A; src: url(fonts/DejaVuSans.ttf) }');
  write('b.css', '@font-face { font-family: B; font-weight: 700; src: url(fonts/DejaVuSans-Bold.ttf) }');
  const before = read(file);
  expect(run('atlas', 'a.css', '--family=A', '--format=bdf', '-o', file)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('would destroy'),
  });
  expect(read(file).equals(before)).toBe(true);
});

test.for([
  ['render --text=a -o a.png none.css', 1, /ENOENT.*none\.css/],
  ['render --text=a -o a.png none.ttf', 1, /ENOENT.*none\.ttf'\n$/],
  ['render --text=a -o a.png empty.css', 1, /empty\.css/],
  ['render --text=a -o a.png empty', 1, /empty.? holds no font/],
  ['render --text=a -o a.png fonts --instance=Bold', 2, /--instance needs a font file.*fonts is a folder/],
  ['atlas -o a.fnt fonts --font-scale=2', 2, /--font-scale needs a font file/],
  ['list --has=', 2, /--has takes at least one character/],
] as const)('%s is refused', ([line, status, message]) => {
  const { run, write, cwd } = project();
  write('empty.css', 'p { color: red }');
  fs.mkdirSync(path.join(cwd, 'empty'));
  expect(run(...line.split(' '))).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
});

test('list shows the faces of folders and files, and keeps those that have a text', () => {
  const { run } = project();
  expect(run('list', 'fonts', inter()).stdout).toMatch(
    /^DejaVu Sans +Book +400 .*\nDejaVu Sans +Bold +700 .*\nInter .*\nNoto.*\nSource.* 200-900 .*\n$/,
  );
  const listed = JSON.parse(run('list', 'fonts', '--has=א ∮', '--json').stdout);
  expect(listed.map(({ style }) => style)).toEqual(['Book', 'Bold']);
  expect(Object.keys(listed[0])).toEqual(['family', 'style', 'weight', 'italic', 'path', 'index']);
  expect(run('list', 'fonts', '--has=中')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('no face has'),
  });
});

test("a family's name cannot drive the terminal", () => {
  const { run, write } = project();
  write('a.css', '@font-face { font-family: "a\\1b [2J\\a b"; src: url(fonts/DejaVuSans.ttf) }');
  expect(run('list', 'a.css').stdout).toMatch(/^a \[2J b {2}[^\n]*\n$/);
});

test('info shows features with their names, and scripts', () => {
  const { stdout } = runCommand(['info', inter()]);
  expect(stdout).toMatch(/Features +aalt .*ss01: Open digits\n.*Scripts +Latn: \d+ characters; rules for .*ro/s);
});

/** A collection of whole fonts, whose tables' offsets move with them. */
function collection(...files) {
  const header = Buffer.alloc(12 + 4 * files.length);
  header.write('ttcf\0\x01\0\0', 'latin1');
  header.writeUInt32BE(files.length, 8);
  let start = header.length;
  const parts = files.map((file, index) => {
    const bytes = fs.readFileSync(file);
    const font = Buffer.concat([bytes], 4 * Math.ceil(bytes.length / 4));
    header.writeUInt32BE(start, 12 + 4 * index);
    for (let table = 0; table < font.readUInt16BE(4); table++)
      font.writeUInt32BE(font.readUInt32BE(20 + 16 * table) + start, 20 + 16 * table);
    start += font.length;
    return font;
  });
  return Buffer.concat([header, ...parts]);
}

test('info and list show each face of a collection', () => {
  const { run, write } = project();
  write('a.ttc', collection(fonts.arabic, inter()));
  expect(run('info', 'a.ttc').stdout).toMatch(/Faces +0: Noto Naskh Arabic Regular\n +1: Inter Regular\n/);
  expect(JSON.parse(run('info', 'a.ttc', '--family=Inter', '--json').stdout)).toMatchObject({
    index: 1,
    faces: [{ index: 0 }, { family: 'Inter' }],
  });
  expect(run('list', 'a.ttc').stdout).toMatch(/^Inter .*a\.ttc --index 1\nNoto Naskh Arabic .*a\.ttc\n$/);
});

// Elsewhere the installed fonts are the platform's, which a test cannot choose.
describe.runIf(process.platform === 'linux')('installed fonts', () => {
  test.for([
    [['DejaVu Sans'], [fonts.dejavu]],
    [['dejavu sans', '--weight=700'], [BOLD]],
    [['DejaVu Sans Bold'], [BOLD]],
    [['DejaVuSans-Bold'], [BOLD]],
    [
      ['SourceCodeVF Black', '--system-fonts'],
      [fonts.cff2, '--instance=Black'],
    ],
    [['--family=DejaVu Sans'], [fonts.dejavu]],
    [['SourceCodeVF Black'], [fonts.cff2, '--instance=Black']],
    [
      ['SourceCodeVF', '--instance=Black'],
      [fonts.cff2, '--instance=Black'],
    ],
  ])('%j draws as its file does', ([name, file]) => {
    const { render } = project();
    expect(render(...name, '--text=Ab')).toBe(render(...file, '--text=Ab'));
  });

  test('a file wins over a name', () => {
    const { render, write } = project();
    write('DejaVu Sans', fs.readFileSync(inter()));
    expect(render('DejaVu Sans', '--text=a')).toBe(render(inter(), '--text=a'));
  });

  test('they supply other characters only when asked to', () => {
    const { render, run } = project();
    expect(run('render', 'SourceCodeVF', '--text=∮', '-o', 'a.png').stderr).toContain('U+222E');
    expect(render(inter(), '--system-fonts', '--text=a∮')).toBe(render(inter(), fonts.dejavu, '--text=a∮'));
  });

  test('a family in a collection comes without the others', () => {
    const { run, write } = project();
    write('fonts/a.ttc', collection(fonts.arabic, inter()));
    expect(run('list', 'Inter').stdout).toMatch(/^Inter .*a\.ttc --index 1\n$/);
  });

  test('a family takes the flags that are for one font', () => {
    const { atlas } = project();
    const icons = [fonts.icons, '--font-unicodes=F101'];
    expect(atlas('DejaVu Sans', ...icons, '--weight=700')).toBe(atlas(BOLD, ...icons, '--weight=700'));
  });

  test('a name that is not found gets the nearest', () => {
    expect(project().run('info', 'DejaVu Snas Bold')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('did you mean "DejaVu Sans Bold"'),
    });
  });

  test('list shows them, and only list names the damaged ones', () => {
    const { run, write, render } = project();
    write('fonts/cut.ttf', fs.readFileSync(fonts.dejavu).subarray(0, 200));
    const { stdout, stderr } = run('list');
    expect([stdout.split('\n').length - 1, stderr]).toEqual([4, expect.stringContaining('cut.ttf')]);
    render('--system-fonts', '--text=a');
  });
});
