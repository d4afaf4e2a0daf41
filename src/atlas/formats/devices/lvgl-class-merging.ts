// LVGL adds a pair's kerning to the advance and rounds the sum to whole pixels. So a range of values draws the same
// text, and classes whose ranges overlap everywhere can be one.

/** The class of each glyph id, from 1. Class 0 is not kerned. */
export interface Classes {
  of: number[];
  count: number;
}

export interface KerningClasses {
  form: 'classes';
  lefts: Classes;
  rights: Classes;
  /** A row for each left class. */
  values: Int8Array;
}

/** The whole pixels that the pen moves on after a glyph, with a value of the kerning table. */
export type KernedAdvance = (id: number, value: number) => number;

/** The least and the greatest value that will do in each cell of a row or a column. */
interface Line {
  least: Int8Array;
  most: Int8Array;
}

const [LEAST, MOST] = [-128, 127];

const openLine = (length: number): Line => ({
  least: new Int8Array(length).fill(LEAST),
  most: new Int8Array(length).fill(MOST),
});

function narrow(line: Line, at: number, least: number, most: number): void {
  line.least[at] = Math.max(line.least[at] as number, least);
  line.most[at] = Math.min(line.most[at] as number, most);
}

/** A row for each left class, with class 0 first on both sides. */
function findRanges({ lefts, rights, values }: KerningClasses, advance: KernedAdvance): Line[] {
  const rows = Array.from({ length: lefts.count + 1 }, () => openLine(rights.count + 1));
  for (const [id, left] of lefts.of.entries()) {
    const known = new Map<number, [least: number, most: number]>();
    const rangeOf = (value: number): [number, number] => {
      let [least, most] = [value, value];
      while (least > LEAST && advance(id, least - 1) === advance(id, value)) least--;
      while (most < MOST && advance(id, most + 1) === advance(id, value)) most++;
      known.set(value, [least, most]);
      return [least, most];
    };
    for (let right = 1; left > 0 && right <= rights.count; right++) {
      const value = values[(left - 1) * rights.count + right - 1] as number;
      narrow(rows[left] as Line, right, ...(known.get(value) ?? rangeOf(value)));
    }
  }
  for (let right = 0; right <= rights.count; right++) narrow(rows[0] as Line, right, 0, 0);
  for (const row of rows) narrow(row, 0, 0, 0);
  return rows;
}

const transpose = (lines: Line[]): Line[] =>
  Array.from(lines[0]?.least ?? [], (_, at) => ({
    least: Int8Array.from(lines, ({ least }) => least[at] as number),
    most: Int8Array.from(lines, ({ most }) => most[at] as number),
  }));

function overlap(a: Line, b: Line): boolean {
  for (let at = 0; at < a.least.length; at++) {
    if ((a.least[at] as number) > (b.most[at] as number) || (b.least[at] as number) > (a.most[at] as number))
      return false;
  }
  return true;
}

/** Joins each line to the first that it overlaps. */
function mergeLines(lines: Line[], classes: Classes): [Line[], Classes] {
  const merged: Line[] = [];
  const places = lines.map((line) => {
    const place = merged.findIndex((other) => overlap(line, other));
    if (place < 0) return merged.push(line) - 1;
    line.least.forEach((least, at) => {
      narrow(merged[place] as Line, at, least, line.most[at] as number);
    });
    return place;
  });
  return [merged, { of: classes.of.map((old) => places[old] as number), count: merged.length - 1 }];
}

/** Fewer classes, with which LVGL puts every glyph on the same pixel. */
export function mergeClasses(exact: KerningClasses, advance: KernedAdvance): KerningClasses {
  const [columns, rights] = mergeLines(transpose(findRanges(exact, advance)), exact.rights);
  const [rows, lefts] = mergeLines(transpose(columns), exact.lefts);
  const nearestZero = ({ least, most }: Line): number[] =>
    Array.from(least, (low, at) => Math.min(Math.max(0, low), most[at] as number)).slice(1);
  return { form: 'classes', lefts, rights, values: Int8Array.from(rows.slice(1).flatMap(nearestZero)) };
}
