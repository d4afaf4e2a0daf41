// What a configuration's `font` can name besides a font file.
import { statOf } from '../cache/digests.js';

export const isStyleSheet = (file: string): boolean => /\.css$/i.test(file);

export const isFolder = (file: string): boolean => statOf(file)?.isDirectory() === true;

/** Whether a FontSet chooses among its faces. */
export const isGroup = (source: string): boolean => isStyleSheet(source) || isFolder(source);
