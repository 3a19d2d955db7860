import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readerOf, untidy } from './perl-support.js'

const read = readerOf('perldoc')
const linesOf = async (text) => (await read(text)).lines
const contentOf = async (text) => (await read(text)).document.blocks[0].content

test('every comment with the mark is printed, wherever it stands', async () => {
  expect(await linesOf('#-- One.\n# Not this.\ngo(); #-- Two.\n#--\n# see #-- Three.')).toEqual([
    'One.',
    'Two.',
    'Three.',
  ])
})

test('lines stay apart, and HTML passes', async () => {
  expect(await contentOf('#-- -v talks\n#-- <b>loudly</b>')).toEqual([
    { type: 'text', text: '-v talks' },
    { type: 'break' },
    { type: 'html', html: '<b>loudly</b>' },
  ])
  expect(await contentOf('#-- <ul>\n#-- <li>a\n#-- </ul>')).toEqual([{ type: 'html', html: '<ul>\n<li>a\n</ul>' }])
})

test('a line that ends in a colon is a header, and no other', async () => {
  expect(await linesOf('#-- Set up:\n#-- Note: none\nsub f {\n#-- Returns:\n}')).toEqual([
    'h2 Set up:',
    'Note: none',
    'function sub f',
    'h4 Returns:',
  ])
})

test('a line with #--# is hidden, and does not part its neighbours', async () => {
  expect(await linesOf('#-- One\n#--# gone\n#-- gone too #--#\nf("#--#"); #-- and this\n#-- two')).toEqual(['One two'])
})

test('a sub lists its parameters and its returned values in order', async () => {
  const text =
    'sub split_bill\n#-- Shares a bill.\n#-- Parameter The total\n#-- Parameter $n guests\n#-- Return The share\n#-- Returns The rest\n{\n}\nsub other {}\n#-- After.'
  expect(await linesOf(text)).toEqual([
    'function sub split_bill',
    'Shares a bill.',
    'params: 1 | The total',
    'params: $n | guests',
    'returns: numbered The share / numbered The rest',
    'After.',
  ])
})

test('the lists may stand inside the braces or directly after them, and are text elsewhere', async () => {
  const text =
    'package P;\nsub a {\n#-- Parameter x\n}\nsub b { 1 }\n#-- Parameter y\n#-- Returns one\n\n#-- Returns are free.'
  expect(await linesOf(text)).toEqual([
    'class package P',
    'method P: sub a',
    'params: 1 | x',
    'method P: sub b',
    'params: 1 | y',
    'returns: one',
    'Returns are free.',
  ])
})

test('an entry without text is a warning', async () => {
  expect((await read('sub f\n#-- Parameter\n{}')).warnings).toEqual([
    '2: "Parameter" has no text; describe it on the same line',
  ])
})

test('a ruler around words leaves the words', async () => {
  expect(await linesOf('#----- Set-up -----')).toEqual(['Set-up'])
})

test.each([
  '#-----',
  '#------#',
  '#-- ----',
  'print "#-- no";',
  'print <<E;\n#-- no\nE\n',
  '=pod\n\n#-- no',
  '$#--;',
  '/#-- no/;',
])('%j is no documentation', async (text) => expect((await read(text)).document).toBeUndefined())

test('tabs and trailing spaces change nothing', async () => {
  const text = '#-- Head:\n#-- One\n#--\n#-----\nsub f\n#-- Parameter x\n{}\n'
  expect(await read(untidy(text))).toEqual(await read(text))
})

test('no word is lost', async () => {
  const piece = fc.constantFrom(
    '#-- W',
    '#-- W:',
    '#-- Parameter W',
    '#-- Returns W',
    '#--- W ---',
    '#-- <pre> W',
    '#--#',
    'sub f',
    '{',
    '}',
    'package P;',
  )
  const property = fc.asyncProperty(fc.array(piece, { size: 'medium' }), async (pieces) => {
    const text = pieces.map((one, index) => one.replace('W', `w${index}w`)).join('\n')
    const page = JSON.stringify((await read(text)).document)
    for (const word of text.match(/w\d+w/g) ?? []) expect(page).toContain(word)
  })
  await fc.assert(property, { seed: 6, numRuns: 150 })
})
