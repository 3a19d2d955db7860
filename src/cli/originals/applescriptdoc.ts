import { resolve } from 'node:path'
import { parseInLocale } from '../../dialects/applescriptdoc'
import { HOW_TO_EXPORT, isCompiled } from '../../dialects/applescriptdoc/compiled'
import type { Dialect } from '../../dialects/dialect'
import { readOnce } from '../../disk/reading'
import { type StartPoint, startPoint } from '../../disk/search'
import { CorndogError, reporter, UsageError } from '../../model/diagnostic'
import { extensionOf } from '../../model/paths'
import { decode } from '../../source/decode'
import type { Command } from '../command'
import { optionsOf, PAGE_FLAGS } from '../shared-flags'
import { runSite } from '../site'

/** The script's source. `file` is its name as it was typed. */
function textOf({ path, folder }: StartPoint, file: string): string {
  const reading = path === folder ? undefined : readOnce(path)
  if (reading && 'problem' in reading) throw new CorndogError(`cannot read the script ${file}: ${reading.problem}`)
  const text = reading && decode(reading.bytes)?.text
  if (isCompiled(path, text)) throw new CorndogError(`${file}: ${HOW_TO_EXPORT}`)
  if (!reading) throw new UsageError(`${file} is a folder; name one script, or read them all with candk --site`)
  if (text === undefined) throw new CorndogError(`${file} is binary, not text`)
  if (!extensionOf(path)) throw new UsageError(`${file} has no extension; name it ${file}.applescript`)
  return text
}

export const command: Command = {
  name: 'candk applescriptdoc',
  usage: 'FILE [-o DIR] [--locale CODE]',
  about: 'Writes a site from the AppleScriptDoc comments of a script that is saved as text.',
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
    const start = startPoint(file, false, 'script')
    // The site is named after the script. Problems are reported by the build.
    const script = parseInLocale({ path: file, text: textOf(start, file) }, reporter(file, []), locale)
    if (!script) throw new CorndogError(`${file} has no documentation; start a comment with "(*!"`)
    const dialect: Dialect = {
      name: 'applescriptdoc',
      extensions: [extensionOf(start.path)],
      parse: (source, report) => parseInLocale(source, report, locale),
    }
    const options = { ...optionsOf(given), root: start.folder, dialects: [dialect], title: script.title }
    return runSite({ options, start, docsFolder: resolve(given.text('output') ?? 'docs') }, given)
  },
}
