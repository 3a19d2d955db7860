import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { envDialect } from '../examples/own-dialect/env-dialect.js'
import { parse } from '../src/api.ts'
import { linkPackages } from './support/examples.js'
import { folderWith, REPOSITORY, readFiles } from './support/folders.js'

test("the example of a user's dialect renders the model and builds a site", () => {
  const root = folderWith({
    ...readFiles(join(REPOSITORY, 'examples/own-dialect')),
    'package.json': '{ "type": "module" }',
  })
  linkPackages(root)
  const { status, stdout, stderr } = spawnSync(process.execPath, ['build.js'], { cwd: root, encoding: 'utf8' })
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(stdout).toMatch(/^2\tPUMP_RATE\n5\tPUMP_REST\n[\s\S]*# Settings[\s\S]*Litres that the pump moves/)
  expect(readFiles(join(root, 'dist/docs'))['pump.env.html']).toContain('id="PUMP_REST"')
})

test('its warnings have a file and a line', async () => {
  const { diagnostics } = await parse('a.env', '\n## Lost.\n', { dialects: [envDialect] })
  expect(diagnostics).toMatchObject([{ severity: 'warning', file: 'a.env', line: 2 }])
})
