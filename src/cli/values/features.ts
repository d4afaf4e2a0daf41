// OpenType features, as hb-shape and CSS write them.
import type { Face } from '../../core/index.js';
import type { FeatureRange } from '../../text/index.js';
import { warn } from '../command.js';
import { refuseValue, type Flag } from '../flags.js';

const TAG = String.raw`(?<sign>[-+−–]?)(?<quote>["']?)(?<tag>\w{1,4})(?: {0,3}(?=["']))?\k<quote>`;
const RANGE = String.raw`\[(?:(?<only>\d+)|(?<start>\d*):(?<end>\d*))\]`;
const VALUE = String.raw`(?:\s*[=:]\s*|\s+)(?<value>\d+|on|off|true|false|yes|no)`;
const FEATURE = new RegExp(String.raw`[\s,;]*${TAG}(?:${RANGE})?(?:${VALUE})?(?:[\s,;]+|$)`, 'giy');

function toFeature(parts: Record<string, string | undefined>): FeatureRange {
  const { sign, tag = '', only, start = only, end, value = sign && sign !== '+' ? '0' : '1' } = parts;
  return {
    tag,
    value: /\d/.test(value) ? Number(value) : Number(/on|true|yes/i.test(value)),
    start: Number(start ?? 0),
    end: only ? Number(only) + 1 : end ? Number(end) : undefined,
  };
}

export const featuresFlag: Flag<FeatureRange[]> = {
  placeholder: 'LIST',
  adds: true,
  help: 'OpenType features, like smcp,-liga,salt=2,kern[3:5]=off',
  parse(text, flag, earlier = []) {
    const matches = [...text.matchAll(FEATURE)];
    if (matches.map(([whole]) => whole).join('') !== text) refuseValue(flag, 'features like smcp,-liga,salt=2', text);
    return [...earlier, ...matches.map(({ groups = {} }) => toFeature(groups))];
  },
};

/** The features with their tags in the fonts' own case. Warns of those that no font has. */
export function matchFeatures(features: FeatureRange[] | undefined, faces: Face[]): FeatureRange[] | undefined {
  if (features === undefined) return undefined;
  const known = faces.flatMap((face) => face.getFeatures()).map(({ tag }) => tag);
  const spell = (tag: string): string =>
    known.includes(tag) ? tag : (known.find((own) => own.toLowerCase() === tag.toLowerCase()) ?? tag.toLowerCase());
  const absent = new Set(features.map(({ tag }) => tag).filter((tag) => !known.includes(spell(tag))));
  // HarfBuzz maps OpenType's tags to the features of Apple's tables, which are not listed by tag.
  const hasAat = (face: Face): boolean => ['morx', 'mort', 'kerx'].some((tag) => face.getSfntTableInfo().has(tag));
  if (absent.size > 0 && !faces.some(hasAat)) {
    warn(`no font has the feature${absent.size > 1 ? 's' : ''} ${[...absent].join(', ')}`);
  }
  return features.map((feature) => ({ ...feature, tag: spell(feature.tag) }));
}
