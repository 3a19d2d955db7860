import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { REPOSITORY } from './folders.js'

export const programOf = (command) => join(REPOSITORY, 'dist/bin', `${command}.js`)

/** Runs one of the built commands in a folder. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [programOf(command), ...args], {
    cwd,
    encoding: 'utf8',
  })
  return { status, stdout, stderr }
}

/** Starts a command that runs until the test ends. Gives a function for what it has written to stderr so far. */
export function start(cwd, command, ...args) {
  const child = spawn(process.execPath, [programOf(command), ...args], { cwd })
  const closed = once(child, 'close')
  onTestFinished(async () => {
    child.kill()
    await closed
  })
  let stderr = ''
  child.stderr.on('data', (chunk) => {
    stderr += chunk
  })
  return () => stderr
}
