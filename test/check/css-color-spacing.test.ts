import { expect, test } from 'vitest';
import { checkCssColor } from '../../src/check/css-color.js';

test.for([
  ['rgb(100%, 0%20%)', 0xff0033ff],
  ['hsl(120deg100%, 50%)', 0x00ff00ff],
  ['hwb(0deg20% 0%)', 0xff3333ff],
] as const)('%s needs no space after a unit', ([css, expected]) => {
  expect(checkCssColor('color', css)).toBe(expected);
});
