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

/** The lines that open a font as `face`, and set its axes. */
export const openingLines = ({ fileName, variations }) => [
  `const face = openFace(${literal(fileName)});`,
  ...(Object.keys(variations).length > 0 ? [`face.setVariations(${literal(variations)});`] : []),
];

/** The comment that says how to run a program, and where each of its fonts comes from. */
function instructions(fonts) {
  const origins = fonts.flatMap(({ origin }) => origin ?? []);
  const folder = origins.length < fonts.length ? 'in the folder that has your font' : 'in any folder';
  return [
    `// Save this as main.mjs ${folder}, and run there:`,
    `//   npm install ${['freetype-napi', ...origins.map(({ name, version }) => `${name}@${version}`)].join(' ')}`,
    ...origins.map(({ name, path }) => `//   cp node_modules/${name}/${path} .`),
    '//   node main.mjs',
  ];
}

/** A whole program that reads `fonts`. `imports` has, for each module, what to import from it. */
export function program(fonts, imports, lines) {
  const importLines = Object.entries(imports).map(([module, names]) => `import ${names} from '${module}';`);
  return [...instructions(fonts), '', ...importLines, '', ...lines].join('\n');
}
