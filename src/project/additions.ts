import { once } from '../base/once'
import type { Tracker } from '../disk/tracker'
import type { LiveBuilder } from '../examples/live/builder'
import { fencesIn } from '../examples/live/find'
import { type Diagnostic, UsageError } from '../model/diagnostic'
import type { Settings } from '../options'
import type { Marks } from '../site/planned-page'
import type { Branding } from '../site/site'
import type { Contents } from './project'
import type { BuildJson } from './snapshots'

/** All that a site is planned from. */
export interface Reading {
  contents: Contents
  branding: Branding
  found: Diagnostic[]
  /** What the frames of the live examples load. It is absent where no example was to be built. */
  examples?: ReadonlyMap<string, Uint8Array>
  marks?: Marks
}

const LIVE_NEEDS_BUNDLER =
  'Live examples are shown as code alone; they run where the plugin for Vite, webpack, Rspack or esbuild builds the site.'

/** Gives the stage that adds the live examples and the changes since the baseline. The code for each loads on first use. */
export function createAdditions(
  settings: Settings,
  root: string,
  tracker: Tracker,
  buildJson: BuildJson,
): (reading: Reading, builder: LiveBuilder | undefined) => Promise<Reading> {
  if (settings.baseline && settings.entries.length === 0)
    throw new UsageError('the option "baseline" needs the option "entries"')
  const liveStage = once(async () => (await import('./live')).createLiveStage(settings, root, tracker))
  const baselineStage = once(async () => (await import('./baseline')).createBaselineStage(settings, root, buildJson))

  async function withExamples(reading: Reading, builder: LiveBuilder | undefined): Promise<Reading> {
    const { contents, branding, found } = reading
    const { published, api, notes } = contents
    const shown = { documents: [branding.description, ...published.map(({ document }) => document)], api }
    const fences = settings.live && fencesIn(shown)
    if (!fences?.size) return reading
    if (!builder) return { ...reading, contents: { ...contents, notes: [...notes, LIVE_NEEDS_BUNDLER] } }
    const framed = await (await liveStage())(fences, shown, contents.loader, builder)
    const [description = branding.description, ...documents] = framed.documents
    const withFrames = published.map((one, index) => ({ ...one, document: documents[index] ?? one.document }))
    return {
      contents: { ...contents, published: withFrames, api: framed.api },
      branding: { ...branding, description },
      found: [...found, ...framed.diagnostics],
      examples: framed.files,
    }
  }

  async function withBaseline(reading: Reading): Promise<Reading> {
    const { contents, branding, found } = reading
    if (!settings.baseline || !contents.api?.entries.length) return reading
    const since = await (await baselineStage())(settings.baseline, { ...contents, ...branding, taken: new Map() })
    const published = [...contents.published, ...since.published]
    return {
      ...reading,
      contents: { ...contents, published },
      found: [...found, ...since.diagnostics],
      marks: since.marks,
    }
  }

  return async (reading, builder) => withBaseline(await withExamples(reading, builder))
}
