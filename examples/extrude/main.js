import fontUrl from 'cal-sans/fonts/calsans-var-full/CalSansVF.ttf';
import { openFace } from 'freetype-napi';
import { layoutText } from 'freetype-napi/text';
import * as THREE from 'three';
import { extrudeText } from './extrude.js';

const font = openFace(new Uint8Array(await (await fetch(fontUrl)).arrayBuffer()));
const [text, weight] = document.querySelectorAll('input');

const renderer = new THREE.WebGLRenderer({ canvas: document.querySelector('canvas'), antialias: true });
renderer.setPixelRatio(devicePixelRatio);
renderer.setSize(800, 280);
const camera = new THREE.PerspectiveCamera(20, 800 / 280, 1, 2000);
camera.position.z = 560;
const mesh = new THREE.Mesh(undefined, new THREE.MeshNormalMaterial());
mesh.rotation.set(-0.3, 0.4, 0);
const scene = new THREE.Scene().add(mesh);

function draw() {
  const layout = layoutText(text.value, { font, size: 100, variations: { wght: weight.valueAsNumber } });
  mesh.geometry.dispose();
  mesh.geometry = extrudeText(layout, { depth: 30, bevelSize: 1, bevelThickness: 1.5 }).center();
  renderer.render(scene, camera);
}
addEventListener('input', draw);
draw();
