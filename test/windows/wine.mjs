import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'

const COMPILER = 'x86_64-w64-mingw32-gcc'

/** Sets up a Windows of its own in `prefix`. Gives the environment for its programs, which all end with this process. */
export function startWine(prefix) {
  for (const tool of ['wine', COMPILER])
    if (spawnSync(tool, ['--version']).error)
      throw new Error(`${tool} is missing. On Debian, install wine, wine64 and gcc-mingw-w64-x86-64-win32.`)
  // Without the overrides, Wine would offer to download .NET and a browser.
  const env = { ...process.env, WINEPREFIX: prefix, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' }
  const stop = () => {
    // Each prefix has its own server, so no other Wine program is touched.
    for (const flag of ['--kill', '--wait']) spawnSync('wineserver', [flag], { env, timeout: 20_000 })
  }
  process.prependListener('exit', stop)
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))

  const library = join(prefix, 'drive_c/windows/system32/bcryptprimitives.dll')
  if (!existsSync(library)) {
    execFileSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore', timeout: 300_000 })
    execFileSync(COMPILER, ['-shared', '-o', library, join(import.meta.dirname, 'random.c'), '-ladvapi32'])
  }
  return env
}
