import { basename, resolve } from 'node:path'
import { comparePaths, withoutExtension } from '../base/paths'
import { extractSections, printSections } from '../dialects/corndog/extract'
import { flatName } from '../disk/flat-names'
import { isInside, realPath, relativePath, shownPath } from '../disk/locations'
import { matcher } from '../disk/patterns'
import { readingProblems, readOnce } from '../disk/reading'
import { search, unreadableFolders } from '../disk/search'
import { openTextFolder, type TextFile } from '../disk/text-files'
import { type Diagnostic, reporter } from '../model/diagnostic'
import { resolveOptions, type Settings } from '../options'
import { decode } from '../source/decode'
import { languageOf } from '../source/languages'
import { type Command, reportAll, say } from './command'
import type { Given } from './flags'
import { createProgress } from './progress'
import { checkOneMode, fileNameOf, optionsOf, SEARCH_FLAGS } from './shared-flags'
import { nothingFound, searchStart } from './start'

const DEFAULT_NAME = 'Corndog_out'

function textOf(file: string, settings: Settings, diagnostics: Diagnostic[]): string {
  const path = shownPath(file)
  const reading = readOnce(file)
  diagnostics.push(...readingProblems(path, reading))
  const decoded = 'bytes' in reading ? decode(reading.bytes, settings.encoding) : undefined
  const report = reporter(path, diagnostics)
  const text = decoded ? printSections(extractSections({ path, text: decoded.text }, report, settings)) : ''
  if (text && decoded?.warning) report.warn(decoded.warning, decoded.warning.message)
  return text
}

async function run(given: Given): Promise<number> {
  checkOneMode(given)
  const settings = resolveOptions(optionsOf(given))
  const extension = `.${(fileNameOf(given, 'extension') ?? 'txt').replace(/^\./, '')}`
  const typed = fileNameOf(given, 'name') ?? DEFAULT_NAME
  const name = (typed.endsWith(extension) && typed.slice(0, -extension.length)) || typed
  const isKnown = (file: string): boolean => languageOf(file, settings.languages) !== undefined
  const start = searchStart(given.text('start') ?? '.', given.has('recursive'), isKnown)
  const outputFolder = resolve(given.text('output') ?? start.folder)
  const writes = given.has('single') || given.has('multiple')
  const idle = (writes ? [] : ['name', 'extension', 'output']).find(given.has)
  if (idle) say(`corndog: --${idle} has no effect without -f or -m`)
  else if (given.has('multiple') && given.has('name')) say('corndog: --name has no effect with -m')
  const folder = openTextFolder(outputFolder)
  const isExcluded = matcher(settings.exclude, start.folder, true)
  const isWanted = (file: string, isFolder: boolean): boolean =>
    !isExcluded(relativePath(start.folder, file)) &&
    (isFolder || (isKnown(file) && withoutExtension(basename(file)) !== DEFAULT_NAME))
  const walked = search(start, (file, isFolder) => isWanted(file, isFolder) && !folder.isOwn(file))

  const verbosity = given.all('verbose').length
  const diagnostics = unreadableFolders(walked, process.cwd())
  const progress = createProgress()
  const paths = walked.files.map((file) => relativePath(start.folder, file)).sort(comparePaths)
  const found = paths.flatMap((path, index): TextFile[] => {
    const file = resolve(start.folder, path)
    const text = textOf(file, settings, diagnostics)
    if (verbosity > (text ? 0 : 1))
      say(`read ${shownPath(file)}${verbosity > 2 ? `: ${text.split('\n').length - 1} lines` : ''}`)
    else if (verbosity === 0) progress.step('Reading', index + 1, paths.length)
    return text ? [{ name: flatName(path, '-'), text, source: shownPath(file) }] : []
  })
  progress.clear()

  const all = found.map(({ text }) => text).join('\n')
  const isComplete = !diagnostics.some(({ severity }) => severity === 'error')
  if (found.length === 0) say(`corndog: ${isComplete ? nothingFound(start) : 'nothing was written'}`)
  else if (!writes) process.stdout.write(all)
  else if (!isComplete && given.has('single')) say('corndog: nothing was written')
  else {
    const files = given.has('single') ? [{ name, text: all, source: found[0]?.source ?? '' }] : found
    const [from, to] = [realPath(start.folder), realPath(outputFolder)]
    const isAmongSources = from === to || (start.recursive && isInside(from, to))
    // The user chose the one file's name, but not the names that -m derives.
    const isGuarded = (file: string): boolean => isAmongSources && (given.has('multiple') || isWanted(file, false))
    const written = folder.write(files, { extension, inputs: walked.files, isGuarded }, diagnostics)
    say(
      `corndog: ${written.length === 1 ? `wrote ${shownPath(written[0] ?? '')}` : `${written.length} files in ${shownPath(outputFolder) || '.'}`}`,
    )
  }
  return reportAll(diagnostics, false)
}

export const corndog: Command = {
  name: 'corndog',
  usage: '[flags]',
  about: 'Prints the text of the comments that are marked with -==, or writes it to files.',
  flags: {
    ...SEARCH_FLAGS,
    single: { short: 'f', help: 'Write one file' },
    multiple: { short: 'm', help: 'Write a file for each source, sub-folder-name.txt' },
    name: { short: 'n', value: 'NAME', help: `The one file's name (default: ${DEFAULT_NAME})` },
    extension: { short: 'x', value: 'EXT', help: 'The extension of the files (default: txt)' },
    output: { short: 'o', value: 'DIR', help: "Where to write (default: the start point's folder)" },
  },
  run,
}
