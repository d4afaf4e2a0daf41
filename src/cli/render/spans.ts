// Rich text from JSON, in which a font or the image of a box is given by its name.
import path from 'node:path';
import type { Face } from '../../core/index.js';
import type { BoxImage, RichText } from '../../text/index.js';
import { messageOf } from '../command.js';
import type { Fonts } from '../fonts/chosen.js';
import type { CommandFonts } from '../fonts/command-fonts.js';
import { isGroup, type FontSource } from '../fonts/sources.js';
import { expandHome } from '../values/paths.js';
import { readPngFile } from './png-file.js';
import { parseJson } from './json.js';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Opens the files that spans name, each once. */
class Resources {
  readonly sources = new Map<string, FontSource>();
  readonly #combined = new Map<string, Fonts>();
  readonly #images = new Map<string, BoxImage>();
  readonly #folder: string;
  readonly #given: CommandFonts;

  constructor(folder: string, given: CommandFonts) {
    this.#folder = folder;
    this.#given = given;
  }

  async fonts(names: unknown[]): Promise<Fonts> {
    const sources = names.map((name) => this.#source(name));
    const key = JSON.stringify(names);
    const fonts = this.#combined.get(key) ?? (await this.#given.combine(sources));
    this.#combined.set(key, fonts);
    return fonts;
  }

  #source(name: unknown): FontSource {
    const { sources, finder } = this.#given;
    if (typeof name !== 'string') {
      const source = typeof name === 'number' ? sources[name] : undefined;
      if (source) return source;
      const numbers = sources.length > 0 ? `from 0 to ${sources.length - 1}` : 'which names none';
      throw new Error(`expected a file's path, or the number of a font of the command, ${numbers}`);
    }
    const file = this.#locate(name);
    const source = this.sources.get(file) ?? finder.find(name, file, { isArgument: false });
    this.sources.set(file, source);
    return source;
  }

  async image(name: unknown): Promise<BoxImage> {
    if (typeof name !== 'string') throw new Error('expected the path of a PNG file');
    const file = this.#locate(name);
    const image = this.#images.get(file) ?? (await readPngFile(file, this.#given.finder.library.limits));
    this.#images.set(file, image);
    return image;
  }

  #locate(name: string): string {
    const file = expandHome(name);
    return path.isAbsolute(file) ? file : path.join(this.#folder, file);
  }
}

export interface Spans {
  text: RichText;
  /** The font files that only spans name. */
  faces: Face[];
  /** Whether a span has a colour, a stroke or a shadow of its own. */
  hasPaints?: boolean;
}

/**
 * The text of a JSON file with its fonts and images opened. Layout checks all the rest.
 *
 * @param name Names the file in messages.
 * @param folder Where its relative paths start.
 * @param given The command's fonts, which a span may name by their numbers.
 */
export async function readSpans(json: string, name: string, folder: string, given: CommandFonts): Promise<Spans> {
  const text = parseJson(json, name);
  const resources = new Resources(folder, given);
  // A list and not recursion, because nothing has limited the depth yet.
  const pending: [value: unknown, where: string][] = [[text, 'text']];
  let hasPaints = false;
  for (const [value, where] of pending) {
    if (Array.isArray(value)) value.forEach((part, place) => pending.push([part, `${where}[${place}]`]));
    if (!isObject(value)) continue;
    pending.push([value.text, `${where}.text`]);
    hasPaints ||= (value.color ?? value.stroke ?? value.shadow) !== undefined;
    const { font = null, box } = value;
    let field = 'font';
    try {
      if (font !== null) value.font = await resources.fonts([font].flat());
      field = 'box.image';
      if (isObject(box) && box.image !== undefined && box.image !== null) box.image = await resources.image(box.image);
    } catch (error) {
      throw new Error(`${name}: ${where}.${field}: ${messageOf(error)}`, { cause: error });
    }
  }
  const faces = [...resources.sources.values()].filter((source): source is Face => !isGroup(source));
  return { text: text as RichText, faces, hasPaints };
}
