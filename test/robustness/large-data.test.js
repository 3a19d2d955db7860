import { spawnSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { programOf } from '../support/commands.js'
import { folderWith, REPOSITORY, readFiles } from '../support/folders.js'

vi.setConfig({ testTimeout: 120_000 })

/** Builds the site of a package with one constant, in a heap of 1 GB. */
function build(value, ...flags) {
  const root = folderWith({
    'package.json': '{"name":"tea","exports":"./data.ts"}',
    'data.ts': `//-== Marked.\n\n/** Data. */\nexport const data = ${value}\n`,
  })
  symlinkSync(join(REPOSITORY, 'node_modules'), join(root, 'node_modules'), 'junction')
  const args = ['--max-old-space-size=1024', programOf('candk'), '--site', ...flags]
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' })
  expect(status, stderr).toBe(0)
  return { stderr, site: Object.values(readFiles(join(root, 'docs'))).join() }
}

test('8 MB of data keep their markers, and a warning says that JSDoc is not read', () => {
  const { stderr, site } = build(`[${'{a:1},'.repeat(1_400_000)}]`, '--dialects', 'jsdoc,corndog')
  expect(stderr).toMatch(/data.ts:1:1: warning: the code has more than 2,000,000 tokens/)
  expect(site).toContain('Marked.')
})

test('a long string is one token', () => {
  const { stderr, site } = build(`'${'a+'.repeat(2_000_000)}'`, '--dialects', 'jsdoc')
  expect(stderr).not.toContain('warning')
  expect(site).toContain('Data.')
})

test('a file that is too dense to search is left out, with a warning', () => {
  expect(build(`[${'"",'.repeat(10_000_000)}]`).stderr).toMatch(/data.ts:1:1: warning: .* 10,000,000 tokens/)
})

test('data that the compiler is not given keep their page', () => {
  const { stderr, site } = build(`[${'{a:1},'.repeat(100_000)}]`, '--entries', '.')
  expect(stderr).toMatch(/data.ts:1:1: warning: .* 500,000 tokens/)
  expect(site).toContain('Data.')
})

test('a page gives the number of keys that are too many to list', () => {
  const keys = Array.from({ length: 1000 }, (_, index) => `k${index}: 1`)
  const { site } = build(`{\n/** The first. */\nfirst: 1, ${keys} }`, '--entries', '.')
  expect(site).toContain('It has 1,001 keys. Those without a comment are not listed.')
  expect(site).toContain('The first.')
  expect(site).not.toContain('k999')
})
