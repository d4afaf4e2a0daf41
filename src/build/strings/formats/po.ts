// gettext's catalogues.
import { po, type GetTextTranslation, type GetTextTranslations } from 'gettext-parser';
import { checkEncoding, decodeText, lineAt } from '../../../host/text-file.js';
import { syntaxError, type Reader, type Source } from '../source.js';

/** The header's charset, which must be known before the file can be decoded. A template has the word CHARSET there. */
function declaredEncoding(source: Source): string | undefined {
  const start = new TextDecoder().decode(source.bytes.subarray(0, 2 ** 16));
  const [, charset] = /^(?:msgstr )?"[^\n]{0,2000}?Content-Type:[^\n\\]{0,40}charset=([\w-]+)/im.exec(start) ?? [];
  if (charset === undefined || /^(charset|(us-)?ascii)$/i.test(charset)) return undefined;
  try {
    return checkEncoding(charset);
  } catch {
    throw syntaxError(source, 'PO', undefined, `its header names the unknown charset ${charset}`);
  }
}

/** The library would take the escaped byte `\303` for three digits. */
function checkEscapes(text: string, source: Source): void {
  const found = /^(?:msg\S{1,20} )?"(?:[^\\\n]|\\.){0,4000}?(\\[23][0-7]{2}|\\x[89a-f][\da-f])/im.exec(text);
  if (found === null) return;
  const place = `${source.name} (line ${lineAt(text, found.index)})`;
  throw new Error(`${place} has escaped bytes such as ${String(found[1])}; write the characters themselves`);
}

/** The library takes quadratic time over one entry's forms. No language has more than six. */
function checkPluralForms(text: string, source: Source): void {
  let forms = 0;
  for (const { 0: keyword, index } of text.matchAll(/^(?:#~ )?(?:msgid|msgstr)/gm)) {
    forms = keyword.endsWith('msgid') ? 0 : forms + 1;
    if (forms > 100) throw syntaxError(source, 'PO', lineAt(text, index), 'an entry has over 100 plural forms');
  }
}

function parse(text: string): GetTextTranslations {
  try {
    return po.parse(text, { validation: true });
  } catch (error) {
    // Validation finds a string without an end, but also counts plural forms, which a template cannot get right.
    if (error instanceof RangeError) return po.parse(text);
    throw error;
  }
}

/** The parser's types leave out that an entry can lack its translation. */
type Entry = Omit<GetTextTranslation, 'msgstr'> & { msgstr?: string[] };

/** gettext shows the original of an entry that is untranslated or fuzzy, and other loaders a fuzzy one's translation. */
function messagesOf({ msgid, msgid_plural: plural = '', msgstr = [], comments }: Entry): string[] {
  const isHeader = msgid === '';
  if (isHeader) return [];
  const isDone = msgstr.length > 0 && !msgstr.includes('') && !/\bfuzzy\b/.test(comments?.flag ?? '');
  return isDone ? msgstr : [...msgstr, msgid, plural];
}

export const read: Reader = (source) => {
  const text = decodeText(source.bytes, source.name, source.encoding ?? declaredEncoding(source));
  checkEscapes(text, source);
  checkPluralForms(text, source);
  try {
    return Object.values(parse(text).translations).flatMap((context) => Object.values(context).flatMap(messagesOf));
  } catch (error) {
    const { message, lineNumber } = error as Error & { lineNumber?: number };
    const fault = error instanceof TypeError ? 'an entry is incomplete' : message;
    throw syntaxError(source, 'PO', lineNumber, fault.replace(/^Error parsing PO data: | at line \d+/g, ''));
  }
};
