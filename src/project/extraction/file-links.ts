import { posix, resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { joinPaths } from '../../base/paths'
import { createImageReader } from '../../disk/images'
import { relativePath } from '../../disk/locations'
import type { Tracker } from '../../disk/tracker'
import { repositoryOf } from '../../inputs/packages/facts'
import { isReadme, readmeIn } from '../../inputs/packages/readme'
import type { Document, Image, LinkInline } from '../../model/document'
import { rewriteBlocks } from '../../model/walk'
import type { Settings } from '../../options'
import { encodePath, relativeUrl } from '../../render/urls'
import { withSources } from '../../site/images'
import { decodeUrl, FRONT_PAGE, isLocalUrl } from '../../site/page-links'
import { uncheckedLinkTest } from '../../site/unchecked-links'
import type { Extraction } from '../../surface/extraction'

/** A file that a link or an image names. */
interface NamedFile {
  /** From the root. */
  path: string
  /** From the top of the repository, which it may leave. */
  whole: string
  /** The same as part of a URL, unless it leaves the repository. */
  inRepository: string | undefined
  fragment: string
}

/** Whether the root's README is the text of the front page. */
export const showsReadme = ({ entries, description }: Settings): boolean =>
  entries.length > 0 && description === undefined

/** Tells a guide's links and images where their files are on the web, in case the site does not have them. */
export async function withFileLinks(
  document: Document,
  settings: Settings,
  root: string,
  tracker: Tracker,
): Promise<Document> {
  const repository = repositoryOf(resolve(root, document.path), root, tracker)
  const { folder = root, directory = '' } = repository ?? {}
  const start = posix.join(directory, relativePath(folder, resolve(root, document.path, '..')))
  const host = repository && (await import('hosted-git-info')).default.fromUrl(repository.url)
  const readImage = createImageReader(root, tracker)
  const isUnchecked = uncheckedLinkTest(settings.uncheckedLinks)
  // A published package has its README, but few of the files that the README names.
  const trustsLinks = isReadme(document.path)

  /** The file that a URL names. As on GitHub, a leading slash is the top of the repository. */
  function fileAt(url: string): NamedFile | undefined {
    const [, name = '', fragment = ''] = /^([^#?]*)[^#]*(.*)$/s.exec(url) ?? []
    if (!name || !isLocalUrl(url)) return undefined
    const whole = posix.join(name.startsWith('/') ? '.' : start, decodeUrl(name))
    if (`${whole}/`.startsWith('../'))
      return {
        path: posix.join(posix.dirname(document.path), decodeUrl(name)),
        whole,
        inRepository: undefined,
        fragment,
      }
    const fromFolder = posix.relative(posix.join('/', directory), posix.join('/', whole))
    return { path: joinPaths(relativePath(root, folder), fromFolder), whole, inRepository: encodePath(whole), fragment }
  }

  function exists(path: string): boolean {
    if (path.includes('\0')) return false
    const reading = tracker.read(resolve(root, path))
    return 'bytes' in reading || !reading.missing
  }

  function webUrl({ path, whole, inRepository }: NamedFile): string | undefined {
    const template = settings.sourceUrl?.replace(/#.*\{line\}.*/, '').replaceAll('{line}', '1')
    if (template) return template.split('{path}').join(encodePath(path))
    if (inRepository) return host?.browse(inRepository)
    // GitHub's own pages are reached by leaving the tree, as in `../../issues`.
    const base = host?.browse('file')
    return base && new URL(encodePath(whole), base).href
  }

  function link(node: LinkInline): LinkInline {
    const file = node.include || isUnchecked(node) ? undefined : fileAt(node.href)
    if (!file || !(trustsLinks || exists(file.path))) return node
    const { path, fragment } = file
    if (isReadme(path) && showsReadme(settings) && path === readmeIn(root, tracker)) {
      const id = decodeUrl(fragment.slice(1))
      const to = { page: FRONT_PAGE, ...(id && { id }) }
      return { ...node, href: relativeUrl(document.path, 'index.html') + fragment, to }
    }
    const url = webUrl(file)
    const href = node.href.startsWith('/') ? relativeUrl(document.path, path) + fragment : node.href
    return { ...node, href, fallback: url ? url + fragment : '' }
  }

  function image(node: Image): Image {
    const file = fileAt(node.src)
    if (!file) return node
    if ('bytes' in readImage(file.path)) return node.src.startsWith('/') ? { ...node, src: `/${file.path}` } : node
    const src = file.inRepository && (trustsLinks || exists(file.path)) && host?.file(file.inRepository)
    return src ? { ...node, src } : node
  }

  const blocks = rewriteBlocks(document.blocks, {
    image: (node) => withSources(node, image),
    inline: (node) => (node.type === 'link' ? link(node) : node),
  })
  return { ...document, blocks }
}

/** Gives a function that applies {@link withFileLinks} to a guide. An unchanged result stays the same object. */
export function createFileLinker(settings: Settings, root: string, tracker: Tracker) {
  const latest = new WeakMap<object, Extraction>()
  return async (extraction: Extraction): Promise<Extraction> => {
    if (!extraction.document?.guide) return extraction
    const next = { ...extraction, document: await withFileLinks(extraction.document, settings, root, tracker) }
    const known = latest.get(extraction)
    if (known && isDeepStrictEqual(known, next)) return known
    latest.set(extraction, next)
    return next
  }
}
