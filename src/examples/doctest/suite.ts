import picomatch from 'picomatch'
import { relativePath, withSlashes } from '../../disk/locations'
import { readOnce, textIn } from '../../disk/reading'
import { search, startPoint } from '../../disk/search'
import { createTracker } from '../../disk/tracker'
import { findEntries } from '../../inputs/packages/find'
import { createSelector } from '../../inputs/selection/selection'
import { CorndogError, formatDiagnostic } from '../../model/diagnostic'
import type { Settings } from '../../options'
import { examplesIn, type FileExamples, isGuide } from './examples'
import type { ExampleOptions } from './options'
import type { NamesOnOffer } from './scope'

const SOURCE = /(?<!\.d|\.test|\.spec)\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/
/** These hold copies of examples, or examples of earlier versions. */
const PASSED_OVER = ['dist/**', 'build/**', 'coverage/**', '**/CHANGELOG*']

/** The examples below one root. Files are absolute, with forward slashes. */
export interface Suite {
  root: string
  /** The source of each entry, by the name that users import. */
  entries: Map<string, string>
  /** The files that have had an example to run. */
  testFiles: Set<string>
  /** Lasts until a file changes. */
  scope?: NamesOnOffer
  files(): string[]
  isWanted(file: string): boolean
  examplesOf(file: string): Promise<FileExamples>
}

export function createSuite(root: string, settings: Settings, options: ExampleOptions): Suite {
  const found = findEntries(settings.entries, { root, tracker: createTracker(), inputs: [], isOutput: () => false })
  const errors = found.diagnostics.filter(({ severity }) => severity === 'error')
  if (errors.length > 0) throw new CorndogError(errors.map(formatDiagnostic).join('\n'))
  const isPassedOver = picomatch(settings.include.length > 0 ? [] : PASSED_OVER)
  const selector = createSelector(settings, root)
  const read = new Map<string, { text: string; examples: Promise<FileExamples> }>()

  function isWanted(file: string): boolean {
    const path = relativePath(root, file)
    return (SOURCE.test(file) || isGuide(file)) && !isPassedOver(path) && selector.isWanted({ path, file })
  }

  return {
    root,
    entries: new Map([...found.files].map(([name, file]) => [name, withSlashes(file)])),
    testFiles: new Set(),
    files: () =>
      search(startPoint(root, true), () => true)
        .files.filter(isWanted)
        .map(withSlashes),
    isWanted,
    examplesOf(file) {
      const text = textIn(readOnce(file)) ?? ''
      const known = read.get(file)
      if (known?.text === text) return known.examples
      const examples = examplesIn(relativePath(root, file), text, settings, options)
      read.set(file, { text, examples })
      return examples
    },
  }
}
