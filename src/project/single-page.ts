import { dirname, join, resolve } from 'node:path'
import { flatName } from '../disk/flat-names'
import { realPath, relativePath, shownPath } from '../disk/locations'
import { isForeign } from '../disk/ownership'
import type { StartPoint } from '../disk/search'
import { type Diagnostic, diagnostic } from '../model/diagnostic'
import type { Document } from '../model/document'
import type { Settings } from '../options'
import { renderHtml } from '../render/html/page'
import { renderMarkdown } from '../render/markdown'
import { collisionMessage, createClaims } from '../site/page-paths'
import type { World } from '../site/questions'
import { linkStandalone } from '../site/standalone'

/** What `ketchup` and `candk` are asked to do. */
export interface SinglePagesJob {
  settings: Settings
  start: StartPoint
  /** The base of the default names and titles. */
  base: string
  outputFolder: string
  /** Reads the file as Ketchup from top to bottom. */
  whole: boolean
  /** Puts all files on one page, and gives that page's default name. */
  combinedName?: string
  /** The name of the page, when there is only one. */
  name?: string
  title?: string
  folded: boolean
}

/** What the pages of one build share. */
interface Shared {
  /** The base of the documents' paths. */
  root: string
  /** The absolute paths of the files that were read. */
  inputs: string[]
  isOnlyPage: boolean
  css: string
  world: World
}

export interface MadePage {
  file: string
  /** The page and its images, by absolute path. */
  outputs: Map<string, Uint8Array>
  diagnostics: Diagnostic[]
}

function titlesOf({ title, combinedName }: SinglePagesJob, name: string): Pick<Document, 'title' | 'shortTitle'> {
  if (title) return { title, shortTitle: title.slice(title.lastIndexOf('.') + 1) || title }
  return combinedName ? { title: name, shortTitle: name } : {}
}

/** Gives a function that names and renders the page of some documents. Its tags win over the job's flags. */
export function createPageMaker(job: SinglePagesJob, shared: Shared): (parts: Document[]) => MadePage {
  const isMarkdown = job.settings.formats.includes('markdown')
  const extension = isMarkdown ? '.md' : '.html'
  const inputs = new Set(shared.inputs.map(realPath))
  const claims = createClaims((stem) => {
    if (inputs.has(realPath(stem + extension))) return 'one of the inputs'
    return isForeign(stem + extension) ? 'a file that was not generated' : undefined
  })
  const given = shared.isOnlyPage ? job.name?.replace(/(?<=.)\.(?:html|md)$/i, '') : undefined
  const shown = (stem: string): string => shownPath(stem + extension)

  return (parts) => {
    const { document, assets, diagnostics } = linkStandalone(parts, shared.world, !isMarkdown)
    const path = relativePath(job.base, resolve(shared.root, document.path)).replace(/^(?:\.\.\/)+/, '')
    const name = document.file?.value ?? given ?? job.combinedName ?? flatName(path, '.')
    // A comment that was written on Windows means the same folder everywhere.
    const outdir = document.outdir?.value.replaceAll('\\', '/')
    const wanted = join(outdir === undefined ? job.outputFolder : resolve(job.start.folder, outdir), name)
    const { name: stem, heldBy } = claims.claim(wanted, document.path)
    if (heldBy) {
      const namer = parts.find((part) => part.file) ?? document
      const message = collisionMessage(shown(wanted), heldBy, shown(stem))
      diagnostics.push(diagnostic('warning', namer.path, namer.file ?? { line: 1 }, message))
    }

    const page: Document = { ...titlesOf(job, name), ...document, path }
    const context = { page: '', html: job.settings.html }
    const text = isMarkdown
      ? renderMarkdown(page, context)
      : renderHtml(page, context, { css: shared.css, folded: job.folded })
    const outputs = new Map<string, Uint8Array>([[stem + extension, Buffer.from(text)]])
    for (const [asset, bytes] of assets) outputs.set(join(dirname(stem), asset), bytes)
    return { file: stem + extension, outputs, diagnostics }
  }
}
