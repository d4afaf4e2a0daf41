import { checkSignal } from '../../addon/job.js';
import { checkOptions, checkString, rangeError } from '../../check/arguments.js';
import { checkPath } from '../../core/face/source.js';
import { absolutePath, fileIdentity, kindOfFile, pathBeside, writeFiles } from '../../host/host.js';
import type { FileEntry } from '../../host/types.js';
import type { WebFonts } from './types.js';

/** The same for each path that leads to one file. */
export const identityOf = (path: string): string | null => (kindOfFile(path) === 'file' ? fileIdentity(path) : null);

/** `inputs` are the identities of the files that were read. */
export async function writeWebFonts(
  { files, css }: Pick<WebFonts, 'files' | 'css'>,
  inputs: ReadonlySet<string | null>,
  folder: unknown,
  options: unknown,
): Promise<string[]> {
  const given = checkOptions('the write options', options, ['cssName', 'signal']);
  const cssName = checkString('cssName', given.cssName ?? 'fonts.css');
  if (/^\.{0,2}$|[/\\]/.test(cssName) || files.some(({ name }) => name === cssName.toLowerCase())) {
    throw rangeError('cssName', 'a file name of its own, without a folder', cssName);
  }
  const sheet = `${checkPath('folder', folder) || '.'}/${cssName}`;
  const entries = [...files, { name: cssName, data: css }].map(({ name, data }): FileEntry => [
    pathBeside(sheet, name),
    data,
  ]);
  for (const [path] of entries) {
    const identity = identityOf(absolutePath(path));
    if (identity !== null && inputs.has(identity)) {
      throw new Error(`Writing ${path} would destroy a font that was read; name another folder`);
    }
  }
  await writeFiles(entries, checkSignal(given.signal));
  return entries.map(([path]) => path);
}
