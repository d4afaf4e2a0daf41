// Holds the current font, and redraws the open tab whenever anything changes.
import { atlasTab } from './atlas/tab.js';
import { FIRST_FONT, loadBundledFont } from './font/bundled.js';
import { openFont } from './font/open.js';
import { showFont } from './font/panel.js';
import { glyphsTab } from './glyphs/tab.js';
import { showCode } from './page/code-panel.js';
import { showNoFont, showProblem } from './page/problems.js';
import { withdrawFiles } from './page/result.js';
import { openPanel } from './page/tabs.js';
import { subsetTab } from './subset/tab.js';
import { textTab } from './text/tab.js';

/** Each sets its tab up, and gives the function that draws it. */
const TABS = { glyphs: glyphsTab, text: textTab, atlas: atlasTab, subset: subsetTab };
const drawers = new Map(Object.entries(TABS).map(([id, setUp]) => [id, setUp(document.getElementById(id), refresh)]));
const main = document.querySelector('main');

let font = null;
let chosenFile = null;
let drawing = new AbortController();

/** Stops the drawing that is under way, and starts again with the current settings. */
async function draw() {
  drawing.abort();
  const { signal } = (drawing = new AbortController());
  const panel = openPanel();
  // What the last settings gave must not pass for the result of these.
  withdrawFiles(panel);
  main.ariaBusy = true;
  let [message, code] = ['', ''];
  try {
    await drawers.get(panel.id)(font, signal, (source) => showCode((code = source)));
  } catch (error) {
    ({ message } = error);
  }
  if (signal.aborted) return;
  if (message) {
    panel.querySelector('.result, .detail').replaceChildren();
    showCode(code);
  }
  showProblem('drawing', message);
  main.ariaBusy = false;
}

/** Follows each thing that the user does, by which time a message about a file has been seen. */
export function refresh() {
  if (!font) return;
  showProblem('file', '');
  draw();
}

function useFont(opened) {
  showFont(opened, refresh);
  drawing.abort();
  font?.face.dispose();
  font = opened;
  showProblem('start', '');
  draw();
}

export async function openUsersFont(file) {
  chosenFile = file;
  try {
    const bytes = await file.arrayBuffer();
    if (file !== chosenFile) return;
    useFont(openFont(file.name, bytes));
    showProblem('file', '');
  } catch (error) {
    showProblem('file', `${file.name} could not be opened. ${error.message}`);
  }
}

// A font that the user has chosen in the meantime stays.
loadBundledFont(FIRST_FONT).then(
  (opened) => (font ? opened.face.dispose() : useFont(opened)),
  (error) => font || showNoFont(`${error.message} Open a font of your own, or reload the page.`),
);
