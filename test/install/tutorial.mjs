// Follows docs/tutorial.md word for word: it saves each file, runs each command, and opens each page.
import assert from 'node:assert/strict'
import { execSync } from 'node:child_process'
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { REPOSITORY, writeFiles } from '../support/folders.js'

const STEP =
  /Save this as\s`(?<path>[^`]+)`:\n\n```\w+\n(?<text>.*?)```|```sh\n(?<commands>.*?)```|Open `(?<page>[^`]+)`[^"]*"(?<words>[^"]+)"/gs

export function followTutorial(folder, tarball) {
  mkdirSync(folder)
  copyFileSync(tarball, join(folder, basename(tarball)))
  const env = { ...process.env, NO_COLOR: '1', npm_config_audit: 'false', npm_config_update_notifier: 'false' }
  const run = (command) => execSync(command, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' })
  let said = ''
  for (const { groups } of readFileSync(join(REPOSITORY, 'docs/tutorial.md'), 'utf8').matchAll(STEP)) {
    const { path, text, commands, page, words } = groups
    if (path) writeFiles(folder, { [path]: text })
    if (page) assert.ok(readFileSync(join(folder, page), 'utf8').includes(words), `${page} lacks "${words}"`)
    for (const command of commands?.trim().split('\n') ?? []) {
      said = run(`${command} 2>&1`)
      assert.doesNotMatch(said, /unplugin-corndog.*:\d+:\d+/)
    }
  }
  assert.match(said, /Tests +1 passed/)
  writeFiles(folder, { 'src/index.ts': readFileSync(join(folder, 'src/index.ts'), 'utf8').replace('=> 4', '=> 5') })
  assert.throws(
    () => run('npx vitest run'),
    ({ stderr }) => stderr.includes('src/index.ts:8'),
  )
}
