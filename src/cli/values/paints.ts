// Colours, gradients, shadows and strokes, as CSS writes them.
import type { Stroke } from '../../core/index.js';
import type { Gradient, Shadow } from '../../text/index.js';
import { looseName, refuseValue, type Flag, type Given } from '../flags.js';
import { expandHome } from './paths.js';
import { ANGLES, parseLength, parseNumber } from './quantities.js';

/** Hexadecimal needs no #, which starts a comment in a shell. */
const readColor = (text: string): string =>
  text.replace(/^\s*(?:0x(?=.{6}\s*$))?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})\s*$/i, '#$1');

/** Splits at the separators that are outside brackets. */
function splitOutside(text: string, separator: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (depth === 0 && separator.test(character)) parts.push('');
    else (parts[parts.length - 1] as string) += character;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** A unit stays with its number. */
const wordsOf = (text: string): string[] => splitOutside(text.replace(/(?<=\d)\s+(?=(px|pt|em|%)(\s|$))/gi, ''), /\s/);

const SIDES = ['top', 'right', 'bottom', 'left'];
const GRADIENT = 'a gradient like "linear-gradient(90deg, red, blue 80%)"';

/** The angle that a gradient starts with, or null where it starts with a colour. */
function readDirection(part: string, flag: string): number | null {
  const side = /^to\s+(.*)/i.exec(part)?.[1]?.toLowerCase();
  if (side === undefined)
    return /^[-+.\d]+\s*(deg|°|grad|rad|turn)$|^\d\d?$/i.test(part) ? parseNumber(part, flag, ANGLES) : null;
  return SIDES.includes(side)
    ? 90 * SIDES.indexOf(side)
    : refuseValue(flag, `an angle, or to ${SIDES.join(', ')}`, part);
}

/** As in CSS, stops without a position are spread evenly between their neighbours. */
function spread(positions: (number | null)[]): number[] {
  const known = positions.map((position, at) => position ?? (at === 0 ? 0 : at === positions.length - 1 ? 1 : null));
  let [before, reached] = [0, 0];
  return known.map((position, at) => {
    if (position !== null) {
      [before, reached] = [at, Math.max(reached, position)];
      return position;
    }
    const after = known.findIndex((other, place) => place > at && other !== null);
    return reached + (Math.max(0, (known[after] as number) - reached) * (at - before)) / (after - before);
  });
}

function readGradient(text: string, flag: string): Gradient {
  const inside = /^\s*linear-gradient\((.*)\)\s*$/is.exec(text)?.[1] ?? refuseValue(flag, GRADIENT, text);
  const parts = splitOutside(inside, /,/);
  const angle = readDirection(parts[0] ?? '', flag);
  const stops = parts.slice(angle === null ? 0 : 1).flatMap((part): [number | null, string][] => {
    const [color = '', ...positions] = wordsOf(part);
    if (positions.length > 2 || positions.some((word) => !/^0$|%$/.test(word))) refuseValue(flag, GRADIENT, text);
    if (positions.length === 0) return [[null, readColor(color)]];
    return positions.map((word) => [parseNumber(word, flag, { '': 1, '%': 0.01 }), readColor(color)]);
  });
  if (stops.length < 2) refuseValue(flag, GRADIENT, text);
  const positions = spread(stops.map(([position]) => position));
  return { angle: angle ?? 180, stops: stops.map(([, color], at) => [positions[at] as number, color]) };
}

/** A CSS colour. */
export const colorFlag = (help: string): Flag<string> => ({ help, placeholder: 'COLOR', parse: readColor });

const readFill = (text: string, flag: string): string | Gradient =>
  /gradient/i.test(text) ? readGradient(text, flag) : readColor(text);

/** A CSS colour or linear gradient. */
export const fillFlag = (help: string): Flag<string | Gradient> => ({ help, placeholder: 'COLOR', parse: readFill });

/** A colour, a gradient or a file. No colour ends as a file's name does. */
export const backgroundFlag = (help: string): Flag<string | Gradient | { file: string }> => ({
  help,
  placeholder: 'COLOR|FILE',
  parse: (text, flag) => (/\.[a-z]\w*$|^[^(]*[/\\]/i.test(text) ? { file: expandHome(text) } : readFill(text, flag)),
});

const isLength = (word = ''): boolean => /^[-+−–]?(\d+\.?\d*|\.\d+)(px|pt|em|%)?$/i.test(word);

function readShadow(text: string, flag: string, given: Given): Shadow {
  const words = wordsOf(text);
  const color = !isLength(words[0])
    ? words.shift()
    : words.length > 3 || !isLength(words.at(-1))
      ? words.pop()
      : undefined;
  if (words.length < 2 || words.length > 3 || !words.every(isLength)) {
    refuseValue(flag, 'x, y, a blur and a colour with spaces between them, like "0 2px 8px black"', text);
  }
  const [x, y, blur] = words.map((word) => parseLength(word, flag, given));
  return { x, y, blur, color: color && readColor(color) };
}

export const LINE_JOINS = ['round', 'bevel', 'miterVariable', 'miterFixed'] as const;

function readStroke(text: string, flag: string, given: Given): Stroke {
  const words = wordsOf(text);
  const take = (wanted: (word: string) => boolean): string | undefined =>
    words.some(wanted) ? words.splice(words.findIndex(wanted), 1)[0] : undefined;
  const joinOf = (word = ''): Stroke['lineJoin'] => LINE_JOINS.find((name) => looseName(name) === looseName(word));
  const [width, join] = [take(isLength), take((word) => joinOf(word) !== undefined)];
  if (width === undefined || words.length > 1) {
    return refuseValue(
      flag,
      'a width, a colour and a line join with spaces between them, like "4px white round"',
      text,
    );
  }
  return { width: parseLength(width, flag, given), color: words[0] && readColor(words[0]), lineJoin: joinOf(join) };
}

/** A list with commas between its entries, to which a repeated flag adds. */
const layersFlag = <Layer>(
  placeholder: string,
  help: string,
  read: (text: string, flag: string, given: Given) => Layer,
): Flag<Layer[]> => ({
  help,
  placeholder,
  adds: true,
  parse(text, flag, earlier = [], given) {
    if (text.trim().toLowerCase() === 'none') return [];
    const parts = splitOutside(text, /,/);
    const isList = parts.length > 0 && parts.every((part) => /\s/.test(part));
    return [...earlier, ...(isList ? parts : [text]).map((part) => read(part, flag, given))];
  },
});

/** CSS's `text-shadow`. A repeated flag adds shadows below the earlier ones. */
export const shadowFlag = (help: string): Flag<Shadow[]> => layersFlag('"X Y BLUR COLOR"', help, readShadow);

/** Strokes, each much as CSS's `-webkit-text-stroke`. A repeated flag adds strokes outside the earlier ones. */
export const strokesFlag = (help: string): Flag<Stroke[]> => layersFlag('"WIDTH COLOR"', help, readStroke);
