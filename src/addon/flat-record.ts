// Records of numbers that cross in a Float64Array. native/binding/flat_record.h is the other half, and sets the order.
import { addon } from './addon.js';

type RecordName = `${string}Record`;

/** An array of up to this many numbers is used again. */
const KEPT_LENGTH = 1024;

/** Lends at least so many numbers, until it is asked again. */
interface Lender {
  scratch(length: number): Float64Array;
}

/** Lists of records in one array, each after its count, since every array that crosses has a cost. */
export class RecordLists {
  numbers: Float64Array;
  readonly #lender: Lender;
  #length = 0;

  constructor(lender: Lender) {
    this.#lender = lender;
    this.numbers = lender.scratch(0);
  }

  /** All the lists, in the lender's memory. */
  get filled(): Float64Array {
    return this.numbers.subarray(0, this.#length);
  }

  /** Makes room for a list, and returns the place of its first number. */
  reserve(count: number, numbersEach: number): number {
    const start = this.#length + 1;
    const end = start + count * numbersEach;
    if (end > this.numbers.length) {
      const { filled } = this;
      this.numbers = this.#lender.scratch(end + filled.length);
      this.numbers.set(filled);
    }
    this.numbers[start - 1] = count;
    this.#length = end;
    return start;
  }
}

/** Packs and unpacks one kind of record. `Fields` is an interface of numbers and booleans with the record's name. */
export class FlatRecord<Fields extends Record<keyof Fields, number | boolean>> {
  readonly #name: RecordName;
  #order: readonly (keyof Fields)[] | undefined;
  #kept = new Float64Array(0);

  constructor(name: RecordName) {
    this.#name = name;
  }

  get #fields(): readonly (keyof Fields)[] {
    if (this.#order) return this.#order;
    const names = (addon as unknown as Record<RecordName, (() => string[]) | undefined>)[this.#name]?.();
    if (!names) throw new Error(`The addon has no ${this.#name}; build it again`);
    // Strings that have been an object's keys are quicker to look up by.
    return (this.#order = Object.keys(Object.fromEntries(names.map((name) => [name, 0]))) as (keyof Fields)[]);
  }

  /** The numbers of one record, valid until this kind is packed again. */
  pack(record: Fields): Float64Array {
    return this.packAll([record]);
  }

  /** The numbers of records end to end, valid until this kind is packed again. */
  packAll(records: readonly Fields[]): Float64Array {
    const length = records.length * this.#fields.length;
    const numbers = length === this.#kept.length ? this.#kept : new Float64Array(length);
    if (length <= KEPT_LENGTH) this.#kept = numbers;
    this.#write(records, numbers, 0);
    return numbers;
  }

  /** Adds records as the next of some lists. */
  addList(lists: RecordLists, records: readonly Fields[]): void {
    const start = lists.reserve(records.length, this.#fields.length);
    this.#write(records, lists.numbers, start);
  }

  #write(records: readonly Fields[], numbers: Float64Array, start: number): void {
    const fields = this.#fields;
    for (let index = 0, at = start; index < records.length; index++, at += fields.length) {
      const record = records[index] as Fields;
      let place = 0;
      // V8 reads an object in its own order without looking names up, so that goes as far as the two orders agree.
      for (const key in record) {
        if (key !== fields[place]) break;
        numbers[at + place++] = Number(record[key]);
      }
      for (; place < fields.length; place++) numbers[at + place] = Number(record[fields[place] as keyof Fields]);
    }
  }

  /** The record at a place among those that lie end to end. A boolean comes back as 0 or 1. */
  unpack(numbers: Float64Array, place = 0): Record<keyof Fields, number> {
    const fields = this.#fields;
    const record = {} as Record<keyof Fields, number>;
    let at = place * fields.length;
    for (const field of fields) record[field] = numbers[at++] ?? NaN;
    return record;
  }
}
