import { describe, expect, test } from 'vitest'
import { readDocument } from '../../src/dialects/read.ts'
import { inlineText } from '../../src/model/plain-text.ts'
import { resolveOptions } from '../../src/options.ts'
import { textOf } from '../support/folders.js'
import { siteInMemory } from '../support/memory.js'

async function blocksOf(text, options = {}, path = 'a.py') {
  const { document } = await readDocument(path, text, resolveOptions({ dialects: ['python'], ...options }))
  return document?.blocks
}

const facts = (...parts) => parts.filter(Boolean).join(' ')

/** A block as one line: its kind and label, then its content in brackets. */
function brief(block) {
  const inner = (blocks) => `[${blocks.map(brief).join('; ')}]`
  switch (block.type) {
    case 'paragraph':
      return inlineText(block.content)
    case 'codeblock':
      return `code ${block.code}`
    case 'list':
      return facts(block.style, ...block.items.map(inner))
    case 'table':
      return [...block.head, ...block.rows].map((row) => row.map(inlineText).join('|')).join('/')
    case 'definitions': {
      const row = (one) =>
        facts(one.name, one.valueType && `<${one.valueType}>`, one.optional && '?', one.default, inner(one.body))
      return `${block.label || block.kind}: ${block.rows.map(row).join(', ')}`
    }
    case 'symbol':
      return facts(block.parent, block.signature, block.badges?.join(), inner(block.body))
    default:
      return facts(block.label ?? block.type, block.valueType && `<${block.valueType}>`, inner(block.body))
  }
}

const documented = (text) =>
  `def f(a, b: 'Cup' = "x, y", *more) -> int:\n    r"""${text.replace(/\n/g, '\n    ')}\n    """\n`
const bodyOf = async (text) => (await blocksOf(documented(text)))[0].body
const outline = async (...args) => (await blocksOf(...args))?.map(brief)

test.each([
  ['Sphinx', ':param str a: One\n    line.\n:param b: Two.\n:returns: Three.\n:raises Spill: Four.'],
  [
    'Sphinx with :type:',
    ':type a: :class:`str`\n:param a: One line.\n\n:param b: Two.\n:return: Three.\n:rtype: int\n:raise Spill: Four.',
  ],
  ['Google', 'Args:\n    a (str): One\n        line.\n    b: Two.\n\nReturns:\n    Three.\nRaises:\n    Spill: Four.'],
  [
    'NumPy',
    'Parameters\n----------\na : str\n    One\n    line.\nb\n    Two.\n\nReturns\n-------\nint\n    Three.\n\nRaises\n------\nSpill\n    Four.',
  ],
])('%s gives rows and a result, with what the code declares', async (_, text) => {
  expect((await bodyOf(`Pour.\n\n${text}`)).map(brief)).toEqual([
    'Pour.',
    'params: a <str> [One line.], b <Cup> ? "x, y" [Two.]',
    'returns <int> [Three.]',
    'Raises: Spill [Four.]',
  ])
})

test.each([
  ['Args:\n    a: One.', 'params: a [One.]'],
  ['\nArgs:\n    a (Dict[str, int], optional): See: this.', 'params: a <Dict[str, int]> ? [See: this.]'],
  ['\n:param \\*more: Rest.', 'params: *more [Rest.]'],
  ['\n:param a:Tight.', 'params: a [Tight.]'],
  ['\nParameters\n----------\na, c : {1, 2}, default: 1\n    Both.', 'params: a, c <{1, 2}> ? 1 [Both.]'],
  ['\nReturns\n-------\nx : int\n    One.\ny : str', 'Returns: x <int> [One.], y <str> []'],
  ['\nYields:\n    List[str]: Lines\n    of text.', 'Yields <List[str]> [Lines of text.]'],
  ['\nReturns:\n    The total: all of it.', 'returns <int> [The total: all of it.]'],
  ['\nExample:\n    cup = f(1)\n    cup.sip()', 'Example [code cup = f(1)\ncup.sip()]'],
  ['\nSee Also\n--------\ng, h : Others.', 'See also [g, h: Others.]'],
  ['Try:\n>>> f(1)\n2\n\n>>> f(2)\n\nDone.', 'Try:; code >>> f(1)\n2\n\n>>> f(2); Done.'],
  ['So::\n\n    @wrap\n    :param x: y', 'So:; code @wrap\n:param x: y'],
  ['\n.. code-block:: sh\n   :linenos:\n\n   ls', 'code ls'],
  ['\n```js\nArgs:\n  a\n```', 'code Args:\n  a'],
  ['\nKinds:\n- one\n  more\n- two\n\n1. first', 'Kinds:; bulleted [one more] [two]; numbered [first]'],
  ['\n.. warning:: Hot\n   tea.', 'Warning [Hot tea.]'],
  ['\n.. versionadded:: 1.2', 'Added in version 1.2.'],
  ['\n.. deprecated:: 2.0\n   Use g.', 'Deprecated in 2.0 [Use g.]'],
  ['\n.. brew:: green\n   tea', 'Brew [green tea]'],
  ['\n:author: Ann', 'Author [Ann]'],
  ['\n=== ===\nx   y\n=== ===\n1   2\n=== ===', 'x|y/1|2'],
  [':class:`Cup` is <Figure 1>, *args, **kw and :odd:`word`.', 'Cup is <Figure 1>, *args, **kw and word.'],
])('reads %j', async (text, expected) => {
  expect((await bodyOf(text)).map(brief).join('; ')).toBe(expected)
})

test('a stray line at the left edge does not indent the rest', async () => {
  const text = 'def f(a):\n  """\n  Args:\n    a: One.\n\nStray.\n  """'
  expect(await outline(text)).toEqual(['def f(a) [params: a [One.]; Stray.]'])
})

test('links have their addresses', async () => {
  const text = '`A <https://a.example>`_, b_, :pep:`8` (https://c.example).\n\n.. _b: https://b.example'
  const [{ content }] = await bodyOf(text)
  expect(content.flatMap(({ href }) => href ?? [])).toEqual([
    'https://a.example',
    'https://b.example',
    'https://peps.python.org/pep-0008/',
    'https://c.example',
  ])
})

test('a role links across the site, and a name outside it is no warning', async () => {
  const { files, diagnostics } = await siteInMemory(resolveOptions({ dialects: ['python'] }))({
    'shop/a.py': '""":meth:`~shop.b.Cup.fill`, :class:`mug <shop.Cup>`, :func:`os.getcwd`"""',
    'shop/b.py': 'class Cup:\n    def fill(self):\n        """Fills."""',
  })
  const page = textOf(files)['shop/a.py.html']
  expect(page).toMatch(/href="b.py.html#Cup-fill"><code[^>]*>fill</)
  expect(page).toMatch(/href="b.py.html#Cup"><code[^>]*>mug</)
  expect(diagnostics).toEqual([])
})

describe('what is public', () => {
  const code = 'def a():\n  "A."\n  def local(): "L."\ndef b(): "B."\ndef _c(): "C."\n'

  test.each([
    ['', ['a', 'b']],
    ['__all__ = ["_c"]  # "b"\n__all__ += ("a",)\n', ['a', '_c']],
    ['__all__ = [name for name in dir()]\n', ['a', 'b']],
    ['__all__ = []\n', undefined],
  ])('%j', async (head, names) => {
    expect((await blocksOf(head + code))?.map(({ name }) => name)).toEqual(names)
  })

  test('a private module needs __all__', async () => {
    expect(await outline(code, {}, '_impl.py')).toBeUndefined()
    expect(await outline(`__all__ = ['b']\n${code}`, {}, '_impl.py')).toEqual(['def b() [B.]'])
  })

  test('attributes, fields, properties and overloads', async () => {
    const text = `
#: Litres.
SIZE = 2
other = 3
@dataclass
class Cup:
    colour: str = 'red'
    full: bool
    """Whether it is."""
    _id: int
    def __init__(self):
        self.age: int = 0  #: Years.
    @property
    def heat(self) -> float:
        """Degrees."""
    @heat.setter
    def heat(self, value): ...
    @overload
    def sip(self, n: int): ...
    def sip(self, n):
        """Sips."""
`
    expect(await outline(text)).toEqual([
      'SIZE = 2 [Litres.]',
      "class Cup dataclass [attributes: colour <str> 'red' []]",
      'Cup full: bool [Whether it is.]',
      'Cup age: int [Years.]',
      'Cup heat: float [Degrees.]',
      'Cup def sip(self, n: int) overload []',
      'Cup def sip(self, n) [Sips.]',
    ])
  })
})

test.each([':param a: Once.', '@param a Once.'])('beside eric, one dialect reads %j', async (text) => {
  for (const dialects of [
    ['python', 'eric'],
    ['eric', 'python'],
  ])
    expect(await outline(`def f(a):\n  """\n  ${text}\n  """`, { dialects })).toEqual(['def f(a) [params: a [Once.]]'])
})

describe.each(['python', 'eric'])('%s shows a docstring under a Corndog marker once', (dialect) => {
  test.each([
    '#-== @method\ndef f():\n  """Once."""',
    'def f():\n  #-== Marked.\n  """Once."""',
    'def f():\n  #-== Marked.\n  """Start.\n\n  Once."""',
    '#-== @h1 Title\n"""Once."""',
    'def f():\n  """-== Once."""',
  ])('%j', async (text) => {
    for (const capture of ['block', 'line']) {
      const blocks = await blocksOf(text, { dialects: ['corndog', dialect], capture })
      expect(JSON.stringify(blocks).match(/Once/g)).toHaveLength(1)
    }
  })
})
