import { readOnce, textIn } from '../disk/reading'
import type { Tracker } from '../disk/tracker'
import { hasLiveFence } from '../examples/live/find'
import type { Diagnostic } from '../model/diagnostic'
import type { Settings } from '../options'
import type { Renew } from '../site/page-set'
import { harmlessEdit } from '../surface/compiler/edits'
import type { Extraction } from '../surface/extraction'
import { hasSameLinks } from '../surface/graph/record'
import { reworded } from './reworded'
import type { Sources } from './sources'

/** What a save makes of one page. */
export interface Renewal {
  renew: Renew
  diagnostics: Diagnostic[]
  /** The file may have other pages, whose problems stay as they were. */
  isPartial: boolean
}

/** The page of a file that shows nothing but what that file says, if the file still imports and exports the same. */
async function asWritten(
  path: string,
  { files }: Sources,
  shown: Extraction | undefined,
): Promise<Renewal | undefined> {
  const old = await files.open(path)
  if (!shown?.document || shown !== (await old.page())) return undefined
  const now = await files.openAgain(path)
  const { document, code, diagnostics, mayHaveComponents } = await now.page()
  if (
    !document ||
    mayHaveComponents ||
    hasLiveFence(document.blocks) ||
    !hasSameLinks(await old.record(), await now.record())
  )
    return undefined
  return { renew: () => ({ document, code }), diagnostics, isPartial: false }
}

/** Reads one file again, without a look at any other. `isCompleted` says that the compiler or the entries add to its pages. */
export async function renewalOf(
  path: string,
  sources: Sources,
  isCompleted: boolean,
  shown: Extraction | undefined,
  { settings, tracker }: { settings: Settings; tracker: Tracker },
): Promise<Renewal | undefined> {
  if (!isCompleted) return asWritten(path, sources, shown)
  const { files, resolving, selected } = sources
  const { file } = resolving.placeOf(path)
  const [old, text] = [tracker.read(file), readOnce(file)].map((one) => textIn(one, settings.encoding))
  const edit = old !== undefined && text !== undefined && harmlessEdit(path, old, text, settings.tags)
  if (!edit) return undefined
  const part = selected.entries && !shown?.document ? 'whole' : 'page'
  const [before, after] = [await (await files.open(path))[part](), await (await files.openAgain(path))[part]()]
  if (hasLiveFence(after.document?.blocks ?? [])) return undefined
  const renew: Renew = ({ document }) => {
    // A file that is named in `sources` too has a page of its own beside those of its exports.
    const next = Boolean(document.entry) === (part === 'whole') && reworded(document, before, after, edit)
    return next ? { document: next } : undefined
  }
  return { renew, diagnostics: [], isPartial: true }
}
