import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, REPOSITORY } from '../support/folders.js'

const PROGRAM = `import { createRequire } from 'node:module'
const require = createRequire(${JSON.stringify(join(REPOSITORY, 'package.json'))})
const text = "import { A } from './a'\\n/** Héllo 🌭. */\\nexport class B extends A { /** Runs. */ run(a = /x/) {} }"
const isRaw = (() => { try { return Boolean(require('oxc-parser').parseSync('a.js', '', { rawTransfer: true })) } catch { return false } })()
const { document } = await require('./dist/api.cjs').parse('b.ts', text, { dialects: ['jsdoc'] })
console.log(JSON.stringify({ isRaw, document }))`

// Raw transfer reserves gigabytes of address space, which this limit refuses.
test.runIf(process.platform === 'linux')('a system that refuses raw transfer gets the same document', () => {
  const cwd = folderWith({ 'program.mjs': PROGRAM })
  const [free, limited] = ['', 'ulimit -v 4000000;'].map((limit) => {
    const { stdout, stderr } = spawnSync('sh', ['-c', `${limit} exec "$0" program.mjs`, process.execPath], {
      cwd,
      encoding: 'utf8',
    })
    expect(stdout, stderr).not.toBe('')
    return JSON.parse(stdout)
  })
  expect([free.isRaw, limited.isRaw]).toEqual([true, false])
  expect(free.document.blocks.map(({ name }) => name)).toEqual(['B', 'run'])
  expect(limited.document).toEqual(free.document)
})
