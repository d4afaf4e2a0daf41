import { parseAllDocuments, visit, type Document } from 'yaml';
import { decodeText, lineAt } from '../../../host/text-file.js';
import { syntaxError, tooDeep, type Reader, type Source } from '../source.js';
import { messagesOfTrees } from './tree.js';

/** The library looks for each alias's anchor among all of these. */
const MAX_ANCHORS_AND_ALIASES = 10_000;

function checkAliases(document: Document, source: Source, text: string): void {
  const anchors = new Set<string>();
  let count = 0;
  visit(document, {
    Alias(_, { source: anchor, range }) {
      count++;
      if (anchors.has(anchor)) return;
      const fault = `no anchor is named ${anchor}; put a text that begins with * in quotes`;
      throw syntaxError(source, 'YAML', lineAt(text, range?.[0] ?? 0), fault);
    },
    Value(_, { anchor }) {
      if (anchor === undefined) return;
      count++;
      anchors.add(anchor);
    },
  });
  if (count > MAX_ANCHORS_AND_ALIASES) throw new Error(`${source.name} has over 10,000 anchors and aliases`);
}

function parse(source: Source, text: string): unknown[] {
  // The failsafe schema leaves `no` and `1.50` as text. The check for repeated keys takes quadratic time.
  const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, logLevel: 'error' } as const;
  return parseAllDocuments(text, options).map((document): unknown => {
    const [error] = document.errors;
    if (error?.code === 'RESOURCE_EXHAUSTION') throw tooDeep(source);
    if (error) throw syntaxError(source, 'YAML', lineAt(text, error.pos[0]), error.message);
    checkAliases(document, source, text);
    // An alias shares its anchor's value, which is then read once, so aliases of aliases do not multiply.
    return document.toJS({ maxAliasCount: -1 }) as unknown;
  });
}

export const read: Reader = (source) => {
  const text = decodeText(source.bytes, source.name, source.encoding);
  try {
    return messagesOfTrees(parse(source, text), source);
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(source) : error;
  }
};
