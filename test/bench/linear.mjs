// linear.mjs: reads and renders hostile input at two sizes, and prints the worst growth of the time in each group.
import { parse, render } from '../../dist/api.js'
import { COMMON_MARKS, DIALECTS } from '../support/dialects.js'

const SIZE = 20_000
/** Below this a time is mostly noise, so a smaller one counts as this much. */
const FLOOR_MS = 5

/** A piece over and over. A `%` in it becomes a new number each time. */
const run = (piece) => (size) =>
  Array.from({ length: size / piece.length }, (_, n) => piece.replaceAll('%', n)).join('')
const groups = Object.entries(DIALECTS).map(([name, { dialect, path, wrap, marks, hiding }]) => {
  const pieces = [...marks, ...hiding, ...COMMON_MARKS, '<b>', '<a ', 'a'].flatMap((mark) => [mark, `${mark}a `])
  const cases = pieces.map((piece) => ({ label: piece, path, make: (size) => wrap(`x ${run(piece)(size)} x`) }))
  return { name, dialect, cases }
})
const wideTable = (size) => `@table\n${run('a|')(size / 2)}\n---\n${run('b\n')(size / 2)}`
groups[0].cases.push({ label: 'a wide table over short rows', path: 'a.kp', make: wideTable })

const CODE = {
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
    html: ['<a b="', '<script>', '<!--', '<!-- -== a -->'],
    py: ['"""', "'", '(', '#-== @method\ndef a(\n'],
    pl: ['q{', '<<A;', 's/', '/'],
    sh: ['<<A ', '"$('],
    yaml: ["a: '", 'a: |\n'],
    php: ['<?php ?>', '<?php //'],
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
      path: `a.${extension}`,
      make: (size) => `${run(piece)(size)}\n/** -== a */\n/** b */`,
    })),
  )
  groups.push({ name: `code and minified code, for ${dialect}`, dialect, cases })
}

async function timeOf(path, text, dialect) {
  const started = performance.now()
  const { document } = await parse(path, text, { dialects: [dialect] })
  if (document) for (const format of ['html', 'markdown']) render(document, { format })
  return performance.now() - started
}

for (const { name, dialect, cases } of groups.filter((group) => group.name.includes(process.argv[2] ?? ''))) {
  const results = []
  for (const { label, path, make } of cases) {
    const measure = async () => {
      const [small, large] = [await timeOf(path, make(SIZE), dialect), await timeOf(path, make(SIZE * 10), dialect)]
      return { label, ratio: large / Math.max(small, FLOOR_MS), ms: large }
    }
    // A pause of the garbage collector does not come twice; quadratic time does.
    const first = await measure()
    results.push(
      first.ratio > 15 && first.ms < 3000
        ? [first, await measure(), await measure()].sort((a, b) => a.ratio - b.ratio)[0]
        : first,
    )
  }
  results.sort((a, b) => b.ratio - a.ratio)
  console.log(
    JSON.stringify({
      name,
      count: cases.length,
      longest: Math.max(...results.map(({ ms }) => ms)),
      worst: results.slice(0, 4),
    }),
  )
}
