// Style sheets with errors and unusual spellings.
const face = (more = '', family = 'A') => `@font-face{font-family:${family};src:url(a.ttf);${more}}`;
const each = (name, values, before = '') => values.split('|').map((value) => face(`${before};${name}:${value}`));
const [A, B] = [face(), face('', 'B')];

export const ODD_SHEETS = [
  ...each(
    'font-family',
    `"B c"|'B"c'|B   c|B/**/c|B 3|"B",C|serif|"serif"|B serif|serif B|inherit|default|B inherit|\\42 c|"\\4e2d\\6587"|"\\0 \\d800 \\110000"|中文|"B\\\nc"|"B\nc"||B !important|-B|--B|emoji|var(--x)|"B" "c"|"unicode-range: U+1, U+2"`,
  ),
  ...each(
    'src',
    [
      `url( b.ttf )|URL("b c.ttf")|url(b c.ttf)|url(b\\ c\\).ttf)|url('b.ttf' )|url(b"c)|"b.ttf"|url(b.ttf?#iefix)|url(b;c}.ttf)`,
      `url(b.eot) format("embedded-opentype"),url(b.woff) format("woff"),url(b.svg#b) format("svg")|url(b.eot) format("eot")`,
      `url(b) format(WOFF2)|url(b) FORMAT("WOFF2")|url(b) format("woff2-variations")|url(b) format(woff2-variations)`,
      `url(b) format("woff","woff2")|url(b) format()|url(b) format(collection)|url(b)format("truetype")|url(b) format("ttf")`,
      `url(b) tech(variations)|url(b) format(opentype) tech(color-COLRv1, palettes)|url(b) tech(color-SVG),url(c)`,
      `url(b) tech(variations) format(woff)|url(b) tech()|url(b) tech(features-graphite)|url(b) tech("variations")`,
      `local(B Bold),local("B-Bold"),url(b)|local(B 3),url(b)|local()|local(B) format(woff)|local(inherit)|local(serif)`,
      `url(b),|,url(b)|url(b) url(c)|junk(1,2),url(b)|url(b) !important|url(data:font/woff2;charset=utf-8;base64,AAU+1a/U+2b==)`,
    ].join('|'),
  ),
  ...each(
    'font-weight',
    'normal|BOLD|bolder|auto|0|1|1000|1001|450.5|4e2|+500|100 900|900 100|1 2 3|100,900|400px|"400"|bold 900|100 bold|',
    'font-weight:300',
  ),
  ...each(
    'font-style',
    'normal|Italic|oblique|auto|oblique 10deg|oblique 0deg|oblique 0deg 15deg|oblique -10DEG 0deg|oblique 20deg 5deg|oblique 91deg|oblique 10|oblique .1rad|italic 10deg|normal italic|regular',
    'font-style:normal',
  ),
  ...each('font-stretch', 'condensed|normal|auto|75% 125%|125% 75%|-1%|75|50.5%|wide', 'font-stretch:90%'),
  ...each(
    'unicode-range',
    'U+26|u+0-7f|U+4??|U+??????|U+1?????|U+10????|U+4?0|U+1e3-1E9|U+20-10|U+110000|U+0-110000|U+0000041|U+41,|U+41 U+42|U+41,\r\n\tU+43 , U+42|U+41/* a */,/* b */U+50|U+ 41|U+41 -42|U+41-U+42|41|U+4?-50|U+41 !important|U+4g||/**/U+1e3,U+2-4e5',
    'unicode-range:U+1',
  ),
  face('unicode-range:none'),
  face('junk;font-weight:700'),
  face('color:red font-weight:700'),
  face('a{b:c}font-weight:700;font-style:italic'),
  face('@x{b:c}font-weight:700'),
  face('x:(;font-weight:700;);font-style:italic'),
  face('x:[);font-weight:700'),
  face('FONT-WEIGHT /**/ : 700;font-\\73tyle:italic;*font-weight:100'),
  face('/* unicode-range: U+1, U+2 */font-weight:700'),
  '@FONT-FACE{font-family:A;src:url(a.ttf)',
  '@font-face{font-family:A;src:url(a.ttf',
  '@font-face{font-family:A;src:url("a.ttf',
  '@font-face{src:url(a.ttf);font-family:"A',
  '@font-face{font-family:A}@font-face{src:url(a.ttf)}@font-face;',
  '@font-face x{font-family:A;src:url(a.ttf)}',
  ...[
    '}',
    ';',
    '// note\n',
    '<!--',
    '-->',
    '/*',
    '/* } */',
    '"',
    '"\n',
    '(',
    'a{',
    'a{b:"}"}',
    '@x y;',
    '@x{',
    '\\',
  ].map((junk) => `${A}${junk}${B}${A}`),
  ...[
    ...[
      '',
      'all',
      'screen',
      'print',
      'print,screen',
      'only screen',
      'not print',
      'not screen',
      'tv',
      '3',
      '(min-width:1px)',
    ]
      .concat('screen and (-webkit-min-device-pixel-ratio:0)', 'print and (color)', 'not all and (color)')
      .map((query) => `@media ${query}`),
    ...['(font-variation-settings:normal)', 'not (font-variation-settings:normal)', 'font-tech(color-COLRv1)', '']
      .concat('font-tech(color-SVG)', 'font-format(woff2) and (not font-format(svg))', 'x(y) or (color:red)', '(x)')
      .concat('(color:red) and (color:red) or (color:red)', 'selector(a>b)')
      .map((condition) => `@supports ${condition}`),
    ...['@layer', '@layer a.b', '@container (width>0)', '@scope (a)', '@keyframes k', '@unknown', 'body', '@page'],
  ].map((group) => `${group}{${A}}${B}`),
  `@layer a{@media screen{@supports (color:red){${A}}a{b:c}${B}`,
  ...['"a.css"', 'url(a.css)', 'url("a.css") screen', '"a.css" print', '"a.css" layer', '"a.css" layer(x) all', 'a.css']
    .concat('"a.css" supports(display:grid)', '"a.css" supports(font-tech(color-SVG))', '"a.css"{}', '""')
    .map((target) => `@import ${target};${A}`),
  ...['@charset "utf-8";', '@layer a,b;', '@layer a{}', 'a{}', '{}', '@x{}', '@x;', A, '@namespace "x";', '<!--'].map(
    (before) => `${before}@import"a.css";@IMPORT 'b.css'`,
  ),
  '@media all{@import "a.css";}',
];
