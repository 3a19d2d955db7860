import { comparePaths, nameOf } from '../base/paths'
import type { Api } from '../model/api'
import { type Diagnostic, diagnostic } from '../model/diagnostic'
import type { Document } from '../model/document'
import type { Settings } from '../options'
import type { ListedEntry } from '../render/site-frame'
import { planByEntry } from './entries/plan'
import { collisionMessage, createClaims, wantedPage } from './page-paths'
import { EXTENSIONS } from './pages'
import type { Claim, PlannedPage, Published } from './planned-page'

export type { Published }

export interface Plan {
  /** The index's page. */
  index: string
  /** In the order in which the index lists them. */
  pages: PlannedPage[]
  entries: ListedEntry[]
  diagnostics: Diagnostic[]
}

/** The paths in the docs folder that belong to something else, in lower case, each with a name for that. */
export type Taken = ReadonlyMap<string, string>

/** The line at which a document chooses its own page, if it does. */
const namedAt = ({ file, outdir }: Document): number | undefined => (file ?? outdir)?.line

function withPrefix(document: Document, prefix: string | undefined): Document {
  const { value, line } = document.file ?? { value: nameOf(document.path), line: 1 }
  return prefix ? { ...document, file: { value: prefix + value, line } } : document
}

/** Gives each document and each export a page. Where two want one name, the later one gets a number and a warning. */
export function planSite(
  { published, api, taken }: { published: Published[]; api?: Api; taken: Taken },
  settings: Settings & { pagePrefix?: string },
): Plan {
  const { formats, pagePrefix } = settings
  const claims = createClaims((name) =>
    formats.map((format) => taken.get(`${name}.${EXTENSIONS[format]}`.toLowerCase())).find(Boolean),
  )
  const diagnostics: Diagnostic[] = []
  const claim: Claim = (wanted, by, file, line = 1) => {
    const { name, heldBy } = claims.claim(wanted, by)
    if (heldBy) diagnostics.push(diagnostic('warning', file, { line }, collisionMessage(wanted, heldBy, name)))
    return name
  }
  const byPath = (a: Published, b: Published): number => comparePaths(a.document.path, b.document.path)
  const isNamed = ({ document }: Published): number => Number(namedAt(document) !== undefined)

  const index = claim('index', "the site's index", `index.${EXTENSIONS[formats[0] ?? 'html']}`)
  const byEntry = api ? planByEntry(api, claim, settings) : { pages: [], entries: [] }
  // A page that has its own file's name keeps it, whatever name another file asks for.
  const pages = published
    .toSorted((a, b) => isNamed(a) - isNamed(b) || byPath(a, b))
    .map((one) => {
      const { document } = one
      const wanted = wantedPage(withPrefix(document, pagePrefix), diagnostics)
      return { page: claim(wanted, document.path, document.path, namedAt(document)), ...one }
    })
  // A redirect gives way to any page, and to any file of the user's.
  for (const page of byEntry.pages)
    page.redirects &&= page.redirects.filter(({ from }) => !claims.claim(from, '').heldBy)
  return { index, pages: [...pages.sort(byPath), ...byEntry.pages], entries: byEntry.entries, diagnostics }
}
