// Input that would show a parser's quadratic time: long runs of whatever opens something.
import { COMMON_MARKS, DIALECTS } from './dialects.js'

/** A piece over and over. A `%` in it becomes a new number each time. */
const run = (piece) => (size) =>
  Array.from({ length: size / piece.length }, (_, n) => piece.replaceAll('%', n)).join('')

/** The inputs by group. Each case makes a file of about a given size. One that `isPlaced` aims at a particular rule. */
export const groups = Object.entries(DIALECTS).map(([name, { dialect, path, wrap, marks, hiding }]) => {
  const pieces = [...marks, ...hiding, ...COMMON_MARKS, '<b>', '<a ', 'a'].flatMap((mark) => [mark, `${mark}a `])
  const cases = pieces.map((piece) => ({ label: piece, path, make: (size) => wrap(`x ${run(piece)(size)} x`) }))
  return { name, dialect, cases }
})
for (const [head, rule] of [
  ['a|', '\n---'],
  ['|', ''],
]) {
  const make = (size) => `@table\n${run(head)(size / 2)}${rule}${run('\nb')(size / 2)}`
  groups[0].cases.push({ label: `a wide table of ${head} over short rows`, path: 'a.kp', make, isPlaced: true })
}

const literal = (before, pieces, after = '') => [`@literal\n${before}`, pieces, `${after}\n@endliteral`]
const SCRIPT_MARKS = [
  '((<',
  '>))',
  ' : ',
  '(',
  ')',
  ',',
  '"',
  '|',
  '¬',
  '\n',
  '\n  * ',
  ' ',
  'a ',
  '(* ',
  '(*!a ',
  '«',
  '<div ',
  '\non a\n',
  '\nscript a\n',
  '<!-- begin locale a -->',
  '\n\n',
  '\n= ',
  '\n* ',
  '\n(1) ',
  '\n  ',
  '<!-- end locale -->',
  ...'abstruct description param result syntax example end group title other'.split(' ').map((tag) => `\n@${tag} `),
]

const MKDOCS_MARKS = [
  ...['[`', '[a](', '[a][', '[a](b(', '[a](b "', '[a](/b){c=', '[**a', '[a]', ' :a'],
  ...[
    '!!! note',
    '!!! note a\n  b',
    '=== "a"',
    '## a',
    '/// a',
    '[a%]: /b',
    '- a\n  b',
    '- a\n  B:',
    'a|b',
    '-|-',
    '```a {',
  ].map((line) => `\n  ${line}`),
]

/** Runs that matter only in one place of a file: the text before the run, its pieces, and the text after it. */
const PLACED = {
  python: ['', 'Args:\n  ', ':param '].map((lead) => [
    `def f(a):\n  """\n  ${lead}`,
    ['a, ', ':a:', '= ', '- ', '*', '`', '\n  = =\n  a', ...MKDOCS_MARKS],
    'x\n  """\n',
  ]),
  ketchup: [
    ['', ['*a ', '_*', '(!', '(!#', '(/', '*/a ', '/-', '\\', 'a@', '- a\n', '@codeblock\n\n']],
    ['*a /b', ['*']],
    ['@params\na', ['  '], 'b'],
    ['@image a', [' alt="']],
    literal('', ['<b>', '<td><table>', '<a ', '<script>', '<!--', '<pre ', '&a']),
    literal('<a b', ['  '], 'c>'),
    literal('<a b="', ['= '], '">'),
    literal('<a ', ['"" ']),
    literal('<a title="', ['b '], '">'),
    literal('<a ', ['b= '], '>'),
  ],
  jsdoc: [
    ['/** a */ export function f(', ['/** a */ a%: 1,', '/** a */ { b%: c% }: { /** d */ b%: 1 },'], ') {}'],
    ['/** a */ export type T = ', ['/** a */ | 1', '/** a */ | { /** b */ c: 1 }'], ''],
    ['/** a */ export class A {', ['/** a */\n\n', '/** a */ private a%;', '/** @member a% */\n\n', 'a(b: 1);'], '}'],
    [
      '/** a */ export function f() {',
      ['/** a */ function a%() {}\n', 'if (a) return { /** a */ a%: 1 };'],
      'return {} }',
    ],
    ['/** @example\n', ['a // => [\n', "// => '\n", '// => `\n'], '*/ export function f() {}'],
    [
      '/** a ',
      ['\n@overload\n@param a', '<table> ', '\n<div>\n', '{@include a}', '\n@param {a} - b'],
      '*/ export function f() {}',
    ],
    [
      '',
      ['/** a */', '/** @function a% */\n', '/** @memberof a% */ var a%;', '/** a */ type T% = 1; export let a%: T%;'],
      'export let z',
    ],
  ],
  pod: [['=head1 NAME\n\nA', ['L<a|', 'C<< >', '\t', ' a\n\n', '=begin :html\n\n', '=cut\n"\n=a\n']]],
  pdoc: [
    [
      'package A;\n\n=head2 f\n\n Args : a\n ',
      [' Args : a\n', ' ', 'A ', '\n\n=head2 f', 'a::'],
      'x\n\n=cut\n\nsub f {}',
    ],
    [
      'package A;\n\n=head2 a\n\nb\n\n=cut\n\nsub a ',
      ['sub a (', 'sub a ()', 'sub a {', 'our (', 'our $a ', 'use base A ', 'push ( ', 'a::', 'unshift @ISA, A;', ' '],
    ],
  ],
  ipdoc: [['#/**\n# ', ['#/**\n', '# <pre>\n', '# @param\n', ' ', 'a::', '<a ', '#/**\nsub f {\n'], 'x']],
  perldoc: [['#---a', ['-', '-- ', '<a\n#-- ', '#-- a:\n', '\nsub f { #-- Parameter x', '#-- <pre>\n#--\n'], 'x']],
  applescriptdoc: [
    ['(*!@abstruct ', SCRIPT_MARKS, 'x*)\non f(a)'],
    ['(*!@param ', SCRIPT_MARKS, 'x*)\non f(a)'],
    ['(*!@param a*)\non f ', SCRIPT_MARKS, 'x'],
    ['(*!@syntax ', SCRIPT_MARKS, 'x'],
  ],
}
for (const { name, cases } of groups) {
  for (const [before, pieces, after = ''] of PLACED[name] ?? []) {
    for (const piece of pieces)
      cases.push({
        label: before + piece,
        isPlaced: true,
        path: DIALECTS[name].path,
        make: (size) => before + run(piece)(size) + after,
      })
  }
}

const CODE = {
  // A guide is read whatever the dialects are.
  pod: {
    md: [
      '---\n',
      '> [!NOTE]\n',
      '<div align="center">\n\n# a\n',
      '<a name="a%">',
      '[a](b%.md) ',
      '{@link a} ',
      '```js\n// => [\n```\n',
      '{{ ',
    ],
  },
  corndog: {
    js: [
      'a=b/c;',
      'function a(b){return"c"};',
      '/*-== @method*/a();',
      '//-== @class\nclass A extends A{}\n',
      '//-== @class\nclass A% extends B%{}\n//-== @class\nclass B%{}\n',
      '"',
      '/[',
      '`${',
      '(',
      '/*',
      '//-== @codeblock\n',
      '//-== @method\n',
    ],
    ts: ['/* -== @method */ f(); ', '/* -== @imports */ a; ', '= /['],
    c: ['/* -== a */'],
    cs: ['$"{'],
    astro: ['{a('],
    txt: [' -== a'],
    html: ['<a b="', '<script>', '<!--', '<!-- -== a -->'],
    py: ['"\\', '"""', "'", '(', '#-== @method\ndef a(\n'],
    pl: ['q{', '<<A;', 's/', '/'],
    sh: ['<<A ', 'a <<B\n', '"$('],
    yaml: ["a: '", "a: 'b\n", 'a: |\n'],
    php: ['<?php ?>', '<?php // ?>', '<?php //'],
  },
  jsdoc: {
    js: [
      '/**a*/export const a%=1;',
      '/**a*/',
      '/** @typedef {A} B */',
      'exports.a=function(){};',
      '/**a*/A.prototype.b=1;',
      '/** {@link a} */export function f%(){}\n',
    ],
    ts: [
      '/**a*/export class A% extends A0{/**b*/m(){}}\n',
      '/**a*/export function f(a:1):1\n',
      "import{a%}from'b';/** {@link c} */export type T%=U\n",
    ],
  },
}
for (const [dialect, languages] of Object.entries(CODE)) {
  const cases = Object.entries(languages).flatMap(([extension, pieces]) =>
    pieces.map((piece) => ({
      label: `${extension} ${piece}`,
      isPlaced: true,
      path: `a.${extension}`,
      make: (size) => `${run(piece)(size)}\n/** -== a */\n/** b */`,
    })),
  )
  groups.push({ name: languages.md ? 'guides' : `code and minified code, for ${dialect}`, dialect, cases })
}
