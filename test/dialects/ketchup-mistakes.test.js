import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { expect, test } from 'vitest'
import { render } from '../../src/api.ts'
import { read } from '../render/pages.js'
import { contentOf, plainText, treeOf } from '../support/outline.js'

test.each([
  ['a\n  @retrun b', /^2:3 unknown tag @retrun .* @return\? Write \\@/, ['paragraph a @retrun b']],
  ['@Note a', /^1:1 .* did you mean @note\?/, ['paragraph @Note a']],
  ['@nöte a', /^1:1 .* did you mean @note\?/, ['paragraph @nöte a']],
  ['@note a\n@tabel', /^2:1 .* did you mean @table\?/, ['note a @tabel']],
  ['@literalend', /^1:1 @literalend ends nothing, because no @literal is open/, ['paragraph @literalend']],
  ['a\n  b /-c\nd\n\ne', /^2:5 .*never closed; end it with -\/$/, ['paragraph a b {code c d}', 'paragraph e']],
  ['-  a /-b\n- c', /^1:6 .*-\/$/, ['non-bulleted 1 a {code b}', 'non-bulleted 1 c']],
  ['@note  /-a', /^1:8 .*-\/$/, ['note {code a}']],
  ['@params\n a:  /-b\nc: d', /^2:6 .*-\/$/, ['params a | {code b}', 'params c | d']],
  ['@table\na | /-b | c', /^2:5 .*-\/$/, ['table-row a | {code b} | c']],
  [' @codeblock\na\n\nb', /^1:2 .*never closed.*add @endcodeblock$/, ['codeblock a', 'paragraph b']],
  ['@literal\na\n\nb', /^1:1 .*never closed.*add @endliteral$/, ['literal a', 'paragraph b']],
  ['@h1\n\na', /^1:1 @h1 has no text; write it right under the tag$/, ['paragraph @h1', 'paragraph a']],
  ['@params\n  no colon', /^2:3 .*no name; write it as "name: description"$/, ['params  | no colon']],
  ['@image a.png width=wide', /^1:1 .*"width=wide"; write "@image SRC/, ['image a.png', 'paragraph width=wide']],
  ['@image a.png width=1 width=2', /^1:1 .*"width=2"/, ['image a.png', 'paragraph width=2']],
  ['@image a.png\nA caption', /^1:1 .*"A caption"/, ['image a.png', 'paragraph A caption']],
  ['@image alt=a', /^1:1 @image cannot use/, ['paragraph @image alt=a']],
  ['@page a\n@page b\nc', /^2:1 a second @page replaces "a"; keep one/, ['paragraph c']],
])('warns of %j', async (text, problem, lines) => {
  expect(await read(text)).toMatchObject({
    lines,
    problems: [expect.stringMatching(problem)],
    diagnostics: [{ severity: 'warning', file: 'a.kp' }],
  })
})

test.each(['a/b', 'a\\b', 'a:b', 'a?', 'a*', 'a|b', '<a>', '..', 'a.', 'CON', 'lpt1.txt', 'é'.repeat(200)])(
  '@file %s is an error',
  async (name) => {
    const { document, diagnostics } = await read(`a\n@file ${name}`)
    expect(diagnostics).toMatchObject([{ severity: 'error', line: 2, column: 1 }])
    expect(document.file).toBeUndefined()
  },
)

test('no word disappears from either format, whatever the markup around it', async () => {
  const tags = 'h1 m2 note return params byline imports table br hr codeblock endcodeblock oops'.split(' ')
  const marks = [...' \n*_/!@\\|:().-#`<>&[]', '**', '/-', '-/', '\n\n', '\n- ', '\n## ', '\n---\n', ' !./', ': ']
  const piece = fc.constantFrom(...marks, ...tags.map((tag) => `\n@${tag}\n`))
  const markdown = new MarkdownIt({ html: true })
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(piece, { maxLength: 4 }), { minLength: 1, maxLength: 12 }), async (gaps) => {
      const text = gaps.map((gap, index) => `${gap.join('')}w${index}w`).join('')
      const { document, page } = await read(text)
      const trees = [contentOf(page), treeOf(markdown.render(render(document, { format: 'markdown' })))]
      for (const tree of trees) expect(plainText(tree).match(/w\d+w/g)).toEqual(text.match(/w\d+w/g))
    }),
    { numRuns: 500, seed: 1 },
  )
})
