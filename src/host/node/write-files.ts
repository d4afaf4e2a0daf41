// Writes a set of files so that a failure leaves the earlier ones whole.
import type { FileEntry } from '../types.js';
import { checkWindowsPath, replaceOnWindows, type Staged } from './windows-files.js';

const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

const IS_WINDOWS = process.platform === 'win32';

/** The system's own message names the temporary file, or for a full disk none at all. */
function failureToWrite(file: string, error: unknown): unknown {
  const { code, errno, syscall } = error as NodeJS.ErrnoException;
  if (code === undefined || errno === undefined) return error;
  const reason = process.getBuiltinModule('node:util').getSystemErrorMap().get(errno)?.[1] ?? 'unknown error';
  const failure = new Error(`${code}: ${file} cannot be written: ${reason}`, { cause: error });
  return Object.assign(failure, { code, errno, syscall, path: file });
}

function discard(staged: readonly Staged[]): void {
  for (const { temporary } of staged) {
    try {
      fs.unlinkSync(temporary);
    } catch {
      // It was never made, and the failure to make it is the one to report.
    }
  }
}

function replace({ temporary, target }: Staged): void {
  try {
    fs.renameSync(temporary, target);
  } catch (error) {
    throw failureToWrite(target, error);
  }
}

/** Writes the data beside its target. A device or a pipe, which cannot be replaced, is written to at once. */
async function stage([file, data]: FileEntry, staged: Staged[], signal: AbortSignal | undefined): Promise<void> {
  if (IS_WINDOWS) checkWindowsPath(file);
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  if (existing?.isDirectory()) {
    throw Object.assign(new Error(`EISDIR: ${file} is a folder, so it cannot be written`), {
      code: 'EISDIR',
      path: file,
    });
  }
  if (existing && !existing.isFile()) return fs.promises.writeFile(file, data, { signal });
  // A symbolic link stays one.
  const target = existing ? fs.realpathSync(file) : path.resolve(file);
  await fs.promises.mkdir(path.dirname(target), { recursive: true });
  const temporary = path.join(path.dirname(target), `.${crypto.randomUUID()}.tmp`);
  staged.push({ target, temporary });
  await fs.promises.writeFile(temporary, data, { signal, flag: 'wx' });
  if (existing) await fs.promises.chmod(temporary, existing.mode);
}

/**
 * Writes every file under a temporary name, making folders as needed, and only then renames them all, in order.
 * Put the file that names the others last.
 */
export async function writeFiles(
  entries: Iterable<FileEntry> | AsyncIterable<FileEntry>,
  signal?: AbortSignal,
): Promise<void> {
  const staged: Staged[] = [];
  // At once, since the process may be ended before the step that is awaited returns.
  const abort = (): void => {
    discard(staged);
  };
  signal?.addEventListener('abort', abort);
  try {
    for await (const entry of entries) {
      await stage(entry, staged, signal).catch((error: unknown) => {
        throw failureToWrite(entry[0], error);
      });
    }
    signal?.throwIfAborted();
    // Without a pause between them, so that no signal handler finds half of the set renamed.
    if (IS_WINDOWS) replaceOnWindows(staged);
    else staged.forEach(replace);
  } catch (error) {
    discard(staged);
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}
