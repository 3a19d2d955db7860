import { anchorsOf, assignAnchors, copyForAnchors } from '../model/anchors'
import { type Diagnostic, reporter } from '../model/diagnostic'
import type { Document, Image } from '../model/document'
import { createGraph } from '../surface/graph/graph'
import { anchorsIn, createCatalog, place } from './catalog'
import { findImage } from './images'
import { type LinkContext, linkDocument } from './link'
import { imageAsset } from './page-paths'
import { createQuestions, type World } from './questions'

/** One page that belongs to no site. */
export interface StandalonePage {
  document: Document
  /** The images to put beside it, by path. */
  assets: Map<string, Uint8Array>
  diagnostics: Diagnostic[]
}

/**
 * Joins documents into one page and links it within itself. The first document that sets a title, a name or a folder
 * decides. With `embed`, images become part of the page.
 */
export function linkStandalone(parts: Document[], world: Partial<World> = {}, embed = false): StandalonePage {
  const { readImage, graph = createGraph(new Map()) } = world
  const documents = parts.map((part) => ({ ...part, blocks: copyForAnchors(part.blocks) }))
  const all = documents.flatMap((document) => document.blocks)
  assignAnchors(all)
  const allPlaced = documents.map((document) => place(document, '', graph))
  const { anchors } = anchorsOf(all)
  const catalog = createCatalog()
  for (const placed of allPlaced) {
    placed.anchors = { ...anchorsIn(placed), anchors }
    catalog.replace(undefined, placed, false, new Set())
  }

  const assets = new Map<string, Uint8Array>()
  const diagnostics: Diagnostic[] = []
  const lookup = catalog.lookup(createQuestions({ graph, readImage: () => ({ problem: 'is not read' }) }))
  const blocks = allPlaced.flatMap((placed) => {
    const image: LinkContext['image'] = (node, source, report): Image => {
      const found = readImage && findImage(node, source, readImage, report)
      if (!found) return node
      if (embed)
        return { ...node, src: `data:${found.mediaType};base64,${Buffer.from(found.bytes).toString('base64')}` }
      assets.set(imageAsset(found.path), found.bytes)
      return { ...node, asset: imageAsset(found.path) }
    }
    return linkDocument(placed, { lookup, image }, reporter(placed.document.path, diagnostics)).blocks
  })
  const settings = documents.reduceRight((later, earlier) => Object.assign(later, earlier), {
    path: '',
    language: '',
    blocks,
  })
  return { document: { ...settings, blocks }, assets, diagnostics }
}
