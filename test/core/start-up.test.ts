// What the build does to dist/ for a quick start, and what that must not cost.
import { expect, test } from 'vitest';
import { fonts } from '../support/fonts.js';
import { runScript } from '../support/process.js';

const OPENING = `
  import { openFace } from 'freetype-napi';
  const face = openFace(${JSON.stringify(fonts.icons)});`;

test('an uncaught error shows a short line of code, and the names of functions', () => {
  const { stderr } = runScript(`${OPENING} face.setPixelSize('large');`);
  expect(stderr).toMatch(/at checkPixelSize /);
  expect(stderr).toMatch(/at Face\.setPixelSize /);
  expect(stderr.length).toBeLessThan(3000);
});
