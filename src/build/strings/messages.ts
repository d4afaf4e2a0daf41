// From messages to the text that they show. No file says which syntax its program uses, so what is in doubt stays:
// a spare glyph costs a few pixels, and a missing one shows. Each pattern is bounded, which keeps the time linear.
import type * as Icu from '@formatjs/icu-messageformat-parser';

/** `%s`, `%1$d`, `%.2f`, `%(name)s`, `%<name>d` and `%@`, but not the signs in "50%off" and "5%-s". */
const PRINTF = String.raw`(?<!\d)%(?:\d{1,2}\$|\(\w{1,80}\)|<\w{1,80}>)?[-+0#]?\d{0,2}(?:\.\d{1,2})?l{0,2}(?:@|[sdiufxX](?![A-Za-z]))`;
/** Ruby's `%{name}`, and i18next's `$t(key)`, whose text stands under that key. */
const NAMED = String.raw`%\{\w{1,80}\}|\$t\([\w.:/ -]{1,200}(?:,\s?\{[ -'*-~]{0,200}\})?\)`;
const WITHOUT_BRACES = new RegExp(`%%|${PRINTF}|${NAMED}`, 'g');

/** `{{name}}`, `{{- name}}`, `{{count, number}}` and `{{{name}}}`. */
const DOUBLE_BRACES = /\{\{\{ ?[\w.]{1,80} ?\}\}\}|\{\{-? ?[\p{L}\p{N}_.$-]{1,80} ?(?:,[ -z]{1,200})?\}\}/gu;
/** `{name}`, `{user.name}`, `{}`, and the `{0:N2}` and `{price:.2f}` of .NET and Python. */
const SINGLE_BRACES = /\{(?:[\w.]{1,80}(?::(?:[A-Z]\d{0,2}|[,.\d]{0,6}[df]))?)?\}/g;
const ICU_CHOICE = /,\s{0,80}(?:plural|select|selectordinal)\s{0,80},/;

/** `<b>`, `</0>`, `<a href="…">`, `<color=red>` and BBCode's `[b]`, in ASCII. */
const TAG = /<\/?([\w-]{1,40})([ =][ -;=?-~]{0,500}|\/)?>|\[\/?(\w{1,40})([ =][ -Z^-~]{0,500})?\]/g;
const CLOSING_TAG = /[<[]\/([\w-]{1,40})[>\]]/g;
const ENTITY = /&#?\w{1,32};/g;

/** A tag must close or have a value, since "Press <Enter>" and "[OK]" are text. */
function withoutTags(message: string): string {
  if (!/[<[]/.test(message)) return message;
  const closed = new Set(Array.from(message.matchAll(CLOSING_TAG), ([, name]) => name));
  return message.replace(TAG, (tag, name?: string, rest?: string, code?: string) => {
    if (name === 'br') return '\n';
    return closed.has(name ?? code) || /^ ?\/$|^( [\w-]+)?=\S/.test(rest ?? '') ? '' : tag;
  });
}

function textOfElements(elements: Icu.MessageFormatElement[], icu: typeof Icu): string {
  const texts = elements.map((element) => {
    if (icu.isLiteralElement(element)) return element.value;
    if (icu.isPluralElement(element) || icu.isSelectElement(element)) {
      return Object.values(element.options)
        .map(({ value }) => textOfElements(value, icu))
        .join('\n');
    }
    // Programs name their arguments in ASCII, so other words in braces may well be shown.
    if (icu.isArgumentElement(element)) return /^\w+$/.test(element.value) ? '' : `{${element.value}}`;
    // A pattern such as yyyy年M月 shows its own words.
    return 'style' in element && typeof element.style === 'string' ? element.style.replace(/[ -~]/g, '') : '';
  });
  return texts.join('');
}

/** The text of every branch of an ICU message, or `null` if it is none. */
function textOfIcu(message: string, icu: typeof Icu): string | null {
  try {
    const options = { ignoreTag: true, requiresOtherClause: false, shouldParseSkeletons: false };
    const text = textOfElements(icu.parse(message, options), icu);
    // To ICU the apostrophe of "l'{item}" begins a quotation, but other formatters show it.
    return message.includes("'") && !text.includes("'") ? `${text}\n'` : text;
  } catch {
    return null;
  }
}

function withoutBraces(message: string, icu: typeof Icu): string {
  const simpler = message.replace(DOUBLE_BRACES, '');
  // In a choice, `other {{name}}` is ICU's own, and `other {items}` is no placeholder.
  if (ICU_CHOICE.test(message)) return textOfIcu(message, icu) ?? textOfIcu(simpler, icu) ?? message;
  return simpler.includes('{') ? (textOfIcu(simpler, icu) ?? simpler.replace(SINGLE_BRACES, '')) : simpler;
}

/** What `&hellip;` and `&#x65E5;` stand for. They also stay as they are, for a program that does not decode them. */
async function entityCharacters(text: string): Promise<string> {
  const entities = [...new Set(text.match(ENTITY))];
  if (entities.length === 0) return '';
  const { decodeHTMLStrict } = await import('entities/decode');
  return entities.map((entity) => decodeHTMLStrict(entity)).join('');
}

/** All that the messages can show, as lines. */
export async function shownText(messages: readonly string[]): Promise<string> {
  const plainer = [...new Set(messages)].map((message) =>
    withoutTags(message.replace(WITHOUT_BRACES, (found) => (found === '%%' ? '%' : ''))),
  );
  const icu = plainer.some((it) => it.includes('{')) ? await import('@formatjs/icu-messageformat-parser') : null;
  const lines = icu === null ? plainer : plainer.map((message) => withoutBraces(message, icu));
  return [...lines, await entityCharacters(lines.join('\n'))].filter((line) => line !== '').join('\n');
}
