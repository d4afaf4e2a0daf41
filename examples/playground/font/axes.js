// A slider for each axis of a variable font, and the list of its named instances.
import { element } from '../page/dom.js';
import { axisValue } from './open.js';

export const rounded = (value) => Math.round(value * 100) / 100;

const instanceName = ({ name, index }) => name ?? `Instance ${index}`;

/** The named instance that the axes are at, if any. */
function currentInstance(font) {
  const { axes, namedInstances } = font.face;
  return namedInstances.find(({ variations }) => axes.every((axis) => variations[axis.tag] === axisValue(font, axis)));
}

export function styleNameOf(font) {
  if (Object.keys(font.variations).length === 0) return font.face.styleName;
  const instance = currentInstance(font);
  return instance ? instanceName(instance) : 'Custom';
}

/** Moves the face to `changes`, and keeps in `font.variations` the axes that are then off their defaults. */
function moveAxes(font, changes) {
  const { face } = font;
  const values = face.axes.map((axis) => {
    // A slider's ends are rounded, and may lie just outside the axis.
    const value = Math.max(axis.minimum, Math.min(axis.maximum, changes[axis.tag] ?? axisValue(font, axis)));
    return [axis.tag, value, axis.default];
  });
  face.setVariations(Object.fromEntries(values));
  font.variations = Object.fromEntries(values.filter(([, value, standard]) => value !== standard));
}

function sliderOf({ tag, minimum, maximum, default: value }) {
  const step = maximum - minimum >= 50 && [minimum, value].every(Number.isInteger) ? 1 : 0.01;
  return element('input', { type: 'range', name: tag, min: rounded(minimum), max: rounded(maximum), step });
}

export function showAxes(font, onChange) {
  const { axes, namedInstances } = font.face;
  const rows = axes.map((axis) => ({ axis, shown: element('span'), slider: sliderOf(axis) }));
  const names = namedInstances.map((instance) => element('option', {}, instanceName(instance)));
  const list = element('select', {}, element('option', { disabled: true }, 'Custom'), ...names);
  const showValues = (instance = currentInstance(font)) => {
    list.selectedIndex = 1 + namedInstances.indexOf(instance);
    for (const { axis, shown, slider } of rows) slider.value = shown.textContent = rounded(axisValue(font, axis));
  };
  showValues();

  const form = document.querySelector('#axes');
  form.replaceChildren(
    ...(names.length > 0 ? [element('label', { className: 'instances' }, 'Named instance', list)] : []),
    ...rows.map(({ axis, shown, slider }) => element('label', {}, `${axis.name} (${axis.tag})`, shown, slider)),
  );
  form.oninput = ({ target }) => {
    const instance = target === list ? namedInstances[list.selectedIndex - 1] : undefined;
    moveAxes(font, instance?.variations ?? { [target.name]: Number(target.value) });
    showValues(instance);
    onChange();
  };
}
