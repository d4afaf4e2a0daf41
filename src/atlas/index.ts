export * from './maps/index.js';
