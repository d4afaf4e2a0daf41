// The row of tabs, and which panel is open.
import { setTabStop, useArrowKeys } from './arrow-keys.js';
import { showCode } from './code-panel.js';

const list = document.querySelector('[role=tablist]');
const tabs = [...list.children];
const panelOf = (tab) => document.getElementById(tab.getAttribute('aria-controls'));

export const openPanel = () => tabs.map(panelOf).find(({ hidden }) => !hidden);

function select(tab) {
  for (const other of tabs) {
    other.ariaSelected = other === tab;
    panelOf(other).hidden = other !== tab;
  }
  setTabStop(list, tab);
  document.body.dataset.tab = panelOf(tab).id;
  showCode('');
  scrollTo(0, 0);
}

export function setUpTabs(onChange) {
  useArrowKeys(list, { wraps: true, selects: true });
  for (const tab of tabs) {
    tab.onclick = () => {
      select(tab);
      onChange();
    };
  }
}
