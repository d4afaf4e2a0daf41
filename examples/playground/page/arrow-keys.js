// Makes a group of controls one stop of the Tab key, within which the arrow keys, Home and End move.

const controlsOf = (group) => [...group.querySelectorAll('button, input')];

/** Makes `control` the one that the Tab key reaches. */
export function setTabStop(group, control = controlsOf(group)[0]) {
  for (const each of controlsOf(group)) each.tabIndex = each === control ? 0 : -1;
}

/** With `wraps`, the first control follows the last. With `selects`, a control that is reached is also clicked. */
export function useArrowKeys(group, { wraps = false, selects = false } = {}) {
  setTabStop(group);
  group.addEventListener('focusin', ({ target }) => {
    if (target !== group) setTabStop(group, target);
  });
  group.addEventListener('keydown', (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const controls = controlsOf(group);
    const [at, { length }] = [controls.indexOf(event.target), controls];
    const row = controls.filter(({ offsetTop }) => offsetTop === controls[0].offsetTop).length;
    const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row, Home: -at, End: length - 1 - at };
    if (!(event.key in steps)) return;
    event.preventDefault();
    const to = at + steps[event.key];
    const next = controls[wraps ? (to + length) % length : to];
    next?.focus();
    if (selects && next !== event.target) next?.click();
  });
}
