import { describe, expect, test } from 'vitest'
import { extract, parse } from '../../src/api.ts'

/** Each row is a file's extension, its text, and what is printed for it without the last line feed. */
const RULES = {
  'rule 1: a marker starts a comment or follows whitespace': [
    ['ts', '//-==@method f', '@method f'],
    ['py', 'x = 1 # -== text', 'text'],
    ['ts', '// dropped -== kept', 'kept'],
    ['ts', '//\t-==\ttabs', 'tabs'],
    ['ts', '// a-== b', ''],
    ['ts', '/*-== tight*/', 'tight'],
  ],
  'rule 2: only comments hold markers': [
    ['c', 'x = a -== b;', ''],
    ['py', 'def f():\n  """-== yes"""', 'yes'],
    ['py', "def f(): r'''-== yes'''", 'yes'],
    ['py', 'x = """\n-== no\n"""', ''],
    ['py', 'f(\n  """-== no"""\n)', ''],
    ['py', '"""-== no""".strip()', ''],
    ['txt', 'no\n-== yes', 'yes'],
    ['kp', 'no\n-== yes\n\nno', 'yes'],
    ['kp', '\n@h1 All\n\nof it -== too\n', '@h1 All\n\nof it -== too'],
  ],
  'rule 3: banners are no markers': [
    ['ts', '// -=== a\n// -==- b\n// -== Title ==-  ', ''],
    ['ts', '/* -== Title ==- */', ''],
    ['html', '<!--== Header ==-->\n<!-- -== Header ==-->', ''],
    ['sql', '--== Title', ''],
    ['lua', '--== Title', ''],
    ['sql', '---== yes', 'yes'],
    ['html', '<!---== yes -->', 'yes'],
  ],
  'rule 4: how far a capture runs': [
    ['ts', '//-== a\n// b\n\n// no', 'a\nb'],
    ['ts', '//-== a\n//  \n// no', 'a'],
    ['ts', '/* -== a\n b */\n// no', 'a\nb'],
    ['ts', '/**\n * -== a\n *\n * no\n */', 'a'],
    ['ts', '//-== a\nf() // no', 'a'],
    ['ts', 'f() //-== a\n    // b', 'a\nb'],
    ['ts', '//-== a\n/* no */ f()', 'a'],
    ['ts', '//-== a\n// @ts-expect-error\n// no', 'a'],
    ['ts', '//-== a\n// prettier-ignore', 'a'],
    ['ts', '//-== a\n// biome-ignore lint: why', 'a'],
    ['ts', '//-== a\n/* eslint-disable */', 'a'],
    ['ts', '//-== a\n//# sourceMappingURL=a.map', 'a'],
    ['py', '#-== a\n# noqa: E501', 'a'],
    ['go', '//-== a\n//go:generate x', 'a'],
    ['ts', '//-== Runs\n// eslint on each file', 'Runs\neslint on each file'],
    ['ts', '//-== Reads\n// git-ignore files too', 'Reads\ngit-ignore files too'],
    ['ts', '//-== Uses\n// eslint-compatible rules', 'Uses\neslint-compatible rules'],
  ],
  'rule 5: sections': [
    ['ts', '//-== a\n//-== b', 'a\nb'],
    ['ts', '//-== a\n//-==\n//-== b', 'a\n\nb'],
    ['ts', '//-== a\n// b\n//-== c', 'a\nb\n\nc'],
    ['ts', '//-== a\n\n\n\n//-== b', 'a\n\nb'],
    ['ts', 'f() //-== a\ng() //-== b', 'a\n\nb'],
    ['ts', '//-==\n// a', 'a'],
    ['ts', '//-==', ''],
  ],
  'rule 6: a second marker': [
    ['ts', '// -== a -== b -== c\n// d', 'a\nb\nc\nd'],
    ['ts', '// -== a -==\n// no', 'a'],
    ['ts', '// -== @imports -==\nimport a from "a"', '@imports'],
    ['html', '<!-- -== a -==-->', 'a'],
  ],
  'rule 8: signatures': [
    ['ts', '//-== @method\n//\n// no\nfunction f() {}', '@method\nfunction f()'],
    ['ts', '//-== @method\n// @params\n// a: b\nfunction f(a) {}', '@method\nfunction f(a)\n@params\na: b'],
    ['ts', '//-== @method\n// f(a)\nfunction g(a) {}', '@method\nf(a)'],
    ['ts', '//-== @class Own\nclass A {}', '@class Own'],
    ['ts', '//-== @class\nimport {\n  b,\n} from "b"\n\nclass A {}', '@class\nclass A'],
    ['ts', '/* -== @method */ function f() {}', '@method\nfunction f()'],
    ['java', '//-== @class\npackage a.b;\nimport c.D;\nclass A {}', '@class\nclass A'],
    ['go', '//-== @class\npackage a\n\ntype A struct {}', '@class\ntype A struct'],
    ['pl', '#-== @class\npackage A::B;', '@class\npackage A::B'],
    ['sh', '#-== @method\nset -e\nrun() {\n}', '@method\nrun()'],
    ['ts', '//-== @method\nsetUp(1)\nfunction f() {}', '@method\nfunction f()'],
    ['py', '#-== @method\nprint(1)\ndef f(): pass', '@method\ndef f()'],
    ['vue', '<!-- -== @method -->\n<p>a</p>\n<script>\nfunction f() {}\n</script>', '@method\nfunction f()'],
    ['vue', '<!-- -== @method -->\n<style>a {}</style>\n<script>function f() {}</script>', '@method\nfunction f()'],
  ],
  'rule 9: a tag without text takes code': [
    ['py', '#-== @imports\nimport a\nimport b\n# no\nimport c', '@imports\nimport a\nimport b'],
    ['py', '#-== @imports\nimport a # why\n\nimport c', '@imports\nimport a'],
    ['py', '#-== @imports\n\nimport a', '@imports'],
    ['py', '#-== @imports a\nimport b', '@imports a'],
    ['ts', '/*\n * -== @imports\n */\nimport "a"', '@imports\nimport "a"'],
    ['ts', '//-== Call /-\nf(1)\n//-== -/ first.', 'Call /-\nf(1)\n-/ first.'],
    ['ts', '//-== Call /-f-/\nf(1)', 'Call /-f-/'],
    ['ts', '//-== @hr\nf(1)', '@hr'],
  ],
  'rule 10: blocks run to their end tag': [
    ['ts', '//-== @literal\n// <b>\n\n// </b>\n// @endliteral', '@literal\n<b>\n\n</b>\n@endliteral'],
    ['ts', '//-== @codeblock\nf() // why\n//-== @endcodeblock\n// b', '@codeblock\nf() // why\n@endcodeblock\nb'],
    ['ts', '/* -== @codeblock */\nf()\n/* -== @endcodeblock */', '@codeblock\nf()\n@endcodeblock'],
    ['ts', '//-== @codeblock\n//-== @method\n//-== @endcodeblock\nlet a', '@codeblock\n@method\n@endcodeblock'],
    ['ts', '//-== @codeblock -== f() -== @endcodeblock', '@codeblock\nf()\n@endcodeblock'],
    ['ts', '//-== @codeblock\nf()\n//-== @endcodeblock -==\n// no', '@codeblock\nf()\n@endcodeblock'],
    ['ts', '//-== @codeblock\n// f()\n// end -== @endcodeblock', '@codeblock\nf()\n@endcodeblock'],
  ],
  'rule 11: leaders and gutters go': [
    ['rs', '/// -== a\n//! b', 'a\nb'],
    ['py', '### -== a\n## b  ', 'a\nb'],
    ['bat', '@rem -== a\nREM b', 'a\nb'],
    ['c', '/* -== a\n * b\n **/', 'a\nb'],
    ['c', '/* -== a\n * b\n c */', 'a\n* b\nc'],
    ['c', '/** -== a **/', 'a'],
    ['lua', '--[[ -== a\nb\n--]]', 'a\nb'],
    ['ts', '//-== https://a.b/c  src/*/ # d', 'https://a.b/c  src/*/ # d'],
  ],
  'rule 12: two slashes keep whitespace': [
    ['ts', '//-== a\n// //   b', 'a\n   b'],
    ['ts', '//-== a\n////   b', 'a\n   b'],
    ['py', '#-== a\n#-== //  b', 'a\n  b'],
  ],
  'rule 13: code keeps its indentation': [
    ['py', '#-== @codeblock\n#  if a:\n#    b\n# @endcodeblock', '@codeblock\nif a:\n  b\n@endcodeblock'],
    ['ts', '//-== @codeblock\n// // why\n// //  f()\n// @endcodeblock', '@codeblock\n// why\n  f()\n@endcodeblock'],
    ['ts', '  //-== @codeblock\n  a\n    b\n  //-== @endcodeblock', '@codeblock\na\n  b\n@endcodeblock'],
    ['c', '/*\n * -== @codeblock\n * a\n *\n *   b\n * @endcodeblock\n */', '@codeblock\na\n\n  b\n@endcodeblock'],
  ],
}

describe.each(Object.entries(RULES))('%s', (_, rows) => {
  test.each(rows)('%s %j', (extension, source, text) => {
    expect(extract(`a.${extension}`, source)).toEqual({ text: text && `${text}\n`, diagnostics: [] })
  })
})

describe('rule 7: the literal reading', () => {
  test.each([
    ['//-== a\n// no\n//-== b\n//-== c', 'a\n\nb\nc\n'],
    ['/* -== a\n no */', 'a\n'],
    ['//-== @method\n// no\nfunction f() {}', '@method\nfunction f()\n'],
    ['//-== @codeblock\nf()\n//-== @endcodeblock', '@codeblock\nf()\n@endcodeblock\n'],
  ])('%j', (source, text) => {
    expect(extract('a.ts', source, { capture: 'line' })).toEqual({ text, diagnostics: [] })
  })
})

describe('warnings', () => {
  test.each([
    ['f()\n  //-== @method\n', 2, 9, /no declaration follows/],
    ['/*\n * -== @class\n */', 2, 8, /no declaration follows/],
    ['// -== a -== @class', 1, 14, /no declaration follows/],
    ['//-== @method\n// Adds two numbers.\nfunction f() {}', 2, 4, /marker alone on a line/],
    ['\n//-== @codeblock\n// f()\n\n// no', 2, 7, /no @endcodeblock/],
    ['//-== @literal\n// a\n\n//-== @literal\n//-== @endliteral', 1, 7, /no @endliteral/],
  ])('%j', async (source, line, column, message) => {
    const expected = [{ line, column, message: expect.stringMatching(message) }]
    expect(extract('a.ts', source).diagnostics).toMatchObject(expected)
    expect((await parse('a.ts', source)).diagnostics).toMatchObject(expected)
  })

  test('a block without an end tag ends with its comment', () => {
    expect(extract('a.ts', '//-== @codeblock\n// f()\n\n// no\ng()').text).toBe('@codeblock\nf()\n')
  })
})

test('blocks keep their lines in the source', async () => {
  const { document } = await parse('a.ts', '\n//-== a\n\n//-== @method\n@b\nfunction f() {}')
  expect(document.blocks.map((block) => block.line)).toEqual([2, 5])
})
