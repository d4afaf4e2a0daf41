// The pieces of PDF syntax that both kinds of font need.

/** PDF has no exponents. */
export const numbers = (...values) => values.map((value) => Number(value.toFixed(5))).join(' ');

/** A character code of so many bytes, as a string. */
export const hex = (code, bytes) => `<${code.toString(16).padStart(2 * bytes, '0')}>`;

/** Writes an object, with a stream if there is `data`, and returns its reference. */
export function writeObject(doc, dictionary, data) {
  const reference = doc.ref(dictionary);
  reference.end(data);
  return reference;
}

/** The text of a CMap that gives the value at each code. `kind` is 'cid' for glyphs and 'bf' for text. */
export function cmap({ name, ordering, kind, bytes }, values) {
  const entries = values.map((value, code) => `${hex(code, bytes)} ${value}`);
  const blocks = [];
  // A block holds at most 100 entries.
  for (let first = 0; first < entries.length; first += 100) {
    const block = entries.slice(first, first + 100);
    blocks.push(`${block.length} begin${kind}char`, ...block, `end${kind}char`);
  }
  return [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    `/CIDSystemInfo << /Registry (Adobe) /Ordering (${ordering}) /Supplement 0 >> def`,
    `/CMapName /${name} def /CMapType ${kind === 'cid' ? 1 : 2} def`,
    `1 begincodespacerange ${hex(0, bytes)} ${hex(256 ** bytes - 1, bytes)} endcodespacerange`,
    ...blocks,
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ].join('\n');
}

/** Writes a font's `ToUnicode` map. Readers make up a character for a code without one, so it gets a zero-width space. */
export function writeToUnicode(doc, texts, bytes) {
  const utf16 = (text) =>
    `<${Buffer.from(text || '\u200b', 'utf16le')
      .swap16()
      .toString('hex')}>`;
  return writeObject(
    doc,
    {},
    cmap({ name: 'Adobe-Identity-UCS', ordering: 'UCS', kind: 'bf', bytes }, texts.map(utf16)),
  );
}
