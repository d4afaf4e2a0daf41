// Lays out what the user types, and draws it from an atlas that grows with it.
import arabic from '../../node_modules/@embedpdf/fonts-arabic/fonts/NotoNaskhArabic-Regular.ttf';
import japanese from '@expo-google-fonts/biz-udpgothic/400Regular/BIZUDPGothic_400Regular.ttf';
import devanagari from '@fontsource-variable/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-wght-normal.woff2';
import latin from 'dejavu-fonts-ttf/ttf/DejaVuSerif.ttf';
import { openFace } from 'freetype-napi';
import { DynamicAtlas } from 'freetype-napi/atlas';
import { layoutText } from 'freetype-napi/text';
import emoji from 'twemoji-colr-font/twemoji.woff2';
import { AtlasRenderer } from './atlas-renderer.js';

const MARGIN = 16;

const { form, canvas, status, pages } = {
  form: document.querySelector('form'),
  canvas: document.querySelector('#text'),
  status: document.querySelector('[role=status]'),
  pages: document.querySelector('#pages'),
};

async function loadFont(url) {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    return openFace(await response.arrayBuffer());
  } catch (error) {
    status.textContent = `${url} could not be loaded. ${error.message}`;
    throw error;
  }
}

const font = await Promise.all([latin, arabic, devanagari, japanese, emoji].map(loadFont));
// So that the text field can show Hindi on a system that has no font for it.
document.fonts.add(new FontFace('Devanagari', `url(${devanagari})`));

const gl = canvas.getContext('webgl2', { antialias: false });
const PAGES = { width: 512, height: 512, maxPages: 8 };
const renderers = gl && {
  // One entry of a distance field serves every size. A bitmap atlas draws a glyph again for each size.
  msdf: new AtlasRenderer(gl, new DynamicAtlas({ type: 'msdf', size: 48, range: 4, ...PAGES })),
  bitmap: new AtlasRenderer(gl, new DynamicAtlas({ type: 'bitmap', ...PAGES })),
};

function showPage({ width, height, data }) {
  const view = Object.assign(document.createElement('canvas'), { width, height });
  view.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0);
  return view;
}

/** Makes the canvas as high as a text, and returns whether WebGL allows that. */
function fitCanvas(layout) {
  const wanted = Math.ceil((layout.height + 2 * MARGIN) / devicePixelRatio);
  const most = Math.floor(gl.getParameter(gl.MAX_TEXTURE_SIZE) / devicePixelRatio);
  canvas.style.height = `${Math.min(wanted, most)}px`;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  // In WebKit, setting a canvas to the size that it has does not clear it.
  gl.clear(gl.COLOR_BUFFER_BIT);
  return wanted <= most;
}

function draw() {
  const { text, type, size } = Object.fromEntries(new FormData(form));
  canvas.width = canvas.clientWidth * devicePixelRatio;
  try {
    if (!renderers) throw new Error('This page needs WebGL 2.');
    const renderer = renderers[type];
    const layout = layoutText(text, { font, size: size * devicePixelRatio, maxWidth: canvas.width - 2 * MARGIN });
    const cut = fitCanvas(layout) ? '' : ' The text is higher than a canvas can be, so its end is cut off.';
    const { glyphs, uploaded } = renderer.draw(layout, MARGIN, MARGIN);
    const lacking =
      layout.missing.length > 0 ? ` No font has ${String.fromCodePoint(...layout.missing.slice(0, 20))}.` : '';
    status.textContent = `${glyphs} glyphs drawn, ${uploaded} texels uploaded.${lacking}${cut}`;
    pages.replaceChildren(...renderer.atlas.pages.map(showPage));
  } catch (error) {
    status.textContent = error.message;
  }
}

form.addEventListener('input', draw);
addEventListener('resize', draw);
draw();
