import { fileNameProblem } from '../base/paths'
import { UsageError } from '../model/diagnostic'
import type { Options } from '../options'
import type { FlagTable, Given } from './flags'

/** Which files to read, and how to find their marked text. */
export const SEARCH_FLAGS = {
  start: { short: 's', value: 'PATH', help: 'The file or folder to read (default: the working folder)' },
  recursive: { short: 'r', help: 'Read subfolders too' },
  exclude: { short: 'X', value: 'GLOB', help: 'Leave out files that match; may be repeated' },
  capture: { value: 'MODE', help: 'block (default), or line to take marked lines only' },
  encoding: { value: 'NAME', help: 'For files that are not UTF-8 and declare nothing' },
  languages: { value: 'EXT=KNOWN', help: 'Read more extensions as known ones, as in mjsx=js,tpl=html' },
} satisfies FlagTable

/** How pages look and when they are made. */
export const PAGE_FLAGS = {
  page: { short: 'p', value: 'TITLE', help: 'The title; the tab shows what follows its last dot' },
  css: { short: 'c', value: 'FILE', help: 'Replace the stylesheet' },
  fold: { short: 'N', help: 'Fold the sidebar by @h1' },
  markdown: { short: 'M', help: 'Write Markdown' },
  watch: { short: 'w', help: 'Build again whenever a file changes' },
  'blank-line-headers': { help: 'Make a header of a line after two or three empty lines' },
  'no-blank-line-headers': { short: 'b', help: 'Do not (the default)' },
  html: { value: 'POLICY', help: 'HTML in comments: sanitize (default), escape or trust' },
  strict: { help: 'Treat warnings as errors' },
} satisfies FlagTable

/** The values of a flag that may be repeated, or nothing when it was not given. */
export const repeated = (given: Given, name: string): string[] | undefined =>
  given.has(name) ? given.all(name) : undefined

/** A switch that was not given says nothing, so that it leaves the value of a config file alone. */
export const switchOf = (given: Given, name: string): true | undefined => given.has(name) || undefined

/** The values of a flag that takes a list with commas, or nothing when it was not given. */
export function listOf(given: Given, name: string): string[] | undefined {
  return repeated(given, name)?.flatMap((value) => value.split(',').map((member) => member.trim()))
}

function languagesOf(given: Given): Options['languages'] {
  const pairs = listOf(given, 'languages')?.map((pair) => pair.split('='))
  if (pairs?.some((pair) => pair.length !== 2)) throw new UsageError('--languages takes pairs such as tpl=html')
  return pairs && (Object.fromEntries(pairs) as Options['languages'])
}

/** The options that the shared flags stand for. `resolveOptions` checks their values. */
export function optionsOf(given: Given): Options {
  return {
    exclude: repeated(given, 'exclude'),
    capture: given.text('capture') as Options['capture'],
    languages: languagesOf(given),
    encoding: given.text('encoding'),
    dialects: listOf(given, 'dialects') as Options['dialects'],
    css: given.text('css'),
    format: given.has('markdown') || given.has('md') ? 'markdown' : undefined,
    blankLineHeaders: given.has('no-blank-line-headers') ? false : switchOf(given, 'blank-line-headers'),
    html: given.text('html') as Options['html'],
    strict: switchOf(given, 'strict'),
  }
}

export function fileNameOf(given: Given, flag: string): string | undefined {
  const name = given.text(flag)
  const problem = name === undefined ? undefined : fileNameProblem(name)
  if (problem) throw new UsageError(`--${flag} ${JSON.stringify(name)} is not a valid file name: ${problem}`)
  return name
}

export function checkOneMode(given: Given): void {
  if (given.has('single') && given.has('multiple'))
    throw new UsageError('-f writes one file and -m several; choose one')
}
