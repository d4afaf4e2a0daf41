// The part of the page that needs no WebAssembly. It starts at once, so nothing that the user does meanwhile is lost.
import { setUpCopy } from './page/code-panel.js';
import { watchFiles } from './page/files.js';
import { showNoFont } from './page/problems.js';
import { setUpTabs } from './page/tabs.js';
import './styles/index.css';

const app = import('./app.js').catch((error) =>
  showNoFont(`The playground could not start. Try reloading the page. ${error.message}`),
);

setUpTabs(async () => (await app)?.refresh());
watchFiles(async (file) => (await app)?.openUsersFont(file));
setUpCopy();
addEventListener('submit', (event) => event.preventDefault());
