import { expect, test } from 'vitest'
import { parseExample } from '../src/examples/doctest/syntax.ts'
import { scriptModule } from '../src/examples/live/script.ts'

test('a live example that starts with a shebang becomes a module that parses', () => {
  const { text, added } = scriptModule('#!/usr/bin/env node\nconsole.log(1)', false, () => '')
  expect(parseExample(text).error).toBeUndefined()
  expect(text.split('\n')[added + 1]).toContain('console.log(1)')
})
