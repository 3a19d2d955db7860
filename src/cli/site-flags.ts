import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { UsageError } from '../model/diagnostic'
import type { Options } from '../options'
import type { FlagTable, Given } from './flags'
import { listOf, optionsOf, repeated, switchOf } from './shared-flags'

/** The flags that only `candk --site` takes. */
export const SITE_FLAGS: FlagTable = {
  config: { value: 'FILE', help: 'With --site: read the options from this file (default: corndog.config.js)' },
  serve: { help: 'With --site: show the site on this machine as you edit, and write nothing' },
  root: { value: 'DIR', help: 'With --site: the base of patterns and page paths (default: the start point)' },
  include: { value: 'GLOB', help: 'With --site: read only files that match; may be repeated' },
  sources: { value: 'GLOB', help: 'With --site: read these files too; may be repeated' },
  entries: { value: 'PATH', help: "With --site: document a package's folder, a file or NAME=FILE; may be repeated" },
  types: { value: 'MODE', help: 'With --site: written, or inferred by your TypeScript' },
  'external-links': { value: 'PACKAGE=URL', help: "With --site: link a package's names there; may be repeated" },
  'out-dir': { value: 'DIR', help: 'With --site: the same as -o' },
  'write-to': { value: 'DIR', help: 'With --site: the same as -o' },
  versions: { help: "With --site: write into a folder for the package's version, and keep the others" },
  title: { value: 'TEXT', help: "With --site: the site's name" },
  description: { value: 'TEXT|FILE', help: "With --site: the index page's introduction" },
  format: { value: 'LIST', help: 'With --site: any of html, markdown and json' },
  'css-url': { value: 'URL', help: 'With --site: link this stylesheet' },
  'source-url': { value: 'URL', help: 'With --site: link symbols to this URL, with {path} and {line}' },
  'source-pages': { help: 'With --site: publish the highlighted source' },
  'min-coverage': { value: 'PERCENT', help: 'With --site: fail below this share of documented exports' },
  strip: { help: 'With --site: has no effect, as there is no app to strip' },
  logo: { value: 'FILE', help: 'With --site: an image for the title bar' },
  favicon: { value: 'FILE', help: "With --site: an image for the browser's tab" },
  footer: { value: 'TEXT', help: 'With --site: Markdown for the foot of every page' },
  'extra-css': { value: 'FILE', help: 'With --site: add this stylesheet; may be repeated' },
  scripts: { value: 'FILE', help: 'With --site: load this script on every page; may be repeated' },
  'site-url': { value: 'URL', help: 'With --site: where the site will be, for canonical links and a sitemap' },
  redirects: { value: 'MODE', help: 'With --site: keep earlier page paths: true (default), false or typedoc' },
  'category-order': { value: 'LIST', help: 'With --site: the order of the groups of exports, as in Core,*,Other' },
  'unchecked-links': { value: 'GLOB', help: 'With --site: leave links that match as they are; may be repeated' },
  baseline: { value: 'VERSION', help: 'With --site: show what has changed since a git ref, a folder or a JSON site' },
  'front-matter': { help: 'With --site: give Markdown pages a title and a description' },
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

const BOOLEANS = new Map(Object.entries({ true: true, false: false }))

/** The options that were given as flags, but for the root and the output. The others are absent. */
export function siteOptionsOf(given: Given): Options {
  const shared = optionsOf(given)
  const files = (name: string): string[] | undefined => repeated(given, name)?.map((path) => resolve(path))
  const [coverage, redirects, baseline] = ['min-coverage', 'redirects', 'baseline'].map(given.text)
  const externalLinks = repeated(given, 'external-links')?.map(externalLinkOf)
  const options: Options = {
    ...shared,
    include: repeated(given, 'include'),
    sources: repeated(given, 'sources'),
    entries: repeated(given, 'entries')?.map(entryOf),
    types: given.text('types') as Options['types'],
    externalLinks: externalLinks && Object.fromEntries(externalLinks),
    versions: switchOf(given, 'versions'),
    title: given.text('title') ?? given.text('page'),
    description: describedBy(given.text('description')),
    format: (listOf(given, 'format') as Options['format']) ?? shared.format,
    css: files('css')?.at(-1),
    cssUrl: given.text('css-url'),
    sourceUrl: given.text('source-url'),
    sourcePages: switchOf(given, 'source-pages'),
    minCoverage: coverage === undefined ? undefined : Number(coverage.replace(/%$/, '') || Number.NaN),
    logo: files('logo')?.at(-1),
    favicon: files('favicon')?.at(-1),
    footer: given.text('footer'),
    extraCss: files('extra-css'),
    scripts: files('scripts'),
    siteUrl: given.text('site-url'),
    redirects: (BOOLEANS.get(redirects ?? '') ?? redirects) as Options['redirects'],
    categoryOrder: listOf(given, 'category-order'),
    uncheckedLinks: repeated(given, 'unchecked-links'),
    baseline: baseline && existsSync(baseline) ? resolve(baseline) : baseline,
    frontMatter: switchOf(given, 'front-matter'),
  }
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
}
