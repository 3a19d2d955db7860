import { dirname, resolve } from 'node:path'
import { extensionOf } from '../../base/paths'
import { parseInLocale } from '../../dialects/applescriptdoc'
import { isBundleName, MAIN_SCRIPT } from '../../dialects/applescriptdoc/bundle'
import { readScript } from '../../dialects/applescriptdoc/compiled'
import type { Dialect } from '../../dialects/dialect'
import { readOnce } from '../../disk/reading'
import { type StartPoint, startPoint } from '../../disk/search'
import { mainScriptOf } from '../../disk/walk'
import { CorndogError, reporter, UsageError } from '../../model/diagnostic'
import type { Command } from '../command'
import { optionsOf, PAGE_FLAGS } from '../shared-flags'
import { runSite } from '../site'

/** Where the script is. `file` is its name as it was typed. A bundle's script is read from the folder above the bundle. */
function startOf(file: string): StartPoint {
  const start = startPoint(file, false, 'script')
  if (start.path !== start.folder) return start
  const main = mainScriptOf(start.path)
  if (main) return { ...start, path: main, folder: dirname(start.path) }
  if (isBundleName(start.path)) throw new CorndogError(`${file}: the bundle is damaged: it lacks ${MAIN_SCRIPT}`)
  throw new UsageError(`${file} is a folder; name one script, or read them all with candk --site`)
}

function textOf({ path }: StartPoint, file: string): string {
  const reading = readOnce(path)
  if ('problem' in reading) throw new CorndogError(`cannot read the script ${file}: ${reading.problem}`)
  const script = readScript(path, reading.bytes)
  if ('problem' in script) throw new CorndogError(`${file}: ${script.problem}`)
  if (!extensionOf(path)) throw new UsageError(`${file} has no extension; name it ${file}.applescript`)
  return script.text
}

export const command: Command = {
  name: 'candk applescriptdoc',
  usage: 'FILE [-o DIR] [--locale CODE]',
  about: 'Writes a site from the AppleScriptDoc comments of a script: text, compiled or a bundle.',
  operands: ['FILE'],
  flags: {
    output: { short: 'o', value: 'DIR', help: 'Where to write (default: docs)' },
    locale: { value: 'CODE', help: 'The translation to show, such as ja (default: en)' },
    html: PAGE_FLAGS.html,
    strict: PAGE_FLAGS.strict,
    watch: PAGE_FLAGS.watch,
  },
  run(given) {
    const [file = ''] = given.operands
    const locale = given.text('locale')
    if (locale !== undefined && !/^[a-z]+(?:[-_][a-z\d]+)*$/i.test(locale))
      throw new UsageError('--locale takes a code such as ja or pt-BR')
    const start = startOf(file)
    // The site is named after the script. Problems are reported by the build.
    const script = parseInLocale({ path: file, text: textOf(start, file) }, reporter(file, []), locale)
    if (!script) throw new CorndogError(`${file} has no documentation; start a comment with "(*!"`)
    const dialect: Dialect = {
      name: 'applescriptdoc',
      extensions: [extensionOf(start.path), 'scptd'],
      parse: (source, report) => parseInLocale(source, report, locale),
    }
    const options = { ...optionsOf(given), root: start.folder, dialects: [dialect], title: script.title }
    return runSite({ options, start, docsFolder: resolve(given.text('output') ?? 'docs') }, given)
  },
}
