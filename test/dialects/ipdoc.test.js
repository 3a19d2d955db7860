import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readerOf, untidy } from './perl-support.js'

const read = readerOf('ipdoc')
const doc = (...lines) => `#/**\n${lines.map((line) => `# ${line}\n`).join('')}#*/\n`
const ofSub = async (...lines) => (await read(`${doc(...lines)}sub f {}`)).lines

describe('comments', () => {
  test('one documents the sub that follows it, and other declarations stay unpublished', async () => {
    const text = `package A;\nsub before {}\n${doc('Fills.', '', 'Slowly.')}my $x;\nsub fill {}\nsub after {}\nour $KEY;`
    expect(await read(text)).toMatchObject({
      lines: ['class package A', 'method A: sub fill', 'Fills.', 'Slowly.'],
      warnings: [],
    })
  })

  test('one before the package documents the class, whose name and parents come from the code', async () => {
    const { lines, document } = await read(
      `${doc('A kiln.', '@final', '@deprecated')}package Shop::Kiln;\nuse base qw(Shop::Oven Shop::Tool);`,
    )
    expect(lines).toEqual(['class package Shop::Kiln [final,deprecated]', 'A kiln.'])
    expect(document).toMatchObject({ names: ['Shop::Kiln'], blocks: [{ extends: ['Shop::Oven', 'Shop::Tool'] }] })
  })

  test('one before "our" documents the globals, without their values', async () => {
    const { lines, document } = await read(`${doc('The limit.')}our $MOST = 9;\n${doc('Both.')}our ($A, @B);`)
    expect(lines).toEqual(['variable our $MOST', 'The limit.', 'variable our $A', 'Both.', 'variable our @B'])
    expect(document.blocks[2].inherits).toBe('$A')
  })

  test('an uncommented sub of a class with parents is published', async () => {
    const { lines } = await read(`${doc('A.')}package A;\nuse parent 'B';\nour $X;\nsub f {}\npackage C;\nsub g {}`)
    expect(lines).toEqual(['class package A', 'A.', 'method A: sub f'])
  })

  test('HTML is kept, and an array inside <pre> is no tag', async () => {
    const { document } = await read(`${doc('<pre>', '@all = f();', '', '  g();', '</pre>', '@public')}sub f {}`)
    expect(document.blocks[0]).toMatchObject({
      badges: ['public'],
      body: [{ content: [{ type: 'html', html: '<pre>\n@all = f();\n\n  g();\n</pre>' }] }],
    })
  })

  test.each([
    `print <<EOT;\n${doc('No.')}EOT\n`,
    `$x = '\n${doc('No.')}';\n`,
    `\n=pod\n\n${doc('No.')}\n=cut\n`,
    `__END__\n${doc('No.')}`,
    '#/********\n# No.\n#*/\n',
    '#/**/*.pm\n',
  ])('%j is no documentation', async (text) => {
    expect(await read(`package A; use base 'B';\n${text}sub f {}`)).toMatchObject({ document: undefined, warnings: [] })
  })

  test.each([
    ['#/** Text. #*/\nsub f {}', '1: "#/**" shares its line; put it on a line of its own'],
    ['#/**\n# Text. #*/\nsub f {}', '2: "#*/" shares its line; put it on a line of its own'],
    ['#/**\n# Text.\nsub f {}\n# Ordinary.', '1: this comment is not closed; end it with a line "#*/"'],
    [
      `sub f {}\n${doc('Text.')}`,
      '2: this comment documents nothing; put it before a sub, a package or an "our" variable',
    ],
    [`${doc('Text.', '@return')}sub f {}`, '3: @return has no text; write it after the tag'],
  ])('%j warns and keeps its text', async (text, warning) => {
    const { lines, warnings } = await read(text)
    expect(warnings).toEqual([warning])
    expect(lines).toContain('Text.')
  })
})

describe('tags', () => {
  test.each([
    ['@param the heat', 'params: 1 | the heat'],
    ['@param $heat - in degrees', 'params: $heat | in degrees'],
    ['@optional %more settings', 'params: %more optional | settings'],
    ['@return the pot', 'returns: the pot'],
    ['@fixme cracks', 'Fix me: cracks'],
    ['@note slow', 'note: slow'],
    ['@author Ada, ada@example.org', 'Author: Ada, ada@example.org'],
    ['@version 2.1', 'Version: 2.1'],
    ['   @since 2', 'Since: 2'],
    ['not a @param tag', 'not a @param tag'],
  ])('%s', async (tag, line) => {
    expect(await ofSub(tag)).toEqual(['function sub f', line])
  })

  test.each([
    'not-implemented',
    'not-standard',
    'callback',
    'public',
    'protected',
    'private',
    'abstract',
    'final',
    'deprecated',
  ])('@%s is a badge, and text after it is kept', async (tag) => {
    const head = `function sub f [${tag.replace('-', ' ')}]`
    expect(await ofSub(`@${tag}`)).toEqual([head])
    expect(await ofSub(`@${tag} why`)).toEqual([head, `${tag[0].toUpperCase()}${tag.slice(1)}: why`])
  })

  test('parameters keep their order, and a tag runs to the next', async () => {
    expect((await ofSub('@param a', 'and b', '@return r', '@optional c')).slice(1)).toEqual([
      'params: 1 | a and b',
      'params: 2 optional | c',
      'returns: r',
    ])
  })

  test.each([
    ['($self, $x = 1)', ['$self', '$x']],
    ['($x, %rest)', undefined],
    ['($$)', undefined],
  ])('the parameters of %s', async (head, parameters) => {
    expect((await read(`${doc('F.')}sub f${head} {}`)).document.blocks[0].parameters).toEqual(parameters)
  })
})

describe('any input', () => {
  test('tabs and trailing spaces change nothing', async () => {
    const text = `${doc('One', 'two.', '', '@param $x three', '@public', '@note four')}sub f {}\n`
    expect(await read(untidy(text))).toEqual(await read(text))
  })

  test('no word is lost', async () => {
    const leads = fc.array(
      fc.constantFrom('', '@param', '@param $x', '@return', '@final', '@odd', '<pre>', '</pre>', '@', '\n#'),
    )
    const ends = fc.constantFrom('', '#*/\n', 'sub f {}\n', '#*/\npackage A;\n', '#*/\nour ($a, $b);\n')
    const property = fc.asyncProperty(fc.array(fc.tuple(leads, ends)), async (comments) => {
      const text = comments
        .map(([lines, end], i) => `#/**\n${lines.map((lead, j) => `# ${lead} w${i}x${j}w\n`).join('')}${end}`)
        .join('')
      const page = JSON.stringify((await read(text)).document)
      for (const word of text.match(/w\d+x\d+w/g) ?? []) expect(page).toContain(word)
    })
    await fc.assert(property, { seed: 6, numRuns: 150 })
  })
})

test('a classdoc region is a comment', async () => {
  const region = (text) => `=pod\n\n=begin classdoc\n\n${text}\n\n=end classdoc\n\nOther POD.\n\n=cut\n`
  const text = `${region('An oven.')}package A;\n${doc('Heats.')}sub heat {}\n${region('Bakes.\n@return bread')}sub bake {}`
  expect(await read(text)).toMatchObject({
    lines: [
      'class package A',
      'An oven.',
      'method A: sub heat',
      'Heats.',
      'method A: sub bake',
      'Bakes.',
      'returns: bread',
    ],
    warnings: [],
  })
  expect(await read('=begin classdoc\n\nBakes.\n\n=cut\nsub f {}')).toMatchObject({
    lines: ['function sub f', 'Bakes.'],
    warnings: [expect.stringContaining('=end classdoc')],
  })
})

test('a bare tag is a badge', async () => {
  expect(await ofSub('@static', '@constructor', '@since 2')).toEqual([
    'function sub f [static,constructor]',
    'Since: 2',
  ])
})

test('@xs declares a sub, and takes no comment to the next one', async () => {
  const text = 'package A;\n\n=begin classdoc\n\n@xs trace\n\nTraces.\n\n=end classdoc\n\n=cut\n\nsub other {}'
  expect(await read(text)).toMatchObject({ lines: ['class package A', 'method A: sub trace', 'Traces.'], warnings: [] })
})
