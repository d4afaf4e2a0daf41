// Packs the faces that a scene or a dynamic atlas draws from.
import type { RecordLists } from '../../addon/flat-record.js';
import { HANDLE } from '../../addon/handle.js';
import type { ResolvedFont } from '../../core/face/font-list.js';

/** Adds a list for each font: its face's handle, and then its design coordinates. */
export function packFaces(lists: RecordLists, users: readonly { readonly font: ResolvedFont }[]): void {
  for (const { font } of users) {
    let at = lists.reserve(1 + font.coordinates.length, 1);
    lists.numbers[at++] = font.face[HANDLE].id;
    for (const coordinate of font.coordinates) lists.numbers[at++] = coordinate;
  }
}
