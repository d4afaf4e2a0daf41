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
