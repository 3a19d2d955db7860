import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseInLocale } from '../../src/dialects/applescriptdoc/index.ts'
import { inlineText } from '../../src/model/plain-text.ts'
import { sketch } from '../support/documents.js'

const rowsOf = ({ rows }) => `list of ${rows.map((row) => row.map(inlineText).join(': ')).join('; ')}`

function readAll(text, locale) {
  const warnings = []
  const warn = ({ line }, message) => warnings.push(`${line}: ${message}`)
  const document = parseInLocale({ path: 'a.applescript', text }, { warn, error: warn }, locale)
  const blocks = document?.blocks ?? []
  return {
    document,
    blocks,
    warnings,
    symbols: blocks.filter(({ type }) => type === 'symbol'),
    lines: blocks.flatMap((block) => (block.type === 'table' ? rowsOf(block) : sketch([block]))),
  }
}

/** The title shares the first line, which keeps the line numbers of the text. */
const read = (text, locale) => readAll(`(*!@title T *)${text}`, locale)
const prose = (text, locale) => read(`(*!${text}\n*)`, locale)
const handler = (tags, head = 'f(a)') => read(`(*!@abstruct Does.\n${tags}\n*)\non ${head}\nend`)

const KETTLE = `(*!@title Kettle
Boils water.
*)
(*!@group Heating
Mind the steam.
*)
(*!
@result boolean : whether it boiled
@param litres (real) : how much
@description Takes a while.
@abstruct
Boils some water.
@example
if thirsty then
  boil(1)
end if
*)
on boil(litres) -- slow
end boil

(*!@abstract Stops it. *)
to halt()
end halt
(*!@group Pouring*)
(*!@abstruct Pours.
@version 2
*)
on pour into cup
end pour
`

describe('the page', () => {
  test('has its title, and for each group a list of abstracts and the sections', () => {
    const { document, lines, warnings, symbols } = readAll(KETTLE)
    expect(document.title).toBe('Kettle')
    expect(lines).toEqual([
      'Boils water.',
      'h2 Heating',
      'Mind the steam.',
      'list of boil: Boils some water.; halt: Stops it.',
      'function boil(litres)',
      'Boils some water.',
      'Takes a while.',
      'params: litres {real} | how much',
      'Result: {boolean} whether it boiled',
      'Example: code if thirsty then\n  boil(1)\nend if',
      'function halt()',
      'Stops it.',
      'h2 Pouring',
      'list of pour: Pours.',
      'function pour into cup',
      'Pours.',
      'Version: 2',
    ])
    expect(warnings).toEqual([])
    expect(symbols[0]).toMatchObject({ callable: true, line: 18 })
  })

  test('is the same with trailing spaces, and with tabs or wide spaces after tags', () => {
    const untidy = KETTLE.replace(/(@\w+) /g, '$1\t')
      .replace(' : ', '\t:\t')
      .replaceAll('\n', ' \t\n')
    expect(readAll(untidy).document).toEqual(readAll(KETTLE).document)
    expect(readAll(KETTLE.replace('@param ', '@param\u3000')).document).toEqual(readAll(KETTLE).document)
  })

  test('a comment without handler tags is text of the page, even above a handler', () => {
    expect(read('(*! Notes. *)\non run\nend run').lines).toEqual(['Notes.'])
  })

  test('an example ends at @end or at a known tag, and holds other @ lines', () => {
    expect(prose('@example\n  a\n@b\n\n* c\n@end\nAfter.').lines).toEqual(['code   a\n@b\n\n* c', 'After.'])
    expect(handler('@example\nf(1)\n@result text').lines.slice(3)).toEqual(['Result: text', 'Example: code f(1)'])
    expect(handler('@description A\n@example\nf(1)\n@end\nB').lines.slice(3)).toEqual(['A', 'code f(1)', 'B'])
  })

  test('script objects and properties are documented, and hold their handlers', () => {
    const { lines } = read(
      '(*!@abstruct A pot. *)\nscript Pot\n\t(*!@abstruct\n\tIts size.\n\t*)\n\tproperty size : "secret"\n\ton a()\n\tend\n\t(*!@abstruct Fills. *)\n\ton fill()\n\tend fill\nend script\n(*!@abstruct Out. *)\non out()',
    )
    expect(lines.slice(1)).toEqual([
      'class script Pot',
      'A pot.',
      'property Pot: property size',
      'Its size.',
      'method Pot: fill()',
      'Fills.',
      'function out()',
      'Out.',
    ])
  })
})

describe('code', () => {
  test.each([
    'set a to "(*! no *)"',
    'set a to "\\"\n(*! no *)\n"',
    '-- (*! no *)',
    '# (*! no *)',
    '(* old (*! no *) *)',
    'set |(*! no *)| to 1',
    '(*!!!!!!!!*)\n(*!-------*)',
  ])('%j is no documentation', (text) => expect(readAll(text).document).toBeUndefined())

  test('quotes in comments open no string, and comments nest', () => {
    expect(read('-- 5" wide\n(* 6" *)\n(*! a (* b *) c *)').lines).toEqual(['a (* b *) c'])
  })

  test('a comment that is never closed does not publish the code below it', () => {
    const { lines, warnings } = read('(*!@abstruct A.\non f(a)\n\tsecret()\nend f\n(*!@abstruct B. *)\non g()')
    expect(lines.slice(1)).toEqual(['function f(a)', 'A.', 'function g()', 'B.'])
    expect(warnings).toEqual([expect.stringMatching(/^1: the comment is never closed/)])
  })
})

describe('calling syntax', () => {
  test.each([
    ['make', 'make', []],
    ['f(a, b as text)', 'f', ['a', 'b']],
    ['f(a, {key:b, other:c})', 'f', ['a', 'b', 'c']],
    ['swap for a from b by c', 'swap', ['a', 'b', 'c']],
    ['lift of a out of the b given speed:c as integer : 2, care:d', 'lift', ['a', 'b', 'c', 'd']],
    ['open files', 'open', ['files']],
    ['move:a toward:b', 'move:toward:', ['a', 'b']],
    ['|odd -- name|(a)', '|odd -- name|', ['a']],
    ['adding folder items to a after receiving b', 'adding', undefined],
  ])('on %s', (signature, name, parameters) => {
    const [symbol] = handler('', signature).symbols
    expect([symbol.signature, symbol.name, symbol.parameters]).toEqual([signature, name, parameters])
  })

  test('continued lines are joined, and comments are left out', () => {
    const { symbols } = read('(*!@abstruct A. *)\n-- plain\n(* plain *)\non f(a, ¬ \n\t\tb) (* x *) -- y\nend')
    expect(symbols[0].signature).toBe('f(a, b)')
  })

  test.each([
    ['f(1)', 'f'],
    ['other()', 'other'],
    ["set x to Lib's other(2)", 'other'],
    ['my other for x given y:z', 'other'],
    ['my put:x at:y', 'put:at:'],
  ])('@syntax %s', (signature, name) => {
    const { symbols, warnings } = handler(`@syntax ${signature}`)
    expect(symbols).toMatchObject([{ name, signature, callable: true }])
    expect(warnings).toEqual([])
  })

  test('@syntax of several statements is code', () => {
    expect(handler('@syntax\ntell Lib\n  f(1)\nend tell').lines.slice(1, 3)).toEqual([
      'function f(a)',
      'code tell Lib\n  f(1)\nend tell',
    ])
  })
})

test.each([
  ['@param a (list of (some) text) : the words', 'params: a {list of (some) text} | the words'],
  ['@param A(text): the words\n  go on', 'params: a {text} | the words go on'],
  ['@param a :\nas in\n  f for 1', 'params: a | as in / code f for 1'],
  ['@param a (text)', 'params: a {text} |'],
  ['@param a : the words', 'params: a | the words'],
  ['@param a the words', 'params: a | the words'],
  ['@param for a (text) : the words', 'params: a {text} | the words'],
  ['@param for : the words', 'params: a | the words'],
  ['@param for all the words', 'params: a | for all the words'],
  ['@param The words (any) to use', 'params: a | The words (any) to use'],
  ['@param a (((<f>))) : one', 'params: a | (f) : one'],
  ['@result\nlist of text: the words', 'Result: {list of text} the words'],
  ['@result see http://example.org', 'Result: see http://example.org'],
  ['@result It is one. Note: two', 'Result: It is one. Note: two'],
])('%j', (tags, expected) => {
  const { lines, warnings } = handler(tags, 'f for a')
  expect([lines.slice(3), warnings]).toEqual([[expected], []])
})

describe('formatting', () => {
  test('headings, paragraphs and verbatim lines', () => {
    expect(prose('= One\n===Three\na\nb @c\n\td\n\n\t\te\nf\n\ng').lines).toEqual([
      'h1 One',
      'h3 Three',
      'a b @c',
      'code d\n\n    e',
      'f',
      'g',
    ])
  })

  test('lists nest by indentation', () => {
    const { lines, blocks } = prose('Steps\n(3) a\n  more\n\t* b\n\t\t(1) c\n\t* d\n\n(4) e\n* f\n*.txt')
    expect(lines).toEqual([
      'Steps',
      'numbered a more / bulleted b / numbered c / bulleted d',
      'numbered e',
      'bulleted f',
      '*.txt',
    ])
    expect(blocks[1].start).toBe(3)
  })

  test('HTML is left to the policy, and other brackets are text', () => {
    expect(prose('a < b & "c"\n\n<b>d</b>\n\n<ul>\n  <li>e\n</ul>').blocks.map(({ content }) => content)).toEqual([
      [{ type: 'text', text: 'a < b & "c"' }],
      [{ type: 'html', html: '<b>d</b>' }],
      [{ type: 'html', html: '<ul>\n  <li>e\n</ul>' }],
    ])
  })

  test.each([
    ['Tea shop', { type: 'link', href: 'https://example.org/tea' }],
    ['up', { type: 'link', href: '../up.html' }],
    ['BOIL', { type: 'reference', name: 'boil' }],
    ['elsewhere', { type: 'reference', name: 'elsewhere' }],
    ['https://example.org/@a', { type: 'link', href: 'https://example.org/@a' }],
    ['ada@example.org', { type: 'link', href: 'mailto:ada@example.org' }],
  ])('((<%s>))', (keyword, link) => {
    const { blocks, lines } = read(
      `(*!See\n((<${keyword}>)).*)(*!@references\nTea shop || https://example.org/tea\n\nText.\n@glossary up||../up.html*)(*!@abstruct B.*)\non boil()`,
    )
    expect(blocks[0].content[1]).toMatchObject({ ...link, line: 2 })
    expect(lines.slice(0, 2)).toEqual([`See ${keyword}.`, 'Text.'])
  })
})

describe('translations', () => {
  const text =
    'A\n<!-- begin locale ja -->\n茶\n<!-- begin locale en --> tea\n<!-- begin locale pt-BR -->chá<!-- end locale -->\nB'
  test.each([
    [undefined, 'A tea B'],
    ['ja_JP', 'A 茶 B'],
    ['PT', 'A chá B'],
    ['fr', 'A tea B'],
  ])('in %s', (locale, expected) => expect(prose(text, locale)).toMatchObject({ lines: [expected], warnings: [] }))

  test('a passage without English shows its first translation', () => {
    expect(prose('<!-- begin locale de -->Tee<!-- begin locale fr -->thé<!-- end locale -->').lines).toEqual(['Tee'])
  })

  test('one that is never closed hides no tag', () => {
    const { lines, warnings } = handler('<!-- begin locale en -->Yes.<!-- begin locale de -->Ja.\n@result text')
    expect(lines.slice(2)).toEqual(['Does. Yes.', 'Result: text'])
    expect(warnings).toEqual([expect.stringMatching(/^2: the translation is never closed/)])
  })
})

test.each([
  ['(*!a\n((<kept*)', '2: the link is never closed'],
  ['(*!((<>)) kept*)', '1: the link is empty'],
  ['(*!\n@title kept*)', '2: the script has a @title already'],
  ['(*!@group\nkept*)', '1: @group is empty'],
  ['(*!@end kept*)', '1: @end closes nothing'],
  ['(*!<div>kept*)', '1: an HTML element of this paragraph is never closed'],
  ['(*!kept<!-- end locale -->*)', '1: <!-- end locale --> closes nothing'],
  ['(*!@references\nkept*)', '2: the line defines no reference'],
  ['(*!@references\na || /b\na || /kept*)', '3: the keyword has another URL'],
  ['(*!@abstruct kept*)\nset a to 1\non f()', '1: no handler follows @abstruct'],
  ['(*!@abstruct kept*)\non error e', '1: no handler follows @abstruct'],
  ['(*!@result kept*)\non f()', '1: f has no abstract'],
  ['(*!@abstruct kept\n@syntax*)\non f()', '2: @syntax is empty'],
  ['(*!@abstruct A\n@param a : kept*)\non f(a, b)', '2: f has 2 parameters'],
  ['(*!@abstruct A\n@param is kept too*)\non f()', '2: @param "is kept too" names no parameter'],
  [`(*!${Array.from({ length: 51 }, (_, depth) => `${' '.repeat(depth)}* a\n`).join('')} kept*)`, '51: lists nest'],
  [`${'script A\n'.repeat(51)}(*!@abstruct kept*)\non f()`, '51: script objects nest'],
])('a mistake warns and keeps its text: %#', (text, warning) => {
  const { lines, warnings } = read(text)
  expect(warnings).toEqual([expect.stringContaining(warning)])
  expect(lines.join()).toContain('kept')
})

test('a missing title is a warning', () => {
  expect(readAll('\n(*! Text *)').warnings).toEqual([expect.stringMatching(/^2: the script has no title/)])
})

const TAGS = 'abstruct description param result syntax example end group title other'.split(' ')
const MARKS = [
  ...TAGS.map((tag) => `\n@${tag} `),
  ...['((<', '>))', ' : ', '(', ')', ',', '"', '|', '¬', '\n', '\n\n', '\n= ', '\n* ', '\n(1) ', '\n  ', '\n  * '],
  '<!-- end locale -->',
]

test('no input throws, and no word is lost', () => {
  const gaps = fc.array(fc.array(fc.constantFrom(...MARKS), { maxLength: 3 }), { maxLength: 10 })
  const property = fc.property(gaps, fc.constantFrom('', 'on f(a)'), (runs, code) => {
    const text = runs.map((run, index) => `${run.join('')} word${index}x `).join('')
    const shown = JSON.stringify(readAll(`(*!${text}*)\n${code}`).document)
    for (const index of runs.keys()) expect(shown).toContain(`word${index}x`)
  })
  fc.assert(property, { seed: 1, numRuns: 2000 })
})
