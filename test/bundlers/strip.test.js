import { join } from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { describe, expect, test } from 'vitest'
import { capturedRanges } from '../../src/dialects/corndog/strip.ts'
import { BUILT_IN_LANGUAGES } from '../../src/source/languages.ts'
import { BUNDLERS } from '../support/bundlers.js'
import { folderWith, readFiles } from '../support/folders.js'

// Every bundler keeps a legal comment and a comment inside an object, so their absence is the plugin's doing.
const MAIN = `/*! -== Secret one,
 * secret two. */
console.log({
  //-== Secret three.
  text: '// -== no comment',
})
//-== @codeblock
console.log('live example')
//-== @endcodeblock
`

describe.each(Object.entries(BUNDLERS))('%s', (_, bundler) => {
  test('strips captured comments and no code, with a right source map and the same docs', async () => {
    const [root, plain] = [folderWith({ 'src/main.js': MAIN }), folderWith({ 'src/main.js': MAIN })]
    await bundler.build(plain, {})
    expect(await bundler.build(root, { strip: true })).toMatchObject({ errors: [], warnings: [] })
    const bundleOf = (folder) =>
      Object.entries(readFiles(join(folder, 'dist'))).find(([path]) => /main[^/]*\.js$/.test(path))
    expect(bundleOf(plain)[1]).toMatch(/secret/i)
    const [path, code] = bundleOf(root)
    expect(code).not.toMatch(/secret|codeblock/i)
    expect(code).toContain('// -== no comment')

    const lines = code.split('\n')
    const line = lines.findIndex((text) => text.includes('live example'))
    const map = new TraceMap(readFiles(join(root, 'dist'))[`${path}.map`])
    const position = originalPositionFor(map, { line: line + 1, column: lines[line].indexOf('console') })
    expect(position).toMatchObject({ source: expect.stringContaining('src/main.js'), line: 8 })
    expect(readFiles(join(root, 'dist/docs'))).toEqual(readFiles(join(plain, 'dist/docs')))
  })
})

test.each([
  ['js', 'a() //-== One,\n// two.\n\n// Kept.\n', 'a() \n\n\n// Kept.\n'],
  ['js', '//-== One.\r\na()\r\n', '\r\na()\r\n'],
  ['js', '//-== One.\n// @ts-ignore\na()', '\n// @ts-ignore\na()'],
  ['js', 'return /* -== a\nb */ 1', 'return \n 1'],
  ['js', 'typeof/* -== a */b', 'typeof/**/b'],
  ['js', '/*! Licence.\n *\n * -== Docs. */', '/*! Licence.\n *\n *  */'],
  ['js', '//-== @codeblock\n// of the example\na()\n//-== @endcodeblock', '\n// of the example\na()\n'],
  ['css', 'a/* -== x */.b {}', 'a/**/.b {}'],
  ['vue', '<template>a<!-- -== x -->b</template>', '<template>ab</template>'],
  ['vue', '<template>a<!-- -== x\ny -->b</template>', '<template>a<!--\n-->b</template>'],
])('%s: %j becomes %j', (name, code, stripped) => {
  const removals = capturedRanges(code, BUILT_IN_LANGUAGES.get(name), 'block')
  expect(
    removals.reduceRight(
      (text, { start, end, replacement }) => text.slice(0, start) + replacement + text.slice(end),
      code,
    ),
  ).toBe(stripped)
})
