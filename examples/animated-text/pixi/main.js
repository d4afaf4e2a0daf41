import { Application } from 'pixi.js';
import { layout, motion, wave } from '../dialogue.js';
import { TextSprites } from './text-sprites.js';

const app = new Application();
await app.init({ canvas: document.querySelector('canvas'), width: 800, height: 280, antialias: true });

const text = new TextSprites(layout);
text.position.set(20, 20);
app.stage.addChild(text);

app.ticker.add(({ lastTime }) => text.move((cluster) => (motion.checked ? wave(cluster, lastTime / 1000) : 0)));
