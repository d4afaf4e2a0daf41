// Multi-channel distance fields beside msdfgen: speed, and how much of the decoded glyph is wrong.
import msdfgen from '@circuitly/msdfgen';
import { buildAtlas } from '../dist/atlas/index.js';
import { addon } from '../build-modules/core/addon.js';
import { openFace } from '../dist/core/index.js';
import { packOutline } from '../build-modules/core/packed-outline.js';
import {
  ASCII,
  fieldRenderer,
  frameGlyph,
  meanWrongAreas,
  someIdeographs,
  toMsdfgen,
} from '../test/atlas/fields/shapes.mjs';
import { compare, DEJAVU, duration, installed, JAPANESE, printTable } from './measure.mjs';

const SIZE = 42;
const RANGE = 4;

const dejavu = openFace(DEJAVU);
const japanese = openFace(JAPANESE);

/** Ours is all of `buildAtlas`, with loading, packing and kerning. msdfgen is handed its shapes ready made. */
async function speedRow(work, face, text) {
  const shapes = [...text]
    .map((character) => face.loadChar(character, { noScale: true }).outline)
    .filter((outline) => !outline.isEmpty)
    .map((outline) => toMsdfgen(outline, frameGlyph(outline, SIZE / face.unitsPerEm, RANGE)));
  const { ours, theirs } = await compare(
    {
      ours: () => buildAtlas(face, { type: 'msdf', size: SIZE, range: RANGE, text, kerning: true, threads: 1 }),
      theirs: () => shapes.map((shape) => msdfgen.generateMSDF(...shape)),
    },
    { rounds: 5 },
  );
  return {
    Work: work,
    'buildAtlas, a glyph': duration(ours / shapes.length),
    'msdfgen, a glyph': duration(theirs / shapes.length),
    'Times as fast': (theirs / ours).toFixed(1),
    Target: '10, aiming for 30',
  };
}

printTable(`MSDF at ${SIZE} px, range ${RANGE}, one thread`, [
  await speedRow('DejaVu Sans, printable ASCII', dejavu, ASCII),
  await speedRow('BIZ UDPGothic, 150 ideographs', japanese, someIdeographs(japanese, 150)),
]);

const renderField = fieldRenderer(addon, packOutline);

function qualityRow(font, face, text, target) {
  const { ours, theirs } = meanWrongAreas(face, text, {
    ours: (outline, frame) => renderField(outline, 'msdf', frame),
    theirs: (outline, frame) => msdfgen.generateMSDF(...toMsdfgen(outline, frame)),
  });
  return {
    Font: font,
    Ours: ours.toFixed(2),
    msdfgen: theirs.toFixed(2),
    Ratio: (ours / theirs).toFixed(2),
    Target: target,
  };
}

printTable('Wrong area of a glyph in square pixels, at 32 px, range 4, decoded at 8 times its size', [
  qualityRow('Latin TrueType', dejavu, ASCII, 'at most 1'),
  qualityRow('Latin CFF', openFace(installed('source-code-pro/OTF/SourceCodePro-Regular.otf')), ASCII, 'at most 1'),
  qualityRow('CJK', japanese, someIdeographs(japanese, 300), 'at most 1'),
  qualityRow(
    'Overlapping contours',
    openFace(installed('cal-sans/fonts/calsans-var-full/CalSansVF.ttf')),
    ASCII,
    'below 1',
  ),
]);
