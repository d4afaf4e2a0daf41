// Rich text from JSON, in which a font or the image of a box is named by its file.
import path from 'node:path';
import type { Face } from '../../core/index.js';
import type { BoxImage, RichText } from '../../text/index.js';
import { messageOf } from '../command.js';
import { expandHome } from '../values/paths.js';
import { readBoxImage } from './box-image.js';
import { parseJson } from './json.js';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Opens the files that spans name, each once. */
class Resources {
  readonly faces = new Map<string, Face>();
  readonly #images = new Map<string, BoxImage>();
  readonly #folder: string;
  readonly #given: [Face, ...Face[]];

  constructor(folder: string, given: [Face, ...Face[]]) {
    this.#folder = folder;
    this.#given = given;
  }

  font(name: unknown): Face {
    if (typeof name !== 'string') {
      const face = typeof name === 'number' ? this.#given[name] : undefined;
      if (face) return face;
      throw new Error(
        `expected a file's path, or the number of a font of the command, from 0 to ${this.#given.length - 1}`,
      );
    }
    const file = this.#locate(name);
    const face = this.faces.get(file) ?? this.#given[0].library.openFace(file);
    this.faces.set(file, face);
    return face;
  }

  async image(name: unknown): Promise<BoxImage> {
    if (typeof name !== 'string') throw new Error('expected the path of a PNG file');
    const file = this.#locate(name);
    const image = this.#images.get(file) ?? (await readBoxImage(file, this.#given[0].library.limits));
    this.#images.set(file, image);
    return image;
  }

  #locate(name: string): string {
    const file = expandHome(name);
    return path.isAbsolute(file) ? file : path.join(this.#folder, file);
  }
}

/**
 * The text of a JSON file with its fonts and images opened, and those fonts. Layout checks all the rest.
 *
 * @param name Names the file in messages.
 * @param folder Where its relative paths start.
 * @param given The command's fonts, which a span may name by their numbers.
 */
export async function readSpans(
  json: string,
  name: string,
  folder: string,
  given: [Face, ...Face[]],
): Promise<{ text: RichText; faces: Face[] }> {
  const text = parseJson(json, name);
  const resources = new Resources(folder, given);
  // A list and not recursion, because nothing has limited the depth yet.
  const pending: [value: unknown, where: string][] = [[text, 'text']];
  for (const [value, where] of pending) {
    if (Array.isArray(value)) value.forEach((part, place) => pending.push([part, `${where}[${place}]`]));
    if (!isObject(value)) continue;
    pending.push([value.text, `${where}.text`]);
    const { font = null, box } = value;
    let field = 'font';
    try {
      if (font !== null) value.font = [font].flat().map((each) => resources.font(each));
      field = 'box.image';
      if (isObject(box) && box.image !== undefined && box.image !== null) box.image = await resources.image(box.image);
    } catch (error) {
      throw new Error(`${name}: ${where}.${field}: ${messageOf(error)}`, { cause: error });
    }
  }
  return { text: text as RichText, faces: [...resources.faces.values()] };
}
