// The side panel: what a font says of itself, and a slider for each of its axes.
import { element, terms } from '../page/dom.js';

const rounded = (value) => Math.round(value * 100) / 100;

/** Sets `font.variations` to the axes that are off their defaults, and moves the face there. */
function applySliders(font, sliders) {
  const { face } = font;
  const values = face.axes.map((axis, index) => {
    const { value, previousElementSibling: shown } = sliders[index];
    shown.textContent = rounded(value);
    return [axis.tag, Number(value), axis.default];
  });
  face.setVariations(Object.fromEntries(values));
  font.variations = Object.fromEntries(values.filter(([, value, standard]) => rounded(value) !== rounded(standard)));
}

function showAxes(font, onChange) {
  const { axes, namedInstances } = font.face;
  const form = document.querySelector('#axes');
  const sliders = axes.map(({ tag, minimum, maximum, default: value }) => {
    const step = maximum - minimum >= 50 && [minimum, value].every(Number.isInteger) ? 1 : 0.01;
    return element('input', { type: 'range', name: tag, min: rounded(minimum), max: rounded(maximum), step, value });
  });
  const names = ['Custom', ...namedInstances.map(({ name, index }) => name ?? `Instance ${index}`)];
  const instances = element('select', {}, ...names.map((name) => element('option', {}, name)));
  instances.selectedIndex = 1 + namedInstances.findIndex(({ isDefault }) => isDefault);
  form.replaceChildren(
    ...(namedInstances.length > 0 ? [element('label', {}, 'Named instance', instances)] : []),
    ...axes.map(({ name, tag, default: value }, index) =>
      element('label', {}, `${name} (${tag})`, element('span', { textContent: rounded(value) }), sliders[index]),
    ),
  );
  form.oninput = ({ target }) => {
    const chosen = target === instances && namedInstances[instances.selectedIndex - 1];
    if (chosen) for (const slider of sliders) slider.value = chosen.variations[slider.name];
    else instances.selectedIndex = 0;
    applySliders(font, sliders);
    onChange();
  };
}

export function showFont(font, onChange) {
  const { face, fileName } = font;
  document.querySelector('#family').textContent = face.familyName ?? fileName;
  const facts = {
    Style: face.styleName,
    File: fileName,
    Format: [face.format, face.container?.toUpperCase(), ...face.colorFormats].filter(Boolean).join(', '),
    Glyphs: face.numGlyphs.toLocaleString('en'),
    'Units per em': face.unitsPerEm || null,
    'Bitmap sizes': face.strikes.map(({ yPpem }) => yPpem).join(', '),
  };
  document.querySelector('#facts').replaceChildren(...terms(facts));
  showAxes(font, onChange);
}
