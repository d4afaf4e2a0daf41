import { createCanvas } from '@napi-rs/canvas';
import { openFace } from './dist/core/index.js';
import { renderPng, renderText, layoutText } from './dist/text/index.js';
import { CARD } from './examples/card-server.mjs';
import { cardText, drawCanvasCard, EMOJI } from './bench/canvas-card.mjs';
import { DEJAVU } from './bench/measure.mjs';
const font = [openFace(DEJAVU), openFace(EMOJI)];
const line = (count) => `The quick brown fox jumps over the lazy dog, number ${String(count % 1e6).padStart(6, '0')}`;
const t=async(n,N,f)=>{if(process.argv[2]&&n!=process.argv[2])return;let r;for(let i=0;i<N/2;i++)r=await f(i);const a=process.cpuUsage();for(let i=0;i<N;i++){r=f(i);if(r?.then)r=await r}const b=process.cpuUsage(a);console.log(n,(b.user/N).toFixed(1),(b.system/N).toFixed(1),r?.length)};
const context = createCanvas(1100, 48).getContext('2d');context.font = '32px Bench';
await t('line',5000,i=>renderText(line(i),{font,size:32,width:1100,height:48}));
await t('cline',300,i=>{context.clearRect(0,0,1100,48);context.fillText(line(i),0,30);return context.getImageData(0,0,1100,48)});
await t('card',60,i=>renderPng(cardText(i),{...CARD,font}));
await t('emoji',40,i=>renderPng('🎉 '+cardText(i)+' 🚀',{...CARD,font}));
await t('ccard',8,i=>drawCanvasCard(cardText(i)));
await t('cemoji',4,i=>drawCanvasCard('🎉 '+cardText(i)+' 🚀'));
console.log(layoutText(cardText(1),{font,size:56,maxWidth:1080}).lines.length, line(1).length)
