import { compareSnapshots } from '../changes/compare'
import type { Snapshot } from '../changes/declared'
import { changeBlocks, changesDocument } from '../changes/page'
import { CorndogError, type Diagnostic, diagnostic } from '../model/diagnostic'
import type { Settings } from '../options'
import type { Published } from '../site/plan'
import type { Marks } from '../site/planned-page'
import { createSite, type SiteInputs } from '../site/site'
import { type BuildJson, forSnapshot, readSnapshot, snapshotOf } from './snapshots'

/** What a site gains from its baseline: the page of changes, and the marks on its symbols. */
export interface SinceBaseline {
  published: Published[]
  marks: Marks
  diagnostics: Diagnostic[]
}

/** Gives the stage that compares a site with its baseline. The baseline is read once. */
export function createBaselineStage(
  settings: Settings,
  root: string,
  build: BuildJson,
): (baseline: string, inputs: SiteInputs) => Promise<SinceBaseline> {
  const asJson = createSite(forSnapshot(settings))
  let old: Snapshot | undefined

  return async (baseline, inputs) => {
    const marks: Marks = new Map()
    try {
      old ??= await readSnapshot(baseline, root, settings, root, build)
    } catch (error) {
      if (!(error instanceof CorndogError)) throw error
      const problem = diagnostic('error', 'package.json', { line: 1 }, `cannot read the baseline: ${error.message}`)
      return { published: [], marks, diagnostics: [problem] }
    }
    const { files } = asJson({ ...inputs, published: [] })
    const comparison = compareSnapshots(
      old,
      snapshotOf(
        (path) => files.get(path),
        (path) => path,
      ),
    )
    for (const { to, mark } of comparison.changes.flatMap((change) => change.marks)) {
      const ofPage = marks.get(to.page) ?? new Map()
      if (ofPage.get(to.id) !== 'new') marks.set(to.page, ofPage.set(to.id, mark))
    }
    const isTaken = inputs.published.some(({ document }) => /^changes\.\w+$/i.test(document.path))
    const listed = changeBlocks(comparison, ({ name, entry, marks: [first] }) =>
      name === entry ? undefined : first?.to,
    )
    const document = changesDocument(isTaken ? 'api-changes.md' : 'changes.md', comparison, listed)
    return { published: [{ document, isInMemory: true }], marks, diagnostics: [] }
  }
}
