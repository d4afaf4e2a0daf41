// The pixels of a PNG file, for a box or a background.
import type { Limits } from '../../core/index.js';
import { decodeLatin1, uint32At } from '../../host/bytes.js';
import { readFile } from '../../host/host.js';
import type { BoxImage } from '../../text/index.js';

const MAX_BYTES = 2 ** 28;
/** The signature, and the start of the chunk that holds the width and the height. */
const START = '\x89PNG\r\n\x1a\n\0\0\0\rIHDR';
const SIGNATURE_LENGTH = 8;
/** The length and the type before a chunk's data, and the checksum after. */
const CHUNK_FRAME = 12;
const IEND = 0x49454e44;

/** Up to the end of the chunk IEND. Browsers ignore what some programs append to it, but pngjs refuses that. */
function withoutTrailer(png: Uint8Array): Buffer {
  let end = SIGNATURE_LENGTH;
  for (let type = 0; type !== IEND && end + CHUNK_FRAME <= png.length; end += CHUNK_FRAME + uint32At(png, end)) {
    type = uint32At(png, end + 4);
  }
  return Buffer.from(png.buffer, png.byteOffset, Math.min(end, png.length));
}

export async function readPngFile(file: string, { maxImagePixels }: Limits): Promise<BoxImage> {
  const refuse = (): never => {
    throw new Error(`${file} is over 256 MiB, too large for an image`);
  };
  const bytes = readFile(file, { kind: 'image', maxBytes: MAX_BYTES, refuse });
  if (decodeLatin1(bytes.subarray(0, START.length)) !== START) throw new Error(`${file} is not a PNG file`);
  // A small file can claim any size, so this comes before decoding.
  const [width, height] = [uint32At(bytes, 16), uint32At(bytes, 20)];
  if (width * height > maxImagePixels) {
    throw new Error(`${file} has ${width} by ${height} pixels, above the limit maxImagePixels of ${maxImagePixels}`);
  }
  const { PNG } = await import('pngjs');
  try {
    return { width, height, data: PNG.sync.read(withoutTrailer(bytes)).data };
  } catch (error) {
    throw new Error(`${file} is a damaged PNG file`, { cause: error });
  }
}
