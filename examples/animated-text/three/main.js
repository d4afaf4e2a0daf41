import { DynamicAtlas } from 'freetype-napi/atlas';
import { OrthographicCamera, Scene, WebGLRenderer } from 'three';
import { layout, motion, wave } from '../dialogue.js';
import { TextMesh } from './text-mesh.js';

const [WIDTH, HEIGHT] = [800, 280];
const renderer = new WebGLRenderer({ canvas: document.querySelector('canvas'), antialias: true });
renderer.setPixelRatio(devicePixelRatio);
renderer.setSize(WIDTH, HEIGHT);
const camera = new OrthographicCamera(0, WIDTH, 0, -HEIGHT, -1, 1);

// A stroke can reach half of the range, less a pixel for its soft edge.
const atlas = new DynamicAtlas({ type: 'mtsdf', size: 64, range: 12, width: 512, height: 512 });
const text = new TextMesh(atlas, layout);
text.position.set(20, -20, 0);
const scene = new Scene().add(text);

renderer.setAnimationLoop((milliseconds) => {
  text.move((cluster) => (motion.checked ? wave(cluster, milliseconds / 1000) : 0));
  renderer.render(scene, camera);
});
