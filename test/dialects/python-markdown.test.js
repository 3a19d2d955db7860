import { expect, test } from 'vitest'
import { readDocument } from '../../src/dialects/read.ts'
import { resolveOptions } from '../../src/options.ts'
import { textOf } from '../support/folders.js'
import { siteInMemory } from '../support/memory.js'

const options = resolveOptions({ dialects: ['python'] })

/** A node as one line, with what each part holds in angle brackets. */
function sketch(node) {
  if (Array.isArray(node))
    return node.map(sketch).join(node[0]?.line && node[0].type !== 'link' && node[0].type !== 'reference' ? '; ' : '')
  if (node.type === 'text') return node.text
  if (node.type === 'paragraph') return sketch(node.content)
  const name = node.label ?? node.href ?? node.name ?? node.language ?? node.type
  if (node.type === 'table') return [...node.head, ...node.rows].map((row) => row.map(sketch).join(',')).join('/')
  if (node.type === 'list') return node.items.map((item) => `item<${sketch(item)}>`).join('')
  return `${name}<${node.text ?? node.code ?? sketch(node.children ?? node.content ?? node.body ?? node.rows)}>`
}

test.each([
  ['Hot.\n!!! note\n    One.\n\n    Two.\nOut.', 'Hot.; Note<One.; Two.>; Out.'],
  ['!!! warning "Very `hot`"\n    One.\n\n    Two.', 'Very hot (warning)<One.; Two.>'],
  ['!!! abstract "Usage"\n    One.\n\nOut.', 'Usage<One.>; Out.'],
  ['\n???+ tip inline end ""\n\n    One.', 'Tip<One.>'],
  ['\n??? info Two words\n    One.', 'Two words<One.>'],
  ['\n!!! note It is hot.\n\n!!! tip\nFlush.\n\nOut.', 'Note<It is hot.>; Tip<Flush.>; Out.'],
  ['\nArgs:\n    a: One.\n        !!! note\n            Two.', 'definitions<a<One.; Note<Two.>>>'],
  ['\n=== ":x: Old"\n    One.\n=== "New"\n    Two.', 'Old<One.>; New<Two.>'],
  ['So\n```python {test="skip"}\n!!! note\n```', 'So; python<!!! note>'],
  ['\n``` { .js title="a.js" }\nb\n```', 'a.js<js<b>>'],
  ['\n# Use\n\nOne.\n## More `a` ##\nTwo.', 'heading<Use>; One.; heading<More code<a>>; Two.'],
  ['So\n| a | b |\n|---|:-:|\n| `c|d` | e \\| f |\n| | g |', 'So; a,b/code<c|d>,e | f/,g'],
  ['**So:**\n* one\ntwo.\n* three.\nFour.\n* five', 'strong<So:>; item<one two.>item<three. Four.>item<five>'],
  ['\n- one\n- two\nThat is all.', 'item<one>item<two>; That is all.'],
  ['\n- one\nOthers:\n- two', 'item<one>; Others:; item<two>'],
  ['[`a[0]`](https://a.example/b_(c) "T"){target="_blank"}.', 'https://a.example/b_(c)<code<a[0]>>.'],
  ['[https://a.example](https://a.example)', 'https://a.example<https://a.example>'],
  ['[One](../a.md#b), *[two](#c)*, ![three](d.png)', 'One, emphasis<two>, three'],
  ['[a cup][shop.Cup] or [`shop.fill()`][]', 'shop.Cup<a cup> or shop.fill<code<shop.fill()>>'],
  ['[One][0], [Two].\n\n[0]: /a/\n[two]: https://a.example', 'One, https://a.example<Two>.'],
  ['One.\n\n[1]: https://a.example', 'One.; [1]: https://a.example<https://a.example>'],
  ['So\n/// version-added | v2\nOne.\n///\n/// tip\n\nTwo.\n\n///\nOut.', 'So; Added in v2<One.>; Tip<Two.>; Out.'],
  ['[see `a`]', '[see code<a>]'],
])('reads %j', async (text, expected) => {
  expect(await read(text)).toBe(expected)
})

test.each([
  'a[0][1], rows[row][column], f(x)[key][name] and calls[name](a/b)',
  '[i][j], [1][2], [A-Z][a-z] and [f, g](x)',
  '!!! DO NOT CALL !!!',
  '# a comment',
])('%j is prose', async (text) => {
  expect(await read(text)).toBe(text)
})

async function read(text) {
  const { document } = await readDocument(
    'a.py',
    `def f(a):\n    r"""${text.replace(/\n/g, '\n    ')}\n    """\n`,
    options,
  )
  return sketch(document.blocks[0].body)
}

test('a documented target is one link, and the others are text without a warning', async () => {
  const { files, diagnostics } = await siteInMemory(options)({
    'shop/a.py': '"""[`Cup`][shop.b.Cup], [the folder][os.getcwd], [guide](../guide.md), [`Cup`](https://a.example)"""',
    'shop/b.py': 'class Cup:\n    """Holds."""',
  })
  expect(textOf(files)['shop/a.py.html']).toMatch(
    /href="b.py.html#Cup"><code[^>]*>Cup<\/code><\/a>, the folder, guide, <a [^>]*href="https:\/\/a.example"><code[^>]*>Cup</,
  )
  expect(diagnostics).toEqual([])
})
