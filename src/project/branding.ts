import { resolve } from 'node:path'
import { extensionOf } from '../base/paths'
import { type Markup, readProse } from '../dialects/prose'
import { relativePath } from '../disk/locations'
import type { Tracker } from '../disk/tracker'
import { type PackageFacts, packageFacts } from '../inputs/packages/facts'
import { siteName } from '../inputs/packages/site-name'
import type { Api } from '../model/api'
import { type Diagnostic, diagnostic } from '../model/diagnostic'
import type { Settings } from '../options'
import type { Branding } from '../site/site'
import { readCustomFiles } from './custom-files'
import { showsReadme, withFileLinks } from './extraction/file-links'
import { withIncludedFiles } from './extraction/includes'
import { publicReadmeIn, readReadme } from './readmes'

const MARKUPS = new Map<string, Markup>(
  Object.entries({ kp: 'ketchup', md: 'markdown', html: 'html', htm: 'html', txt: 'text' } as const),
)

/** The version to show. That of a monorepo's private root is not its packages'. */
function versionOf({ name, version, isPrivate }: PackageFacts, api: Api | undefined): string | undefined {
  const isOfOthers = isPrivate && api && !api.entries.some((entry) => `${entry.name}/`.startsWith(`${name}/`))
  return isOfOthers ? undefined : version
}

/** What a site shows around its pages, as the options and the files now have them. */
export async function readBranding(
  settings: Settings,
  root: string,
  tracker: Tracker,
  diagnostics: Diagnostic[],
  api?: Api,
): Promise<Branding> {
  const read = (name: string, what: string, isRequired: boolean): Uint8Array | undefined => {
    const reading = tracker.read(resolve(root, name))
    if ('bytes' in reading) return reading.bytes
    const path = relativePath(root, resolve(root, name))
    if (isRequired)
      diagnostics.push(diagnostic('error', path, { line: 1 }, `cannot read the ${what}: ${reading.problem}`))
    return undefined
  }
  const facts = packageFacts(root, tracker)
  const readme = showsReadme(settings) ? publicReadmeIn(root, root, tracker, diagnostics) : undefined
  const written = settings.description ?? ''
  const markup = MARKUPS.get(extensionOf(written))
  const mayBePath = written !== '' && !/[\n\0]|:\/\//.test(written) && (markup !== undefined || !/\s/.test(written))
  const bytes = mayBePath ? read(written, 'description', markup !== undefined && !/\s/.test(written)) : undefined
  const intro =
    (readme && (await readReadme(readme, settings, root, tracker))) ||
    (bytes
      ? await readProse(relativePath(root, resolve(root, written)), bytes, markup ?? 'text', settings)
      : await readProse('description', settings.description ?? facts.description ?? '', 'text'))
  const footerText = settings.formats.includes('html') && settings.footer?.trim()
  const footer = footerText ? await readProse('footer', footerText, 'markdown') : undefined
  diagnostics.push(...intro.diagnostics, ...(footer?.diagnostics ?? []))
  const described =
    bytes && !readme
      ? await withIncludedFiles(intro.document, { root, tracker, encoding: settings.encoding }, diagnostics)
      : intro.document
  const entryPaths = api?.entries.map(({ path }) => path)
  return {
    title: settings.title || siteName(root, entryPaths, tracker) || 'Documentation',
    description: described.guide ? await withFileLinks(described, settings, root, tracker) : described,
    css: settings.css ? read(settings.css, 'stylesheet', true) : undefined,
    version: versionOf(facts, api),
    footer: footer?.document,
    custom: readCustomFiles(settings, root, tracker, diagnostics),
  }
}
