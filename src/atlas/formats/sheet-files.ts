// The names and options of a sheet's files.
import { checkSignal } from '../../addon/job.js';
import { checkChoice, checkOptions, checkString, describe, rangeError } from '../../check/arguments.js';
import { fileName } from '../../host/host.js';
import { inAtlas } from '../in-atlas.js';
import type { AtlasContent } from '../types.js';
import { checkFileOptions, FILE_OPTIONS, FORMATS, type AtlasFileOptions, type AtlasFormat } from './file-options.js';
import type { Descriptor, FileSet } from './files.js';

/** The descriptor of one atlas of a sheet. */
export interface SheetDescriptorOptions extends Omit<AtlasFileOptions, 'signal'> {
  /** Its name, like `'score.xml'`, or a path down from the pages' folder. Default: the stem, `-` and the key. */
  file?: string | undefined;
}

/** What {@link AtlasSheet.toFiles} and {@link AtlasSheet.write} take. The options apply to every descriptor. */
export interface SheetFileOptions<Key extends string = string> extends Omit<AtlasFileOptions, 'name'> {
  /** Options for single descriptors, by the atlas's key. They win over those for all. */
  atlases?: Readonly<Partial<Record<Key, SheetDescriptorOptions | undefined>>> | undefined;
}

/** Those that are not the format's own name. */
const EXTENSIONS: Partial<Record<string, string>> = { 'msdf-json': 'json', lvgl: 'c', 'lvgl-bin': 'bin', gfx: 'h' };
const KNOWN_EXTENSION = /\.(fnt|xml|bin|json|csv|png)$/i;
/** What some file system or URL would not take as a part of one name. */
const UNSAFE = /[<>:"/\\|?*#%\p{Cc}\p{Cs}]/gu;

const SHARED = FILE_OPTIONS.filter((name) => name !== 'name');
const OWN = FILE_OPTIONS.filter((name) => name !== 'signal');

/** The folders of a descriptor's own `file`. */
function checkFolders(file: string): string[] {
  const folders = file.split(/[/\\]/).slice(0, -1);
  if (folders.some((folder) => folder === '' || folder === '..' || folder.includes(':'))) {
    throw rangeError('file', "a name, or a path down from the pages' folder", file);
  }
  return folders.filter((folder) => folder !== '.');
}

function checkDescriptor(atlas: AtlasContent, options: unknown, shared: object, fallback: string): Descriptor {
  const { file, ...own } = checkOptions('the file options', options, ['file', ...OWN]);
  const given: Record<string, unknown> = { ...shared };
  for (const [name, value] of Object.entries(own)) if (value !== undefined) given[name] = value;
  const format = given.format === undefined ? null : checkChoice<AtlasFormat>('format', given.format, FORMATS);
  const named = format === null ? fallback : fallback.replace(/\w+$/, EXTENSIONS[format] ?? format);
  const path = file === undefined ? named : checkString('file', file);
  return { atlas, folders: checkFolders(path), settings: checkFileOptions(path, given) };
}

/** Windows and macOS take names that differ in case alone for one, and macOS those that differ in composition. */
function refuseSharedNames(descriptors: readonly Descriptor[]): void {
  const owners = new Map<string, string | null>();
  for (const { atlas, folders, settings } of descriptors) {
    const path = [...folders, settings.name].join('/');
    const folded = path.normalize().toLowerCase();
    if (owners.has(folded)) {
      const keys = `${describe(owners.get(folded))} and ${describe(atlas.style.key)}`;
      throw new RangeError(`The atlases ${keys} would both be written to ${path}; give one another key or a file`);
    }
    owners.set(folded, atlas.style.key);
  }
}

export function checkSheetFiles(atlases: Record<string, AtlasContent>, path: unknown, options: unknown): FileSet {
  const { atlases: single, ...shared } = checkOptions('the file options', options, [...SHARED, 'atlases']);
  const own = new Map(Object.entries(checkOptions("the file options' atlases", single, Object.keys(atlases))));
  const { base } = fileName(checkString('stem', path));
  const stem = base.replace(KNOWN_EXTENSION, '');
  if (/^\.*$/.test(stem) || /[/\\]$/.test(path as string)) {
    throw rangeError('stem', 'what the names of the files begin with, like "out/ui"', path);
  }
  const extension = base.slice(stem.length).replace(/\.png/i, '') || '.fnt';
  const descriptors = Object.entries(atlases).map(([key, atlas]) =>
    inAtlas(key, () => checkDescriptor(atlas, own.get(key), shared, `${stem}-${key.replace(UNSAFE, '_')}${extension}`)),
  );
  refuseSharedNames(descriptors);
  return { stem, descriptors, signal: checkSignal(shared.signal) };
}
