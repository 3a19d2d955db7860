import type { Document } from '../model/document'

/** A document that is to be published. It stays the same object until its content changes. */
export interface Published {
  document: Document
  /** The text of its file, if that gets a source page. */
  code?: string
  /** It has no file, so `sourceUrl` has nothing to link to. */
  isInMemory?: boolean
}

/** An earlier path of a page, which now leads there. */
export interface Redirect {
  from: string
  /** The anchors that have changed, since another export on the same page has them. */
  renamed?: ReadonlyMap<string, string>
  /** It was a page of TypeDoc's, about the symbol of this name. The name is empty for an entry. */
  typeDocSymbol?: string
}

/** A page of the site, and what it shows. Exports whose names give the same path have one of these each. */
export interface PlannedPage extends Published {
  /** Its path in the docs folder, without an extension. */
  page: string
  /** For an export, what tells it from others on its page. It is the path that version 0.1 gave it. */
  part?: string
  redirects?: Redirect[]
  /** The name that its declaration has in the code, if links to that declaration lead here. */
  declares?: string
  /** For an entry or a namespace export, the `part` of each name that it exports. */
  exports?: ReadonlyMap<string, string>
  /** Its source page is named after its file, since the file's other exports link there too. */
  sharesSource?: boolean
}

/** Hands out a page. `by` names who wants it, and a clash is reported at `file`. */
export type Claim = (wanted: string, by: string, file: string, line?: number) => string

/** The symbols that are new or have changed since the baseline, by their page and then by their anchor. */
export type Marks = Map<string, Map<string | undefined, 'new' | 'changed'>>

/** A page on which such symbols have a badge that says so. */
export function marked(planned: PlannedPage, marks: Marks | undefined): PlannedPage {
  const own = marks?.get(planned.page)
  if (!own) return planned
  const blocks = planned.document.blocks.map((block) => {
    const mark = block.type === 'symbol' && own.get(block.id)
    return mark ? { ...block, badges: [...(block.badges ?? []), mark] } : block
  })
  return { ...planned, document: { ...planned.document, blocks } }
}
