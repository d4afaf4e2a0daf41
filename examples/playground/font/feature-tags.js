// What OpenType's feature tags mean.

/** HarfBuzz applies these unasked, in horizontal text of the scripts that need them. */
const ON_BY_DEFAULT = new Set(
  [
    'abvm blwm calt ccmp clig curs dist kern liga locl ltra ltrm mark mkmk rand rclt rlig rtla rtlm rvrn',
    'fin2 fin3 fina init isol med2 medi mset stch', // Joining scripts
    'abvf abvs akhn blwf blws cfar cjct half haln nukt pref pres pstf psts rkrf rphf vatu', // Indic scripts
    'ljmo tjmo vjmo', // Hangul
  ].flatMap((tags) => tags.split(' ')),
);

const NAMES = {
  aalt: 'All alternates',
  c2sc: 'Small capitals from capitals',
  calt: 'Contextual alternates',
  case: 'Case-sensitive forms',
  ccmp: 'Composition',
  clig: 'Contextual ligatures',
  cpsp: 'Capital spacing',
  dlig: 'Discretionary ligatures',
  dnom: 'Denominators',
  fina: 'Final forms',
  frac: 'Fractions',
  fwid: 'Full widths',
  hlig: 'Historical ligatures',
  hwid: 'Half widths',
  init: 'Initial forms',
  isol: 'Isolated forms',
  kern: 'Kerning',
  liga: 'Standard ligatures',
  lnum: 'Lining figures',
  locl: 'Local forms',
  mark: 'Mark positions',
  medi: 'Medial forms',
  mkmk: 'Marks on marks',
  numr: 'Numerators',
  onum: 'Old-style figures',
  ordn: 'Ordinals',
  palt: 'Proportional spacing',
  pnum: 'Proportional figures',
  rclt: 'Required alternates',
  rlig: 'Required ligatures',
  salt: 'Stylistic alternates',
  sinf: 'Scientific inferiors',
  smcp: 'Small capitals',
  subs: 'Subscripts',
  sups: 'Superscripts',
  swsh: 'Swashes',
  titl: 'Titling forms',
  tnum: 'Tabular figures',
  vert: 'Vertical forms',
  zero: 'Slashed zero',
};
const NUMBERED = { cv: 'Character variant', ss: 'Stylistic set' };

export const isOnByDefault = (tag) => ON_BY_DEFAULT.has(tag);

/** The font's own name for a feature, or else the usual one. Empty for a rare tag. */
export function nameOfFeature({ tag, name }) {
  const [, kind, number] = /^(cv|ss)(\d\d)$/.exec(tag) ?? [];
  return name ?? (kind ? `${NUMBERED[kind]} ${Number(number)}` : (NAMES[tag] ?? ''));
}
