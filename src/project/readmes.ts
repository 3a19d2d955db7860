import { basename, dirname, join, resolve } from 'node:path'
import { folderOf, joinPaths } from '../base/paths'
import { readProse } from '../dialects/prose'
import { createImageReader } from '../disk/images'
import { isInside, realPath, relativePath } from '../disk/locations'
import { refusalOf, repositoryBounds } from '../disk/private-files'
import { readingProblems } from '../disk/reading'
import type { Tracker } from '../disk/tracker'
import { packageFacts } from '../inputs/packages/facts'
import { readFields } from '../inputs/packages/package-json'
import { isMarkdownReadme, isUnrenderedReadme, readmeIn } from '../inputs/packages/readme'
import { assignAnchors, copyForAnchors } from '../model/anchors'
import type { Api, ApiEntry } from '../model/api'
import { type Diagnostic, diagnostic, reporter } from '../model/diagnostic'
import type { Block, Document, Image, LinkInline } from '../model/document'
import { rewriteBlocks } from '../model/walk'
import type { Settings } from '../options'
import { encodePath, isSafeImageUrl, relativeUrl } from '../render/urls'
import { type Placed, place } from '../site/catalog'
import { entryPage } from '../site/entries/paths'
import { findImage, withSources } from '../site/images'
import { atAnchor, decodeUrl, FRONT_PAGE, isLocalUrl } from '../site/page-links'
import { uncheckedLinkTest } from '../site/unchecked-links'
import type { Graph } from '../surface/graph/graph'
import { withFileLinks } from './extraction/file-links'
import { withIncludedFiles } from './extraction/includes'

/** The project that the READMEs are read in. */
export interface Surroundings {
  settings: Settings
  root: string
  tracker: Tracker
  graph: Graph
  /** What the front page shows. */
  front: Document
}

/** Stands for an image that cannot be published. A browser shows its alternative text. */
const NO_IMAGE = 'data:image/png,'

/** The path from the root of a folder's README, if it has one that may be published. */
export function publicReadmeIn(
  folder: string,
  root: string,
  tracker: Tracker,
  diagnostics: Diagnostic[],
): string | undefined {
  const name = readmeIn(folder, tracker)
  if (!name) return undefined
  const file = join(folder, name)
  const path = relativePath(root, file)
  // The package's folder may itself be a link, as an installed one often is.
  const refusal = refusalOf(file, root, repositoryBounds(file, root, folder))
  if (!refusal) return path
  diagnostics.push(diagnostic('warning', path, { line: 1 }, `the README ${refusal}`))
  return undefined
}

/** Reads a README by its path from the root. Behind a symbolic link, its own links start at the real file. */
export async function readReadme(
  named: string,
  settings: Settings,
  root: string,
  tracker: Tracker,
): Promise<{ document: Document; diagnostics: Diagnostic[] }> {
  const [file, realRoot] = [resolve(root, named), realPath(root)]
  const path = isInside(realRoot, realPath(file)) ? relativePath(realRoot, realPath(file)) : named
  const reading = tracker.read(file)
  const content = 'bytes' in reading ? reading.bytes : ''
  const read = await readProse(path, content, isMarkdownReadme(named) ? 'markdown' : 'text', settings)
  const message = 'the README is shown as plain text, as only Markdown is rendered; add a README.md beside it'
  const notes = isUnrenderedReadme(named) ? [diagnostic('warning', path, { line: 1 }, message)] : []
  const diagnostics = [...readingProblems(path, reading), ...read.diagnostics, ...notes]
  const document = await withIncludedFiles(read.document, { root, tracker, encoding: settings.encoding }, diagnostics)
  return { document, diagnostics }
}

/** The folder of the package that an entry is named after, among those that hold its source. */
function packageOf({ folder: name, path }: ApiEntry, { root, tracker }: Surroundings): string | undefined {
  for (let folder = dirname(resolve(root, path)); folder !== dirname(folder); folder = dirname(folder)) {
    const read = readFields(join(folder, 'package.json'), tracker)
    if (read && 'fields' in read && `${name}/`.startsWith(`${read.fields.name || basename(folder)}/`)) return folder
    if (folder === root) break
  }
  return undefined
}

/**
 * A README's blocks for the page of an entry. That page takes links and images to start at the entry's source, so they
 * are rewritten, and their problems are reported here, with the README's lines. `shown` has the READMEs that the site
 * shows, by the path of each file and of its package.
 */
function movedTo(
  entry: ApiEntry,
  readme: Document,
  shown: Map<string, Placed>,
  { settings, root, tracker }: Surroundings,
  diagnostics: Diagnostic[],
): Block[] {
  const report = reporter(readme.path, diagnostics)
  const readImage = createImageReader(root, tracker)
  const page = entryPage(entry.folder)
  const isUnchecked = uncheckedLinkTest(settings.uncheckedLinks)

  function link(node: LinkInline): LinkInline {
    if (!isLocalUrl(node.href) || isUnchecked(node)) return node
    const [, name = '', fragment = ''] = /^([^#?]*)[^#]*(.*)$/s.exec(node.href) ?? []
    const path = name ? joinPaths(folderOf(readme.path), decodeUrl(name)) : readme.path
    const target = shown.get(path)
    if (!target) {
      const fromSource = relativePath(resolve(root, entry.path, '..'), resolve(root, path))
      return { ...node, href: encodePath(fromSource || '.') + fragment }
    }
    const { to, problem } = atAnchor(target, decodeUrl(fragment.slice(1)))
    if (problem) report.warn(node, problem)
    const url = target.page === page ? '' : relativeUrl(page, `${target.page}.html`)
    return {
      ...node,
      href: `${url}#${to?.id ?? ''}`,
      fallback: undefined,
      to: url ? (to ?? { page: target.page }) : undefined,
    }
  }

  function image(node: Image): Image {
    const found = findImage(node, readme.path, readImage, report)
    if (found) return { ...node, src: `/${found.path}` }
    return isLocalUrl(node.src) || !isSafeImageUrl(node.src) ? { ...node, src: NO_IMAGE } : node
  }

  return rewriteBlocks(readme.blocks, {
    image: (node) => withSources(node, image),
    inline: (node) => (node.type === 'link' ? link(node) : node),
  })
}

/** Opens the page of each package's first entry, which is its main one, with the package's README and version. */
export async function withReadmes(api: Api, around: Surroundings, diagnostics: Diagnostic[]): Promise<Api> {
  const { settings, root, tracker, graph, front } = around
  const firsts = new Map<string, ApiEntry>()
  for (const entry of api.entries) {
    const folder = packageOf(entry, around)
    const known = folder && firsts.get(folder)
    if (folder && (!known || known.name.startsWith(`${entry.name}/`))) firsts.set(folder, entry)
  }

  const placedAt = (page: string, document: Document): Placed => {
    const blocks = copyForAnchors(document.blocks)
    assignAnchors(blocks)
    return place({ ...document, blocks }, page, graph)
  }
  const onFront = placedAt(FRONT_PAGE, front)
  const frontReading = tracker.read(resolve(root, front.path))
  const shown = new Map(['index.html', front.path].map((path) => [path, onFront]))
  const readmes = new Map<ApiEntry, Document>()
  for (const [folder, entry] of firsts) {
    const path = publicReadmeIn(folder, root, tracker, diagnostics)
    if (!path) continue
    const reading = tracker.read(resolve(root, path))
    // A monorepo's README is often a copy of its main package's, or a link to it.
    if ('bytes' in frontReading && 'bytes' in reading && frontReading.bytes.equals(reading.bytes)) {
      shown.set(path, onFront)
      continue
    }
    const read = await readReadme(path, settings, root, tracker)
    diagnostics.push(...read.diagnostics)
    const readme = await withFileLinks(read.document, settings, root, tracker)
    const placed = placedAt(entryPage(entry.folder), readme)
    for (const one of [relativePath(root, folder), path, readme.path]) shown.set(one, placed)
    readmes.set(entry, readme)
  }

  const facts = new Map([...firsts].map(([folder, entry]) => [entry, packageFacts(folder, tracker)]))
  const entries = api.entries.map((entry) => {
    const [readme, version] = [readmes.get(entry), firsts.size > 1 ? facts.get(entry)?.version : undefined]
    const packageVersion = packageFacts(packageOf(entry, around) ?? root, tracker).version
    if (!readme) return { ...entry, version, packageVersion }
    return {
      ...entry,
      version,
      packageVersion,
      readme: {
        path: readme.path,
        blocks: movedTo(entry, readme, shown, around, diagnostics),
        description: facts.get(entry)?.description,
      },
    }
  })
  return { ...api, entries }
}
