// An example with a package.json of its own cannot import this package by self-reference, so the examples get a link to it.
// A dependency on "file:." would do the same, but npm would then build the package twice.
import { lstatSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'

const repository = join(import.meta.dirname, '..')
const folder = join(repository, 'examples/node_modules')
const link = join(folder, 'unplugin-corndog')

mkdirSync(folder, { recursive: true })
if (!lstatSync(link, { throwIfNoEntry: false }))
  symlinkSync(process.platform === 'win32' ? repository : '../..', link, 'junction')
