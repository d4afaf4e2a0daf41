// The array of numbers that the addon and JavaScript share. The enums of records/ name its places.
import { addon } from './addon.js';

export const { results } = addon;

/** A number that the last native call left. */
export const result = (place: number): number => results[place] ?? NaN;
