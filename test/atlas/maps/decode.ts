// Reads glyph ranges with `pbf`, the parser that MapLibre and Mapbox use.
import { PbfReader } from 'pbf';

function readGlyph(field, glyph, pbf) {
  const name = ['id', 'bitmap', 'width', 'height', 'left', 'top', 'advance'][field - 1];
  if (name === 'bitmap') glyph.bitmap = pbf.readBytes();
  else glyph[name] = name === 'left' || name === 'top' ? pbf.readSVarint() : pbf.readVarint();
}

function readStack(field, stack, pbf) {
  if (field === 3) stack.glyphs.push(pbf.readMessage(readGlyph, {}));
  else stack[field === 1 ? 'name' : 'range'] = pbf.readString();
}

/** The file's one font stack: its name, range and glyphs. */
export function decodeRange(bytes) {
  const stacks = new PbfReader(bytes).readFields(
    (_, all, pbf) => all.push(pbf.readMessage(readStack, { glyphs: [] })),
    [],
  );
  if (stacks.length !== 1) throw new Error(`The file has ${stacks.length} font stacks`);
  return stacks[0];
}
