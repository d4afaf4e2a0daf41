// A box for each axis, which pins it where its slider is.
import { rounded } from '../font/axes.js';
import { axisValue } from '../font/open.js';
import { setTabStop, useArrowKeys } from '../page/arrow-keys.js';
import { element } from '../page/dom.js';

/** Returns a function that brings the boxes up to date with a font, and gives the `variations` that they ask for. */
export function pinChoice(fieldset) {
  const list = fieldset.querySelector('div');
  let [face, rows] = [null, []];
  useArrowKeys(list);

  return (font) => {
    if (font.face !== face) {
      ({ face } = font);
      rows = face.axes.map((axis) => ({ axis, box: element('input', { type: 'checkbox' }), shown: element('span') }));
      list.replaceChildren(...rows.map(({ axis, box, shown }) => element('label', {}, box, `${axis.name} at `, shown)));
      setTabStop(list);
      fieldset.hidden = rows.length === 0;
    }
    for (const { axis, shown } of rows) shown.textContent = rounded(axisValue(font, axis));
    const pinned = rows.filter(({ box }) => box.checked);
    return Object.fromEntries(pinned.map(({ axis }) => [axis.tag, axisValue(font, axis)]));
  };
}
