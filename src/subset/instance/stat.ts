// Reads and extends the `STAT` table, which names the values of a family's axes.
import { from16Dot16, fromTag } from '../../check/units.js';
import { concatBytes, uint16At, uint32At, viewOf } from '../../host/bytes.js';

/** A name for a value of one axis, or for values of several together. */
export interface AxisValue {
  readonly location: readonly (readonly [tag: string, value: number])[];
  readonly nameId: number;
  /** Left out of a style's name, as "Regular" is. */
  readonly elidable: boolean;
  /** It describes another font of the family. */
  readonly ofSibling: boolean;
  /** Where its record starts in the table. */
  readonly offset: number;
}

export interface Stat {
  /** With the place of each axis' word in a style's name. */
  readonly axes: readonly { readonly tag: string; readonly ordering: number }[];
  readonly values: readonly AxisValue[];
  /** The name of a style all of whose words are left out. */
  readonly fallbackNameId: number | null;
}

const [AXIS_SIZE, AXIS_COUNT, AXES_OFFSET, VALUE_COUNT, VALUES_OFFSET, FALLBACK_NAME] = [4, 6, 8, 12, 14, 18];
const VALUE_NAME = 6;
const SINGLE_VALUE_BYTES = 12;
const SEVERAL_AXES = 4;
/** Records may overlap, so that a small table stands for billions of values. No family has as many axes. */
const MAX_AXES = 64;

function valueOffsets(table: Uint8Array): number[] {
  const list = uint32At(table, VALUES_OFFSET);
  return Array.from({ length: uint16At(table, VALUE_COUNT) }, (_, index) => list + uint16At(table, list + 2 * index));
}

/** A missing table reads as an empty one, and a damaged record is left out. */
export function readStat(table: Uint8Array): Stat {
  const word = (at: number): number => uint16At(table, at);
  const axes = Array.from({ length: Math.min(word(AXIS_COUNT), MAX_AXES) }, (_, index) => {
    const at = uint32At(table, AXES_OFFSET) + word(AXIS_SIZE) * index;
    return { tag: fromTag(uint32At(table, at)).trimEnd(), ordering: word(at + 6) };
  });
  const coordinate = (axisAt: number, valueAt: number): [string, number] => [
    axes[word(axisAt)]?.tag ?? '',
    from16Dot16(uint32At(table, valueAt) | 0),
  ];
  const values = valueOffsets(table).flatMap((offset): AxisValue[] => {
    const [format, flags] = [word(offset), word(offset + 4)];
    if (format < 1 || format > SEVERAL_AXES) return [];
    const location =
      format === SEVERAL_AXES
        ? Array.from({ length: Math.min(word(offset + 2), axes.length) }, (_, index) =>
            coordinate(offset + 8 + 6 * index, offset + 10 + 6 * index),
          )
        : [coordinate(offset + 2, offset + 8)];
    if (location.length === 0 || location.some(([tag]) => tag === '')) return [];
    const nameId = word(offset + VALUE_NAME);
    return [{ location, nameId, elidable: (flags & 2) !== 0, ofSibling: (flags & 1) !== 0, offset }];
  });
  return { axes, values, fallbackNameId: word(2) > 0 ? word(FALLBACK_NAME) : null };
}

/** Where the table holds the name IDs of styles. */
export function statNameFields(table: Uint8Array): number[] {
  const { values, fallbackNameId } = readStat(table);
  return [...values.map(({ offset }) => offset + VALUE_NAME), ...(fallbackNameId === null ? [] : [FALLBACK_NAME])];
}

/** The table with a name for one more value. It stays as it is if it lacks the axis, or has no room. */
export function withAxisValue(table: Uint8Array, tag: string, value: number, nameId: number): Uint8Array {
  const axis = readStat(table).axes.findIndex((record) => record.tag === tag);
  const offsets = valueOffsets(table);
  // Offsets count from their list, which grows by one. So the new record follows it, and all the old ones move.
  const list = offsets.length > 0 ? uint32At(table, VALUES_OFFSET) : table.length;
  const listEnd = list + 2 * offsets.length;
  const added = new Uint8Array(2 + SINGLE_VALUE_BYTES);
  if (axis < 0 || listEnd > table.length || table.length + added.length > 0xffff) return table;
  const result = concatBytes([table.subarray(0, listEnd), added, table.subarray(listEnd)]);
  const view = viewOf(result);
  const moved = (offset: number): number => (offset >= listEnd ? offset + added.length : offset);
  view.setUint32(AXES_OFFSET, moved(uint32At(table, AXES_OFFSET)));
  view.setUint16(VALUE_COUNT, offsets.length + 1);
  view.setUint32(VALUES_OFFSET, list);
  const record = listEnd + 2;
  for (const [index, offset] of [...offsets.map(moved), record].entries())
    view.setUint16(list + 2 * index, offset - list);
  for (const [index, field] of [1, axis, 0, nameId].entries()) view.setUint16(record + 2 * index, field);
  view.setInt32(record + 8, Math.round(value * 0x10000));
  return result;
}
