// What the command says of a build.
import path from 'node:path';
import type { BuildOutput, BuildResult, BuildStatus } from '../build/index.js';
import { warn } from './command.js';
import { listCodePoints } from './values/code-points.js';

/** As many as `listCodePoints` names. */
const MAX_SHOWN = 20;

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

const shown = (file: string): string => path.relative('', file);

const nameOf = ({ targets }: BuildOutput): string => targets.map(shown).join(', ');

const countOf = ({ outputs }: BuildResult, status: BuildStatus): number =>
  outputs.filter((output) => output.status === status).length;

function describeMissing(codes: readonly number[]): string {
  const visible = String.fromCodePoint(...codes.slice(0, MAX_SHOWN)).replace(/[\p{C}\p{Z}]/gu, '');
  return `No font has ${listCodePoints(codes)}${visible && ` (${visible})`}`;
}

/** Prints a line for each change and each fault, and gives the summary of a build that has not failed. */
export function report(result: BuildResult, isCheck: boolean): string {
  const { outputs, removed, warnings } = result;
  for (const output of outputs) {
    if (output.status === 'built') console.error(`Built ${nameOf(output)}`);
    if (output.status === 'stale') console.error(`Out of date: ${nameOf(output)}`);
    if (output.error) warn(output.error.message);
    if (output.missing.length > 0) warn(`${nameOf(output)}: ${describeMissing(output.missing)}`);
    for (const sentence of output.warnings) warn(`${nameOf(output)}: ${sentence}`);
  }
  for (const file of removed) console.error(`${isCheck ? 'Left over:' : 'Removed'} ${shown(file)}`);
  for (const sentence of warnings) warn(sentence);
  if (outputs.length === 0) return 'The configuration has no outputs';
  const [built, current] = [countOf(result, 'built'), countOf(result, 'current')];
  if (built === 0) return `${count(current, 'output')} up to date`;
  return `${count(built, 'output')} built${current > 0 ? `, ${current} up to date` : ''}`;
}

/** Why the command fails, if it does. */
export function failureOf(result: BuildResult, isCheck: boolean): string | null {
  const faults: [number, string, string][] = [[countOf(result, 'failed'), 'output', 'failed']];
  if (isCheck) {
    faults.push(
      [countOf(result, 'stale'), 'output', 'out of date'],
      [result.outputs.filter(({ missing }) => missing.length > 0).length, 'output', 'with missing characters'],
      [result.removed.length, 'file', 'left over'],
    );
  }
  const parts = faults.flatMap(([number, noun, fault]) => (number > 0 ? `${count(number, noun)} ${fault}` : []));
  return parts.length > 0 ? parts.join(', ') : null;
}
