import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { isReadable } from '../dialects/read'
import { rootFolder } from '../disk/search'
import { UsageError } from '../model/diagnostic'
import { type Options, resolveOptions } from '../options'
import type { Command } from './command'
import type { FlagTable, Given } from './flags'
import { ORIGINALS } from './originals/table'
import { checkOneMode, fileNameOf, listOf, optionsOf, PAGE_FLAGS, SEARCH_FLAGS } from './shared-flags'
import { searchStart } from './start'

const SITE_FLAGS: FlagTable = {
  root: { value: 'DIR', help: 'With --site: the base of patterns and page paths (default: the start point)' },
  include: { value: 'GLOB', help: 'With --site: read only files that match; may be repeated' },
  sources: { value: 'GLOB', help: 'With --site: read these files too; may be repeated' },
  entries: { value: 'PATH', help: "With --site: document a package's folder, a file or NAME=FILE; may be repeated" },
  types: { value: 'MODE', help: 'With --site: written, or inferred by your TypeScript' },
  'external-links': { value: 'PACKAGE=URL', help: "With --site: link a package's names there; may be repeated" },
  'out-dir': { value: 'DIR', help: 'With --site: the same as -o' },
  title: { value: 'TEXT', help: "With --site: the site's name" },
  description: { value: 'TEXT|FILE', help: "With --site: the index page's introduction" },
  format: { value: 'LIST', help: 'With --site: any of html, markdown and json' },
  'css-url': { value: 'URL', help: 'With --site: link this stylesheet' },
  'source-url': { value: 'URL', help: 'With --site: link symbols to this URL, with {path} and {line}' },
  'source-pages': { help: 'With --site: publish the highlighted source' },
  'min-coverage': { value: 'PERCENT', help: 'With --site: fail below this share of documented exports' },
  strip: { help: 'With --site: has no effect, as there is no app to strip' },
}

/** A file that the user names is found from the working folder, not from the root. */
function describedBy(text: string | undefined): string | undefined {
  return text && (existsSync(text) || /^\S+\.(?:kp|md|html?|txt)$/i.test(text)) && !text.includes('://')
    ? resolve(text)
    : text
}

/** An entry's path is from the working folder too. A pattern has nothing on the disk, and is from the root. */
function entryOf(text: string): string | Record<string, string> {
  const [, name, path = text] = (!existsSync(text) && /^([^=]+)=(.+)$/s.exec(text)) || []
  const file = existsSync(path) ? resolve(path) : path
  return name ? { [name]: file } : file
}

function externalLinkOf(text: string): [name: string, url: string] {
  const [, name, url] = /^([^=]+)=(.+)$/s.exec(text) ?? []
  if (!name || !url) throw new UsageError('--external-links takes a pair such as rxjs=https://rxjs.dev/api')
  return [name, url]
}

async function site(given: Given): Promise<number> {
  const paged = ['single', 'multiple', 'name', 'fold'].find((name) => given.has(name))
  if (paged) throw new UsageError(`--${paged} is for single pages, and does not go with --site`)
  const shared = optionsOf(given)
  const settings = resolveOptions(shared)
  const root = given.text('root')
  const folder = root === undefined ? undefined : rootFolder(root)
  const start = searchStart(given.text('start') ?? folder ?? '.', true, (file) => isReadable(file, settings))
  const coverage = given.text('min-coverage')
  const options = {
    ...shared,
    root: folder ?? start.folder,
    include: given.all('include'),
    sources: given.all('sources'),
    entries: given.all('entries').map(entryOf),
    types: given.text('types') as Options['types'],
    externalLinks: Object.fromEntries(given.all('external-links').map(externalLinkOf)),
    title: given.text('title') ?? given.text('page'),
    description: describedBy(given.text('description')),
    format: (listOf(given, 'format') as Options['format']) ?? shared.format,
    css: shared.css && resolve(shared.css),
    cssUrl: given.text('css-url'),
    sourceUrl: given.text('source-url'),
    sourcePages: given.has('source-pages'),
    minCoverage: coverage === undefined ? undefined : Number(coverage.replace(/%$/, '') || Number.NaN),
  }
  const docsFolder = resolve(given.text('output') ?? given.text('out-dir') ?? 'docs')
  return (await import('./site')).runSite({ options, start, docsFolder }, given)
}

async function pages(given: Given): Promise<number> {
  const sited = Object.keys(SITE_FLAGS).find((name) => given.has(name))
  if (sited) throw new UsageError(`--${sited} needs --site`)
  checkOneMode(given)
  const settings = resolveOptions(optionsOf(given))
  const start = searchStart(given.text('start') ?? '.', given.has('recursive'), (file) => isReadable(file, settings))
  const job = {
    settings,
    start,
    base: start.folder,
    outputFolder: resolve(given.text('output') ?? start.folder),
    whole: false,
    combinedName: given.has('single') ? 'Corndog_out' : undefined,
    name: fileNameOf(given, 'name'),
    title: given.text('page'),
    folded: given.has('fold'),
  }
  return (await import('./pages')).runPages('candk', job, given)
}

export const candk: Command = {
  name: 'candk',
  usage: '[--site] [flags]',
  about: `Turns marked comments into self-contained pages, or with --site into a whole site.\nThe older tools' command lines are "candk NAME": ${[...ORIGINALS.keys()].join(', ')}.`,
  flags: {
    site: { help: 'Write a site with an index, links and search; always reads subfolders' },
    single: { short: 'f', help: 'Write one page for all files' },
    multiple: { short: 'm', help: 'Write a page for each file, sub.folder.name.html (the default)' },
    name: { short: 'n', value: 'NAME', help: "The one page's name (default: Corndog_out)" },
    output: { short: 'o', value: 'DIR', help: "Where to write (default: the start point's folder; with --site, docs)" },
    ...SEARCH_FLAGS,
    dialects: { value: 'LIST', help: 'The kinds of comment to read, as in jsdoc,corndog' },
    ...PAGE_FLAGS,
    ...SITE_FLAGS,
  },
  run: (given) => (given.has('site') ? site(given) : pages(given)),
}
