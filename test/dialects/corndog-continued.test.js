import { expect, test } from 'vitest'
import { readerOf } from './perl-support.js'

const read = readerOf('corndog')

test.each([
  ['a.py', '#-== Same as /-\ntip(90)\n# -/ but\n# slower.'],
  ['a.py', '#-== Same as /-\ntip(90) # private\n# -/ but slower.'],
  ['a.py', '#-== Same as /-\ntip(90) # -/ but slower.'],
  ['a.py', '#-== Same as /-\ntip(90) # private\n#-== -/ but slower.'],
  ['a.c', '/* -== Same as /- */ tip(90) /* -/ but slower. */'],
  ['a.c', '/* -== Same as /-\n */\ntip(90)\n/*\n * -/ but slower.\n */'],
])('the comment goes on after live code in %s: %j', async (path, text) => {
  expect(await read(text, {}, path)).toMatchObject({ lines: ['Same as tip(90) but slower.'], warnings: [] })
})

test.each([
  ['# private', {}],
  ['# -/ private', { capture: 'line' }],
])('%j under live code stays private with %j', async (comment, options) => {
  const { lines, warnings } = await read(`#-== Same as /-\ntip(90)\n${comment}`, options, 'a.py')
  expect(lines).toEqual(['Same as tip(90)'])
  expect(warnings).toEqual([expect.stringContaining('never closed')])
})

test('each tag that a marked docstring leaves out is named', async () => {
  const text = '"""-== Tea.\n\n@note\nHot.\n\n@other\n-== @return cups\n\n@params\n"""\ndef f():\n  """\n  @note\n  """'
  expect((await read(text, {}, 'a.py')).warnings).toEqual([
    expect.stringMatching(/^3: @note is left out/),
    expect.stringMatching(/^9: @params is left out/),
  ])
})

test.each([
  ['a.kp', '@deflist\na: b\nc d: e\n  f g: h', ['def: a | b', 'def: c d | e f g: h']],
  ['a.py', '#-== @deflist\n# a: b\n# c d: e\n#   f g: h', ['def: a | b', 'def: c d | e f g: h']],
  ['a.kp', '@deflist a: b\n  f g: h\nc d: e', ['def: a | b f g: h', 'def: c d | e']],
  ['a.kp', '@deflist\na: b\nas /- c ? d : e -/', ['def: a | b as c ? d : e']],
  ['a.kp', '@params\na: b\nc d: e', ['params: a | b c d: e']],
])('the rows in %s of %j', async (path, text, lines) => {
  expect((await read(text, {}, path)).lines).toEqual(lines)
})
