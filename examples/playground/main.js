// Holds the current font, and redraws the open tab whenever anything changes.
import arabic from '../../node_modules/@embedpdf/fonts-arabic/fonts/NotoNaskhArabic-Regular.ttf';
import calSans from '../../node_modules/cal-sans/fonts/calsans-var-full/CalSansVF.ttf';
import { openFace } from 'freetype-napi';
import emoji from 'twemoji-colr-font/twemoji.woff2';
import { atlasTab } from './atlas/tab.js';
import { showFont } from './font/panel.js';
import { glyphsTab } from './glyphs/tab.js';
import './style.css';
import { textTab } from './text/tab.js';

const [alert, code, main] = ['[role=alert]', 'code', 'main'].map((selector) => document.querySelector(selector));
const tabButtons = [...document.querySelectorAll('[role=tab]')];
const panelOf = (button) => document.getElementById(button.getAttribute('aria-controls'));

/** `file` is a File or a Response. */
const openFont = async (fileName, file) => ({ fileName, face: openFace(await file.arrayBuffer()), variations: {} });

const FIRST_FONTS = { 'CalSansVF.ttf': calSans, 'NotoNaskhArabic-Regular.ttf': arabic, 'twemoji.woff2': emoji };
const fonts = await Promise.all(
  Object.entries(FIRST_FONTS).map(async ([name, url]) => openFont(name, await fetch(url))),
);
let font = fonts[0];
let drawing = new AbortController();

/** Each gives the function that draws its tab. */
const TABS = { glyphs: glyphsTab, text: textTab, atlas: atlasTab };
const drawers = new Map(
  tabButtons.map(panelOf).map((panel) => [panel, TABS[panel.id](panel, refresh, fonts.slice(1))]),
);

function showError(message) {
  alert.textContent = message;
  alert.hidden = message === '';
}

/** Stops the drawing that is under way, and starts again with the current settings. */
async function refresh() {
  drawing.abort();
  const { signal } = (drawing = new AbortController());
  const panel = tabButtons.map(panelOf).find(({ hidden }) => !hidden);
  main.ariaBusy = true;
  let message = '';
  try {
    await drawers.get(panel)(font, signal, (source) => (code.textContent = source));
  } catch (error) {
    ({ message } = error);
  }
  if (signal.aborted) return;
  // What the last settings gave must not pass for the result of these.
  if (message) panel.querySelector('.result')?.replaceChildren();
  showError(message);
  main.ariaBusy = false;
}

async function openUsersFont(file) {
  if (!file) return;
  try {
    const opened = await openFont(file.name, file);
    showFont(opened, refresh);
    drawing.abort();
    font.face.dispose();
    font = opened;
  } catch (error) {
    showError(`${file.name} could not be opened. ${error.message}`);
    return;
  }
  await refresh();
}

for (const button of tabButtons) {
  button.onclick = () => {
    for (const other of tabButtons) {
      other.ariaSelected = other === button;
      panelOf(other).hidden = other !== button;
    }
    refresh();
  };
}
document.querySelector('#drop input').onchange = async ({ target }) => {
  await openUsersFont(target.files[0]);
  // So that the same file can be chosen again.
  target.value = '';
};
document.querySelector('#copy').onclick = () => navigator.clipboard.writeText(code.textContent);
addEventListener('submit', (event) => event.preventDefault());
for (const type of ['dragover', 'dragleave', 'drop']) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') openUsersFont(event.dataTransfer.files[0]);
  });
}

showFont(font, refresh);
await refresh();
