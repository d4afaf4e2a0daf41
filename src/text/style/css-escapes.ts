// CSS's backslash escapes. The `family` option has them too, and must not need a CSS parser.

function characterOf(code: number): string {
  const isValid = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isValid ? String.fromCodePoint(code) : '\ufffd';
}

export function unescapeCss(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(
    /\\(?:\r\n|[\n\r\f]|$|([\da-f]{1,6})(?:\r\n|[ \t\n\r\f])?|([^]))/gi,
    (_, hex?: string, plain?: string) => (hex === undefined ? (plain ?? '') : characterOf(parseInt(hex, 16))),
  );
}
