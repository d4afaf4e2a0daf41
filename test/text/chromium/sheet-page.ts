// What runs in Chromium for style sheets. Each function is sent there as its source.

/** The imports and font rules that apply in each sheet. Their document has no window, so it fetches nothing. */
export function readSheets(sheets) {
  const inert = document.implementation.createHTMLDocument();
  const applies = (rule) =>
    (!rule.media || matchMedia(rule.media.mediaText).matches) &&
    (!rule.supportsText || CSS.supports(rule.supportsText)) &&
    (!(rule instanceof CSSSupportsRule) || CSS.supports(rule.conditionText));
  const read = (rules) =>
    [...rules].filter(applies).flatMap((rule) => {
      if (rule instanceof CSSImportRule) return rule.href ? [{ import: rule.href }] : [];
      if (!(rule instanceof CSSFontFaceRule)) return read(rule.cssRules ?? []);
      const names = ['font-family', 'src', 'font-weight', 'font-style', 'font-stretch', 'unicode-range'];
      const [family, src, weight, style, stretch, range] = names.map((name) => rule.style.getPropertyValue(name));
      return family && family !== '""' && src ? [{ family, src, weight, style, stretch, range }] : [];
    });
  return sheets.map((textContent) => {
    const style = inert.head.appendChild(Object.assign(inert.createElement('style'), { textContent }));
    const rules = read(style.sheet.cssRules);
    style.remove();
    return rules;
  });
}

/** Adds sheets, each with a URL that its own are relative to. */
export function addSheets(sheets) {
  for (const [css, folder] of sheets) {
    document.head.appendChild(document.createElement('style')).textContent = css.replaceAll('url(./', `url(${folder}/`);
  }
}

/** Sets each text on one line, and returns the width of each of its graphemes once the fonts have come. */
export async function measureTexts(texts) {
  const nodes = texts.map(({ text, families, weight, italic, language, size }) => {
    const block = document.body.appendChild(Object.assign(document.createElement('div'), { lang: language ?? '' }));
    Object.assign(block.style, {
      font: `${italic ? 'italic' : 'normal'} ${weight} ${size}px ${families.map((name) => `"${name}"`).join()}`,
      direction: 'ltr',
      whiteSpace: 'pre',
      textRendering: 'geometricPrecision',
      fontOpticalSizing: 'none',
      textSpacingTrim: 'space-all',
    });
    return block.appendChild(new Text(text));
  });
  // A font that turns out to lack a character makes Chromium fetch the next.
  const settle = () => (document.body.getBoundingClientRect(), document.fonts.status === 'loading');
  while (settle()) await document.fonts.ready;
  return nodes.map((node, i) =>
    texts[i].graphemes.map(([start, end]) => {
      const range = document.createRange();
      range.setStart(node, start);
      range.setEnd(node, end);
      return Math.max(...[...range.getClientRects()].map(({ width }) => width));
    }),
  );
}
