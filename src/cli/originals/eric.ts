import { existsSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { fileNameProblem } from '../../base/paths'
import { climb, commonFolder, relativePath } from '../../disk/locations'
import { type StartPoint, startPoint } from '../../disk/search'
import { UsageError } from '../../model/diagnostic'
import type { Command } from '../command'
import { optionsOf, PAGE_FLAGS } from '../shared-flags'
import { runSite } from '../site'

const literally = (path: string): string => path.replace(/[\\*?[\]{}()!+@|^$]/g, '\\$&')

function sourceAt(operand: string, recursive: boolean): StartPoint {
  if (!operand) throw new UsageError('a file name is empty')
  const start = startPoint(operand, recursive, 'source')
  if (start.path === start.folder || /\.(?:pyw?|ptl)$/i.test(start.path)) return start
  throw new UsageError(`${operand} is not a .py, .pyw or .ptl file`)
}

function checkedPrefix(prefix = ''): string {
  const problem = fileNameProblem(`${prefix}module.py`)
  if (problem) throw new UsageError(`-p ${JSON.stringify(prefix)} cannot start a file name: ${problem}`)
  return prefix
}

export const command: Command = {
  name: 'candk eric',
  usage: '[-p PREFIX] [-o DIR] [-R|-r] [-e|-x DIR]... [-i] FILES...',
  about: 'Writes a site from the docstrings and ### comments of Python files, or of the files in folders.',
  operands: ['FILES...'],
  flags: {
    prefix: { short: 'p', value: 'PREFIX', help: "Start each page's file name with this" },
    output: { short: 'o', value: 'DIR', help: 'Where to write (default: doc)' },
    recursive: { short: 'r', help: 'Read subfolders too' },
    recurse: { short: 'R', help: 'The same as -r' },
    exclude: { short: 'e', value: 'DIR', help: 'Leave out the folders of this name; may be repeated' },
    'exclude-folder': { short: 'x', value: 'DIR', help: 'The same as -e, as eric 4 spells it' },
    'no-index': { short: 'i', help: 'Write no index and no A to Z' },
    html: PAGE_FLAGS.html,
    strict: PAGE_FLAGS.strict,
    watch: PAGE_FLAGS.watch,
  },
  run(given) {
    const layout = { pagePrefix: checkedPrefix(given.text('prefix')), withoutIndex: given.has('no-index') }
    const starts = given.operands.map((operand) => sourceAt(operand, given.has('recursive') || given.has('recurse')))
    const common = starts.map(({ folder }) => folder).reduce(commonFolder)
    // From above the top package, the path of a module spells its full name.
    const root = climb(common, (folder) => existsSync(join(folder, '__init__.py')))
    const options = {
      ...optionsOf(given),
      root,
      title: basename(common) || undefined,
      dialects: ['eric' as const],
      sources: starts.map(({ path, folder, recursive }) =>
        recursive || path !== folder ? path : `./${literally(relativePath(root, path)) || '.'}/*`,
      ),
      exclude: [...given.all('exclude'), ...given.all('exclude-folder')].map(
        (name) => `**/${literally(basename(name))}/*`,
      ),
    }
    return runSite({ options, layout, docsFolder: resolve(given.text('output') ?? 'doc') }, given)
  },
}
