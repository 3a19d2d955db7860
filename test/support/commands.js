import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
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
