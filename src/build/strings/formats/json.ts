// JSON with or without comments, and the formats that are made of it.
import path from 'node:path';
import jsonc from 'jsonc-parser';
import { decodeText, lineAt } from '../../../host/text-file.js';
import { syntaxError, tooDeep, type Reader, type Source } from '../source.js';
import { isBranch, messagesOfTrees } from './tree.js';

interface ExtensionMessage {
  message: string;
  placeholders?: unknown;
}

function parse(source: Source): unknown {
  const text = decodeText(source.bytes, source.name, source.encoding);
  const errors: jsonc.ParseError[] = [];
  let value: unknown;
  try {
    // The library's `parse` would lose a key named __proto__.
    const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    value = tree && jsonc.getNodeValue(tree);
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(source) : error;
  }
  const [first] = errors;
  if (first === undefined) return value;
  const fault = jsonc.printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
  throw syntaxError(source, 'JSON', lineAt(text, first.offset), fault.toLowerCase());
}

const isExtensionMessage = (entry: unknown): entry is ExtensionMessage =>
  isBranch(entry) &&
  typeof entry.message === 'string' &&
  Object.keys(entry).every((key) => ['message', 'description', 'placeholders'].includes(key));

/** A browser extension's message, in which `$name$` shows that placeholder's content and `$1` is an argument. */
function textsOfExtensionMessage({ message, placeholders }: ExtensionMessage): string[] {
  const contents = Object.values(isBranch(placeholders) ? placeholders : {}).flatMap((placeholder) =>
    isBranch(placeholder) && typeof placeholder.content === 'string' ? placeholder.content : [],
  );
  return [message, ...contents].map((text) => text.replace(/\$(?:(\$)|[a-z_@][\w@]{0,80}\$|\d)/gi, '$1'));
}

export const read: Reader = (source) => {
  const root = parse(source);
  const entries = isBranch(root) ? Object.values(root) : [];
  if (entries.length > 0 && entries.every(isExtensionMessage)) {
    // In another file of this shape, such as a list of errors, the descriptions may be shown too.
    const isExtension = path.basename(source.name) === 'messages.json' || entries.some((it) => 'placeholders' in it);
    if (isExtension) return entries.flatMap(textsOfExtensionMessage);
  }
  return messagesOfTrees([root], source);
};
