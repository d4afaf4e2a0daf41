// Builds a checkout, redoing only what changed.
import { setUp } from './lib/set-up.mjs';

await setUp();
