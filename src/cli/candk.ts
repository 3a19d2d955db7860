import { watchFile } from 'node:fs'
import { resolve } from 'node:path'
import { isReadable } from '../dialects/read'
import { shownPath } from '../disk/locations'
import { UsageError } from '../model/diagnostic'
import { resolveOptions } from '../options'
import { type Command, say } from './command'
import type { Given } from './flags'
import { ORIGINALS } from './originals/table'
import { checkOneMode, fileNameOf, optionsOf, PAGE_FLAGS, SEARCH_FLAGS } from './shared-flags'
import { SITE_FLAGS } from './site-flags'
import { siteJobOf } from './site-job'
import { searchStart } from './start'

async function site(given: Given): Promise<number> {
  const paged = ['single', 'multiple', 'name', 'fold'].find((name) => given.has(name))
  if (paged) throw new UsageError(`--${paged} is for single pages, and does not go with --site`)
  const config = await (await import('./config-file')).readConfigFile(given.text('config'))
  const job = siteJobOf(given, config)
  if (config && given.has('verbose')) say(`options from ${shownPath(config.file)}`)
  // Node keeps a module and all that it imports for good, so the file is read only once.
  if (config && (given.has('serve') || given.has('watch')))
    watchFile(config.file, { persistent: false, interval: 500 }, () =>
      say(`candk: ${shownPath(config.file)} has changed; start the command again to use it`),
    )
  return given.has('serve') ? (await import('./serve')).serveSite(job) : (await import('./site')).runSite(job, given)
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
  about: `Turns marked comments into self-contained pages, or with --site into a whole site.\n"candk diff" says what has changed in an API.\nThe older tools' command lines are "candk NAME": ${[...ORIGINALS.keys()].join(', ')}.`,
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
