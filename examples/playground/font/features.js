// A switch for each of a font's OpenType features.
import { setTabStop, useArrowKeys } from '../page/arrow-keys.js';
import { element } from '../page/dom.js';
import { isOnByDefault, nameOfFeature } from './feature-tags.js';

const section = document.querySelector('#features');
const form = section.querySelector('form');
useArrowKeys(form);

function switchOf(feature) {
  const { tag } = feature;
  const box = element('input', { type: 'checkbox', name: tag, defaultChecked: isOnByDefault(tag) });
  return element('label', {}, box, element('span', { className: 'tag' }, tag), ` ${nameOfFeature(feature)}`);
}

/** Keeps in `font.features` those that are off their defaults. */
export function showFeatures(font, onChange) {
  const features = font.face.getFeatures();
  section.hidden = features.length === 0;
  // The usual ones first, since a font may have dozens of its own.
  const isNumbered = ({ tag }) => /^(cv|ss)\d\d$/.test(tag);
  form.replaceChildren(...features.toSorted((a, b) => isNumbered(a) - isNumbered(b)).map(switchOf));
  setTabStop(form);
  form.oninput = () => {
    const changed = [...form.querySelectorAll('input')].filter((box) => box.checked !== box.defaultChecked);
    font.features = Object.fromEntries(changed.map(({ name, checked }) => [name, checked]));
    onChange();
  };
}
