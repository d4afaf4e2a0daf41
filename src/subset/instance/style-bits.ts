// The flags and the angle that say which style a font is. HarfBuzz sets the weight class, the width class and the
// angle of `slnt`.
import type { FaceTables } from '../../core/sfnt/font-file.js';
import { uint16At, viewOf } from '../../host/bytes.js';

export interface StyleBits {
  readonly bold: boolean;
  readonly italic: boolean;
  /** It leans, but is not called italic. */
  readonly oblique: boolean;
}

const FS_SELECTION = 62;
const [ITALIC, BOLD, REGULAR, OBLIQUE] = [0x1, 0x20, 0x40, 0x200];
const [CHECKSUM_ADJUSTMENT, MAC_STYLE] = [8, 44];
const ITALIC_ANGLE = 4;
const [CARET_RISE, CARET_RUN] = [18, 20];

/** Changes a copy of a table, if the font has that with a 16-bit field at `lastField`. */
export function editTable(tables: FaceTables, tag: string, lastField: number, edit: (view: DataView) => void): void {
  const old = tables.get(tag)?.data;
  if (!old || old.length < lastField + 2) return;
  const data = new Uint8Array(old);
  edit(viewOf(data));
  tables.set(tag, { data, checksum: null });
}

export function setStyleBits(tables: FaceTables, { bold, italic, oblique }: StyleBits): void {
  editTable(tables, 'OS/2', FS_SELECTION, (os2) => {
    const others = os2.getUint16(FS_SELECTION) & ~(ITALIC | BOLD | REGULAR | OBLIQUE);
    const linked = (bold ? BOLD : 0) | (italic ? ITALIC : 0) || REGULAR;
    // Version 4 brought this bit, and has the fields of versions 2 and 3.
    if (oblique && [2, 3].includes(os2.getUint16(0))) os2.setUint16(0, 4);
    os2.setUint16(FS_SELECTION, others | linked | (oblique && os2.getUint16(0) >= 4 ? OBLIQUE : 0));
  });
  editTable(tables, 'head', MAC_STYLE, (head) => {
    head.setUint32(CHECKSUM_ADJUSTMENT, 0);
    head.setUint16(MAC_STYLE, (head.getUint16(MAC_STYLE) & ~3) | (bold ? 1 : 0) | (italic ? 2 : 0));
  });
}

/** For an instance along `ital`, which has no angle of its own: that of the caret, which a font can vary. */
export function takeAngleFromCaret(tables: FaceTables): void {
  const hhea = tables.get('hhea')?.data ?? new Uint8Array(0);
  const [rise = 0, run = 0] = [CARET_RISE, CARET_RUN].map((at) => (uint16At(hhea, at) << 16) >> 16);
  if (rise <= 0 || run === 0) return;
  const degrees = Math.round((-1800 / Math.PI) * Math.atan(run / rise)) / 10;
  editTable(tables, 'post', ITALIC_ANGLE + 2, (post) => {
    post.setInt32(ITALIC_ANGLE, Math.round(degrees * 0x10000));
  });
}
