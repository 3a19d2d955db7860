import { join } from 'node:path'
import { buildSite } from '../../src/api.ts'
import { readFiles, writeFiles } from './folders.js'

export const TANK = '/** Holds water. */\nexport class Tank { fill() {} }\n'
export const PUMP = '/** Moves water. */\nexport function pump() {}\n'

export const packageOf = (version, exports = './src/index.ts') => JSON.stringify({ name: 'pkg', version, exports })

/** Builds one release of the package in `root` into its folder `site`, and gives all the files there. */
export async function release(root, version, code = TANK, options = {}) {
  writeFiles(root, { 'package.json': packageOf(version), 'src/index.ts': code, ...options.files })
  const { files: _, ...rest } = options
  await buildSite({ root, entries: true, types: 'written', writeTo: 'site', versions: true, ...rest })
  return readFiles(join(root, 'site'))
}

/** The files of one folder among a site's. */
export const filesBelow = (files, folder) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => path.startsWith(`${folder}/`)))

export const targetOf = (redirect) => /id="k-moved" href="([^"]*)"/.exec(redirect)?.[1]

/** The rows of a site's `versions.json`. */
export const listed = (files) =>
  JSON.parse(files['versions.json']).versions.map(({ folder, release, status }) => `${folder} ${release} ${status}`)
