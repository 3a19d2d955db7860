import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readDocument } from '../../src/dialects/read.ts'
import { resolveOptions } from '../../src/options.ts'
import { sketch } from '../support/documents.js'

async function read(text, path = 'a.py', dialects = ['eric']) {
  const { document, diagnostics } = await readDocument(path, text, resolveOptions({ dialects }))
  // Tables of members have tests of their own.
  const isText = (block) => block.body?.[0]?.type !== 'table'
  const blocks = document?.blocks
    .filter(isText)
    .map((one) => (one.body ? { ...one, body: one.body.filter(isText) } : one))
  return {
    document,
    lines: blocks && sketch(blocks),
    warnings: diagnostics.map(({ line, message }) => `${line}: ${message}`),
  }
}
const linesOf = async (...args) => (await read(...args)).lines
const documented = (text) => `def f(a, b):\n    """\n${text.replace(/^/gm, '    ')}\n    """\n`
async function ofFunction(...lines) {
  const result = await read(documented(lines.join('\n')))
  return { ...result, lines: result.lines.slice(1), body: result.document.blocks[0].body }
}
const comment = (text, indent = '') => `${indent}###\n${text.replace(/^/gm, `${indent}# `)}\n${indent}###\n`
const tableOf = ({ label, body }) => [
  label,
  ...body[0].rows.map(([[name], [summary]]) => `${name.section} ${summary?.text}`),
]

describe('declarations', () => {
  const text = `"""Looms."""
from .frame import Frame as Base
class Loom(Base, parts.Treadle[int], object, metaclass=Meta):
    """A loom.
    It weaves."""
    @staticmethod
    @cache(size=2,
           hot=True)
    async def weave(yarn: str = "a:b",  # wool
                    *rows, tight={1: 2}) -> int:
        '''Weaves <b>cloth</b> &amp; rugs'''
        def knot(): "Ties."
    if WIDE:
        def __stretch(self, **more): pass
    class Shuttle: r"Flies\\n."
def rest((a, b)):
    print "idle"
`
  test('come with their owners, signatures and badges', async () => {
    expect(await read(text)).toMatchObject({
      warnings: [],
      lines: [
        'Looms.',
        'class class Loom(Base, parts.Treadle[int], object, metaclass=Meta)',
        'A loom. It weaves.',
        'method Loom: async def weave(yarn: str = "a:b", *rows, tight={1: 2}) -> int [static]',
        'Weaves cloth & rugs',
        'function Loom.weave: def knot() [local]',
        'Ties.',
        'method Loom: def __stretch(self, **more) [private]',
        'class Loom: class Shuttle',
        'Flies\\n.',
        'function def rest((a, b))',
      ],
    })
  })

  test('know their parents, parameters, lines and module', async () => {
    const { document } = await read(text, 'mill/hall/loom.py')
    const symbols = document.blocks.filter(({ type }) => type === 'symbol')
    expect(symbols[0]).toMatchObject({ extends: ['Base', 'parts.Treadle'], line: 3, endLine: 15 })
    expect(symbols[1]).toMatchObject({ parameters: ['yarn', 'rows', 'tight'], line: 6, endLine: 12 })
    expect(symbols[3].parameters).toBeUndefined()
    expect(document.names).toEqual(['mill.hall.loom', 'hall.loom', 'loom'])
    expect(document.imports).toEqual([{ local: 'Base', imported: 'Frame', from: './frame.py' }])
  })

  test('the first line is the summary of the page and in the lists of members', async () => {
    const { document } = await read(text)
    expect(document.summary).toBe('Looms.')
    expect(document.blocks.slice(1, 3).map(tableOf)).toEqual([
      ['Classes', 'Loom A loom.'],
      ['Functions', 'rest undefined'],
    ])
    expect(tableOf(document.blocks[3].body.at(-1))).toEqual([
      'Methods',
      'Loom.weave Weaves cloth & rugs',
      'Loom.__stretch undefined',
    ])
    expect((await read('"""\nOne. Two\nthree."""')).document.summary).toBe('One.')
  })

  test('a tab reaches column eight, and an open bracket ends at the next declaration', async () => {
    expect(await linesOf('class A:\n    def f(s):\n\tx = (1,\n    def g(s):\n\t"""Goes."""')).toEqual([
      'class class A',
      'method A: def f(s)',
      'method A: def g(s)',
      'Goes.',
    ])
  })

  test('quotes, backslashes and adjacent strings are read as Python reads them', async () => {
    expect(await linesOf('u"""a \\"b\\" c\\\\d lo\\\nng""" \'end\'')).toEqual(['a "b" c\\d long end'])
  })

  test('PTL has comments only', async () => {
    const ptl = `${comment('A page.')}def page [html] (title):\n    """<h1>"""\ntemplate foot(year):\n${comment('A foot.', '    ')}    "x"`
    expect(await linesOf(ptl, 'a.ptl')).toEqual([
      'function def page [html] (title)',
      'A page.',
      'function template foot(year)',
      'A foot.',
    ])
  })
})

test.each([
  'x = """text"""',
  'x = 1\n"""late"""',
  'def f():\n    "a %s" % b',
  'def f():\n    """a""".strip()',
  'def f():\n    f"a {b}"\ndef g():\n    b"c"\ndef h():\n    r("c")',
  'x = """\ndef f():\n    \'doc\'\n###\n# a\n###\ndef g(): pass\n"""',
  '########\n# Banner\n########\ndef f(): pass',
  '### Banner ###\ndef f(): pass',
  '###\n\n# note\ndef f(): pass',
  `x = 1\n${comment('Banner')}y = 2`,
  '""" """',
  'def f():\n    """-== Corndog\'s."""',
  `${comment("-== Corndog's.")}def f(): pass`,
])('%j has no documentation', async (text) => {
  expect(await read(text)).toEqual({ warnings: [] })
})

test('beside Corndog, each text and each symbol appears once', async () => {
  const text = '#-== Marked.\n#-== @method\n@wrap\ndef f(a):\n    """Plain."""\n'
  const lines = await linesOf(text, 'a.py', ['corndog', 'eric'])
  expect(lines).toEqual(['Marked.', 'function def f(a)', 'Plain.'])
})

test.each([
  ['before', `run()\n${comment('T')}\n@wrap\ndef f(): pass`, ['function def f()', 'T']],
  ['after a decorator', `@wrap\n${comment('T')}def f(): pass`, ['function def f()', 'T']],
  ['after', `def f():\n${comment('T', '  ')}  pass\ndef g(): pass`, ['function def f()', 'T', 'function def g()']],
  [
    'after a one-line body',
    `def f(): pass\n${comment('T')}def g(): pass`,
    ['function def f()', 'function def g()', 'T'],
  ],
  ['at the top', `#!/bin/python\n${comment('T')}\ndef f(): pass`, ['T', 'function def f()']],
  ['touching the first function', `${comment('T')}def f(): pass`, ['function def f()', 'T']],
  [
    'after a class line',
    `class A:\n${comment('T', ' ')} def f():\n${comment('U', '  ')}  pass`,
    ['class class A', 'T', 'method A: def f()', 'U'],
  ],
  [
    'before a first method',
    `${comment('T')}class A:\n${comment('U', ' ')}\n def f(): pass`,
    ['class class A', 'T', 'method A: def f()', 'U'],
  ],
  ['with a docstring', `run()\n${comment('T\n@return r')}def f(): "U"`, ['function def f()', 'T', 'U', 'returns: r']],
])('a ### comment %s', async (_, text, lines) => {
  expect(await read(text)).toMatchObject({ lines, warnings: [] })
})

describe('text', () => {
  test('a dot is an empty line, @@ is @, and an @ inside a line is text', async () => {
    const { lines, body } = await ofFunction(
      'One a@b.c',
      '.',
      '@@param two',
      '',
      '<pre>',
      'x',
      '.',
      '  y',
      '</pre>',
      '@return r',
      '@@s',
    )
    expect(lines.slice(0, 2)).toEqual(['One a@b.c', '@param two'])
    expect(body[2].content).toEqual([{ type: 'html', html: '<pre>\nx\n\n  y\n</pre>' }])
    expect(lines.at(-1)).toBe('returns: r @s')
  })

  test('every tag has its place', async () => {
    const tags = [
      ...[
        '@author Ada',
        '@see the manual',
        '@param a first',
        '  and more',
        '@type list of int',
        '@keyparam b second',
        '@ptype str',
      ],
      ...[
        '@ivar size: how big',
        '@return sum',
        '@returns or none',
        '@rtype List&lt;int&gt;',
        '@yield rows',
        '@ytype Row',
      ],
      ...[
        '@exception A one',
        '@throws B two',
        '@raise C three',
        '@signal moved(int,',
        '  (a, b)) on a move',
        '@event tick each second',
      ],
      ...['@type size: float', '@deprecated use g', '@since 2.1', '@custom kept'],
    ]
    expect(await ofFunction(...tags)).toMatchObject({
      warnings: [],
      document: { blocks: [{ badges: ['deprecated'] }] },
      lines: [
        'Deprecated: use g',
        'params: a {list of int} | first and more',
        'Keyword parameters: b {str} | second',
        'attributes: size {float} | how big',
        'returns: {List<int>} sum / or none',
        'Yields: {Row} rows',
        'exceptions: A | one',
        'exceptions: B | two',
        'exceptions: C | three',
        'Signals: moved(int, (a, b)) | on a move',
        'Events: tick | each second',
        'Author: Ada',
        'Since: 2.1',
        'Custom: kept',
        'See also: the manual',
      ],
    })
  })

  test.each([
    ['{@link Loom}', { type: 'reference', name: 'Loom' }],
    ['{@link #weave it}', { name: 'weave', children: [{ text: 'it' }] }],
    ['{@link mill.loom#Loom.weave}', { name: 'mill.loom', section: 'Loom.weave' }],
    ['{@link https://example.org/ home}', { type: 'link', href: 'https://example.org/' }],
    ['{@link <a href="u">v</a>}', { type: 'html', html: '<a href="u">v</a>' }],
    ['@see mill.loom#Loom the loom', { name: 'mill.loom', section: 'Loom', children: [{ text: 'the loom' }] }],
    ['@see os.path for more', { name: 'os.path', optional: true, children: [{ text: 'os.path' }] }],
    ['@see "A book"', { type: 'text', text: '"A book"' }],
  ])('%s', async (text, node) => {
    const [block] = (await ofFunction(text)).body
    expect((block.body?.[0] ?? block).content[0]).toMatchObject(node)
  })
})

test.each([
  [documented('@param'), '3: @param has no name', 'Param:'],
  [documented('Kept.\n@return'), '4: @return has no text', 'Kept.'],
  [documented('@type kept'), '3: @type belongs to no parameter', 'Type: kept'],
  [documented('@rtype a\n@rtype kept'), '4: @rtype gives a second type', 'Rtype: kept'],
  [documented('a\nb {@link kept'), '4: {@link is not closed', 'a b {@link kept'],
  [documented('{@link}'), '3: {@link has no target', '{@link}'],
  ['###\n# Kept.\ndef f(): pass', '1: this comment is not closed', 'Kept.'],
  [`x = 1\n${comment('Kept.\n@since 1')}y = 2`, '2: this comment documents nothing', 'Kept.'],
  ['def f():\n  """Kept\n  too.\nx = 1', '2: this docstring is not closed', 'Kept too.'],
  [
    `${Array.from({ length: 60 }, (_, at) => `${' '.repeat(at)}def f():\n`).join('')}${' '.repeat(60)}"Kept."`,
    '52: declarations nest more than 50',
    'Kept.',
  ],
])('malformed input %# warns and keeps its text', async (text, warning, kept) => {
  const { lines, warnings } = await read(text)
  expect(warnings).toEqual([expect.stringContaining(warning)])
  expect(lines).toContain(kept)
})

describe('robustness', () => {
  test('trailing spaces and tabs change nothing', async () => {
    const text = `${comment('M\n\n@since 1')}\nclass A:\n    def f(a, \\\n        b):\n        """\n        One\n        .\n        @param a two\n        @type int\n        """\n`
    const untidy = text
      .replaceAll('    ', '\t')
      .replace(/(#|@\w+) /g, '$1\t')
      .replaceAll('\n', ' \t\n')
    expect((await read(untidy)).document).toEqual((await read(text)).document)
  })

  const tags = ['param', 'type', 'return', 'rtype', 'signal', 'see', 'deprecated', 'odd'].map((name) => `\n@${name} `)
  const marks = [...tags, '\n', '\n\n', '\n.\n', '\n@@', '(', ')', ':', '#', '{@link ', '<', '&', "'"]
  const pieces = (...more) => fc.array(fc.constantFrom(...marks, ...more), { maxLength: 25 })

  test('no word is lost', () =>
    fc.assert(
      fc.asyncProperty(pieces(), async (parts) => {
        const { document } = await read(documented(`w ${parts.map((part, at) => `${part} w${at}w `).join('')}`))
        for (const at of parts.keys()) expect(JSON.stringify(document)).toContain(`w${at}w`)
      }),
      { seed: 6, numRuns: 300 },
    ))

  test('nothing throws', () =>
    fc.assert(
      fc.asyncProperty(pieces('"""', '"', '\n###\n', '\ndef f', '\n class A', '\\', '}', 'f"{'), async (parts) => {
        await read(parts.join(''))
      }),
      { seed: 6, numRuns: 500 },
    ))

  test.each(['{@link ', '{@link a} ', '\n@signal a(', '\n@type a', '<pre>\n\n', '(', ' ', '\\\n'])(
    'a long run of %j in a docstring loses neither the words after it nor the next function',
    async (run) => {
      const text = `${documented(`@see a${run.repeat(30_000)} finally`)}def g():\n    "The next."\n`
      const [first, second] = (await read(text)).document.blocks.filter(({ type }) => type === 'symbol')
      expect(sketch(first.body).filter((line) => line.includes('finally'))).toHaveLength(1)
      expect(sketch([second])).toEqual(['function def g()', 'The next.'])
    },
  )

  test.each([
    ['###\n# a\n', 0],
    ['def f(\n', 20_000],
    ['@a\n', 0],
    ['class A:\n', 20_000],
    ['(', 0],
    ['"a" ', 0],
    ['def f():\n "a"\n', 20_000],
    [' ', 0],
  ])('a long run of %j in code keeps the docstring above it, and declares %i symbols', async (run, count) => {
    const { blocks } = (await read(`"The module."\n${run.repeat(20_000)}`)).document
    expect([sketch([blocks[0]]), blocks.filter(({ type }) => type === 'symbol').length]).toEqual([
      ['The module.'],
      count,
    ])
  })
})
