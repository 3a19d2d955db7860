import { resolve } from 'node:path'
import { startPoint } from '../disk/search'
import { UsageError } from '../model/diagnostic'
import { resolveOptions } from '../options'
import type { Command } from './command'
import { runPages } from './pages'
import { fileNameOf, optionsOf, PAGE_FLAGS } from './shared-flags'

export const ketchup: Command = {
  name: 'ketchup',
  usage: 'FILE [flags]',
  about: 'Turns a file of Ketchup markup into one self-contained page, folder.name.html.',
  operands: ['FILE'],
  flags: {
    name: { short: 'n', value: 'NAME', help: "The page's file name, without its extension" },
    output: { short: 'o', value: 'DIR', help: 'Where to write it (default: the working folder)' },
    ...PAGE_FLAGS,
    md: { short: 'm', help: 'The same as -M' },
  },
  run(given) {
    const settings = resolveOptions(optionsOf(given))
    const start = startPoint(given.operands[0] ?? '', false)
    if (start.path === start.folder) throw new UsageError(`${given.operands[0]} is a folder; candk reads folders`)
    const outputFolder = resolve(given.text('output') ?? '')
    const page = { name: fileNameOf(given, 'name'), title: given.text('page'), folded: given.has('fold') }
    return runPages('ketchup', { settings, start, base: process.cwd(), outputFolder, whole: true, ...page }, given)
  },
}
