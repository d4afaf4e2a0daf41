// Packs paints for the addon.
import { FlatRecord, type RecordLists } from '../../addon/flat-record.js';
import type { GradientRecord, PaintRecord, ShadowRecord, StopRecord } from '../../addon/records/scene.js';
import type { ResolvedGradient } from '../style/paint.js';
import type { TextPaint } from './glyph-runs.js';

export type PackablePaint = Pick<TextPaint, 'color' | 'stroke' | 'shadows'>;

const PAINT = new FlatRecord<PaintRecord>('PaintRecord');
const SHADOW = new FlatRecord<ShadowRecord>('ShadowRecord');
const GRADIENT = new FlatRecord<GradientRecord>('GradientRecord');
const STOP = new FlatRecord<StopRecord>('StopRecord');
const gradientKeys = new WeakMap<ResolvedGradient, string>();

/** The same for gradients that are alike, which so count as one paint. */
export function gradientKey(gradient: ResolvedGradient): string {
  const key = gradientKeys.get(gradient) ?? JSON.stringify(gradient);
  gradientKeys.set(gradient, key);
  return key;
}

/** Where a gradient's colours run to: a vector of length 1, y down. */
export function directionOf({ angle }: ResolvedGradient): { x: number; y: number } {
  const radians = (angle * Math.PI) / 180;
  const exact = angle % 90 === 0 ? Math.round : Number;
  return { x: exact(Math.sin(radians)), y: exact(-Math.cos(radians)) };
}

function toGradientRecord(gradient: ResolvedGradient): GradientRecord {
  const { stops, area } = gradient;
  const { x, y } = directionOf(gradient);
  const { x: areaX = 0, y: areaY = 0, width: areaWidth = 0, height: areaHeight = 0 } = area ?? {};
  return { x, y, stops: stops.length, hasArea: area !== null, areaX, areaY, areaWidth, areaHeight };
}

/** Adds the lists of stops, gradients, shadows and paints. */
export function packPaints(lists: RecordLists, paints: readonly PackablePaint[]): void {
  const stops: StopRecord[] = [];
  const gradients: GradientRecord[] = [];
  const shadows: ShadowRecord[] = [];
  let numbers: Map<string, number> | undefined;
  const numberOf = (gradient: ResolvedGradient): number => {
    const key = gradientKey(gradient);
    let number = (numbers ??= new Map<string, number>()).get(key);
    if (number !== undefined) return number;
    stops.push(...gradient.stops);
    numbers.set(key, (number = gradients.push(toGradientRecord(gradient))));
    return number;
  };
  const records = paints.map(({ color, stroke, shadows: own }) => {
    for (const shadow of own) shadows.push(shadow);
    const isPlain = typeof color === 'number';
    return {
      color: isPlain ? color : 0,
      gradient: isPlain ? 0 : numberOf(color),
      strokeColor: stroke.color,
      shadows: own.length,
    };
  });
  STOP.addList(lists, stops);
  GRADIENT.addList(lists, gradients);
  SHADOW.addList(lists, shadows);
  PAINT.addList(lists, records);
}
