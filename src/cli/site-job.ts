import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { isReadable } from '../dialects/read'
import { relativePath } from '../disk/locations'
import { isNegated } from '../disk/patterns'
import { rootFolder } from '../disk/search'
import { type Options, resolveOptions } from '../options'
import type { ConfigFile } from './config-file'
import type { Given } from './flags'
import type { SiteJob } from './site'
import { siteOptionsOf } from './site-flags'
import { searchStart } from './start'

/** Options whose paths and patterns start at `base`, rewritten so that they name the same files from `root`. */
function rebased(options: Options, base: string, root: string): Options {
  if (base === root) return options
  const { include, exclude, sources, entries, extraCss, scripts } = resolveOptions(options)
  const { css, logo, favicon, description } = options
  const path = (written: string): string => relativePath(root, resolve(base, written)) || '.'
  const pattern = (written: string): string =>
    isNegated(written) ? `!${pattern(written.slice(1))}` : written.startsWith('**') ? written : path(written)
  return {
    ...options,
    include: include.map(pattern),
    // Without a slash, it matches at any depth.
    exclude: exclude.map((written) => (/\/./.test(written) ? pattern(written) : written)),
    sources: sources.map(pattern),
    entries: entries.map((entry) => (entry.name ? { [entry.name]: path(entry.path) } : pattern(entry.path))),
    css: css && path(css),
    logo: logo && path(logo),
    favicon: favicon && path(favicon),
    extraCss: extraCss.map(path),
    scripts: scripts.map(path),
    description: description && existsSync(resolve(base, description)) ? path(description) : description,
  }
}

/** What `candk --site` is to build: the options of the config file, each replaced by its flag where that was given. */
export function siteJobOf(given: Given, config: ConfigFile | undefined): SiteJob {
  const flags = siteOptionsOf(given)
  const { root: writtenRoot = '', writeTo, outDir, ...written } = config?.options ?? {}
  const settings = resolveOptions({ ...written, ...flags })
  const base = config && resolve(dirname(config.file), writtenRoot)
  const named = given.text('root') ?? base
  const folder = named === undefined ? undefined : rootFolder(named)
  const start = searchStart(given.text('start') ?? folder ?? '.', true, (file) => isReadable(file, settings))
  const root = folder ?? start.folder
  const output = given.text('output') ?? given.text('write-to') ?? given.text('out-dir')
  const writtenOutput = writeTo ?? outDir
  return {
    options: { ...rebased(written, base ?? root, root), ...flags, root },
    start,
    docsFolder: resolve(output ?? (base && writtenOutput !== undefined ? resolve(base, writtenOutput) : 'docs')),
  }
}
