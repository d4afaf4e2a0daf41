// It imports nothing, so that a project's build can foresee the names without loading the addon.

/** Names of one length, without what breaks a BMFont reader or a URL. PixiJS takes a leading digit for a number. */
export function namePages(stem: string, count: number, forBmfont: boolean): string[] {
  const safe = forBmfont ? stem.replace(/["=#?%\\\p{Cc}]/gu, '_').replace(/^(?=[\s+.-]*\d)/, 'font-') : stem;
  const suffix = (page: number): string => `_${String(page).padStart(String(count - 1).length, '0')}`;
  return Array.from({ length: count }, (_, page) => `${safe}${count > 1 ? suffix(page) : ''}.png`);
}
