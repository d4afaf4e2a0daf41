import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { condaPackage } from '../../scripts/lib/conda.mjs';
import { ROOT } from '../support/fonts.js';

test('the GitHub workflow passes actionlint', () => {
  const actionlint = path.join(condaPackage('actionlint', '1.7.12'), 'bin', 'actionlint');
  const result = spawnSync(actionlint, ['.github/workflows/platforms.yml'], { cwd: ROOT, encoding: 'utf8' });
  expect(result).toMatchObject({ status: 0, stdout: '', stderr: '' });
});
