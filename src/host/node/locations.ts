// Where a file is, as a URL, and what is there.

/** A path as a file URL. A folder's ends in a slash, so that names can be resolved inside it. */
export function urlOf(path: string): URL {
  return process.getBuiltinModule('node:url').pathToFileURL(kindOfFile(path) === 'folder' ? `${path}/` : path);
}

/** `null` for what is absent, and for a device or a pipe, which reading might wait on for ever. */
export function kindOfFile(path: string): 'file' | 'folder' | null {
  try {
    const stats = process.getBuiltinModule('node:fs').statSync(path);
    return stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : null;
  } catch {
    return null;
  }
}
