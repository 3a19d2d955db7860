import fc from 'fast-check'
import { expect, test } from 'vitest'
import { buildSite } from '../../src/api.ts'
import { folderWith, textOf } from '../support/folders.js'
import { readerOf } from './perl-support.js'

const read = readerOf('pdoc')
const pod = (...paragraphs) => `\n${paragraphs.join('\n\n')}\n\n=cut\n\n`
const underF = async (...paragraphs) =>
  (await read(`package A;\n${pod('=head2 f', ...paragraphs)}sub f {}`)).lines.slice(3)

const MODULE = `package Kiln;
use strict;
use Clay::Body;
use base qw(Oven Tool);
our ($HEAT, @SHELVES);
${pod('=head1 AUTHOR', 'Ada', '=head2 Thanks', 'All.', '=head1 DESCRIPTION', 'Hot.', '=head1 NAME', 'Kiln - fires pots', '=head1 SYNOPSIS', '  fire();')}
${pod('=head1 Firing', '=head2 fire', ' Title : fire\n Args  : none')}
sub fire {
  return "}";
}
sub _cool { 1 }
`

test("a module's page has its eight parts in order", async () => {
  const { lines, document, warnings } = await read(MODULE)
  expect(lines).toEqual([
    ...['h1 Summary', 'Kiln - fires pots'],
    ...['h1 Included modules', 'strict, Clay::Body'],
    ...['h1 Package variables', '$HEAT, @SHELVES'],
    ...['h1 Inherit', 'Oven, Tool'],
    ...['h1 Synopsis', 'code fire();'],
    ...['h1 Description', 'Hot.'],
    ...['h1 General documentation', 'h2 AUTHOR', 'Ada', 'h3 Thanks', 'All.'],
    ...['h1 Methods', 'class package Kiln', 'h2 Firing'],
    ...['method Kiln: sub fire', 'def: Title | fire', 'def: Args | none', 'method Kiln: sub _cool'],
  ])
  expect(document).toMatchObject({ title: 'Kiln', names: ['Kiln'] })
  expect(warnings).toEqual([])
})

test('with sourcePages each sub has its source, folded', async () => {
  const { document } = await read(MODULE, { sourcePages: true })
  expect(document.blocks.slice(-2).map(({ body }) => body.at(-1))).toMatchObject([
    { type: 'codeblock', folded: 'Source', language: 'pl', code: 'sub fire {\n  return "}";\n}' },
    { code: 'sub _cool { 1 }' },
  ])
})

test.each([
  ['f()', []],
  ['C<f>', []],
  ['f($x)', ['f($x)']],
  ['$y = $a-E<gt>f', ['$y = $a->f']],
  ['A::f - does it', ['A::f - does it']],
])('=head2 %s documents the sub', async (heading, kept) => {
  const { lines } = await read(
    `package A;\nsub f {}\n__END__\n${pod('=head1 METHODS', `=head2 ${heading}`, 'Text.', '=head3 More')}`,
  )
  expect(lines).toEqual(['h1 Methods', 'class package A', 'method A: sub f', ...kept, 'Text.', 'h3 More'])
})

test('a phrase, or the name of no sub, is general documentation', async () => {
  const { lines } = await read(`package A;\n${pod('=head2 f and friends', '=head2 g')}sub f {}`)
  expect(lines.slice(0, 3)).toEqual(['h1 General documentation', 'h3 f and friends', 'h3 g'])
})

test('each of several packages has its own facts and subs', async () => {
  const part = (name) => `package ${name};\nuse base 'Of${name}';\n${pod('=head2 new', `Makes ${name}.`)}sub new {}\n`
  expect((await read(part('A') + part('B'))).lines).toEqual([
    ...['h1 Inherit', 'def: A | OfA', 'def: B | OfB', 'h1 Methods'],
    ...['class package A', 'method A: sub new', 'Makes A.', 'class package B', 'method B: sub new', 'Makes B.'],
  ])
})

test.each([
  [
    ' Usage   : f(1,\n             2)\n Function: one\n           two: three\n         : four',
    ['def: Usage | code f(1,\n  2)', 'def: Function | one two: three four'],
  ],
  ['  Arg [1]    : A::B\n  Returntype : none', ['def: Arg [1] | A::B', 'def: Returntype | none']],
  ['  Caller : b\n      In : a\n   Notes : c', ['def: Caller | b', 'def: In | a', 'def: Notes | c']],
  [' Args : a\n\n        b', ['def: Args | a / b']],
  [' Some::Class->f;\n Other::g();', ['code Some::Class->f;\nOther::g();']],
  [' OUTER: for (1) {\n INNER: f() }', ['code OUTER: for (1) {\nINNER: f() }']],
])('the labels in %j', async (text, lines) => {
  expect(await underF(text)).toEqual(lines)
})

test('a link to a heading that became a sub follows it', async () => {
  const { document } = await read(`package A;\n${pod('=head2 f($x)', 'See L</f($x)>.')}sub f {}`)
  expect(document.blocks.at(-1).body[1].content[1]).toMatchObject({ type: 'reference', section: 'f' })
})

test.each([
  ['a.pod', 'package A;\n'],
  ['a.pl', 'sub f {}\nprint <<E;\npackage A;\nE\n'],
])('%s keeps its plain POD', async (path, code) => {
  expect((await read(code + pod('=head1 NAME', 'a', '=head2 f'), {}, path)).lines).toEqual(['h1 NAME', 'a', 'h2 f'])
})

test('with pod also on, the POD appears once', async () => {
  expect((await read(MODULE, { dialects: ['pod', 'pdoc'] })).lines).toEqual((await read(MODULE)).lines)
})

test('tabs and trailing spaces change nothing', async () => {
  const untidy = MODULE.replace(/^ (?=Title|Args)/gm, '\t').replaceAll('\n', ' \t\n')
  expect(await read(untidy)).toEqual(await read(MODULE))
})

test('no word is lost', async () => {
  const piece = fc.constantFrom(
    '=head1 W',
    '=head1 NAME',
    '=head2 f',
    '=head2 f(W)',
    '=head2 W',
    '=head3 W',
    'W',
    ' Usage : W',
    ' W\n Args : W',
    '   : W',
    '=cut\n\nsub f {}\n\n=pod',
  )
  const property = fc.asyncProperty(fc.array(piece, { size: 'medium' }), async (pieces) => {
    let count = 0
    const text = `package A;\n${pod('=pod', ...pieces)}`.replaceAll('W', () => `w${count++}w`)
    const page = JSON.stringify((await read(text)).document.blocks)
    for (const word of text.match(/w\d+w/g) ?? []) expect(page).toContain(word)
  })
  await fc.assert(property, { seed: 6, numRuns: 150 })
})

test('subs that nest too deep are a warning', async () => {
  const { warnings } = await read(`package A;\n${'sub f {\n'.repeat(5000)}`, { sourcePages: true })
  expect(warnings).toEqual([expect.stringMatching(/^52: subs nest more than 50 deep/)])
})

test("an override without POD shows its parent's text and its own source", async () => {
  const root = folderWith({
    'Oven.pm': `package Oven;\n${pod('=head2 heat', 'Warms up.')}sub heat { 'gentle' }\n`,
    'Kiln.pm': "package Kiln;\nuse parent 'Oven';\nsub heat { 'fierce' }\n",
  })
  const page = textOf((await buildSite({ root, dialects: ['pdoc'], sourcePages: true, write: false })).files)[
    'Kiln.pm.html'
  ]
  expect(['Oven::heat', 'Warms up.', 'fierce', 'gentle'].map((text) => page.includes(text))).toEqual([
    true,
    true,
    true,
    false,
  ])
})

test.each([
  ['=head2 bake\n  Arg [1] : minutes', 'def: Arg [1] | minutes'],
  ['=head2 bake\nTitle : bake', 'def: Title | bake'],
  ['=head2 bake()\nBakes C<bread>.', 'Bakes bread.'],
  ['=head2 bake\n\n Arg [-A] : a\n Arg [-DOOR_MATERIAL] : glass', 'def: Arg [-DOOR_MATERIAL] | glass'],
  ['=head2 bake\n\n Usage : a\n What it needs to run : heat', 'def: What it needs to run | heat'],
])('%j documents its sub', async (pod, last) => {
  const { lines } = await read(`package Oven;\n\n${pod}\n\n=cut\n\nsub bake {}`)
  expect(lines.slice(lines.indexOf('method Oven: sub bake')).at(-1)).toBe(last)
  expect(lines).not.toContain('h1 General documentation')
})

test.each([
  ['=head1 LICENSE\n\nFree to copy.\n\n=head2 Terms\n\nNone.\n\n=head1 NAME\n\n  Hob', ''],
  ['=head1 COPYRIGHT AND LICENCE\n\nFree to copy.\n\n=head1 USAGE\n\nHeats pans.', 'Heats pans.'],
  ['=pod\n\nCopyright (c) The Cook.\n\nHeats pans.', 'Heats pans.'],
])('a licence is no summary in %j', async (pod, summary) => {
  for (const reader of [read, readerOf('pod')])
    expect((await reader(`package Hob;\n\n${pod}\n\n=cut\n`)).document.summary).toBe(summary)
})
