// The process and the machine.
import type { ProgramOutcome } from '../types.js';

export const environmentVariable = (name: string): string | undefined => process.env[name];

export const processorCount = (): number => process.getBuiltinModule('node:os').availableParallelism();

/** Whether this thread can be terminated without a call to the listeners of {@link onExit}. */
export const isWorkerThread = (): boolean => !process.getBuiltinModule('node:worker_threads').isMainThread;

export function onExit(listener: () => void): void {
  process.once('exit', listener);
}

/** Where the platform keeps its fonts, the user's own first. */
export function fontFolders(): string[] {
  const path = process.getBuiltinModule('node:path');
  const home = process.getBuiltinModule('node:os').homedir();
  const { WINDIR = 'C:\\Windows', LOCALAPPDATA = path.join(home, 'AppData', 'Local'), XDG_DATA_HOME } = process.env;
  if (process.platform === 'win32') {
    return [path.join(LOCALAPPDATA, 'Microsoft', 'Windows', 'Fonts'), path.join(WINDIR, 'Fonts')];
  }
  if (process.platform === 'darwin') return [`${home}/Library/Fonts`, '/Library/Fonts', '/System/Library/Fonts'];
  return [
    `${XDG_DATA_HOME ?? `${home}/.local/share`}/fonts`,
    `${home}/.fonts`,
    '/usr/local/share/fonts',
    '/usr/share/fonts',
  ];
}

/** Tells of something that is ignored, in the way that Node lets users filter. */
export function warn(message: string): void {
  process.emitWarning(message, 'FreeTypeNapiWarning');
}

/** Runs one of Fontconfig's programs, without a shell. `null` where it is not installed. */
export function runFontconfig(program: 'fc-match' | 'fc-list', args: readonly string[]): ProgramOutcome | null {
  // Windows would run a program of that name from the working folder.
  if (process.platform === 'win32') return null;
  const outcome = process
    .getBuiltinModule('node:child_process')
    .spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 120_000 });
  if (outcome.error && 'code' in outcome.error && outcome.error.code === 'ENOENT') return null;
  if (outcome.error) throw outcome.error;
  return outcome;
}
