// CSS's tokens, from css-tree. Its parser is slower to start, and recovers from errors otherwise than a browser does.
import { unescapeCss } from '../../style/css-escapes.js';

interface Tokenizer {
  tokenize(css: string, onToken: (type: number, start: number, end: number) => void): void;
  tokenNames: readonly string[];
}

/** The specification's names, without `-token`. Those that no rule here asks for are left out. */
export type TokenType =
  | 'at-keyword'
  | 'ident'
  | 'function'
  | 'string'
  | 'url'
  | 'number'
  | 'percentage'
  | 'dimension'
  | 'colon'
  | 'semicolon'
  | 'comma'
  | 'CDO'
  | 'CDC'
  | 'whitespace'
  | 'comment'
  | '('
  | ')'
  | '['
  | ']'
  | '{'
  | '}';

/** A token, or a whole block or function: what the specification calls a component value. */
export interface Token {
  readonly type: TokenType;
  /** As written. Of a block or a function, only its opening. */
  readonly text: string;
  /** Where it starts in the sheet. */
  readonly start: number;
  /** What a block or a function holds. */
  readonly inside: readonly Token[];
}

const NOTHING: readonly Token[] = [];
const CLOSERS: Partial<Record<TokenType, TokenType>> = { function: ')', '(': ')', '[': ']', '{': '}' };
const LONG_VALUES = /(unicode-range\s*:\s*)[uU]\+[\da-fA-FuU+?,\s-]*|url\([\w./+=,;:%-]+(?=\))/g;

let library: Tokenizer | undefined;

/**
 * The sheet with one letter for each plain URL and list of ranges, and how much is cut after each such letter. They are
 * most of a CJK sheet, and reading them by the character would double the time of a first card in bench/font-sets.mjs.
 */
function withoutLongValues(css: string): { short: string; cuts: { at: number; length: number }[] } {
  const cuts: { at: number; length: number }[] = [];
  const short = css.replace(LONG_VALUES, (whole, descriptor: string | undefined, at: number) => {
    const kept = descriptor ?? 'url(';
    cuts.push({ at: at + kept.length, length: whole.length - kept.length - 1 });
    return `${kept}u`;
  });
  return { short, cuts };
}

/** A sheet's tokens as a tree, without white space and comments. Its end closes whatever is open. */
export function readTokens(css: string): Token[] {
  library ??= require('css-tree/tokenizer') as Tokenizer;
  const types = library.tokenNames.map((name) => name.replace('-token', '') as TokenType);
  const { short, cuts } = withoutLongValues(css);
  const outer: { tokens: Token[]; closer: TokenType | undefined }[] = [];
  let open: (typeof outer)[number] = { tokens: [], closer: undefined };
  const top = open.tokens;
  let nextCut = 0;
  let shift = 0;
  library.tokenize(short, (code, shortStart, shortEnd) => {
    const start = shortStart + shift;
    for (let cut = cuts[nextCut]; cut && cut.at < shortEnd + shift; cut = cuts[++nextCut]) shift += cut.length;
    const type = types[code] as TokenType;
    if (type === 'whitespace' || type === 'comment') return;
    if (type === open.closer) {
      open = outer.pop() as typeof open;
      return;
    }
    const closer = CLOSERS[type];
    const tokens: Token[] | undefined = closer && [];
    open.tokens.push({ type, text: css.slice(start, shortEnd + shift), start, inside: tokens ?? NOTHING });
    if (!tokens) return;
    outer.push(open);
    open = { tokens, closer };
  });
  return top;
}

/** What a string token says. The last of a sheet may lack its closing quote. */
export function stringOf({ text }: Token): string {
  const isClosed = text.length > 1 && text.endsWith(text.charAt(0));
  return unescapeCss(text.slice(1, isClosed ? -1 : undefined));
}

/** The name in lower case of an identifier, a function or an at-keyword, if the token is of that type. */
export function nameOf(token: Token | undefined, type: 'ident' | 'function' | 'at-keyword' = 'ident'): string | null {
  if (token?.type !== type) return null;
  const name = token.text.slice(type === 'at-keyword' ? 1 : 0, type === 'function' ? -1 : undefined);
  return unescapeCss(name).toLowerCase();
}

/** What `url(…)` holds, with or without quotes. */
export function urlOf(token: Token | undefined): string | null {
  if (token?.type === 'url') return unescapeCss(token.text.slice(4, token.text.endsWith(')') ? -1 : undefined).trim());
  const string = nameOf(token, 'function') === 'url' && token?.inside.length === 1 ? token.inside[0] : undefined;
  return string?.type === 'string' ? stringOf(string) : null;
}

export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.type === 'comma') parts.push([]);
    else parts[parts.length - 1]?.push(token);
  }
  return parts;
}
