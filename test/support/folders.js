import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { onTestFinished } from 'vitest'

export const REPOSITORY = join(import.meta.dirname, '../..')

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), content)
  }
}

/** A temporary folder that holds `files`. The caller removes it. */
export function makeFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'corndog-test-')))
  writeFiles(folder, files)
  return folder
}

/** A temporary folder that holds `files` until the running test ends. */
export function folderWith(files) {
  const folder = makeFolder(files)
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return folder
}

/** The text of every file below a folder, by path. A missing folder has none. */
export function readFiles(folder) {
  try {
    const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
    const paths = files.map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
    return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(folder, path), 'utf8')]))
  } catch (error) {
    if (error.code === 'ENOENT') return {}
    throw error
  }
}

/** The text of each file of a built site. */
export function textOf(files) {
  return Object.fromEntries([...files].map(([path, bytes]) => [path, Buffer.from(bytes).toString()]))
}

/** A PNG of one pixel. */
export const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==',
  'base64',
)

/** The pages of documented files among a site's paths. */
export function pagesIn(files) {
  return Object.keys(files)
    .filter((path) => !path.startsWith('corndog-assets/') && !/^index\.\w+$/.test(path))
    .sort()
}
