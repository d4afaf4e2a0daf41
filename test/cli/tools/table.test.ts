import { expect, test } from 'vitest';
import { readTable, row } from '../../../src/cli/tools/table.js';

function read(line) {
  const note = row<string[][]>('', (uses, ...use) => uses.push(use));
  const table = {
    '-s, --size N': note,
    '-square': note,
    '-range LOW HIGH': note,
    '-u [FILE]': note,
    '--all N...': note,
  };
  const uses: string[][] = [];
  const positionals = readTable(line.split(' '), table, uses);
  return [...uses, positionals].map((use) => use.join(' '));
}

test.each([
  ['-s4 --size=5 a -s 6', ['-s 4', '--size 5', '-s 6', 'a']],
  ['-square --square', ['-square', '--square', '']],
  ['-range -6 -.5 -- -s', ['-range -6 -.5', '-s']],
  ['-u -u a b', ['-u', '-u a', 'b']],
  ['--all 1 2 3 -square', ['--all 1 2 3', '-square', '']],
])('reads %s', (line, expected) => {
  expect(read(line)).toEqual(expected);
});

test('names a flag that lacks a value', () => {
  expect(() => read('-range 1')).toThrow('-range needs LOW HIGH');
});
