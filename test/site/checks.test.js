import { describe, expect, test } from 'vitest'
import { PIXEL } from '../support/folders.js'
import { build, markedFunction } from './build.js'

const OTHERS = { 'lib/b.kp': '@h1 Setting up\n', 'lib/dot.png': PIXEL }
const withParams = (signature, ...rows) => markedFunction(signature, ['Text.', '@params', ...rows].join('\n  // '))

describe.each([
  [
    'a parameter',
    withParams('f(size)', 'size: one', 'sise: two'),
    6,
    'f has no parameter "sise"; did you mean "size"?',
  ],
  ['any parameter', withParams('f()', 'size: one'), 5, 'f has no parameter "size"; it takes none'],
  [
    'a page',
    '\n//-== One,\n// two !./c.kp\n',
    3,
    'the link "./c.kp" leads to no page of the site; if your own site serves it, add it to uncheckedLinks',
  ],
  ['an anchor', '\n//-== !./b.kp#seting-up\n', 2, 'lib/b.kp has no anchor "seting-up"; did you mean #setting-up?'],
  [
    'an anchor of its own page',
    '\n//-== See !#top\n',
    2,
    'lib/a.js has no anchor "top"; if your own site serves it, add it to uncheckedLinks',
  ],
  ['an image', '\n\n//-== @image gone.png\n', 3, 'the image "gone.png" does not exist'],
])('a file that lacks %s', (_, text, line, message) => {
  const sources = { ...OTHERS, 'lib/a.js': text }

  test('gets one warning with its file and line, and its page', async () => {
    const { files, warnings } = await build(sources, { format: ['html', 'markdown'] })
    expect(warnings).toEqual([`lib/a.js:${line} ${message}`])
    expect(files).toHaveProperty(['lib/a.js.html'])
  })

  test('fails under strict', async () => {
    const error = await build(sources, { strict: true }).catch((thrown) => thrown)
    expect(error.message.replace(/(?<=:\d+):\d+:/, '')).toBe(`lib/a.js:${line} ${message}`)
  })
})

test.each([
  withParams('f(a, b = 1, ...rest)', 'a: one', 'b.size: two', '...rest: more'),
  withParams('f({ size })', 'size: how big'),
  '//-== !./b.kp !./b.kp.html#setting-up !../index.html !https://example.org/gone !/app !../../app.html\n',
  '//-== @image dot.png\n\n//-== @image /lib/dot.png\n\n//-== @image https://example.org/a.png\n',
])('what is right passes under strict: %j', async (text) => {
  expect((await build({ ...OTHERS, 'lib/a.js': text }, { strict: true })).warnings).toEqual([])
})
