// JSON.parse, with the line of a fault.
import { messageOf } from '../command.js';

/** The characters that V8 quotes before an unexpected token. */
const QUOTED_BEFORE = 10;

/** Where V8's error puts the fault, or `null` for one in the first few characters, which it does not place. */
function placeOf(error: unknown, json: string): number | null {
  const message = messageOf(error);
  if (message.startsWith('Unexpected end')) return json.length;
  const position = /at position (\d+)( \(line.*\))?$/.exec(message)?.[1];
  if (position !== undefined) return Number(position);
  const quoted = /^Unexpected token '[^]', \.\.\."([^]*)"(\.\.\.)? is not valid JSON$/.exec(message);
  if (!quoted) return null;
  const [, context = '', goesOn] = quoted;
  return (goesOn ? json.indexOf(context) : json.length - context.length) + QUOTED_BEFORE;
}

/** Any start of the text that ends before the fault is just unfinished. Parsing stops at the fault, so an early one is soon found. */
function searchFault(json: string): number {
  const isFaulty = (start: string): boolean => {
    try {
      JSON.parse(start);
      return false;
    } catch (error) {
      return (placeOf(error, start) ?? 0) < start.length;
    }
  };
  let [low, high] = [0, json.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isFaulty(json.slice(0, middle + 1))) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** @param name Names the file in the error. */
export function parseJson(json: string, name: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    const at = placeOf(error, json) ?? searchFault(json);
    const line = json.slice(0, at).split('\n').length;
    const found = at < json.length ? JSON.stringify(json.slice(at, at + 12).replace(/(?<=.)\n[^]*/, '')) : 'the end';
    const rule = 'It takes straight double quotes, and no comments or trailing commas';
    throw new SyntaxError(`${name} is not valid JSON: line ${line} goes wrong at ${found}. ${rule}`, { cause: error });
  }
}
