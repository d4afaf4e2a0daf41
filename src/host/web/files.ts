// There are no files here, so whatever needs one says what to do instead.
import type * as node from '../node/index.js';

const noFiles = (action: string, remedy: string): Error =>
  Object.assign(new Error(`Cannot ${action}: there is no file system here. ${remedy}`), { code: 'NO_FILE_SYSTEM' });

const cannotRead = (file: string | URL): Error =>
  noFiles(`read ${String(file)}`, 'Pass its contents instead; for a font, `await (await fetch(url)).arrayBuffer()`');

function refuse(file: string | URL): never {
  throw cannotRead(file);
}

export const pathOfUrl: typeof node.pathOfUrl = refuse;
export const absolutePath: typeof node.absolutePath = refuse;
export const fileIdentity: typeof node.fileIdentity = refuse;
export const fileStamp: typeof node.fileStamp = refuse;
export const readFile: typeof node.readFile = refuse;
export const readFileAsync: typeof node.readFileAsync = (file) => Promise.reject(cannotRead(file));
export const readParts: typeof node.readParts = refuse;
export const decompress: typeof node.decompress = () => refuse('a part of a file');
export const pathBeside: typeof node.pathBeside = refuse;

export const filesUnder: typeof node.filesUnder = () => {
  throw noFiles('search for installed fonts', "Pass a font's bytes to openFace instead");
};

export const writeFiles: typeof node.writeFiles = () =>
  Promise.reject(noFiles('write files', 'An atlas gives their bytes with toFiles'));

export const fileName: typeof node.fileName = (file) => {
  const base = file.slice(file.lastIndexOf('/') + 1);
  const dot = base.lastIndexOf('.');
  return dot > 0 ? { base, name: base.slice(0, dot), ext: base.slice(dot) } : { base, name: base, ext: '' };
};

export const onFileRead: typeof node.onFileRead = () => undefined;

export const notingReads: typeof node.notingReads = (_, call) => call();
