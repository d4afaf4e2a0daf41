// What the extended suite needs. Each helper takes the running test's context and skips the test, with the
// reason, when the thing is missing. Under CI a missing Debian package fails the test.
import fs from 'node:fs';
import path from 'node:path';

const DEBIAN_FONTS = {
  collection: ['fonts-wqy-microhei', '/usr/share/fonts/truetype/wqy/wqy-microhei.ttc'],
  type1: ['t1-teams', '/usr/share/fonts/X11/Type1/teamsi.pfb'],
  pcf: ['fonts-spleen', '/usr/share/fonts/X11/misc/spleen-8x16.pcf.gz'],
  cbdt: ['fonts-noto-color-emoji', '/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf'],
  symbol: ['fonts-wine', '/usr/share/wine/fonts/wingding.ttf'],
  fnt: ['fonts-wine', '/usr/share/wine/fonts/sserife.fon'],
};

function need(context, found, debianPackage) {
  const reason = `needs Debian's ${debianPackage}`;
  if (!found && process.env.CI === 'true') throw new Error(`This test ${reason}`);
  if (!found) context.skip(reason);
  return found;
}

/** The path of a font from a Debian package. */
export function debianFont(context, name: keyof typeof DEBIAN_FONTS) {
  const [debianPackage, file] = DEBIAN_FONTS[name];
  return need(context, fs.existsSync(file) && file, debianPackage);
}

/** The path of a program on the PATH. */
export function debianProgram(context, program, debianPackage = program) {
  const candidates = (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, program));
  return need(context, candidates.find(fs.existsSync), debianPackage);
}

/** The folder of a public suite, 'text-rendering-tests' or 'color-fonts', inside FREETYPE_NAPI_TEST_DATA. */
export function publicSuite(context, name) {
  const folder = path.join(process.env.FREETYPE_NAPI_TEST_DATA ?? '', name);
  if (!process.env.FREETYPE_NAPI_TEST_DATA || !fs.existsSync(folder)) {
    context.skip(`needs ${name} in the folder that FREETYPE_NAPI_TEST_DATA names`);
  }
  return folder;
}
