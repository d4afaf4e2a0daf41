// The choice of characters, which an atlas and a subset share.
import { element } from './dom.js';

const RANGES = {
  ASCII: '0x20-0x7e',
  'European Latin': '0x20-0x7e,0xa0-0x17f',
  'All in the font': 'all',
  'Only those typed': '',
};

/** Fills a form's list of ranges. Returns a function that reads it, and the field `text`, as the package's options. */
export function characterChoice(form) {
  const { unicodes, text } = form.elements;
  unicodes.append(...Object.entries(RANGES).map(([name, value]) => element('option', { value }, name)));
  return () => {
    if (!unicodes.value && !text.value) throw new Error('Type some characters, or choose a range of them.');
    return { unicodes: unicodes.value || undefined, text: text.value || undefined };
  };
}
