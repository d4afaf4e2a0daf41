// Writes the values that the page passes to the package as the source of a program, so the two cannot differ.

const LINE_WIDTH = 96;

/** Stands in a value for an expression, such as the name of a variable. */
export class Expression {
  constructor(source) {
    this.source = source;
  }
}

const quote = (text) => `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;

export function literal(value, indent = '') {
  if (value instanceof Expression) return value.source;
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const inner = `${indent}  `;
  const property = ([key, each]) => {
    const [name, source] = [/^[a-z]\w*$/i.test(key) ? key : quote(key), literal(each, inner)];
    return each instanceof Expression && source === name ? name : `${name}: ${source}`;
  };
  const isList = Array.isArray(value);
  const parts = isList
    ? value.map((each) => literal(each, inner))
    : Object.entries(value)
        .filter(([, each]) => each !== undefined)
        .map(property);
  const line = isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
  if (indent.length + line.length <= LINE_WIDTH && !line.includes('\n')) return line;
  return `${line[0]}\n${parts.map((part) => `${inner}${part},\n`).join('')}${indent}${line.at(-1)}`;
}

/** A whole program: its imports, the lines that open the font and set its axes, and then `lines`. */
export function program({ fileName, variations }, imports, lines) {
  return [
    ...["import { openFace } from 'freetype-napi';", ...imports].sort(
      (a, b) => b.includes('node:') - a.includes('node:'),
    ),
    '',
    `const face = openFace(${literal(fileName)});`,
    ...(Object.keys(variations).length > 0 ? [`face.setVariations(${literal(variations)});`] : []),
    ...lines,
  ].join('\n');
}
